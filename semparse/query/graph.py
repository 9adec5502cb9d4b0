"""A sentence's meaning as a graph over its words, in which two words have a distance."""

from bisect import bisect_left
from heapq import heappop, heappush
from itertools import pairwise
from math import inf
from typing import NamedTuple

from semparse.query.claims import ACTOR, OBJECT
from semparse.query.likeness import keys_of
from semparse.query.words import language_of
from semparse.record.access import members, modifiers_of, slots_of, verb_span
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or
from semparse.record.sentence import Sentence
from semparse.text.stems import stem, word_spans, words_in

OWNER, EQUAL = "of", "apposition"
_PLACES = {"actor": ACTOR, "source": EQUAL, "target": OBJECT, "parameter": OBJECT}
# The length of a step: to a participant or a phrase, inside a name, between two phrases for one
# thing, to a word before its noun, and to the next word whatever the parse says
_STEP, _WITHIN, _SAME, _BEFORE, _NEXT = 1.0, 0.3, 0.3, 0.7, 1.6


class Tie(NamedTuple):
    """How a word depends on another."""

    governor: int
    place: str
    marker: str


class WordGraph:
    """Words are known by their number. Each node of the meaning stands at its head word."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.language = sentence, language_of(sentence)
        self.spans = word_spans(sentence.text)
        self.words = [sentence.text[start:end] for start, end in self.spans]
        self.nodes: dict[int, Concept | Event | Link] = {}
        self.lists: list[tuple[And | Or, list[int]]] = []
        self.ties: list[list[Tie]] = [[] for _ in self.words]
        self.heads: dict[int, int] = {}  # of each word that has no node of its own
        self._starts = [start for start, _ in self.spans]
        self._steps: list[dict[int, float]] = [{} for _ in self.words]
        self._distances: dict[int, list[float]] = {}
        for top in sentence.meaning:
            self._add(top)
        for one, other in pairwise(range(len(self.words))):
            self._join(one, other, _NEXT)

    def within(self, node: Meaning) -> range:
        """The words of a node."""
        return self.between(node.start or 0, node.end or 0)

    def between(self, start: int, end: int) -> range:
        """The words that begin between two offsets."""
        return range(bisect_left(self._starts, start), bisect_left(self._starts, end))

    def extent(self, words: range) -> tuple[int, int]:
        """Where a run of words begins and ends, with any bracket whose fellow is inside it."""
        text, start, end = self.sentence.text, self.spans[words[0]][0], self.spans[words[-1]][1]
        unclosed = text.count("(", start, end) - text.count(")", start, end)
        if unclosed < 0 and text.endswith("(", 0, start):
            return start - 1, end
        return start, end + (unclosed > 0 and text.startswith(")", end))

    def distances(self, word: int) -> list[float]:
        """The length of the shortest path from a word to each other."""
        if word not in self._distances:
            found, waiting = [inf] * len(self.words), [(0.0, word)]
            while waiting:
                length, at = heappop(waiting)
                if length < found[at]:
                    found[at] = length
                    for other, step in self._steps[at].items():
                        heappush(waiting, (length + step, other))
            self._distances[word] = found
        return self._distances[word]

    def _join(self, one: int, other: int, length: float) -> None:
        if length < self._steps[one].get(other, inf):
            self._steps[one][other] = self._steps[other][one] = length

    def _add(self, node: Meaning) -> list[int]:
        """Put a node in, and give its head word, or that of each thing that it lists."""
        if isinstance(node, And | Or):
            heads = [head for item in node.items for head in self._add(item)]
            self.lists += [(node, heads)] if heads else []
            for one, other in pairwise(heads):
                self._join(one, other, _STEP)
            return heads
        if not isinstance(node, Concept | Event | Link):
            content = getattr(node, "content", None)
            return self._add(content) if content else []
        parts = _parts(node)
        inner = [(place, self._add(value), marker) for place, value, marker in parts]
        taken = {word for _, value, _ in parts for word in self.within(value)}
        own = [word for word in self.within(node) if word not in taken]
        if (head := self._head(node, own)) is None:
            return []
        self.nodes.setdefault(head, node)
        for word in own:
            if word != head and word not in self.nodes and word not in self.heads:
                self.heads[word] = head
                self._join(word, head, _WITHIN if isinstance(node, Concept) else _BEFORE)
        for place, words, marker in inner:
            for word in words:
                is_before = isinstance(node, Concept) and word < head and not marker
                length = _SAME if place == EQUAL else _BEFORE if is_before else _STEP
                self._join(word, head, length)
                if word != head:
                    self.ties[word].append(Tie(head, place, marker))
        return [head]

    def _head(self, node: Concept | Event | Link, own: list[int]) -> int | None:
        if not isinstance(node, Concept):
            return next(iter(self.between(*verb_span(node))), None)
        wanted = [stem(word, self.language) for word in words_in(node.head or "")][-1:]
        for words in (own, self.within(node)):
            if named := [
                at for at in words if not keys_of(self.words[at], self.language).isdisjoint(wanted)
            ]:
                return named[0]
        return own[-1] if own else None


def _parts(node: Concept | Event | Link) -> list[tuple[str, Meaning, str]]:
    """The place, node and marker of all that depends on a node. A link's sides are equal."""
    if isinstance(node, Concept):
        return [*([(OWNER, node.of, "")] if node.of else []), *modifiers_of(node)]
    found = []
    for slot, value, marker in slots_of(node):
        is_side = isinstance(node, Link) and slot == "target" and not marker
        is_side = is_side and not any(isinstance(each, Event) for each in members(value))
        found.append((EQUAL if is_side else _PLACES.get(slot, slot), value, marker))
    return found + modifiers_of(node)
