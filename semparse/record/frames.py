"""A frame as it stands in a record. Offsets index the sentence's text."""

from msgspec import Struct


class Target(Struct, frozen=True, gc=False):
    """The word or words that evoke a frame."""

    start: int
    end: int
    text: str


class Role(Struct, frozen=True, omit_defaults=True, gc=False):
    """A stretch of the sentence, with the inventory's own label for its part in the frame."""

    role: str
    start: int
    end: int
    text: str
    sense: str | None = None  # the head's most frequent WordNet sense that meets the restriction


class Frame(Struct, frozen=True, omit_defaults=True, gc=False):
    """One reading of a target in one inventory."""

    inventory: str
    name: str
    score: int
    confidence: float
    target: Target
    roles: tuple[Role, ...]
    via: str | None = None  # how a word that the inventory lacks came by this frame
    rule: str | None = None  # the rule that earned the score, when asked for
    alternatives: tuple["Frame", ...] = ()  # the target's other readings, best first, likewise
