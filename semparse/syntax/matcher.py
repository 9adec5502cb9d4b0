"""Runs one stage's ordinary rules over a row of nodes, by LOGICON's algorithm.

Rules see a node only as a symbol, so the outcome for a row of symbols is a plan that can be kept
and used again.
"""

from collections.abc import Hashable, Sequence
from itertools import groupby
from typing import Any, Literal

from msgspec import Struct

from semparse.support.caching import Memo
from semparse.syntax.conditions import Places
from semparse.syntax.grammar import HEAD, OPEN, Grammar, Rule, bits, each_bit
from semparse.syntax.plans import Join, Plan, joins_of, merged

# What attachment has said of a node: that it governs the row, depends on its governor, or nothing.
Rank = Literal["governor", "dependent", "free"]

_MOST_STATES, _MOST_READINGS, _MOST_MATCHES = 4096, 500, 8000  # that are kept
_MOST_SHARED = 10_000


class Symbol(Struct, eq=False, gc=False):
    """All that the rules of a stage can see of a node."""

    tag: str
    names: frozenset[str]
    role: str
    rank: Rank
    places: int  # the places in the stage's rules that it can fill
    heads: int  # the rules that it can be the head of, a bit each
    opens: int  # those that it can be the first node of
    closes: int  # and the last


class Automaton:
    """A rule read from right to left. It grows into a deterministic automaton as it is used."""

    def __init__(self, rule: Rule, base: int) -> None:
        self.rule, self.base = rule, base
        self.first, self.last = bits(rule.first, base), bits(rule.last, base)
        self.heads = bits((at for at, place in enumerate(rule.places) if place.label == HEAD), base)
        self.readings = Memo(self._reading, _MOST_READINGS)
        self._before = Memo(self._preceding, _MOST_STATES)

    def _preceding(self, places: int) -> int:
        own = self.rule.places
        return bits(
            {at for bit in each_bit(places) for at in own[bit - self.base].precede}, self.base
        )

    def longest(self, row: Sequence[Symbol], end: int) -> list[int]:
        """For the longest match that ends at `end`, the places each node could fill, last first."""
        states, length, allowed = [], 0, self.last
        while end >= 0 and (state := allowed & row[end].places):
            states.append(state)
            if state & self.first:
                length = len(states)
            allowed = self._before[state]
            end -= 1
        return states[:length]

    def _reading(self, states: tuple[int, ...]) -> tuple[tuple[str, ...], int, int]:
        """Each node's label, always by the earliest place in the rule; the head, and its test."""
        path, allowed = [], self.first
        for state in reversed(states):
            path.append(self.rule.places[next(each_bit(state & allowed)) - self.base])
            allowed = bits(path[-1].follow, self.base)
        labels = tuple(place.label for place in path)
        return labels, labels.index(HEAD), path[labels.index(HEAD)].test


