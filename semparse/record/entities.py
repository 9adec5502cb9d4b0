"""Who is meant, and who speaks. Offsets index the sentence's text."""

from typing import Literal

from msgspec import Struct

EntityType = Literal["person", "organisation", "place"]
Form = Literal["name", "description", "pronoun"]


class Mention(Struct, frozen=True, omit_defaults=True, gc=False):
    """A phrase that refers to something. `entity` is a number that holds within one document."""

    start: int
    end: int
    text: str
    entity: int
    form: Form
    name: str | None = None  # the entity's fullest name so far, unless the link is in doubt
    type: EntityType | None = None
    unspoken: bool = False  # it is a subject that has no words; the span is then its verb's


class Quote(Struct, frozen=True, omit_defaults=True, gc=False):
    """The part of a quotation, or of a transcript's turn, that lies in one sentence."""

    start: int
    end: int
    speaker: int | None = None  # an entity
    name: str | None = None  # the speaker's
