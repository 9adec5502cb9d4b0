"""Tells, at one look-up a word, which rules with a priority could match a sentence's words."""

from collections.abc import Sequence
from functools import reduce
from operator import getitem

from semparse.support.caching import Memo
from semparse.syntax.cascade import Leaf
from semparse.syntax.grammar import OPEN
from semparse.syntax.overruling import Overruler

_MOST_STATES, _MOST_STEPS = 2000, 500  # that are kept


class _State(Memo[int, "_State"]):
    """The state after each kind of word."""

    rules: tuple[tuple[int, ...], ...]  # of each stage, those that could have matched by now


class Screen:
    """The rules of the tag and chunk levels as one automaton, made deterministic as it is used.

    It lets through all that could match: to a chunk rule, any word that could be part of a
    neighbour's chunk may as well not be there.
    """

    def __init__(self, of_tags: Overruler, of_chunks: Overruler) -> None:
        self._stages = (of_tags, 0), (of_chunks, of_tags.bases[-1])
        self._first = sum(stage.first << shift for stage, shift in self._stages)
        self._lasts = [[last << shift for last in stage.lasts] for stage, shift in self._stages]
        self._last = sum(map(sum, self._lasts))
        self._of_chunks = -1 << of_tags.bases[-1]
        self._kinds: Memo[Leaf, int] = Memo(self._kind_of)
        self._states = Memo(self._state, _MOST_STATES)
        self._edge = sum(stage.edge << shift for stage, shift in self._stages) << 1

    def rules(self, leaves: Sequence[Leaf]) -> tuple[tuple[int, ...], ...]:
        """The numbers of the tag rules, and of the chunk rules, that are worth trying."""
        start = self._states[0, 0][self._edge]
        return reduce(getitem, map(self._kinds.__getitem__, leaves), start)[self._edge].rules

    def _kind_of(self, leaf: Leaf) -> int:
        """The places that a word might fill, above one bit for whether it may be a part."""
        word = OPEN, leaf.names, leaf.role
        return sum(stage.anchors[word] << at for stage, at in self._stages) << 1 | leaf.leans_right

    def _state(self, key: tuple[int, int]) -> _State:
        """By the places that may be filled next, and the last places that have been filled."""
        waiting, ended = key

        def after(kind: int) -> _State:
            anchors, may_be_part = divmod(kind, 2)
            filled = (waiting | self._first) & anchors
            following = waiting & self._of_chunks if may_be_part else 0
            for stage, shift in self._stages:
                following |= stage.after[filled >> shift & (1 << stage.bases[-1]) - 1] << shift
            return self._states[following & ~self._first, ended | filled & self._last]

        state = _State(after, _MOST_STEPS)
        state.rules = tuple(
            tuple(number for number, last in enumerate(lasts) if last & ended)
            for lasts in self._lasts
        )
        return state
