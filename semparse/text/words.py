"""A sentence cut into tokens."""

from typing import NamedTuple

from msgspec import Struct


class Aside(NamedTuple):
    """A token that takes no part in the analysis."""

    start: int
    end: int
    form: str
    pos: str


class Words(Struct, frozen=True, gc=False):
    """Parallel lists, one entry a token. Offsets index `text`.

    A form is the token as later stages should see it: straight quotes, composed accents, no
    invisible characters or markup, damage mended, and a word hyphenated across lines in one piece.
    Its case is kept, unless the sentence is in capitals.
    """

    text: str
    forms: list[str]
    starts: list[int]
    ends: list[int]
    asides: tuple[Aside, ...] = ()
    in_turn: bool = False  # it goes on with speech that a dash opened in an earlier sentence
