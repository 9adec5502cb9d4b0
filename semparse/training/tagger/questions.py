"""Recasts a clause as a question. Each function gives None if the clause does not lend itself."""

import random

from semparse.language import ENGLISH
from semparse.training.tagger.clauses import Clause, Phrase, Word, as_tree, head_of, is_person, take
from semparse.training.treebank import Tree

_TAGS, _WORDS = ENGLISH.tags, ENGLISH.words
_DO = {"VBD": "did", "VBZ": "does", "VBP": "do"}


def _questioned(phrase: Phrase, chance: random.Random) -> Phrase:
    """A wh-phrase in the place of a noun phrase."""
    head = head_of(phrase)
    if head.pos not in _TAGS["common noun"] or chance.random() < 0.45:
        return [Word("who" if is_person(head) else "what", "WP", head.role, head.governor)]
    kept = [w for w in phrase[: phrase.index(head)] if w.role in ("compound", "attribute")]
    kept = [word for word in kept if word.governor is head][-1:]
    if any(word.role == "owner" and word.governor is head for word in phrase):
        return [Word("whose", "WP$", "owner", head), *kept, head]
    plural = head.pos in _TAGS["plural noun"]
    if not plural and phrase == [head] and head.role != "subject" and chance.random() < 0.5:
        much = Word("much", "JJ", "attribute", head)
        if head.role != "object" or chance.random() < 0.5:
            return [Word("how", "WRB", "adverb", much), much, head]
        much.role, much.governor = head.role, head.governor
        return [Word("how", "WRB", "adverb", much), much]
    if plural and chance.random() < 0.5:
        many = Word("many", "JJ", "attribute", head)
        return [Word("how", "WRB", "adverb", many), many, *kept, head]
    return [Word(chance.choice(["what", "what", "which"]), "WDT", "determiner", head), *kept, head]


def _inverted(clause: Clause) -> Phrase:
    if not clause.helpers and not clause.copular:
        clause.helpers = [Word(_DO[clause.verb.pos], clause.verb.pos, "auxiliary", clause.verb)]
        clause.verb.form, clause.verb.pos = clause.lemma, "VB"
    first, *others = clause.predicate
    return [first, *clause.subject, *others]


def yes_or_no(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    return as_tree(_inverted(clause), "?")


def asking_circumstance(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    word = chance.choice(["when", "where", "why", "how"])
    if word in _WORDS["asks time"] | _WORDS["asks place"]:
        take(clause, "oblique")
    if clause.copular and not any(head_of(p).role == "predicate" for p in clause.rest):
        return None
    opening = [Word(word, "WRB", "adverb", clause.verb)]
    if word in _WORDS["questions an adverb"] and chance.random() < 0.4:
        opening.append(Word(chance.choice(["long", "often", "far"]), "RB", "adverb", clause.verb))
        opening[0].governor = opening[1]
    return as_tree([*opening, *_inverted(clause)], "?")


def asking_subject(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    plural = head_of(clause.subject).pos in _TAGS["plural common noun"]
    if clause.predicate[0].pos in _TAGS["plain present"] and not plural:
        return None
    return as_tree(_questioned(clause.subject, chance) + clause.predicate, "?")


def asking_object(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    taken = take(clause, "object")
    return as_tree(_questioned(taken, chance) + _inverted(clause), "?") if taken else None


def asking_oblique(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    before = clause.predicate
    preposition, *noun = take(clause, "oblique") or [clause.verb]
    if preposition.role != "handle" or not noun or preposition.governor is not head_of(noun):
        return None
    wh, words = _questioned(noun, chance), _inverted(clause)
    if len(wh) > 1 and chance.random() < 0.5:
        return as_tree([preposition, *wh, *words], "?")
    preposition.role, preposition.governor = "stranded", head_of(wh).governor
    later = [word for word in before[before.index(preposition) :] if word in words]
    return as_tree([*wh, *words[: len(words) - len(later)], preposition, *later], "?")


def asking_predicate(clause: Clause, _: Clause, chance: random.Random) -> Tree | None:
    if not clause.copular or clause.helpers or not (predicate := take(clause, "predicate")):
        return None
    head = head_of(predicate)
    if head.pos in _TAGS["plain adjective"]:
        return as_tree([Word("how", "WRB", "adverb", head), head, *_inverted(clause)], "?")
    if predicate[0].role == "handle":
        return as_tree([Word("where", "WRB", "predicate", clause.verb), *_inverted(clause)], "?")
    wh = Word("who" if is_person(head) else "what", "WP", "subject", clause.verb)
    return as_tree([wh, clause.verb, *predicate], "?") if head.pos in _TAGS["noun"] else None
