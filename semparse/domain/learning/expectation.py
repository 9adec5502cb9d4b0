"""The outside pass: how often the trees of a chart use each weight, on average."""

import numpy as np

from semparse.domain.chart import Chart
from semparse.domain.scores import Tables
from semparse.support.archive import Array


def expected_counts(chart: Chart, shapes: Tables) -> Tables:
    """The gradient of the log of the chart's total with respect to the sentence's tables."""
    outside = _Outside(chart)
    for width in range(chart.layout.size, 0, -1):
        outside.descend(width)
    return outside.counts(shapes)


class _Outside:
    """Runs the chart's steps backwards, so each local array is the derivative of its namesake."""

    def __init__(self, chart: Chart) -> None:
        self._chart = chart
        self._waiting, self._offered = np.zeros_like(chart.waiting), np.zeros_like(chart.offered)
        self._partial = np.zeros_like(chart.tiers[-1].partial)
        self._null, self._head = np.zeros_like(chart.null), np.zeros_like(chart.head)
        self._move, self._stop = np.zeros_like(chart.move), np.zeros_like(chart.stop)
        self._link, self._lone = np.zeros_like(chart.link), np.zeros_like(chart.lone)
        self._span, self._seeds = np.zeros_like(chart.span), np.zeros_like(chart.span)

    def descend(self, width: int) -> None:
        chart, forest = self._chart, self._chart.forest
        count, partial = chart.layout.size - width + 1, self._partial
        waiting = self._waiting[width, :count]
        self._move += np.einsum("ihm,ihm->hm", waiting, chart.waiting[width, :count])
        moved = (waiting * chart.move).reshape(2 * count, -1) @ forest.to_sources
        partial += moved.reshape(partial.shape)
        opened = partial[:, 0].take(forest.targets, axis=1) * chart.opening
        self._move[0] += np.einsum("im,im->m", opened, chart.offered[width, width:])
        partial[:, :, forest.finals] += self._close(width, self._offered[width, width:] + opened)
        if width > 1:
            taken = partial.take(forest.targets, axis=2)
            left, right = chart.splits(width)
            self._waiting[1:width, :count] += taken * right[:, :, None]
            self._offered[width - 1 : 0 : -1, width:] += np.einsum("ihm,kihm->kim", taken, left)
        before = chart.tiers[width - 1].partial
        null, head = partial * chart.null[width - 1 :], partial[:, 1] * chart.head[width - 1 :]
        self._null[width - 1 :] += null * before[:count]
        self._head[width - 1 :] += head * before[:count, 0]
        self._partial = np.zeros(before.shape)
        self._partial[:count] = null
        self._partial[:count, 0] += head

    def _close(self, width: int, offered: Array) -> Array:
        chart, tier = self._chart, self._chart.tiers[width]
        closed, span = offered @ chart.link.T, chart.span[tier.rows]
        self._link += tier.closed.T @ offered
        if width == chart.layout.size:
            closed += chart.top / chart.total
        level = closed
        for depth in range(len(tier.levels) - 1, 0, -1):
            self._span[tier.rows] += level * tier.levels[depth]
            bare = level * span
            self._lone += tier.levels[depth - 1].T @ bare
            level = closed + bare @ chart.lone.T
        self._span[tier.rows] += level * tier.levels[0]
        bare = self._seeds[tier.rows] = level * span
        finished: Array = bare[:, None] * chart.stop
        self._stop += np.einsum("ihn,ihn->hn", finished, tier.finished)
        return finished

    def counts(self, shapes: Tables) -> Tables:
        """From the forest's own numbering to the inventory's."""
        chart, forest, layout = self._chart, self._chart.forest, self._chart.layout
        size, concepts = layout.size, len(shapes.links)
        lone = (self._lone * chart.lone)[:, forest.lone_nodes]
        link = self._link * chart.link
        link[:, forest.lone_moves] += lone
        self._move[0, forest.lone_moves] += lone.sum(0)
        self._stop[0, forest.lone_nodes] += lone.sum(0)
        links = np.column_stack([link, chart.tiers[-1].closed[0] * chart.top / chart.total])
        mentions = np.zeros_like(chart.mentions)
        for mention, node in chart.search.seeds:
            mentions[mention, node] = self._seeds[layout.mention_spans[mention], node]
        words = _pooled(np.vstack([self._head, self._null.sum(1)]), forest.owners, len(links))
        rows = np.vstack([words, layout.sums.T @ self._span, mentions * chart.mentions])
        states = np.concatenate([self._null, self._head[:, None]], axis=1).reshape(3 * size, -1)
        links = _pooled(links, forest.places, shapes.links.shape[1])
        steps = np.concatenate([forest.moves, forest.concepts + shapes.steps.shape[1] - concepts])
        return Tables(
            _pooled(rows, forest.concepts, concepts),
            _pooled(states, forest.states, shapes.states.shape[1] // 3).reshape(size, -1),
            _pooled(links.T, forest.concepts, concepts).T,
            _pooled(np.hstack([self._move, self._stop]), steps, shapes.steps.shape[1]),
        )


def _pooled(counts: Array, columns: Array, width: int) -> Array:
    """Add each column to the one that `columns` names."""
    cells = np.arange(len(counts))[:, None] * width + columns
    pooled = np.bincount(cells.ravel(), counts.ravel(), len(counts) * width)
    return pooled.reshape(len(counts), width).astype(np.float32)
