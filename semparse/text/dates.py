"""Reads dates, clock times and ranges of them, by the forms in the language's `times.tsv`.

The fields of a time are year, era, month, day, weekday, decade, hour, minute, second and meridiem.
Each holds its digits or its word as they stand, in lower case.
"""

import re
import string
from collections.abc import Iterable, Sequence
from datetime import date as calendar_date
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from semparse.language import Language
from semparse.support.caching import Memo
from semparse.text.numbers import word_values
from semparse.text.words import Words

Fields = dict[str, str]

NAMED_FIELDS = ("month", "weekday")
_YEAR = re.compile(r"(1\d|20)\d\d")
_DECADE = re.compile(r"\D*(?P<decade>(?:1\d|20)?\d0)(?P<ending>\D+)")
_CLOCK = re.compile(r"(?P<hour>[0-2]?\d):(?P<minute>[0-5]\d)(?::\d\d)?")
_MONTHS, _CENTURY, _LEAP_YEAR, _YEAR_DIGITS = 12, 100, 2000, 4
# The fields that digits may fill: the least and the most, and the numbers of digits.
_NUMERIC = {
    "DAY": (1, 31, (1, 2)),
    "MONTH:digits": (1, _MONTHS, (1, 2)),
    "YEAR": (1000, 2199, (4,)),
    "YEAR:short": (0, 99, (2,)),
    "YEAR:any": (1, 9999, (1, 2, 3, 4)),
    "DECADE": (1000, 2190, (4,)),
    "HOUR": (0, 24, (1, 2)),
    "MINUTE": (0, 59, (2,)),
    "SECOND": (0, 59, (2,)),
}
_REACH = 16  # tokens on either side of a head, which is more than any range has


class Date(NamedTuple):
    """A time as it is written, between two offsets in the text."""

    fields: Fields
    start: int
    end: int
    until: "Date | None" = None  # the end of the range that it begins

    @property
    def stop(self) -> int:
        """Where the whole range ends."""
        return (self.until or self).end


def calendar_field(word: str, language: Language) -> str | None:
    """Whether a name is that of a "month" or a "weekday"."""
    return next(
        (kind for kind in NAMED_FIELDS if word.rstrip(".") in word_values(kind, language)), None
    )


def time_fields(word: str, language: Language) -> Fields:
    """What a numeral says of a time on its own: a year, a decade, or an hour and a minute."""
    if _YEAR.fullmatch(word):
        return {"year": word}
    if (found := _DECADE.fullmatch(word)) and found["ending"] in language.words["decade ending"]:
        return {"decade": found["decade"]}
    return found.groupdict() if (found := _CLOCK.fullmatch(word)) else {}


@cache
def _field_words(language: Language) -> frozenset[str]:
    """The words, other than digits and numbers, that may fill a field."""
    kinds, words = (*NAMED_FIELDS, "day ordinal"), language.words
    valued = [word for kind in kinds for word in word_values(kind, language)]
    return frozenset({*valued, *words["era"], *words["meridiem"], *words["clock fraction"]})


@cache
def date_heads(language: Language) -> Memo[str, bool]:
    """By a token's form, whether it may head a date."""
    words = _field_words(language)
    return Memo(
        lambda form: form[:1].isdigit() or form.rpartition("-")[2].lower().rstrip(".") in words
    )


def read_date(words: Words, head: int, first: int, last: int, language: Language) -> Date | None:
    """The time that takes in the token `head` and lies within the tokens `first` to `last`."""
    reader, forms, left, right = _reader(language), words.forms, head, head
    first, last = max(first, head - _REACH), min(last, head + _REACH)
    while left > first and reader.may_take[forms[left - 1]]:
        left -= 1
    while right < last and reader.may_take[forms[right + 1]]:
        right += 1
    shift, end = words.starts[left], words.ends[right]
    for found in reader.read[words.text[shift:end]]:
        if found.start + shift < words.ends[head] and words.starts[head] < found.stop + shift:
            until = found.until and _shifted(found.until, shift, None)
            return _shifted(found, shift, until)
    return None


def _shifted(date: Date, shift: int, until: Date | None) -> Date:
    return Date(date.fields, date.start + shift, date.end + shift, until)


