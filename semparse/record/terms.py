"""The terms of a logical form."""

from msgspec import Struct


class Argument(Struct, frozen=True, gc=False):
    """A role of a term, and the variable of the term that fills it."""

    role: str
    variable: str


class Term(Struct, frozen=True, omit_defaults=True, gc=False):
    """An act, event, thing or property. `start` and `end` span its own words, not its phrase."""

    specifier: str
    variable: str
    type: str
    word: str | None = None
    start: int | None = None
    end: int | None = None
    roles: tuple[Argument, ...] = ()
    features: dict[str, str] = {}
