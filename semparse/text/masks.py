"""A mask is a copy of a text, of the same length, that reads as the writer meant it to be read.

So an offset in the mask is an offset in the source. No repair is longer than MARKUP_REACH or
spans a blank line, which lets a passage be masked with the text that it carries.
"""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple
from unicodedata import normalize

from semparse.language import Language

GONE = "\x01"  # in place of a character that is not to be read
MORE = "\x02"  # in place of a further character of the one before: "&amp;" is "&" and four of these
BREAK = "\u2029"  # white space that ends a sentence
MARKUP_REACH = 400

_LONGEST_WORD = 40
_WORD = re.compile(r"[^\W\d_]*+")


class Repair(NamedTuple):
    """What to read in place of each match: a string of its length, or None to leave it."""

    pattern: re.Pattern[str]
    read: Callable[[re.Match[str], Language], str | None]
    sign: str = ""  # every match holds this


def repaired(text: str, repairs: Iterable[Repair], language: Language) -> str:
    """The text after each repair in turn."""
    for pattern, read, sign in repairs:
        if sign in text and pattern.search(text):
            text = pattern.sub(lambda found: read(found, language) or found[0], text)  # noqa: B023
    return text


def standing_for(found: re.Match[str], character: str) -> str:
    """The mask of a match that spells one character."""
    rest = len(found[0]) - 1
    return GONE * rest + character if character.isspace() else character + MORE * rest


def hidden(found: re.Match[str], _: Language | None = None) -> str:
    """The mask of a match that is not to be read."""
    return GONE * len(found[0])


def unwrapped(found: re.Match[str], _: Language | None = None) -> str:
    """The mask of a match of which only the group `inner` is to be read."""
    start, end = found.span("inner")
    return GONE * (start - found.start()) + found["inner"] + GONE * (found.end() - end)


def squeezed(mask: str) -> str:
    """What there is to read."""
    return mask.replace(GONE, "").replace(MORE, "")


def chunk_before(found: re.Match[str]) -> str:
    """What is read between the last white space and a match."""
    before = squeezed(found.string[max(0, found.start() - _LONGEST_WORD) : found.start()])
    return before.rsplit(None, 1)[-1] if before[-1:].strip() else ""


def word_before(found: re.Match[str]) -> str:
    """The letters that stand right before a match."""
    letters = _WORD.match(normalize("NFC", chunk_before(found))[::-1])
    return letters[0][::-1] if letters else ""
