"""The senses and roles that the transformer can give."""

from msgspec import Struct

from semparse.text.spans import Span

PROPBANK, FRAMENET = "propbank", "framenet"
NONE = ""  # the sense of a word that means nothing in the inventory


class Target(Struct, frozen=True):
    """A word with its roleset or frame."""

    at: int
    unit: str  # its key in `Inventory.units`
    sense: str = NONE
    roles: list[Span] | None = None  # None where they are not known
    weight: float = 1.0  # less for a label that was inferred


class Inventory(Struct, frozen=True):
    """The labels of PropBank or FrameNet."""

    units: dict[str, list[str]]  # each unit's senses, commonest first
    own_roles: dict[str, list[str]]  # by sense
    shared_roles: list[str]

    def roles_of(self, sense: str) -> list[str]:
        """The roles that a sense may have."""
        return self.own_roles.get(sense, self.shared_roles)


def unit_key(resource: str, lemma: str, pos: str) -> str:
    """FrameNet's unit is `take off.v`. PropBank's is `take`, whatever its class or particle."""
    return f"{lemma}.{pos}" if resource == FRAMENET else lemma.replace("_", " ").partition(" ")[0]
