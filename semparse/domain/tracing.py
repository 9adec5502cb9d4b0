"""Drawing one tree from a filled chart."""

from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from semparse.domain.chart import Chart
from semparse.domain.concepts import ConceptTable
from semparse.domain.features import Observation
from semparse.domain.tree import Phrase, takers
from semparse.support.archive import Array

Chooser = Callable[[Array], int]


def heaviest(weights: Array) -> int:
    """Choose the step with the most weight behind it."""
    return int(weights.argmax())


def at_random(seed: int) -> Chooser:
    """Choose steps so that each tree comes up as often as it is probable."""
    generator = np.random.default_rng(seed)

    def choose(weights: Array) -> int:
        sums = weights.cumsum()
        return int(sums.searchsorted(sums[-1] * (1 - generator.random())))

    return choose


class Tracer:
    """Walks down from the top of a chart whose total is above zero."""

    def __init__(
        self, chart: Chart, inventory: ConceptTable, observation: Observation, choose: Chooser
    ) -> None:
        self._chart, self._forest, self._inventory = chart, chart.forest, inventory
        self._observation, self._choose = observation, choose

    def tree(self) -> Phrase:
        """A tree for the whole sentence."""
        return self._among(self._chart.top, 0, self._chart.layout.size)

    def _among(self, links: Array, start: int, end: int) -> Phrase:
        tier = self._chart.tiers[end - start]
        node = self._choose(tier.closed[start] * links)
        level = self._choose(np.array([level[start, node] for level in tier.levels]))
        return self._node(node, level, start, end)

    def _node(self, node: int, level: int, start: int, end: int) -> Phrase:
        chart, tier = self._chart, self._chart.tiers[end - start]
        concept = int(self._forest.concepts[node])
        syntax = self._syntax(start, end)
        if level:
            below = self._choose(tier.levels[level - 1][start] * chart.lone[:, node])
            return Phrase(syntax, concept, start, end, (self._node(below, level - 1, start, end),))
        if self._inventory.concepts[concept].source == "mention":
            mentions = self._observation.mentions
            found = [
                at
                for at, seeded in chart.search.seeds
                if seeded == node and mentions[at][:2] == (start, end)
            ]
            term = mentions[found[self._choose(chart.mentions[found, node])]].term
            return Phrase(syntax, concept, start, end, term=term)
        headed = self._choose(tier.finished[start, :, node] * chart.stop[:, node])
        children = self._children(node, headed, start, end)
        if len(children) == 1 and children[0].is_head:
            return replace(children[0], is_head=False)
        return Phrase(syntax, concept, start, end, children)

    def _children(self, node: int, headed: int, start: int, stop: int) -> tuple[Phrase, ...]:
        """Undo a phrase's steps, from its last to its first."""
        chart, forest = self._chart, self._forest
        concept, state, end = int(forest.concepts[node]), forest.finals[node], stop
        children: list[Phrase] = []
        while end > start:
            width, last = end - start, end - 1
            before = chart.tiers[width - 1].partial[start, :, state]
            null = before[headed] * chart.null[last, headed, state]
            head = before[0] * chart.head[last, state] * headed
            moves = np.flatnonzero(forest.targets == state)
            opening = chart.opening * (end < stop and not headed)
            left = np.vstack([opening, chart.waiting[1:width, start, headed]])[:, moves]
            taken = left * chart.offered[width:0:-1, end][:, moves]
            step = self._choose(np.concatenate([[null, head], taken.ravel()]))
            if step < 2:
                label = concept if step else None
                children.append(Phrase(self._syntax(last, end), label, last, end, (), bool(step)))
                headed, end = headed - step, last
            else:
                cut, which = divmod(step - 2, len(moves))
                children.append(self._argument(int(moves[which]), start + cut, end))
                state, end = forest.sources[moves[which]], start + cut
        return tuple(reversed(children))

    def _argument(self, move: int, start: int, end: int) -> Phrase:
        phrase = self._among(self._chart.link[:, move], start, end)
        assert phrase.concept is not None
        parent, slot = self._inventory.places[self._forest.places[move]]
        slots = takers(self._inventory, parent, phrase.concept)
        return replace(phrase, ordinal=slots.index(slot) + 1) if len(slots) > 1 else phrase

    def _syntax(self, start: int, end: int) -> str:
        """A word's Penn tag; for more, the tag of the phrase there or else of its highest word."""
        parse = self._observation.parse
        if end - start == 1:
            return parse.pos[start]
        highest = [node for node in parse.nodes[start:end] if not start <= node.governor < end]
        widest = max(highest or parse.nodes[start:end], key=lambda node: node.last - node.first)
        return self._observation.phrases.get((start, end), widest.tag)
