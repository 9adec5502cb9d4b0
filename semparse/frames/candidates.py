"""The stretches of a sentence that might fill a role of each target.

Most are the target's own dependents. Inventories also give roles to what stands higher in the
tree (the subject of a support verb, the noun that a participle describes), and cut some phrases
differently from the grammar, so those are offered too.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from semparse.frames.columns import members, run_starts, spread
from semparse.frames.tokens import KINDS, ROLE, TokenColumns, role_set
from semparse.support.archive import Array
from semparse.syntax.tree import ROLES

_NEAREST = 12  # dependents on either side, where a word has very many
_CLIMBS = role_set(
    "conjunct", "controlled", "adjunct", "object", "oblique", "predicate", "modifier", "qualifier",
    "attribute", "complement", "apposition",
)  # fmt: skip
_RIGHT_PARTS = role_set(
    "modifier", "oblique", "adjunct", "qualifier", "relative", "aside", "conjunct", "apposition",
    "measure",
)  # fmt: skip
_OPENERS, _MOST_OPENERS = role_set("handle", "fixed", "coordinator"), 3


class Route(IntEnum):
    """How a candidate is reached from its target. Of two equal spans the earlier route is kept."""

    SHARED = 0
    OWN = 1
    ITSELF = 2
    SIBLING = 3
    GOVERNORS_SHARED = 4
    GOVERNOR = 5  # its word alone
    BEFORE = 6  # the governor's phrase up to the target's
    AFTER = 7  # from the target's phrase to the governor
    ALL_AFTER = 8  # from the target's phrase to the end of the governor's
    AUNT = 9
    GRANDPARENTS_SHARED = 10
    JOINED = 11  # a dependent and the next: "wants *him to go*"
    HEAD_ONLY = 12
    SHORTENED = 13  # a dependent without its last part
    LIFTED = 14  # that last part
    GRANDPARENT = 15  # its phrase up to the governor's


PATTERNS = len(KINDS) * len(Route) * len(ROLES) ** 2


class RoleCandidates(NamedTuple):
    """Sorted by target, then in the order of the text."""

    target: Array  # an index into the anchors
    head: Array
    first: Array
    last: Array
    role: Array  # in the tree, or as understood
    via: Array  # how it is shared
    route: Array
    pattern: Array  # the target's kind and place in the tree, with the route and the role


class _Collector:
    def __init__(self, tokens: TokenColumns, anchors: Array, useful: Array) -> None:
        self.tokens, self.anchors, self.useful = tokens, anchors, useful
        self.parts: list[tuple[Array, ...]] = []
        self._kinds = tokens.kind[anchors] * len(Route)

    def add(
        self, route: Route, target: Array, link: Array, head: Array, first: Array, last: Array
    ) -> None:
        role = self.tokens.role[head]
        self._add(route, target, link, head, first, last, role, np.zeros_like(role))

    def add_phrases(self, route: Route, target: Array, link: Array, head: Array) -> None:
        self.add(route, target, link, head, self.tokens.first[head], self.tokens.last[head])

    def add_shared(self, route: Route, target: Array, link: Array, sharers: Array) -> None:
        t = self.tokens
        owners, rows = members(t.shared_starts, sharers)
        columns = t.shared_head, t.shared_first, t.shared_last, t.shared_role, t.shared_via
        self._add(route, target[owners], link[owners], *(column[rows] for column in columns))

    def _add(self, route: Route, target: Array, link: Array, *columns: Array) -> None:
        *_, role, _ = columns
        pattern = ((self._kinds[target] + route) * len(ROLES) + link) * len(ROLES) + role
        rows = self.useful[pattern].nonzero()[0]
        routes = np.full(len(rows), route.value)
        self.parts.append((target[rows], *(c[rows] for c in columns), routes, pattern[rows]))


def propose(tokens: TokenColumns, anchors: Array, useful: Array) -> RoleCandidates:
    """The candidates of the targets at `anchors`; `useful` tells which patterns to offer."""
    found = _Collector(tokens, anchors, useful)
    target, link = np.arange(len(anchors)), tokens.role[anchors]
    found.add_shared(Route.SHARED, target, link, anchors)
    found.add(Route.ITSELF, target, link, anchors, anchors, anchors)
    _add_dependents(found, link)
    _add_ancestors(found)
    whole = RoleCandidates(*map(np.concatenate, zip(*found.parts, strict=True)))
    anchor = anchors[whole.target]
    apart = (whole.last < anchor) | (whole.first > anchor) | (whole.route == Route.ITSELF)
    rows = (apart & (whole.first <= whole.last)).nonzero()[0]
    place = (whole.target * tokens.size + whole.first) * tokens.size + whole.last
    rows = rows[(place[rows] * len(Route) + whole.route[rows]).argsort(kind="stable")]
    rows = rows[run_starts(place[rows])]
    return RoleCandidates(*(column[rows] for column in whole))


def _dependents(tokens: TokenColumns, governors: Array, near: Array) -> tuple[Array, Array]:
    """`members` of the children, but only those around the place `near`."""
    begin, end = tokens.child_starts[governors], tokens.child_starts[governors + 1]
    if (end - begin).max(initial=0) > _NEAREST:
        keys = tokens.governor[tokens.children] * tokens.size + tokens.children
        middle = keys.searchsorted(governors * tokens.size + near)
        begin, end = np.maximum(begin, middle - _NEAREST), np.minimum(end, middle + _NEAREST)
    owners, rows = spread(begin, end - begin)
    return owners, tokens.children[rows]


def _word_before(tokens: TokenColumns, at: Array) -> Array:
    words = np.maximum.accumulate(np.where(tokens.is_word, tokens.at, -1))
    return np.where(at > 0, words[at - 1], -1)


def _word_after(tokens: TokenColumns, at: Array) -> Array:
    words = np.minimum.accumulate(np.where(tokens.is_word, tokens.at, tokens.size)[::-1])[::-1]
    after: Array = words[at + 1]
    return after


def _add_dependents(found: _Collector, links: Array) -> None:
    tokens, anchors = found.tokens, found.anchors
    target, child = _dependents(tokens, anchors, anchors)
    link, first, last = links[target], tokens.first[child], tokens.last[child]
    found.add(Route.OWN, target, link, child, first, last)
    found.add(Route.HEAD_ONLY, target, link, child, child, child)
    rows = (target[1:] == target[:-1]).nonzero()[0]
    following = tokens.role[child[rows + 1]]
    found.add(Route.JOINED, target[rows], following, child[rows], first[rows], last[rows + 1])
    rows = (last > child).nonzero()[0]
    tail = tokens.children[tokens.child_starts[child[rows] + 1] - 1]
    fits = _RIGHT_PARTS[tokens.role[tail]] & (tokens.governor[tail] == child[rows])
    rows, tail = rows[fits], tail[fits]
    cut = _word_before(tokens, tokens.first[tail])
    found.add(Route.SHORTENED, target[rows], tokens.role[tail], child[rows], first[rows], cut)
    found.add_phrases(Route.LIFTED, target[rows], tokens.role[child[rows]], tail)


def _add_ancestors(found: _Collector) -> None:
    tokens = found.tokens
    target = (tokens.governor[found.anchors] >= 0).nonzero()[0]
    below = found.anchors[target]
    above, link = tokens.governor[below], tokens.role[below]
    _add_level(found, Route.SIBLING, Route.GOVERNORS_SHARED, target, below)
    found.add(Route.GOVERNOR, target, link, above, above, above)
    before = _word_before(tokens, tokens.first[below])
    after = _word_after(tokens, tokens.last[below])
    found.add(Route.BEFORE, target, link, above, _without_handle(tokens, above), before)
    found.add(Route.AFTER, target, link, above, after, above)
    found.add(Route.ALL_AFTER, target, link, above, after, tokens.last[above])

    rows = (tokens.governor[above] >= 0) & (_CLIMBS[link] | (link == ROLE["handle"]))
    target, below, link = target[rows], above[rows], link[rows]
    above, before = tokens.governor[below], _word_before(tokens, tokens.first[below])
    found.add(Route.GRANDPARENT, target, link, above, _without_handle(tokens, above), before)
    rows = _CLIMBS[tokens.role[below]] & (link != ROLE["handle"])
    _add_level(found, Route.AUNT, Route.GRANDPARENTS_SHARED, target[rows], below[rows])


def _add_level(found: _Collector, own: Route, shared: Route, target: Array, below: Array) -> None:
    tokens = found.tokens
    above, link = tokens.governor[below], tokens.role[below]
    if own == Route.AUNT:  # the step nearest to the target tells more, unless it is coordination
        nearer = tokens.role[found.anchors[target]]
        link = np.where(nearer == ROLE["conjunct"], link, nearer)
    owners, others = _dependents(tokens, above, below)
    found.add_phrases(own, target[owners], link[owners], others)
    found.add_shared(shared, target, link, above)


def _without_handle(tokens: TokenColumns, heads: Array) -> Array:
    """Where each phrase begins, after its preposition or conjunction."""
    first = tokens.first[heads]
    for _ in range(_MOST_OPENERS):
        first = first + (_OPENERS[tokens.role[first]] & (first < heads))
    return first
