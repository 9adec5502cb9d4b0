"""Aligns the terms of two forms so that many facts agree, by climbing as Smatch does."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from semparse.evaluation.logic.graphs import Fact

Agrees = Callable[[Fact, Fact], bool]  # of a fact of ours and a gold one, whatever their terms
Pair = tuple[str, str]

_WORTH = {"roles": 0.0, "words": 1.001}  # to a pair on its own; any other fact is worth 1
_LEAST_GAIN = 1e-9


def matched(ours: Sequence[Fact], gold: Sequence[Fact], agrees: Agrees) -> dict[Fact, Fact]:
    """The gold fact that each of ours matches, under one alignment. None is matched twice."""
    by_kind: dict[str, list[Fact]] = defaultdict(list)
    for fact in gold:
        by_kind[fact.kind].append(fact)
    candidates = [(a, b) for a in ours for b in by_kind[a.kind] if agrees(a, b)]
    alignment = _align(candidates)
    found: dict[Fact, Fact] = {}
    used = set()
    for a, b in candidates:
        aligned = alignment.get(a.term) == b.term
        linked = a.kind != "roles" or alignment.get(a.value) == b.value
        if aligned and linked and a not in found and b not in used:
            found[a] = b
            used.add(b)
    return found


def _align(candidates: list[tuple[Fact, Fact]]) -> dict[str, str]:
    """Move or swap terms while that gains. Ties go to the pair with the same word."""
    own: dict[Pair, float] = defaultdict(float)
    links: dict[Pair, list[Pair]] = defaultdict(list)
    for ours, gold in candidates:
        pair, other = (ours.term, gold.term), (ours.value, gold.value)
        if ours.kind == "roles":
            links[pair].append(other)
            links[other].append(pair)
        own[pair] += _WORTH.get(ours.kind, 1.0)
    forward: dict[str, str] = {}
    backward: dict[str, str] = {}

    def worth(pair: Pair) -> float:
        return own.get(pair, 0.0) + sum(forward.get(a) == b for a, b in links.get(pair, ()))

    def exchange(leaving: list[Pair], entering: list[Pair]) -> float:
        gain = 0.0
        for pair in leaving:
            del forward[pair[0]], backward[pair[1]]
            gain -= worth(pair)
        for pair in entering:
            gain += worth(pair)
            forward[pair[0]], backward[pair[1]] = pair[1], pair[0]
        return gain

    pairs = sorted(own, key=lambda pair: -own[pair])
    improved = True
    while improved:
        improved = False
        for a, b in pairs:
            if forward.get(a) == b:
                continue
            leaving = [(a, forward[a])] if a in forward else []
            leaving += [(backward[b], b)] if b in backward else []
            entering = [(a, b), (backward[b], forward[a])] if len(leaving) == 2 else [(a, b)]
            if exchange(leaving, entering) > _LEAST_GAIN:
                improved = True
            else:
                exchange(entering, leaving)
    return forward
