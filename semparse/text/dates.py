"""Reads dates and clock times. Words are lemmas in lower case.

The fields of a time are year, month, day, weekday, decade, hour and minute. Each holds its digits
or its word as they stand; `numbers.word_values` numbers the months and the weekdays.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from semparse.language import Language
from semparse.text.numbers import word_values

_NAMED = ("month", "weekday")
_YEAR = re.compile(r"(1\d|20)\d\d")
_DECADE = re.compile(r"\D*(?P<decade>(?:1\d|20)?\d0)(?P<ending>\D+)")
_DAY = re.compile(r"(?P<day>[0-3]?\d)(?P<ending>\D+)?")
_CLOCK = re.compile(r"(?P<hour>[0-2]?\d):(?P<minute>[0-5]\d)(?::\d\d)?")


class Date(NamedTuple):
    """The fields that are stated, and the tokens that state them, the head first."""

    fields: dict[str, str]
    tokens: list[int]


def calendar_field(word: str, language: Language) -> str | None:
    """Whether a name is that of a "month" or a "weekday"."""
    return next((kind for kind in _NAMED if word.rstrip(".") in word_values(kind, language)), None)


def time_fields(word: str, language: Language) -> dict[str, str]:
    """What a numeral says of a time on its own: a year, a decade, or an hour and a minute."""
    if _YEAR.fullmatch(word):
        return {"year": word}
    if (found := _DECADE.fullmatch(word)) and found["ending"] in language.words["decade ending"]:
        return {"decade": found["decade"]}
    return found.groupdict() if (found := _CLOCK.fullmatch(word)) else {}


def read_date(
    head: int,
    words: Sequence[str],
    pos: Sequence[str],
    language: Language,
    dependents: Callable[[int], Iterable[int]],
) -> Date | None:
    """A month or a weekday with the numerals around it, if the phrase at `head` is one.

    `dependents` gives the tokens that may go on with a date from one of its tokens.
    """
    date, pending = Date({}, []), [head]
    for at in pending:
        found = _fields(words[at], pos[at], language)
        if found and found.keys().isdisjoint(date.fields):
            date.fields.update(found)
            date.tokens.append(at)
            pending += dependents(at)
    return None if date.fields.keys().isdisjoint(_NAMED) else date


def _fields(word: str, pos: str, language: Language) -> dict[str, str]:
    if pos in language.tags["name"] and (field := calendar_field(word, language)):
        return {field: word}
    day = _DAY.fullmatch(word)
    if day and (not day["ending"] or day["ending"] in language.words["ordinal ending"]):
        return {"day": day["day"]}
    return time_fields(word, language)
