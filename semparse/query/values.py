"""Conditions on plain values: the date of a clause, and the kept fields of a record."""

import re
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fnmatch import translate
from typing import Any
from unicodedata import normalize

from semparse.support.errors import SemparseError
from semparse.writers.delimited import as_text

Test = Callable[[str], bool]
Day = tuple[int, ...]  # a year, and perhaps its month and day

_RANGE = ".."
_INTERVAL = "/"  # as ISO 8601 writes a range
_DATE = re.compile(r"(-?\d{4})(?:-(0[1-9]|1[0-2])(?:-(0[1-9]|[12]\d|3[01]))?)?")
_DATE_PATTERN = re.compile(r"[\d/-]*\*[\d/*-]*|--\d\d(-\d\d)?")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?")
_FIRST, _LAST = (0, 1, 1), (0, 12, 31)  # what completes a date that is stated in part
_EVER = 10_000  # years


def date_test(asked: str) -> Test:
    """Whether a stated date lies wholly in `1998`, `1998-03` or `1990..1995`, or fits `199*`."""
    asked = asked.strip()
    if _DATE_PATTERN.fullmatch(asked):
        return _like(asked if "*" in asked else f"{asked}*")
    period = _period(asked.replace(_RANGE, _INTERVAL)) if asked.strip("./") else None
    if not period:
        raise SemparseError(f"--date: '{asked}' is not like 1998, 1998-03, 1990..1995 or '199*'")
    first, last = period
    if first > last:
        raise SemparseError(f"--date: '{asked}' ends before it begins")
    return lambda date: bool(date and (own := _period(date)) and first <= own[0] <= own[1] <= last)


def year_of(date: str) -> str | None:
    """The year of a date, or both years of a range that has two."""
    found = (_DATE.fullmatch(each) for each in date.split(_INTERVAL))
    return _INTERVAL.join(dict.fromkeys(each[1] for each in found if each)) or None


def _period(text: str) -> tuple[Day, Day] | None:
    """The first and last day of a date, or of a range, which may be open at one end."""
    start, is_range, end = (each.strip() for each in text.partition(_INTERVAL))
    first = _day(start, _FIRST) if start else (-_EVER,)
    last = _day(end if is_range else start, _LAST) if end or not is_range else (_EVER,)
    return (first, last) if first and last else None


def _day(text: str, rest: Day) -> Day | None:
    found = _DATE.fullmatch(text)
    return found and tuple(int(a or b) for a, b in zip(found.groups(), rest, strict=True))


class KeptTest:
    """Conditions such as `year=1990..1995`. Each field must meet one of those that name it."""

    def __init__(self, conditions: Iterable[str]) -> None:
        self.tests: dict[str, list[Test]] = {}
        for condition in conditions:
            name, has_value, value = (each.strip() for each in condition.partition("="))
            if not name:
                raise SemparseError(f"--meta: '{condition}' is not NAME or NAME=VALUE")
            self.tests.setdefault(name, []).append(_value_test(value) if has_value else bool)

    def fits(self, meta: Mapping[str, Any] | None) -> bool:
        """A list fits if one of its items does, and a field that is missing or null is empty."""
        for name, tests in self.tests.items():
            value = meta.get(name) if meta else None
            items = value if value and isinstance(value, list) else [value]
            texts = ["" if each is None or each == [] else as_text(each) for each in items]
            if not any(test(text) for test in tests for text in texts):
                return False
        return True


def _value_test(asked: str) -> Test:
    is_like, asked = _like(asked), _folded(asked)
    low, is_range, high = (each.strip() for each in asked.partition(_RANGE))
    if not is_range or not (low or high):
        if not _NUMBER.fullmatch(asked):
            return is_like
        low = high = asked  # 5 is also 5.0 and 05

    def fits(text: str) -> bool:
        value = _folded(text)
        if not value or (not is_range and not _NUMBER.fullmatch(value)):
            return False
        if all(_NUMBER.fullmatch(each) for each in (low, high, value) if each):
            return Decimal(low or value) <= Decimal(value) <= Decimal(high or value)
        if not _DATE.match(value) and all(_NUMBER.fullmatch(each) for each in (low, high) if each):
            return False
        return is_like(text) or (low <= value and value[: len(high)] <= high)

    return fits


def _like(pattern: str) -> Test:
    """Whether a text is this, in any letter case and with `*` for anything."""
    expression = re.compile(translate(re.sub(r"[\[?]", r"[\g<0>]", _folded(pattern))))
    return lambda text: expression.match(_folded(text)) is not None


def _folded(text: str) -> str:
    return normalize("NFC", text).strip().casefold()
