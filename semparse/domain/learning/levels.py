"""Back-off levels: the ever coarser descriptions under which labels share what is learned.

Each function lists, for every column of one of the tables, its descriptions from fine to coarse.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from semparse.domain.concepts import ConceptTable
from semparse.domain.learning.spelling import keyword_parts
from semparse.support.archive import Array

Levels = list[list[Hashable]]


def predicate_name(inventory: ConceptTable, concept: int) -> str:
    """What concepts of different kinds, or with different implied arguments, have in common."""
    if inventory.concepts[concept].source == "anaphor":
        return inventory.name(concept)
    return inventory.language.productions[inventory.concepts[concept].production].name


def concept_levels(inventory: ConceptTable) -> Levels:
    """The concept itself, its name, the keywords and words in that, and its kind."""
    levels: Levels = []
    for number, concept in enumerate(inventory.concepts):
        keywords = inventory.name(number).replace("+", ".").split(".")
        kind = ("kind", _narrowest_kind(inventory, number))
        own: list[Hashable] = [number, ("name", predicate_name(inventory, number)), kind]
        if len(keywords) > 1 or len(keyword_parts(keywords[0])) > 1:
            own += [("keyword", keyword) for keyword in keywords]
        own += [("part", p) for k in keywords for p in keyword_parts(k) if not p.isdigit()]
        levels.append([*own, concept.source])
    return levels


def state_levels(inventory: ConceptTable) -> Levels:
    """For a null word before the head, one after it, and the head word."""
    return [
        [
            (role, predicate_name(inventory, concept), filled),
            (role == "head", predicate_name(inventory, concept), filled),
            (role, filled),
        ]
        for role in ("before", "after", "head")
        for concept, filled in inventory.states
    ]


def place_levels(inventory: ConceptTable) -> Levels:
    """The place itself, the same slot of any predicate of that name, and the kind that it takes."""
    levels: Levels = [
        [place, (predicate_name(inventory, concept), slot), inventory.slot(place).kind]
        for place, (concept, slot) in enumerate(inventory.places)
    ]
    return [*levels, ["the top", "any top", inventory.language.start]]


def step_levels(inventory: ConceptTable) -> Levels:
    """For each move, and then each STOP."""
    levels: Levels = []
    for number, move in enumerate(inventory.moves):
        (concept, filled), slot = inventory.states[move.source], inventory.places[move.place][1]
        levels.append([number, (predicate_name(inventory, concept), filled, slot), (filled, slot)])
    for concept in range(len(inventory.concepts)):
        name, slots = predicate_name(inventory, concept), len(inventory.open_slots(concept))
        levels.append([("stop", concept), ("stop", name), ("slots", slots)])
    return levels


def membership(levels: Sequence[Sequence[Hashable]]) -> Array:
    """A matrix with a row a description, and a one in each column that has it."""
    numbers: dict[Hashable, int] = {}
    cells = [
        (numbers.setdefault(level, len(numbers)), column)
        for column, own in enumerate(levels)
        for level in own
    ]
    matrix = np.zeros((len(numbers), len(levels)), dtype=np.float32)
    matrix[tuple(np.array(cells).T)] = 1
    return matrix


def _narrowest_kind(inventory: ConceptTable, concept: int) -> str:
    members = inventory.language.members
    places = np.flatnonzero(inventory.fits[concept, :-1]).tolist()
    kinds = [inventory.slot(place).kind for place in places]
    return min(kinds, key=lambda kind: len(members[kind]), default="")
