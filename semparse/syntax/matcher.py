"""Runs one stage's rules over a row of nodes, by LOGICON's algorithm.

Rules see a node only as a symbol, so the outcome for a row of symbols is a plan that can be kept
and used again.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, Literal

from msgspec import Struct

from semparse.support.caching import Memo
from semparse.syntax.grammar import Grammar, Rule, Test
from semparse.syntax.tree import TAGS

# What attachment has said of a node: that it governs the row, depends on its governor, or nothing.
Standing = Literal["governor", "dependent", "free"]
_CONNECTIVES = ("handle", "coordinator")


class Symbol(Struct, eq=False, gc=False):
    """All that the rules of a stage can see of a node."""

    tag: str
    names: frozenset[str]  # the Penn tag of its head word, and that word's classes
    role: str  # "" if none has been chosen
    standing: Standing
    places: int  # the places in the stage's rules that it can fill
    heads: int  # the rules that it can be the head of, a bit each
    opens: int  # those that it can be the first node of
    closes: int  # and the last


class Step(Struct, frozen=True, gc=False):
    """One application of a rule. Numbers are positions in the original row."""

    head: int
    parts: tuple[tuple[int, str], ...]  # each with its role
    connectives: tuple[tuple[int, str, int], ...]  # each with its role and the part it introduces
    role: str  # of the head
    record: tuple[tuple[str, str, int]]  # for Node.steps


class Plan(Struct, frozen=True, gc=False):
    """What the rules do to a row, and the positions that are left at the top."""

    steps: tuple[Step, ...]
    tops: tuple[int, ...]


def _passes(test: Test, tag: str | None, names: frozenset[str], role: str, strict: bool) -> bool:
    """A `tag` of None stands for any. Under `strict`, a node with no role has none of them."""
    tagged = test.name in TAGS if tag is None else test.name == tag
    if not (tagged or test.name == "ANY" or test.name in names):
        return False
    if (test.role and test.role != role) if role else (test.settled or (strict and test.role)):
        return False
    return all(
        any(_passes(other, tag, names, role, strict) for other in group) for group in test.also
    ) and not any(_passes(other, tag or "", names, role, True) for other in test.never)


def _bits(places: Sequence[int], base: int) -> int:
    return sum(1 << base + place for place in places)


def _each_bit(places: int) -> Iterator[int]:
    while places:
        lowest = places & -places
        yield lowest.bit_length() - 1
        places ^= lowest


class _Automaton(dict[int, int]):
    """A rule read from right to left. It maps a set of places to those that may precede them,
    and so grows into a deterministic automaton as it is used."""

    def __init__(self, rule: Rule, base: int) -> None:
        self.rule, self.base = rule, base
        self.first, self.last = _bits(rule.first, base), _bits(rule.last, base)
        self.heads = _bits([at for at, p in enumerate(rule.places) if p.label == "head"], base)
        self.readings = Memo(self._reading, 500)

    def __missing__(self, places: int) -> int:
        own = self.rule.places
        before = {p for bit in _each_bit(places) for p in own[bit - self.base].precede}
        if len(self) > 4096:
            self.clear()
        found = self[places] = _bits(tuple(before), self.base)
        return found

    def longest(self, row: Sequence[Symbol], end: int) -> list[int]:
        """For the longest match that ends at `end`, the places each node could fill, last first."""
        states, length, allowed = [], 0, self.last
        while end >= 0 and (state := allowed & row[end].places):
            states.append(state)
            if state & self.first:
                length = len(states)
            allowed = self[state]
            end -= 1
        return states[:length]

    def _reading(self, states: tuple[int, ...]) -> tuple[tuple[str, ...], int, int]:
        """Each node's label, always by the earliest place in the rule; the head, and its test."""
        path, allowed = [], self.first
        for state in reversed(states):
            path.append(self.rule.places[next(_each_bit(state & allowed)) - self.base])
            allowed = _bits(path[-1].follow, self.base)
        labels = tuple(place.label for place in path)
        return labels, labels.index("head"), path[labels.index("head")].test


