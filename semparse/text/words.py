"""A sentence cut into tokens."""

from msgspec import Struct


class Words(Struct, frozen=True, gc=False):
    """Parallel lists, one entry a token. Offsets index `text`.

    A form is the token as later stages should see it: straight quotes, composed accents, no
    invisible characters, and a word hyphenated across lines in one piece. Its case is kept.
    """

    text: str
    forms: list[str]
    starts: list[int]
    ends: list[int]
