"""The hand-built TRIPS types: their hierarchy, their roles and their semantic features."""

from msgspec import Struct

from semparse.support.caching import Memo

_CLASH = 1.0  # the cost of a feature that disagrees
_MOST_CLASHES = 3.0
_REWARD = 1.4  # of a restriction that is met, for each unit of its rarity


class Kind(Struct, frozen=True, array_like=True, gc=False):
    """A type. Its descendants are numbered from its own `number` up to `end`.

    Every value of every feature has a bit. `has` holds the values that the type certainly has, and
    `may` those that it does not rule out. Both are in hexadecimal, being too long for JSON.
    """

    parent: str | None
    number: int
    end: int
    has: str
    may: str
    scale: str | None
    roles: dict[str, int]  # with those it inherits; each has the number of its restriction


class RoleRestriction(Struct, frozen=True, array_like=True, gc=False):
    """What a role prefers. A rarity is above zero if few types pass, and the higher the fewer."""

    tests: tuple[tuple[str, float, float], ...]  # the bits of which one is wanted, weight, rarity
    types: tuple[str, ...]
    excluded: tuple[str, ...]
    rarity: float  # of `types`


class Ontology:
    """Types are named without their prefix `ONT::`."""

    def __init__(self, kinds: dict[str, Kind], restrictions: list[RoleRestriction]) -> None:
        self.kinds, self.restrictions = kinds, restrictions
        self.distances = Memo(self._distance, 16_000)  # by restriction's number and type

    def is_a(self, name: str, ancestor: str) -> bool:
        """Whether a type is another or lies below it. This takes constant time."""
        above = self.kinds[ancestor]
        return above.number <= self.kinds[name].number < above.end

    def lineage(self, name: str | None) -> list[str]:
        """A type and all above it."""
        found = []
        while name:
            found.append(name)
            name = self.kinds[name].parent
        return found

    def common(self, names: list[str]) -> str:
        """The most specific type that covers them all."""
        return next(a for a in self.lineage(names[0]) if all(self.is_a(n, a) for n in names))

    def _distance(self, key: tuple[int, str]) -> float:
        """Above zero by the features that disagree; below it if a narrow restriction is met."""
        wanted, name = self.restrictions[key[0]], key[1]
        kind = self.kinds[name]
        has, may = int(kind.has, 16), int(kind.may, 16)
        clashes = rarest = 0.0
        for digits, weight, rarity in wanted.tests:
            bits = int(digits, 16)
            if not may & bits:
                clashes += weight
            elif has & bits and rarity > rarest:
                rarest = rarity
        if any(self.is_a(name, other) for other in wanted.types):
            rarest = max(rarest, wanted.rarity)
        elif wanted.types and not any(self.is_a(other, name) for other in wanted.types):
            clashes += 1
        clashes += any(self.is_a(name, other) for other in wanted.excluded)
        return min(clashes * _CLASH, _MOST_CLASHES) if clashes else -_REWARD * rarest
