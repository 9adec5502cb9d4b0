"""Tells, at one look-up a word, which rules with a priority could match a sentence's words."""

from collections.abc import Sequence

from semparse.support.caching import Memo
from semparse.syntax.cascade import Leaf
from semparse.syntax.grammar import OPEN
from semparse.syntax.overruling import Overruler

_MOST_STATES = 4096  # that are kept


class Screen:
    """The rules of the tag and chunk levels as one automaton.

    It lets through all that could match: to a chunk rule, any word that could be part of a
    neighbour's chunk may as well not be there.
    """

    def __init__(self, of_tags: Overruler, of_chunks: Overruler) -> None:
        self._stages = (of_tags, 0), (of_chunks, of_tags.bases[-1])
        self._first = sum(stage.first << shift for stage, shift in self._stages)
        self._lasts = [[last << shift for last in stage.lasts] for stage, shift in self._stages]
        self._last = sum(map(sum, self._lasts))
        self._of_chunks = -1 << of_tags.bases[-1]
        self._anchors = Memo(self._anchors_of)
        self._after = Memo(self._following, _MOST_STATES)
        self._ending = Memo(self._rules_ending, _MOST_STATES)
        self._edge = sum(stage.edge << shift for stage, shift in self._stages)

    def rules(self, leaves: Sequence[Leaf]) -> tuple[tuple[int, ...], ...]:
        """The numbers of the tag rules, and of the chunk rules, that are worth trying."""
        anchors, after, of_chunks = self._anchors, self._after, self._of_chunks
        seen = self._first & self._edge
        waiting = after[seen]
        for leaf in leaves:
            filled = waiting & anchors[leaf]
            seen |= filled
            waiting = after[filled] | waiting & of_chunks if leaf.leans_right else after[filled]
        return self._ending[(seen | waiting & self._edge) & self._last]

    def _anchors_of(self, leaf: Leaf) -> int:
        """The places that a word might fill."""
        word = OPEN, leaf.names, leaf.role
        return sum(stage.anchors[word] << shift for stage, shift in self._stages)

    def _following(self, filled: int) -> int:
        """The places that the next word may fill. A rule may begin anywhere."""
        following = self._first
        for stage, shift in self._stages:
            following |= stage.after[filled >> shift & (1 << stage.bases[-1]) - 1] << shift
        return following

    def _rules_ending(self, ended: int) -> tuple[tuple[int, ...], ...]:
        return tuple(
            tuple(number for number, last in enumerate(lasts) if last & ended)
            for lasts in self._lasts
        )
