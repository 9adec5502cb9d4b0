"""The chart: the summed weight of all trees for each span, label and subcategorisation state.

A phrase is read from left to right. Each step takes a null word, the head word, or a finished
phrase as an argument. The state holds the concept, the arguments still wanted, and whether the head
has been passed. All spans of one width are filled at once, as arrays.
"""

from typing import NamedTuple

import numpy as np

from semparse.domain.forest import Search
from semparse.domain.scores import SpanIndex, Tables
from semparse.support.archive import Array

WORDLESS_LEVELS = 2  # how many nodes with no word of their own can stand over one span
_LARGEST = 60.0  # of one log weight


class Tier(NamedTuple):
    """The spans of one width. The first axis is where they start."""

    partial: Array  # by whether the head is in, and state
    finished: Array  # the same for each node's last state, before the node is closed
    levels: list[Array]  # closed nodes, by how many wordless nodes end there
    closed: Array  # their sum
    rows: slice  # of the arrays that hold all spans


class Chart:
    """Inside weights for one sentence. `total` is that of all the search's trees."""

    def __init__(self, search: Search, layout: SpanIndex, tables: Tables) -> None:
        self.search, self.layout, self.forest = search, layout, search.forest
        self._weigh(tables)
        size, moves = layout.size, len(self.forest.moves)
        self.waiting = np.empty((size + 1, size, 2, moves))  # by width, start, head and next move
        self.offered = np.empty((size + 1, size + 1, moves))  # arguments by width, end and move
        empty = np.zeros((size + 1, 2, len(self.forest.states)))
        empty[:, 0] = self.forest.initial
        self.tiers = [Tier(empty, empty, [], empty, slice(0, 0))]
        for width in range(1, size + 1):
            self.tiers.append(self._tier(width))
        self.total = float(self.tiers[size].closed[0] @ self.top)

    def _weigh(self, tables: Tables) -> None:
        forest, layout, size = self.forest, self.layout, self.layout.size
        concepts = tables.concepts[:, forest.concepts]
        words = tables.states.reshape(size, 3, -1)[:, :, forest.states]
        self.head = _exp(words[:, 2] + concepts[:size, forest.owners])
        self.null = _exp(words[:, :2] + concepts[size : 2 * size, None, forest.owners])
        self.span = _exp(layout.sums @ concepts[layout.span_rows])
        self.seeds = np.zeros_like(self.span)
        self.mentions = _exp(concepts[layout.span_rows.stop :])
        for mention, node in self.search.seeds:
            self.seeds[layout.mention_spans[mention], node] += self.mentions[mention, node]
        links = _exp(tables.links[forest.concepts])[:, forest.places] * forest.fits
        self.link, self.top = np.ascontiguousarray(links[:, :-1]), links[:, -1]
        self.move = _exp(tables.steps[:, forest.moves])
        self.stop = _exp(tables.steps[:, forest.concepts - len(tables.links)])
        self.opening = self.move[0] * forest.opening
        self.lone = np.zeros((len(forest.concepts),) * 2)  # a wordless node over its argument
        self.lone[:, forest.lone_nodes] = self.link[:, forest.lone_moves] * (
            self.move[0, forest.lone_moves] * self.stop[0, forest.lone_nodes]
        )

    def _tier(self, width: int) -> Tier:
        forest, count = self.forest, self.layout.size - width + 1
        narrower = self.tiers[-1]
        rows = slice(narrower.rows.stop, narrower.rows.stop + count)
        before = narrower.partial[:count]
        partial = before * self.null[width - 1 :]
        partial[:, 1] += before[:, 0] * self.head[width - 1 :]
        if width > 1:
            taken = np.einsum("kihm,kim->ihm", *self.splits(width))
            partial += (taken.reshape(2 * count, -1) @ forest.to_targets).reshape(partial.shape)
        finished, span = partial.take(forest.finals, axis=2), self.span[rows]
        levels = [(np.einsum("ihn,hn->in", finished, self.stop) + self.seeds[rows]) * span]
        closed = levels[0]
        for _ in range(WORDLESS_LEVELS):
            levels.append((levels[-1] @ self.lone) * span)
            closed = closed + levels[-1]
        offered = self.offered[width, width:] = closed @ self.link
        partial[:, 0] += (offered * self.opening) @ forest.to_targets
        self.waiting[width, :count] = partial.take(forest.sources, axis=2) * self.move
        return Tier(partial, finished, levels, closed, rows)

    def splits(self, width: int) -> tuple[Array, Array]:
        """For each way to cut the spans of a width: the phrase so far, and its next argument."""
        count = self.layout.size - width + 1
        return self.waiting[1:width, :count], self.offered[width - 1 : 0 : -1, width:]


def _exp(scores: Array) -> Array:
    weights: Array = np.exp(np.minimum(scores, _LARGEST), dtype=np.float64, order="C")
    return weights
