"""Finite verbs whose ending stands for no subject: impersonal ones, and those that command."""

from collections.abc import Container

from semparse.meaning.inflection import Inflection
from semparse.meaning.periphrases import periphrasis
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

_OF_NOUNS = ("relative", "qualifier")
_FREE = ("top", "aside", "discourse")
_PARTS = ("object", "predicate", "controlled", "measure", "adverb", "particle")
_SAID = ("complement", "controlled", "predicate")


def is_impersonal(parse: Parse, clause: Node, verb: int, inflection: Inflection) -> bool:
    """As in "llueve", "hay pan", "hace frío", "se vive bien" and "parece que sí"."""
    words, lemmas, tag = inflection.words, parse.lemmas, parse.pos[verb]
    lemma, ending = lemmas[clause.head], inflection.endings[tag]
    if lemma in words["impersonal verb"] or part_with(clause, "expletive"):
        return True
    if ending.person != "third" and tag not in inflection.tags["first or third person"]:
        return False
    for part in clause.parts:
        if part.role == "auxiliary" and periphrasis(parse, part) in words["impersonal periphrasis"]:
            return True
        if part.role in _PARTS and f"{lemma} {lemmas[part.head]}" in words["impersonal phrase"]:
            return True
    quality = part_with(clause, "predicate", "controlled")
    counts = quality and parse.pos[quality.head] in inflection.tags["numeral"]
    if quality and counts and clause.tag == "LN" and not quality.marker:
        article = part_with(quality, "determiner")  # "son las tres"
        return bool(article and parse.words.forms[article.head] in words["feminine determiner"])
    if ending.number == "plural":
        return False
    if (said := part_with(clause, *_SAID)) and said.tag in CLAUSES:
        if periphrasis(parse, clause, said) in words["impersonal periphrasis"]:
            return True
        finite = inflection.finite_verb(parse, said) is not None
        if finite and said.marker:
            return lemma in words["impersonal before a clause"]
    if quality and lemmas[quality.head] in words["said of a clause"]:  # "es posible que llueva"
        return any(
            p.tag in CLAUSES and p.role != "conjunct" for p in (*quality.parts, *clause.parts)
        )
    return False


def is_command(
    parse: Parse, clause: Node, verb: int, inflection: Inflection, commands: Container[int]
) -> bool:
    """An imperative, or a negated subjunctive that stands alone or follows one of `commands`."""
    tags, words, tag = inflection.tags, inflection.words, parse.pos[verb]
    if clause.marker:
        return False
    if inflection.is_imperative(parse, verb):
        return clause.role not in _OF_NOUNS and not _is_asked(parse, verb, inflection)
    if tag not in tags["subjunctive mood"] or tag not in tags["PRESENT"]:
        return False
    if clause.role == "conjunct" and clause.governor in commands:
        return True
    if not words["doubting adverb"].isdisjoint(parse.lemmas[clause.first : verb]):
        return False
    before = " ".join(parse.lemmas[clause.first : verb])
    if any(phrase in before for phrase in words["doubting adverb"] if " " in phrase):
        return False
    subject = part_with(clause, "subject")
    if subject and parse.lemmas[subject.head] not in words["LISTENER"]:
        return False
    quoted = clause.role == "complement" and (
        clause.head < clause.governor or parse.tags[clause.first - 1] == "SYM"
    )
    return quoted or clause.role in _FREE


def _is_asked(parse: Parse, at: int, inflection: Inflection) -> bool:
    before = parse.words.forms[:at]
    opened = sum(form in inflection.words["opens a question"] for form in before)
    return opened > sum("?" in form for form in before)
