"""Shi and Mihalcea's rules: the ways in which a frame's roles are laid out around a word."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from semparse.frames.columns import code, mix, ordinals
from semparse.lexicon.restrictions import ANY
from semparse.support.archive import Array

VOICES = ("active", "passive")
# A subject, an object or other complement, a prepositional phrase or a noun's clause, a
# possessor, the noun that an adjective describes, and an earlier noun of a compound.
FUNCTIONS = ("ext", "obj", "comp", "gen", "head", "mod")
STRICT = ("ext", "obj")
# Noun phrase, prepositional phrase, clause, infinitive, -ing clause, adjective or adverb phrase.
PHRASES = ("np", "pp", "s", "vpto", "vping", "ajp")
POSITIONS = ("before", "after")
SHAPE_BITS = 32


class Realisation(Struct, frozen=True, order=True, gc=False):
    """The syntactic features of a constituent."""

    function: str
    phrase: str
    position: str
    preposition: str = ""

    def __str__(self) -> str:
        preposition = self.preposition.replace(" ", "_")
        return f"{self.function} {self.phrase} {self.position} {preposition}".rstrip()

    @property
    def strict(self) -> bool:
        """Whether the rule and the sentence must agree on it."""
        return self.function in STRICT

    @property
    def kind(self) -> int:
        """A code for all but the preposition. A free constituent may stand anywhere."""
        return code(f"{self.function} {self.phrase} {self.position if self.strict else ''}")


class Valence(Struct, frozen=True, order=True, gc=False):
    """One constituent of a rule."""

    slot: Realisation
    role: str
    restriction: str = ""  # empty: the one that the frame gives the role

    def __str__(self) -> str:
        restricted = self.restriction not in ("", ANY)
        return f"{self.slot} {self.role}" + (f" [{self.restriction}]" if restricted else "")


class FrameRule(Struct, frozen=True, order=True, gc=False):
    """A voice, and constituents in the order of the sentence."""

    voice: str
    entries: tuple[Valence, ...]

    def __str__(self) -> str:
        return f"{self.voice}: {', '.join(map(str, self.entries))}".rstrip()


def usual_position(function: str) -> str:
    """Where a constituent stands unless a rule says otherwise."""
    return "before" if function in ("ext", "gen", "mod") else "after"


def variants(rule: FrameRule, agent_marker: str) -> Iterator[FrameRule]:
    """The passives of an active rule, and each rule without its subject, as in a command."""
    subjects = [entry for entry in rule.entries if entry.slot.function == "ext"]
    others = [entry for entry in rule.entries if entry.slot.function != "ext"]
    if rule.voice != "active" or not subjects:
        return
    yield FrameRule("active", tuple(others))
    if objects := [entry for entry in others if entry.slot.function == "obj"]:
        others.remove(objects[0])
        promoted = replace(objects[0], slot=Realisation("ext", objects[0].slot.phrase, "before"))
        agent = replace(subjects[0], slot=Realisation("comp", "pp", "after", agent_marker))
        yield FrameRule("passive", (promoted, *others))
        yield FrameRule("passive", (promoted, agent, *others))


def slot_codes(owners: Array, kinds: Array, prepositions: Array) -> Array:
    """Codes on which constituents and entries meet. A second object differs from a first."""
    plain = mix(kinds, prepositions)
    return mix(plain, ordinals(mix(plain, owners)))


def shapes(passive: Array, owners: Array, slots: Array, strict: Array) -> Array:
    """For each target or rule, SHAPE_BITS for its voice and its strict constituents."""
    total = passive.astype(np.int64)
    np.add.at(total, owners[strict], slots[strict])
    low: Array = (total ^ total >> SHAPE_BITS) & (1 << SHAPE_BITS) - 1
    return low
