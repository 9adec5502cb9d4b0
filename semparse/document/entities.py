"""The entities of one document, in bounded memory."""

from typing import Literal

from msgspec import Struct

from semparse.record.entities import EntityType


class Entity(Struct, array_like=True):
    """What the document has shown of someone or something so far."""

    number: int
    name: str | None = None
    type: EntityType | None = None
    gender: Literal["male", "female"] | None = None


class Entities(Struct):
    """Those that may be mentioned again."""

    known: dict[int, Entity] = {}
    count: int = 0

    def new(self) -> Entity:
        """An entity of which nothing is known."""
        entity = self.known[self.count] = Entity(self.count)
        self.count += 1
        return entity

    def get(self, number: int) -> Entity | None:
        """None if it has been forgotten."""
        return self.known.get(number)