class Matcher:
    """The compiled rules of one stage."""

    def __init__(self, grammar: Grammar, stage: str) -> None:
        self._tests = grammar.tests
        self._rules: list[_Automaton] = []
        self._places_of_test: dict[int, int] = {}
        self._heads = self._right_parts = base = 0
        for rule in grammar.stages[stage]:
            self._rules.append(_Automaton(rule, base))
            after_head = False
            for at, place in enumerate(rule.places):
                bit = 1 << base + at
                self._places_of_test[place.test] = self._places_of_test.get(place.test, 0) | bit
                if place.label == "head":
                    self._heads, after_head = self._heads | bit, True
                elif after_head:
                    self._right_parts |= bit
            base += len(rule.places)
        by_level = groupby(range(len(self._rules)), lambda at: self._rules[at].rule.level)
        self._levels = [_bits(list(numbers), 0) for _, numbers in by_level]
        self._names = {n for number in self._places_of_test for n in _named(self._tests[number])}
        self._symbols: dict[tuple[str, frozenset[str], str, Standing], Symbol] = {}
        self._dependents: dict[int, Symbol] = {}
        self._steps: Memo[tuple[Any, ...], Step] = Memo(
            lambda key: _step(*key), 5_000
        )  # shared among plans

    def _places(self, tag: str | None, names: frozenset[str], role: str) -> int:
        tests = self._tests
        return sum(
            places
            for number, places in self._places_of_test.items()
            if (not role or tests[number].role in ("", role))
            and _passes(tests[number], tag, names, role, False)
        )

    def symbol(self, tag: str, names: frozenset[str], role: str, standing: Standing) -> Symbol:
        """The one symbol for all nodes that look alike to these rules."""
        key = (tag, names & self._names, role, standing)
        if key not in self._symbols:
            places = self._places(*key[:3])
            if standing == "dependent":  # never a head, so only its places matter
                places &= ~self._heads
                self._symbols[key] = self._dependents.setdefault(places, self._filling(key, places))
            else:
                places &= self._heads if standing == "governor" else -1
                self._symbols[key] = self._filling(key, places)
        return self._symbols[key]

    def _filling(self, key: tuple[str, frozenset[str], str, Standing], places: int) -> Symbol:
        heads = opens = closes = 0
        for number, automaton in enumerate(self._rules):
            heads |= bool(places & automaton.heads) << number
            opens |= bool(places & automaton.first) << number
            closes |= bool(places & automaton.last) << number
        return Symbol(*key, places, heads, opens, closes)

    def leanings(self, names: frozenset[str], role: str) -> tuple[bool, bool]:
        """Whether a word could join the word before it, and the word after it."""
        places = self._places(None, names, role)
        return bool(places & self._right_parts), bool(places & ~self._heads)

    def whole(self, row: Sequence[Symbol]) -> Rule | None:
        """The first rule that matches the entire row."""
        end = len(row) - 1
        for automaton in self._rules if row else ():
            if automaton.last & row[end].places and len(automaton.longest(row, end)) == len(row):
                return automaton.rule
        return None

    def plan(self, symbols: Sequence[Symbol]) -> Plan:
        """Apply each rule while it applies, each level until it rests, and so on until all do.

        A step either shortens the row or gives a lone node a tag that it has not had, so this ends.
        """
        row, tops = list(symbols), list(range(len(symbols)))
        had = {(at, symbol.tag) for at, symbol in enumerate(row)}
        steps: list[Step] = []
        resting = at = 0
        possible = _possible(row)
        while possible and resting < len(self._levels):
            done, untried = len(steps), self._levels[at]
            while waiting := untried & possible:
                number, before = (waiting & -waiting).bit_length() - 1, len(steps)
                untried &= -2 << number
                self._apply(self._rules[number], row, tops, had, steps)
                if len(steps) > before:
                    possible = _possible(row)
            if len(steps) == done:
                resting, at = resting + 1, (at + 1) % len(self._levels)
            else:
                resting = 0
        return Plan(tuple(steps), tuple(tops))

    def _apply(
        self,
        automaton: _Automaton,
        row: list[Symbol],
        tops: list[int],
        had: set[tuple[int, str]],
        steps: list[Step],
    ) -> None:
        """Apply one rule wherever it fits, from right to left."""
        rule, end = automaton.rule, len(row) - 1
        while end >= 0:
            states = automaton.longest(row, end) if row[end].places & automaton.last else []
            if not states or (len(states) == 1 and (tops[end], rule.result or row[end].tag) in had):
                end -= 1
                continue
            start = end + 1 - len(states)
            labels, at, test = automaton.readings[tuple(states)]
            head, matched = row[start + at], slice(start, end + 1)
            tag, role = rule.result or head.tag, head.role or self._tests[test].role
            endings = tuple(["POS" in s.names for s in row[matched]]) if "handle" in labels else ()
            steps.append(self._steps[rule.name, tag, role, labels, tuple(tops[matched]), endings])
            row[matched] = [self.symbol(tag, head.names, role, head.standing)]
            tops[matched] = [tops[start + at]]
            had.add((tops[start], tag))
            end = start


def _possible(row: list[Symbol]) -> int:
    """The rules that have a first node, a head and a last node in the row, in that order."""
    opened = headed = closed = 0
    for symbol in row:
        opened |= symbol.opens
        headed |= opened & symbol.heads
        closed |= headed & symbol.closes
    return closed


def _named(test: Test) -> Iterator[str]:
    yield test.name
    for other in (*test.never, *(t for group in test.also for t in group)):
        yield from _named(other)


def _step(
    name: str,
    tag: str,
    role: str,
    labels: Sequence[str],
    positions: Sequence[int],
    endings: Sequence[bool],
) -> Step:
    """A preposition or conjunction goes to the part that it introduces, a possessive ending to
    the part that it follows."""
    head = positions[labels.index("head")]
    if "handle" not in labels and "coordinator" not in labels:
        plain = tuple([pair for pair in zip(positions, labels, strict=True) if pair[0] != head])
        return Step(head, plain, (), role, ((name, tag, len(plain)),))
    bearers = [at for at, label in enumerate(labels) if label not in _CONNECTIVES]
    parts, connectives = [], []
    for at, (position, label) in enumerate(zip(positions, labels, strict=True)):
        if label in _CONNECTIVES:
            before, after = [b for b in bearers if b < at], [b for b in bearers if b > at]
            ending = (label == "handle" and endings[at]) or not after
            bearer = positions[before[-1] if ending and before else after[0]]
            if bearer != head and (ending or positions[after[0]] > head):
                connectives.append((position, label, bearer))
                continue
        if label != "head":
            parts.append((position, label))
    return Step(head, tuple(parts), tuple(connectives), role, ((name, tag, len(parts)),))
