"""Finds where the rules with a priority match, whatever the advice.

They see every node that the ordinary rules have built on the way to a first analysis, so a part
may be a whole phrase, and neighbours match even if that analysis put them far apart in the tree.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import reduce
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from msgspec.structs import replace

from semparse.support.caching import Memo
from semparse.syntax.conditions import Places
from semparse.syntax.grammar import (
    CONTEXT,
    EDGE,
    HEAD,
    Grammar,
    Rule,
    Test,
    View,
    bits,
    each_bit,
    passes,
)
from semparse.syntax.plans import Spelling, carry_out, joins_of
from semparse.syntax.tree import Node, as_after, descendants

Viewer = Callable[[Node, str], View]  # of a node with a role
# By first token: each node, its role (None for an edge), and the places that it might fill.
_Lattice = dict[int, list[tuple[Node, str | None, int]]]

EDGE_VIEW = View("SYM", frozenset({EDGE}), "punctuation", ())
_MOST_STATES = 4096  # that are kept


class Match(NamedTuple):
    """The nodes that a rule takes, in order and with their labels, and the role of its head."""

    rule: Rule
    nodes: tuple[Node, ...]
    labels: tuple[str, ...]
    role: str

    @property
    def head(self) -> Node:
        return self.nodes[self.labels.index(HEAD)]

    @property
    def span(self) -> range:
        return range(self.nodes[0].first, self.nodes[-1].last + 1)

    def built(self, spell: Spelling) -> Node:
        """The node that the rule makes."""
        row, head = list(self.nodes), self.head
        labels = [
            "punctuation" if node.tag == "SYM" and label == "aside" else label
            for node, label in zip(row, self.labels, strict=True)
        ]
        tag, endings = self.rule.result or head.tag, [node.tag == "POS" for node in row]
        role = self.role or head.role
        carry_out(joins_of(self.rule, tag, role, labels, range(len(row)), endings), row, spell)
        return row[labels.index(HEAD)]


class _Path(NamedTuple):
    """A match in the making. The best has the most nodes, and then the best sizes."""

    length: int
    merit: int
    steps: tuple[tuple[Node, int], ...]  # each node with its place


class Overruler:
    """The rules with a priority in some stages."""

    def __init__(self, grammar: Grammar, *stages: str) -> None:
        self.rules = [rule for stage in stages for rule in grammar.stages[stage] if rule.priority]
        self._among_phrases = "phrases" in stages
        self._seeing_marks = (CONTEXT, "punctuation") if self._among_phrases else ()
        self._given = [test.role for test in grammar.tests]
        self._tests = [
            [_whatever_its_role(grammar.tests[place.test], place.label) for place in rule.places]
            for rule in self.rules
        ]
        self.bases = [0, *accumulate(len(rule.places) for rule in self.rules)]
        self.anchors = Places((test for own in self._tests for test in own), strict=True)
        self.names, self._possible = self.anchors.names, Memo(self._rules_through, _MOST_STATES)
        placed = list(zip(self.rules, self.bases, strict=False))
        self.first = sum(bits(rule.first, base) for rule, base in placed)
        self.lasts = [bits(rule.last, base) for rule, base in placed]
        self._follow = [bits(place.follow, base) for rule, base in placed for place in rule.places]
        self.after = Memo(self._after, _MOST_STATES)  # the places that may follow any of some
        self.edge = self.anchors[EDGE_VIEW[:3]]
        # The words of a sentence need not fill the places of its edges, or of marks among phrases.
        labels = (place.label for rule in self.rules for place in rule.places)
        seeing = bits(at for at, label in enumerate(labels) if label in self._seeing_marks)
        marks = (frozenset(own) for word, own in grammar.words.items() if not word[:1].isalnum())
        anchors = (self.anchors["SYM", own, "punctuation"] for own in {*marks, frozenset[str]()})
        self._free = self.edge | seeing & reduce(or_, anchors)
        if not self.names.isdisjoint(grammar.patterns):  # any of which a mark might match
            self._free |= seeing & self.anchors["SYM", frozenset(grammar.patterns), "punctuation"]

    def candidates(self, anchors: Iterable[int]) -> tuple[int, ...]:
        """The rules that might match such words in some order. Most sentences have none."""
        return self._possible[reduce(or_, anchors, self._free)]

    def _after(self, places: int) -> int:
        return reduce(or_, map(self._follow.__getitem__, each_bit(places)), 0)

    def in_order(
        self,
        rules: Sequence[int],
        units: Sequence[Node],
        anchors: Sequence[int],
        nodes: Sequence[Node],
    ) -> list[int]:
        """Those of the rules that might match, given where each unit's phrases begin and end."""
        own = sum((1 << self.bases[n + 1]) - (1 << self.bases[n]) for n in rules)
        first, after, filled = self.first & own, self.after, self.edge & own & self.first
        waiting = [0] * (len(nodes) + 1)  # by token, the places that a node from there may fill
        waiting[0], free, reached = after[filled], self._free & ~self.edge & own, 0
        for unit, places in zip((*units, None), (*anchors, self.edge), strict=True):
            for at in range(reached, unit.first if unit else len(nodes)):  # marks
                marked = (waiting[at] | first) & free
                filled |= marked
                waiting[at + 1] |= waiting[at] | after[marked]
            if unit is None:
                filled |= waiting[-1] & places
                break
            reached = unit.last + 1
            if places & own:
                parts, open_to = nodes[unit.head].parts, first | waiting[unit.first]
                for part in parts:
                    open_to |= waiting[part.first]
                if places := places & open_to:
                    filled |= places
                    waiting[reached] |= (following := after[places])
                    for part in parts:
                        waiting[part.last + 1] |= following if part.last >= reached else 0
        return [number for number in rules if filled & self.lasts[number]]

    def _rules_through(self, anchors: int) -> tuple[int, ...]:
        reached = fresh = self.first & anchors
        while fresh := self.after[fresh] & anchors & ~reached:
            reached |= fresh
        return tuple(number for number, last in enumerate(self.lasts) if reached & last)

    def matches(
        self,
        rules: Sequence[int],
        units: Sequence[Node],
        nodes: Sequence[Node],
        names: Sequence[frozenset[str]],
        view: Viewer,
        done: Collection[tuple[str, int]],
    ) -> list[Match]:
        """The matches to apply next, which do not overlap.

        `nodes` is what the ordinary rules made of the `units`, and holds a node for each token.
        `names` holds each token's part of speech and classes.
        `done` lists by rule and head the matches of one node that have been applied.
        """
        lattice = self._lattice(units, nodes, names)
        found = [
            match
            for number in rules
            for match in self._matches_of(number, lattice, view)
            if len(match.nodes) > 1 or (match.rule.name, match.head.head) not in done
        ]
        found.sort(key=lambda m: (-m.rule.priority, -len(m.span), -m.span.start))
        chosen, used = [], set[int]()
        for match in found:
            if used.isdisjoint(match.span) and not any(_buries(match, other) for other in found):
                chosen.append(match)
                used.update(match.span)
        return chosen

    def _lattice(
        self, units: Sequence[Node], nodes: Sequence[Node], names: Sequence[frozenset[str]]
    ) -> _Lattice:
        """Each unit, each unbroken phrase built on one, the marks and the two edges."""
        size, anchors = len(nodes), self.anchors
        lattice: _Lattice = {at: [] for at in range(-1, size + 1)}
        for at in (-1, size):
            lattice[at].append((Node(at, "SYM", "", at, at), None, self.edge))
        covered = {at for unit in units for at in range(unit.first, unit.last + 1)}
        for at in set(range(size)) - covered:
            places = anchors[nodes[at].tag, names[at], "punctuation"]
            lattice[at].append((nodes[at], "punctuation", places))
        counted = [0, *accumulate([node.tag != "SYM" for node in nodes])]
        for unit in units:
            final, own = nodes[unit.head], names[unit.head]
            lattice[unit.first].append((unit, final.role, anchors[unit.tag, own, final.role]))
            for count in range(len(unit.steps) + 1, len(final.steps) + 1):
                node = as_after(final, count, unit.tag)
                if _word_count(node) == counted[node.last + 1] - counted[node.first]:
                    places = anchors[node.tag, own, final.role]
                    lattice[node.first].append((node, final.role, places))
        return lattice

    def _matches_of(self, number: int, lattice: _Lattice, view: Viewer) -> Iterator[Match]:
        rule, tests, base = self.rules[number], self._tests[number], self.bases[number]
        places, first = rule.places, bits(rule.first, base)
        openings = dict.fromkeys(rule.first, _Path(0, 0, ()))
        # By the next token, and then by the place that it may fill.
        waiting: dict[int, dict[int, _Path]] = defaultdict(dict)
        ended: dict[int, _Path] = {}  # by head
        for start, beginning in lattice.items():
            under_way = waiting.pop(start, None)
            paths = openings | under_way if under_way else openings
            for node, role, anchors in beginning:
                if not (under_way or anchors & first):
                    continue
                is_edge = role is None
                hidden = is_edge or (self._among_phrases and node.tag == "SYM")
                for at, path in paths.items():
                    label = places[at].label
                    if hidden and path.steps and not is_edge:
                        _keep(waiting[start + 1], at, path)
                    if not anchors >> base + at & 1:
                        continue
                    if hidden and label not in ((CONTEXT,) if is_edge else self._seeing_marks):
                        continue
                    if passes(tests[at], EDGE_VIEW if role is None else view(node, role), True):
                        merit = path.merit + self._merit(node, label)
                        count = path.length + (label != CONTEXT)
                        longer = _Path(count, merit, (*path.steps, (node, at)))
                        for following in places[at].follow:
                            _keep(waiting[node.last + 1], following, longer)
                        if at in rule.last:
                            head = next(n for n, p in longer.steps if places[p].label == HEAD)
                            _keep(ended, head.head, longer)
        for path in ended.values():
            taken = [(node, places[at]) for node, at in path.steps if places[at].label != CONTEXT]
            role = next(self._given[place.test] for _, place in taken if place.label == HEAD)
            labels = tuple(place.label for _, place in taken)
            yield Match(rule, tuple(node for node, _ in taken), labels, role)

    def _merit(self, node: Node, label: str) -> int:
        """A part is the largest phrase that fits, and all else is the smallest node."""
        size = node.last - node.first + len(node.steps)
        return size if self._among_phrases and label not in (HEAD, CONTEXT) else -size


def _whatever_its_role(test: Test, label: str) -> Test:
    """A rule that overrules gives roles and does not ask for them, unless it says `settled`."""
    return test if test.settled or label == CONTEXT else replace(test, role="")


def _keep(best: dict[int, _Path], key: int, path: _Path) -> None:
    if key not in best or path[:2] > best[key][:2]:
        best[key] = path


def _buries(match: Match, other: Match) -> bool:
    """Whether the other lies inside one of this match's nodes, and so must be applied first."""
    inner = other.span
    return inner != match.span and any(
        node.first <= inner.start and inner.stop <= node.last + 1 for node in match.nodes
    )


def _word_count(node: Node) -> int:
    return sum([each.tag != "SYM" for each in descendants([node])])