class Matcher:
    """The compiled rules of one stage. Those that overrule are left out, unless they name acts."""

    def __init__(self, grammar: Grammar, stage: str) -> None:
        self.tests, self._chunking = grammar.tests, stage == "chunks"
        self.automata: list[Automaton] = []
        self._rule_at: list[int] = []  # for each place, the bit of its rule
        self._heads = self._right_parts = 0
        for rule in (r for r in grammar.stages[stage] if not r.priority or stage == "acts"):
            base, after_head = len(self._rule_at), False
            self._rule_at += [1 << len(self.automata)] * len(rule.places)
            self.automata.append(Automaton(rule, base))
            for at, place in enumerate(rule.places, base):
                if place.label == HEAD:
                    self._heads, after_head = self._heads | 1 << at, True
                elif after_head:
                    self._right_parts |= 1 << at
        self._firsts = sum(automaton.first for automaton in self.automata)
        self._lasts = sum(automaton.last for automaton in self.automata)
        by_level = groupby(range(len(self.automata)), lambda at: self.automata[at].rule.level)
        self._levels = [bits(numbers) for _, numbers in by_level]
        tests = (self.tests[place.test] for each in self.automata for place in each.rule.places)
        self.places = Places(tests, strict=False)
        self.names = self.places.names
        self._symbols: dict[tuple[str, frozenset[str], str, Rank], Symbol] = {}
        self._alike: dict[Hashable, Symbol] = {}
        self._results = sorted({each.rule.result for each in self.automata} - {""})
        self._joins: Memo[tuple[Any, ...], tuple[Join, ...]] = Memo(
            lambda key: joins_of(key[0].rule, *key[1:]), _MOST_MATCHES
        )
        self._shared: Memo[Any, Any] = Memo(lambda same: same, _MOST_SHARED)  # plans and joins

    def symbol(self, tag: str, names: frozenset[str], role: str, rank: Rank) -> Symbol:
        """The one symbol for all nodes that look alike to these rules."""
        key = (tag, names & self.names, role, rank)
        if (symbol := self._symbols.get(key)) is None:
            places = self.places[key[:3]]
            alike: Hashable = key
            if rank == "dependent":  # never a head, so only its places matter
                places &= ~self._heads
                alike = (places, "POS" in key[1])
            elif rank == "governor":  # always the head, with whichever tag rules give it
                places &= self._heads
                alike = (
                    tag,
                    *(self.places[t, *key[1:3]] & self._heads for t in (tag, *self._results)),
                )
            elif role and self._chunking:  # it keeps its role, so only what that lets it do matters
                tags = (tag, *self._results)
                alike = (tag, "POS" in key[1], *(self.places[t, *key[1:3]] for t in tags))
            symbol = self._alike.get(alike) or self._filling(key, places)
            self._alike[alike] = symbol
            self._symbols[key] = symbol
        return symbol

    def _filling(self, key: tuple[str, frozenset[str], str, Rank], places: int) -> Symbol:
        heads, opens, closes = (
            sum({self._rule_at[at] for at in each_bit(places & kind)})
            for kind in (self._heads, self._firsts, self._lasts)
        )
        return Symbol(*key, places, heads, opens, closes)

    def leanings(self, names: frozenset[str], role: str) -> tuple[bool, bool]:
        """Whether a word could join the word before it, and the word after it."""
        places = self.places[OPEN, names & self.names, role]
        return bool(places & self._right_parts), bool(places & ~self._heads)

    def whole(self, row: Sequence[Symbol]) -> Rule | None:
        """The first rule that matches the entire row."""
        if row and row[0].places & self._firsts and row[-1].places & self._lasts:
            for automaton in self.automata:
                fits = automaton.first & row[0].places
                if fits and len(automaton.longest(row, len(row) - 1)) == len(row):
                    return automaton.rule
        return None

    def plan(self, symbols: Sequence[Symbol]) -> Plan:
        """Apply each rule while it applies, each level until it rests, and so on until all do.

        A step either shortens the row or gives a lone node a tag that it has not had, so this ends.
        """
        row, tops, joins = list(symbols), list(range(len(symbols))), list[Join]()
        had = {(at, symbol.tag) for at, symbol in enumerate(row)}
        resting = at = 0
        possible = _possible(row)
        while possible and resting < len(self._levels):
            done, untried = len(joins), self._levels[at]
            while waiting := untried & possible:
                number, before = (waiting & -waiting).bit_length() - 1, len(joins)
                untried &= -2 << number
                self._apply(self.automata[number], row, tops, had, joins)
                if len(joins) > before:
                    possible = _possible(row)
            if len(joins) == done:
                resting, at = resting + 1, (at + 1) % len(self._levels)
            else:
                resting = 0
        shared = self._shared
        plan: Plan = shared[Plan(tuple([shared[join] for join in merged(joins)]), tuple(tops))]
        return plan

    def _apply(
        self,
        automaton: Automaton,
        row: list[Symbol],
        tops: list[int],
        had: set[tuple[int, str]],
        joins: list[Join],
    ) -> None:
        """Apply one rule wherever it fits, from right to left."""
        rule, end, closes = automaton.rule, len(row) - 1, self._rule_at[automaton.base]
        while end >= 0:
            if not (row[end].closes & closes and (states := automaton.longest(row, end))) or (
                len(states) == 1 and (tops[end], rule.result or row[end].tag) in had
            ):
                end -= 1
                continue
            start = end + 1 - len(states)
            labels, at, test = automaton.readings[tuple(states)]
            head, matched = row[start + at], slice(start, end + 1)
            tag, given = rule.result or head.tag, None if head.role else self.tests[test].role
            endings = tuple(["POS" in s.names for s in row[matched]]) if "handle" in labels else ()
            joins += self._joins[automaton, tag, given, labels, tuple(tops[matched]), endings]
            if given or tag != head.tag:
                head = self.symbol(tag, head.names, given or head.role, head.rank)
            row[matched], tops[matched] = [head], [tops[start + at]]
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