def iso_date(date: Date, language: Language) -> str | None:
    """A date in ISO 8601, as far as it is stated. None if it has no month or year, or cannot be."""
    if decade := date.fields.get("decade", ""):
        plain = len(decade) == _YEAR_DIGITS and int(decade) % _CENTURY  # not "the 1800s"
        return f"{decade}/{int(decade) + 9}" if plain else None
    year, month, day = _numbers(date.fields, language)
    if not date.until:
        return _iso(year, month, day)
    closing = date.until.fields
    last_year, last_month, last_day = _numbers(closing, language)
    if year is not None and last_year is None and not month and "year" in closing:
        return _short_range(year, int(closing["year"]))
    if "era" in closing and "era" not in date.fields and not month:  # "from 27 to 14 BC"
        opening = date.fields.get("year") or date.fields.get("day", "")
        year, month, day = _numbers({"year": opening, "era": closing["era"]}, language)
    month, last_month = month or (day and last_month), last_month or (last_day and month)
    wraps = bool(last_month and last_month < month)  # "from December to January"
    if year is None and last_year is not None and month:
        year = last_year - wraps
    elif last_year is None and year is not None and last_month:
        last_year = year + wraps
    ends = _iso(year, month, day), _iso(last_year, last_month, last_day)
    if not (last_month or closing.keys() & {"year"}):  # "on 3 May from 9 am to 5 pm"
        return ends[0]
    backwards = year is not None and last_year is not None and last_year < year
    return f"{ends[0]}/{ends[1]}" if all(ends) and not backwards else None


def _short_range(year: int, digits: int) -> str | None:
    """ "1990-95" is a range and "2021-03" a month, but "2011-12" may be either."""
    length = (digits - year) % _CENTURY
    if not 1 <= digits <= _MONTHS:
        return f"{year}/{year + length}"
    return _iso(year, digits if length > _MONTHS else 0, 0)


def _numbers(fields: Fields, language: Language) -> tuple[int | None, int, int]:
    """The year, if its century is known, and the month and the day, or 0."""
    digits, month, day = fields.get("year", ""), fields.get("month", "0"), fields.get("day", "0")
    year = int(digits) if len(digits) == _YEAR_DIGITS or (digits and "era" in fields) else None
    if year and fields.get("era") in language.words["before the era"]:
        year = 1 - year  # ISO 8601 has a year 0
    months, days = word_values("month", language), word_values("day ordinal", language)
    return year, months.get(month) or int(month), days.get(day) or int(day)


def _iso(year: int | None, month: int, day: int) -> str | None:
    if year is None and not month:
        return None
    try:
        calendar_date(year if year and year > 0 else _LEAP_YEAR, month or 1, day or 1)
    except ValueError:
        return None
    parts = ["-" if year is None else f"{year:0{_YEAR_DIGITS + (year < 0)}}"]
    return "-".join(parts + [f"{number:02}" for number in (month, month and day) if number])


class _Forms(dict[str, "_Forms"]):
    """A trie of forms: what may come next, by a field or a literal word."""

    complete = False

    def add(self, row: Sequence[str]) -> None:
        choices = [slot.rstrip("?").split("|") + [""] * slot.endswith("?") for slot in row]
        for form in product(*choices):
            here = self
            for slot in filter(None, form):
                here = here.setdefault(slot, _Forms())
            here.complete = True


class _Piece(NamedTuple):
    """A run of digits or of letters, or a mark."""

    word: str
    start: int
    end: int


