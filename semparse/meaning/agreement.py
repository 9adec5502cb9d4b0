"""Words that fail to agree, in a language that inflects for person, number and gender."""

from collections.abc import Iterator

from semparse.meaning.inflection import Inflection
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

_OPPOSED = (("singular", "plural"), ("masculine", "feminine"))


def disagreements(parse: Parse, inflection: Inflection) -> Iterator[tuple[int, int]]:
    """Each word that does not agree, with the one that it should agree with."""
    for node in parse.nodes:
        if node.tag in CLAUSES:
            yield from _with_subject(parse, node, inflection)
        elif _is_single_noun(parse, node, inflection):
            for part in node.parts:
                if part.role == "determiner" and _determiner_clashes(parse, part, node, inflection):
                    yield part.head, node.head
                elif part.role == "attribute" and _describes_only(part, node):
                    yield from _with_noun(parse, part, node, inflection)


def _describes_only(adjective: Node, noun: Node) -> bool:
    """Whether no other noun could be meant, as one can in "la tasa de paro femenina"."""
    follows = adjective.head == noun.head + 1 and noun.role != "modifier"
    return follows or adjective.head == noun.head - 1


def _is_single_noun(parse: Parse, node: Node, inflection: Inflection) -> bool:
    """A common noun that shows its number, unless it is joined to another or is a quantity."""
    lemma, words = parse.lemmas[node.head], inflection.words
    return (
        parse.pos[node.head] in inflection.tags["common noun"]
        and lemma not in words["either number"]
        and not lemma.endswith(tuple(words["plural ending"]))
        and parse.words.forms[node.head][1:].islower()
        and node.role != "conjunct"
        and not part_with(node, "conjunct", "number", "apposition")
    )


def _with_subject(parse: Parse, clause: Node, inflection: Inflection) -> Iterator[tuple[int, int]]:
    subject, verb = part_with(clause, "subject"), inflection.finite_verb(parse, clause)
    if subject is None or verb is None or part_with(subject, "modifier", "relative"):
        return
    is_noun, predicate = _is_single_noun(parse, subject, inflection), part_with(clause, "predicate")
    if not is_noun and parse.pos[subject.head] not in inflection.tags["personal pronoun"]:
        return
    described = predicate and parse.pos[predicate.head] not in inflection.tags["noun"]
    if predicate and not described and is_noun:  # "el problema son los precios"
        return
    if not inflection.may_be_subject(parse, subject, verb):
        yield verb, subject.head
    elif is_noun and predicate and not predicate.marker:
        yield from _with_noun(parse, predicate, subject, inflection)
    elif is_noun and any(part.role == "passive" for part in inflection.helpers(parse, clause)):
        yield from _with_noun(parse, clause, subject, inflection)


def _with_noun(
    parse: Parse, word: Node, noun: Node, inflection: Inflection
) -> Iterator[tuple[int, int]]:
    """An adjective or participle. Several may share a plural: "los gobiernos chino y ruso"."""
    tags, pair = inflection.tags, {parse.pos[word.head], parse.pos[noun.head]}
    if part_with(word, "conjunct", "determiner") or parse.pos[word.head] in tags["noun"]:
        return
    if any(all(pair & tags[f"agrees as {value}"] for value in values) for values in _OPPOSED):
        yield word.head, noun.head


def _determiner_clashes(parse: Parse, word: Node, noun: Node, inflection: Inflection) -> bool:
    form, noun_form = (parse.words.forms[each.head].lower() for each in (word, noun))
    tags, words, pos = inflection.tags, inflection.words, parse.pos[noun.head]
    vowel = noun_form.startswith(tuple(words["vowel that takes the other article"]))
    for values in _OPPOSED[:1] if vowel and pos in tags["agrees as singular"] else _OPPOSED:
        for own, other in (values, values[::-1]):
            if form in words[f"{own} determiner"] and pos in tags[f"agrees as {other}"]:
                return True
    return False
