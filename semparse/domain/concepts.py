"""The semantic labels of a model, and the subcategorisation states that a phrase passes through."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
from msgspec import Struct

from semparse.domain.language import MeaningLanguage, MrTerm, Parameter

FREE_ORDER = 4  # a predicate with more slots than this takes its arguments in the order written


class MrConcept(Struct, frozen=True):
    """A semantic label. Words express a `predicate`, a `mention` is copied or looked up in the
    lexicon, and an `anaphor` repeats an earlier meaning of its production's kind.
    """

    source: Literal["predicate", "mention", "anaphor"]
    production: int
    implied: tuple[tuple[MrTerm, ...], ...] = ()  # for each slot, arguments that need no words
    text: str = ""  # of a literal that words express without spelling it


class State(NamedTuple):
    """A phrase under way: its concept, and how many arguments each open slot has so far."""

    concept: int
    filled: tuple[int, ...]


class Move(NamedTuple):
    """Taking one more argument. `place` numbers the open slots of all concepts together."""

    source: int
    target: int
    place: int


class ConceptTable:
    """Numbers concepts, their open slots, states and moves. Stored weights rely on the order."""

    def __init__(self, language: MeaningLanguage, concepts: Sequence[MrConcept]) -> None:
        self.language, self.concepts = language, tuple(concepts)
        self.places: list[tuple[int, int]] = []  # a concept, and a slot of its production
        self.states: list[State] = []
        self.moves: list[Move] = []
        self.first_place: list[int] = []
        self.by_production: dict[int, list[int]] = {}
        for number, concept in enumerate(concepts):
            self.by_production.setdefault(concept.production, []).append(number)
            self._add(number)
        self.state_numbers = {state: number for number, state in enumerate(self.states)}
        self.move_numbers = {(m.source, m.place): number for number, m in enumerate(self.moves)}
        self.mentioned = {c.production: n for n, c in enumerate(concepts) if c.source == "mention"}
        kinds = [self.slot(place).kind for place in range(len(self.places))] + [language.start]
        members = {kind: set(language.members[kind]) for kind in kinds}
        # Which concept may fill which place. The last place is the top of the tree.
        self.fits = np.array([[c.production in members[k] for k in kinds] for c in concepts])

    def slot(self, place: int) -> Parameter:
        """What a place takes."""
        concept, slot = self.places[place]
        return self.language.productions[self.concepts[concept].production].slots[slot]

    def open_slots(self, concept: int) -> list[int]:
        """The slots that other phrases must fill."""
        return [slot for slot, given in enumerate(self.concepts[concept].implied) if not given]

    def name(self, number: int) -> str:
        """The label as a tree shows it."""
        concept = self.concepts[number]
        production = self.language.productions[concept.production]
        if concept.source == "anaphor":
            return f"same-{production.kind}"
        implied = [
            term.text or self.language.productions[term.production].name
            for group in concept.implied
            for term in group
        ]
        return "+".join([concept.text or production.name, *implied])

    def _add(self, concept: int) -> None:
        first = len(self.places)
        self.first_place.append(first)
        self.places += [(concept, slot) for slot in self.open_slots(concept)]
        slots = [self.slot(place) for place in range(first, len(self.places))]
        numbers = {filled: len(self.states) + at for at, filled in enumerate(_fillings(slots))}
        self.states += [State(concept, filled) for filled in numbers]
        for filled, source in numbers.items():
            for at, slot in enumerate(slots):
                target = numbers.get(advanced(filled, at, slot))
                if target is not None and (slot.many or target != source):
                    self.moves.append(Move(source, target, first + at))


def advanced(filled: tuple[int, ...], at: int, slot: Parameter) -> tuple[int, ...]:
    """The counts after one more argument. Counting stops once a slot has enough."""
    return (*filled[:at], min(filled[at] + 1, slot.least), *filled[at + 1 :])


def _fillings(slots: Sequence[Parameter]) -> Iterator[tuple[int, ...]]:
    """From no argument to all of them."""
    if len(slots) <= FREE_ORDER:
        yield from product(*(range(slot.least + 1) for slot in slots))
        return
    filled = (0,) * len(slots)
    yield filled
    for at, slot in enumerate(slots):
        for _ in range(slot.least):
            filled = advanced(filled, at, slot)
            yield filled