class _Reader:
    """Finds the times in a stretch of text, however it was cut into tokens."""

    def __init__(self, language: Language) -> None:
        self._language, self._words = language, language.words
        self._forms, self._closing = _Forms(), _Forms()
        for row in self._words.rows("date form"):
            self._forms.add(row)
        for row in self._words.rows("range end form"):
            self._closing.add(row)
        whole = [
            word
            for word in _field_words(language)
            if "-" in word
            or " " in word
            or (word in self._words["meridiem"] and not word.isalpha())
        ]
        joined = _either(whole)
        endings = _either(self._words["ordinal ending"] | self._words["decade ending"])
        letters = r"[^\W\d]"
        self._piece = re.compile(
            rf"(?i)([0-9]+(?:{endings})?)|({joined}|{letters}+(?:\.{letters}\b)*)\.?|(\S)"
        )
        self._slots = Memo(self._slots_of, 2_000)
        heads, fillers = date_heads(language), _fillers(language)
        # By a token's form, whether a date may take it in.
        self.may_take = Memo[str, bool](lambda form: heads[form] or form.lower() in fillers)
        self.read = Memo(self._read, 2_000)

    def _slots_of(self, word: str) -> dict[str, str]:
        """Each slot of a form that a piece can fill, with the value that it gives a field."""
        language, words = self._language, self._words
        if word.isascii() and word.isdigit():
            return {
                slot: word
                for slot, (least, most, sizes) in _NUMERIC.items()
                if len(word) in sizes and least <= int(word) <= most
                if slot != "DECADE" or word.endswith("0")
            }
        ending = word.lstrip(string.digits)
        digits = word.removesuffix(ending)
        if ending in words["ordinal ending"] and digits and "DAY" in self._slots[digits]:
            return {"DAY": digits, "DAY:ordinal": digits}
        fits = {
            "DAY": word in word_values("day ordinal", language),
            "DAY:ordinal": word in word_values("day ordinal", language),
            "MONTH": word in word_values("month", language),
            "WEEKDAY": word in word_values("weekday", language),
            "ERA": word in words["era"],
            "MERIDIEM": word in words["meridiem"],
            "HOUR:word": 1 <= word_values("number word", language).get(word, 0) <= _MONTHS,
            "MINUTE:word": word in words["clock fraction"],
        }
        return {word: "", **{slot: word for slot, does in fits.items() if does}}

    def _read(self, text: str) -> list[Date]:
        pieces = [
            _Piece(found[found.lastindex or 0].lower(), *found.span(found.lastindex or 0))
            for found in self._piece.finditer(text)
        ]
        dates, at, paired = [], 0, False
        while at < len(pieces):
            fields, after = self._point(pieces, at)
            if fields:
                start, end = pieces[at].start, pieces[after - 1].end
                until, after = self._range_end(fields, pieces, after, paired)
                dates.append(Date(fields, start, end, until))
            paired = paired or pieces[at].word in self._words["range opener"]
            at = max(after, at + 1)
        return dates

    def _range_end(
        self, opening: Fields, pieces: list[_Piece], at: int, paired: bool
    ) -> tuple[Date | None, int]:
        joiners = self._words["number joiner" if paired else "range joiner"]
        if at + 1 >= len(pieces) or pieces[at].word not in joiners:
            return None, at
        first = at + 1 + (pieces[at + 1].word in self._words["date filler"])
        fields, after = self._point(pieces, first)
        short, beyond = self._longest(self._closing, pieces, first)
        if "day" in short:
            abridged = "day" in opening and beyond > after
        else:
            abridged = (
                opening.keys() == {"year"} and beyond >= after and not pieces[at].word.isalpha()
            )
        if short and abridged:
            fields, after = short, beyond
        if not fields:
            return None, at
        return Date(fields, pieces[first].start, pieces[after - 1].end), after

    def _point(self, pieces: list[_Piece], at: int) -> tuple[Fields, int]:
        """One form, or several that state different things: "Monday, 5 May 2014, 10:30"."""
        fields, end = self._longest(self._forms, pieces, at)
        if not fields and at < len(pieces) and pieces[at].word[0].isdigit():
            return time_fields(pieces[at].word, self._language), at + 1
        while fields and not fields.keys().isdisjoint((*NAMED_FIELDS, "minute", "meridiem")):
            at = end
            while at < len(pieces) and pieces[at].word in self._words["date filler"]:
                at += 1
            more, after = self._longest(self._forms, pieces, at)
            stray = more.keys() == {"day"} and fields.keys() != {"weekday"}
            if not more or stray or not more.keys().isdisjoint(fields):
                break
            fields, end = fields | more, after
        return fields, end

    def _longest(self, forms: _Forms, pieces: list[_Piece], first: int) -> tuple[Fields, int]:
        """Where several forms fit, as with 03/04/2021, only the fields on which they agree."""
        paths: list[tuple[_Forms, Fields]] = [(forms, {})]
        best, end = list[Fields](), first
        for at in range(first, len(pieces)):
            slots = self._slots[pieces[at].word].items()
            paths = [
                (here[slot], fields | {_field(slot): value} if value else fields)
                for here, fields in paths
                for slot, value in slots
                if slot in here
            ]
            if not paths:
                break
            if complete := [fields for here, fields in paths if here.complete]:
                best, end = complete, at + 1
        if not best:
            return {}, first
        return {
            k: v for k, v in best[0].items() if all(_same(v, each.get(k)) for each in best)
        }, end


def _fillers(language: Language) -> set[str]:
    """The words and marks that may stand in a date without heading it."""
    words = language.words
    literals = (each.rstrip("?").split("|") for row in words.rows("date form") for each in row)
    kinds = ("range joiner", "range opener", "number joiner", "date filler", "decade ending")
    parts = (word.split() for word in _field_words(language) if " " in word)
    return set[str]().union(
        *literals, *parts, *(words[kind] for kind in kinds), word_values("number word", language)
    )


def _either(words: Iterable[str]) -> str:
    """A pattern for any one of some whole words."""
    return rf"(?:{'|'.join(map(re.escape, sorted(words))) or '(?!)'})(?!\w)"


def _same(one: str, other: str | None) -> bool:
    return other is not None and one.lstrip("0") == other.lstrip("0")


@lru_cache
def _field(slot: str) -> str:
    return slot.partition(":")[0].lower()


_reader = cache(_Reader)
