"""The phrases that a chart may build: those of any meaning, or those of one given meaning."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from semparse.domain.concepts import ConceptTable, MrConcept, advanced
from semparse.domain.language import MrTerm
from semparse.domain.mentions import TermSpan
from semparse.support.archive import Array

_MOST_SHUFFLED = 6  # a longer commutative list is sought only in the order written


class Forest:
    """Nodes, their states and their moves, each with its number in the inventory.

    A node's states are consecutive, from that with no argument to that with all.
    """

    def __init__(
        self,
        inventory: ConceptTable,
        concepts: Sequence[int],
        states: Sequence[tuple[int, int]],  # node, and the inventory's state
        moves: Sequence[tuple[int, int, int]],  # source, target, and the inventory's move
        fits: Array,  # which node each move can take; a last column is for the top
    ) -> None:
        self.concepts, self.fits = np.array(concepts, dtype=int), fits
        self.owners, self.states = np.array(states, dtype=int).reshape(-1, 2).T
        self.sources, self.targets, self.moves = np.array(moves, dtype=int).reshape(-1, 3).T
        places = [inventory.moves[move].place for move in self.moves]
        self.places = np.array([*places, len(inventory.places)])
        nodes, size = np.arange(len(concepts)), len(states)
        self.finals = np.searchsorted(self.owners, nodes, side="right") - 1
        worded = [inventory.concepts[concept].source != "mention" for concept in concepts]
        self.initial = np.zeros(size)
        self.initial[np.searchsorted(self.owners, nodes)] = worded
        self.opening = self.initial[self.sources]
        # The moves by which a node with no word of its own is complete at once.
        owner = self.owners[self.targets]
        self.lone_moves = np.flatnonzero((self.opening > 0) & (self.finals[owner] == self.targets))
        self.lone_nodes = owner[self.lone_moves]
        self.to_sources, self.to_targets = np.eye(size)[self.sources], np.eye(size)[self.targets]


class Search(NamedTuple):
    """A forest, and which of a sentence's mentions can be which of its nodes."""

    forest: Forest
    seeds: list[tuple[int, int]]


def whole_forest(inventory: ConceptTable) -> Forest:
    """Every meaning that the concepts can make."""
    return Forest(
        inventory,
        range(len(inventory.concepts)),
        [(state.concept, number) for number, state in enumerate(inventory.states)],
        [(move.source, move.target, number) for number, move in enumerate(inventory.moves)],
        inventory.fits[:, [*(move.place for move in inventory.moves), -1]],
    )


def any_meaning(inventory: ConceptTable, whole: Forest, mentions: Sequence[TermSpan]) -> Search:
    """The search that parsing makes."""
    nodes = (inventory.mentioned.get(mention.term.production) for mention in mentions)
    return Search(whole, [(at, node) for at, node in enumerate(nodes) if node is not None])


def one_meaning(inventory: ConceptTable, term: MrTerm, mentions: Sequence[TermSpan]) -> Search:
    """The search for all trees that mean `term`."""
    builder = _ForestBuilder(inventory, mentions)
    builder.takes.append(builder.nodes(term))
    fits = np.zeros((len(builder.concepts), len(builder.takes)), dtype=bool)
    for move, nodes in enumerate(builder.takes):
        fits[nodes, move] = True
    forest = Forest(inventory, builder.concepts, builder.states, builder.moves, fits)
    return Search(forest, builder.seeds)


class _ForestBuilder:
    def __init__(self, inventory: ConceptTable, mentions: Sequence[TermSpan]) -> None:
        self._inventory, self._language = inventory, inventory.language
        self._mentions = mentions
        self._met: set[MrTerm] = set()
        self.concepts: list[int] = []
        self.states: list[tuple[int, int]] = []
        self.moves: list[tuple[int, int, int]] = []
        self.takes: list[list[int]] = []
        self.seeds: list[tuple[int, int]] = []

    def nodes(self, term: MrTerm) -> list[int]:
        """A node for each concept that can express a term."""
        inventory, essence = self._inventory, self._language.essence
        repeated = term in self._met
        self._met.add(term)
        below = [[self.nodes(argument) for argument in group] for group in term.arguments]
        made = []
        for number in inventory.by_production.get(term.production, ()):
            concept = inventory.concepts[number]
            if concept.source == "predicate" and self._expresses(concept, term):
                groups = [below[slot] for slot in inventory.open_slots(number)]
                if all(nodes for group in groups for nodes in group):
                    made.append(self._node(number, groups))
            elif concept.source == "mention":
                found = [
                    (at, len(self.concepts))
                    for at, mention in enumerate(self._mentions)
                    if mention.term.production == term.production
                    and essence(mention.term) == essence(term)
                ]
                self.seeds += found
                made += [self._node(number, [])] if found else []
        return made + [self._node(n, []) for n in (self._anaphors(term) if repeated else ())]

    def _expresses(self, concept: MrConcept, term: MrTerm) -> bool:
        pairs = zip(concept.implied, term.arguments, strict=True)
        return concept.text == term.text and all(given in ((), group) for given, group in pairs)

    def _anaphors(self, term: MrTerm) -> Iterator[int]:
        productions = self._language.productions
        for number, concept in enumerate(self._inventory.concepts):
            kind = productions[concept.production].kind
            if concept.source == "anaphor" and kind == productions[term.production].kind:
                yield number

    def _node(self, concept: int, groups: Sequence[Sequence[list[int]]]) -> int:
        """A state says which of the arguments are in, as one bit mask a slot."""
        inventory, node = self._inventory, len(self.concepts)
        self.concepts.append(concept)
        places = [inventory.first_place[concept] + at for at in range(len(groups))]
        slots = [inventory.slot(place) for place in places]
        production = self._language.productions[inventory.concepts[concept].production]
        shuffled = production.commutative and sum(map(len, groups)) <= _MOST_SHUFFLED
        start = (0,) * len(groups)
        filled, numbers = {start: start}, {start: len(self.states)}
        queue = [start]
        for masks in queue:
            state = inventory.state_numbers[concept, filled[masks]]  # type: ignore[index]
            self.states.append((node, state))
            for at, item in product(range(len(groups)), range(max(map(len, groups), default=0))):
                move = inventory.move_numbers.get((state, places[at]))
                due = not masks[at] >> item & 1 if shuffled else masks[at] == (1 << item) - 1
                if move is None or item >= len(groups[at]) or not due:
                    continue
                after = (*masks[:at], masks[at] | 1 << item, *masks[at + 1 :])
                if after not in numbers:
                    numbers[after] = numbers[start] + len(queue)
                    filled[after] = advanced(filled[masks], at, slots[at])
                    queue.append(after)
                self.moves.append((numbers[masks], numbers[after], move))
                self.takes.append(groups[at][item])
        return node
