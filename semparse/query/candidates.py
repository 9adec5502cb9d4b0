"""The phrases of a sentence that could be an answer, less the words of the question."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from semparse.query.graph import OWNER, WordGraph
from semparse.query.likeness import is_content
from semparse.query.words import has_number
from semparse.record.access import AFTERTHOUGHTS, is_clause, is_name, is_pronoun, members
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or

# A phrase that is new to the question; one whose head the question has ("the red car" for "which
# car"); a word before a noun; a list; one of a list; a number; a clause; and the rest of a name
PHRASE, NARROWED, MODIFIER, LIST, MEMBER = "phrase", "narrowed", "modifier", "list", "member"
NUMBER, CLAUSE, NAME_PART = "number", "clause", "name part"
_LONG = 8  # words, past which a phrase loses what follows its head
_LONG_CLAUSE = 14


class Candidate(NamedTuple):
    """A run of words, with the heads by which it hangs in the meaning."""

    words: range
    heads: tuple[int, ...]
    node: Meaning
    shape: str


def candidates(graph: WordGraph, asked: Container[int]) -> Iterator[Candidate]:
    """`asked` are the words that the question has too."""
    listed: set[int] = set()
    for node, heads in graph.lists:
        if not is_clause(node) and not any(head in asked for head in heads):
            listed.update(heads)
            yield from _list(graph, node, heads, asked)
    for head, each in graph.nodes.items():
        if isinstance(each, Concept):
            yield from _phrases(graph, each, head, asked, head in listed)
        elif words := _clause(graph, each, head, asked):
            yield Candidate(words, (head,), each, CLAUSE)
    yield from _numbers(graph, asked)


def _list(
    graph: WordGraph, node: And | Or, heads: list[int], asked: Container[int]
) -> Iterator[Candidate]:
    items = list(members(node))
    first, last = items[0], items[-1]
    if isinstance(first, Concept) and isinstance(last, Concept):
        start = _extent(graph, first, heads[0], asked).start
        if words := range(start, _extent(graph, last, heads[-1], asked).stop):
            yield Candidate(words, tuple(heads), node, LIST)


def _phrases(
    graph: WordGraph, node: Concept, head: int, asked: Container[int], is_listed: bool
) -> Iterator[Candidate]:
    language = graph.language
    words = _extent(graph, node, head, asked)
    if head not in asked:
        is_idle = "_".join((node.text or "").lower().split()) in language.words["idle phrase"]
        if (is_content(graph.words[head], language) or is_pronoun(node)) and not is_idle:
            before = (
                t.governor > head and not t.marker and t.place != OWNER for t in graph.ties[head]
            )
            inside = (isinstance(graph.nodes[t.governor], Concept) for t in graph.ties[head])
            is_modifier = any(one and other for one, other in zip(before, inside, strict=True))
            shape = MEMBER if is_listed else MODIFIER if is_modifier else PHRASE
            yield Candidate(words, (head,), node, shape)
    else:
        owned = graph.within(node.of) if node.of else range(0)
        start = owned.stop + 1 if owned and owned.stop <= head else words.start
        core = range(min(start, head), max([head, *_own(graph, words, head)]) + 1)
        new = [
            graph.words[at]
            for at in core
            if at not in asked and is_content(graph.words[at], language)
        ]
        if new and (is_name(node) or not all(has_number(word, language) for word in new)):
            yield Candidate(core, (head,), node, NARROWED)
        elif is_name(node) and words.stop > core.stop:
            yield Candidate(words, (head,), node, NARROWED)
    name = sorted(at for at in (head, *_own(graph, words, head)) if graph.words[at][0].isupper())
    if is_name(node) and any(at in asked for at in name):
        yield from (
            Candidate(range(at, at + 1), (at,), node, NAME_PART) for at in name if at not in asked
        )


def _own(graph: WordGraph, words: range, head: int) -> list[int]:
    return [
        at
        for at in words
        if graph.heads.get(at) == head and is_content(graph.words[at], graph.language)
    ]


def _extent(graph: WordGraph, node: Concept, head: int, asked: Container[int]) -> range:
    """A phrase without its preposition, its afterthoughts, and what the question already says."""
    words = graph.within(node)
    start, stop = min(head, words.start + len((node.marker or "").split())), words.stop
    after = [(m.value, m.relation, m.marker or "") for m in node.modifiers]
    after += [(node.of, OWNER, OWNER)] if node.of else []
    for value, relation, marker in sorted(after, key=lambda each: each[0].start or 0):
        inner = graph.within(value)
        if not inner or inner.start <= head:
            continue
        repeats = any(at in asked for at in inner) and not (relation == OWNER and is_name(node))
        is_long = inner.stop - start > _LONG and not node.date
        if marker and is_long and not repeats and relation not in AFTERTHOUGHTS:
            its = next((at for at in inner if graph.nodes.get(at) is value), stop)
            if (
                isinstance(value, Concept)
                and its < stop
                and (relation == OWNER or its < start + _LONG)
            ):
                stop = _extent(graph, value, its, asked).stop
                break
        if relation in AFTERTHOUGHTS or is_clause(value) or repeats or is_long:
            stop = inner.start - (graph.words[inner.start - 1].lower() in marker.split())
            break
    while (
        stop - 1 > head
        and not is_content(graph.words[stop - 1], graph.language)
        and stop < words.stop
    ):
        stop -= 1
    return range(start, max(stop, head + 1))


def _clause(graph: WordGraph, node: Event | Link, head: int, asked: Container[int]) -> range:
    """A clause, or if the question has its subject, what is said of that."""
    if head in asked:
        return range(0)
    words = graph.within(node)
    repeats = any(at in asked for at in range(words.start, head))
    start = head if repeats and not node.negated else min(words.start, head)
    stop = max(words.stop, head + 1)
    for at in range(head + 1, stop):
        gap = graph.sentence.text[graph.spans[at - 1][1] : graph.spans[at][0]]
        if stop - start > _LONG_CLAUSE and gap.strip() in (",", ";", ":", "("):
            return range(start, at)
    return range(start, stop)


def _numbers(graph: WordGraph, asked: Container[int]) -> Iterator[Candidate]:
    """Each run of number words, with its sign and any "about"."""
    language = graph.language
    is_part = [has_number(word, language) or not word[0].isalnum() for word in graph.words]
    for at in range(1, len(is_part) - 1):  # "30 to 50"
        is_part[at] |= (
            graph.words[at] in language.words["range joiner"]
            and is_part[at - 1]
            and is_part[at + 1]
        )
    for at in range(len(is_part)):
        if not is_part[at] or (at and is_part[at - 1] and _adjoins(graph, at)):
            continue
        start, stop = at, at + 1
        while stop < len(is_part) and is_part[stop] and _adjoins(graph, stop):
            stop += 1
        heads = [each for each in range(at, stop) if each in graph.nodes] or [
            graph.heads.get(at, at)
        ]
        if heads[-1] in graph.nodes and any(each not in asked for each in range(at, stop)):
            while start and graph.words[start - 1].lower() in language.words["rough number"]:
                start -= 1
            while (
                start < at
                and graph.words[start].lower() not in language.words["opens a rough number"]
            ):
                start += 1
            yield Candidate(range(start, stop), tuple(heads), graph.nodes[heads[-1]], NUMBER)


def _adjoins(graph: WordGraph, at: int) -> bool:
    between = graph.sentence.text[graph.spans[at - 1][1] : graph.spans[at][0]]
    return not between.strip(" -–/")
