"""What CSV and Excel share: which row is the header, and the document in each row below it."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple
from unicodedata import normalize

from semparse.readers.items import Item, Reading, document, listed
from semparse.support.errors import SemparseError

TITLE_ROWS = 20  # how far down the header may be

# How R, pandas, SQL and spreadsheets write a missing value.
_MISSING = frozenset(["NA", "NaN", "nan", "<NA>", "NULL", "null", "\\N", "#N/A"])
_NUMBER = re.compile(r"\s*[-+]?\d[\d.,]*\s*")
_SENTENCE = re.compile(r"\w \w+[.!]\s*$")


class Row(NamedTuple):
    """One of the first rows of a table. None of them is blank."""

    number: int
    cells: list[str]
    delimiter: str = ""

    @property
    def filled(self) -> int:
        """How many cells hold something."""
        return sum(bool(cell.strip()) for cell in self.cells)

    def places(self, name: str) -> list[int]:
        """The columns of this name, in any letter case."""
        wanted = plain(name)
        return [at for at, cell in enumerate(self.cells) if plain(cell) == wanted]


class NoColumnError(SemparseError):
    """The header lacks a column that was asked for."""

    def __init__(self, wanted: str, flag: str, names: list[str]) -> None:
        super().__init__(f"no column {wanted!r}; choose with {flag} among {listed(names)}")


class Columns:
    """Where the text, the id and the kept fields are in each row."""

    def __init__(self, names: list[str], reading: Reading) -> None:
        self.names, self._reading = names, reading
        self._header = _trimmed(names)
        self.text_at = self._place(reading.text_field, "--text-field")
        self._kept = {name: self._place(name, "--keep-field") for name in reading.keep_fields}
        named = reading.id_field or "id" in self._header
        self._id_at = self._place(reading.id_field or "id", "--id-field") if named else None

    def is_header(self, cells: list[str]) -> bool:
        """Whether a row is the header again, in any order, as where files have been joined."""
        if len(self._header) == 1:
            return cells == self.names
        return (
            bool(cells)
            and plain(cells[0][: len(max(self.names, key=len)) + 2]) in self._header
            and sorted(_trimmed(cells)) == sorted(self._header)
        )

    def document(self, values: Sequence[Any], source: str, line: int) -> Iterator[Item]:
        """The passages of a row that has a value for every column."""
        text = as_text(values[self.text_at])
        name = None if self._id_at is None else as_text(values[self._id_at]).strip()
        meta = {key: values[at] for key, at in self._kept.items()}
        text = "" if text.strip() in _MISSING else text
        return document(text, name, meta, source, line, self._reading)

    def _place(self, wanted: str, flag: str) -> int:
        exact = [at for at, name in enumerate(self.names) if name == wanted]
        places = exact or Row(0, self.names).places(wanted)
        if not places:
            raise NoColumnError(wanted, flag, self.names)
        if len(places) > 1:
            raise SemparseError(f"{len(places)} columns are named {wanted!r}; rename all but one")
        return places[0]


def as_text(value: Any) -> str:
    """A cell as a string."""
    return "" if value is None else str(value)


def plain(name: str) -> str:
    """A column's name as it is compared."""
    return " ".join(normalize("NFKC", name).strip("\ufeff\u200b").casefold().split())


def find_header(rows: list[Row], text_field: str) -> tuple[Row, str | None]:
    """The row that names the text column and is neither a title nor data; and any doubt of it."""
    naming = [at for at, row in enumerate(rows[:TITLE_ROWS]) if row.places(text_field)]
    at = next((at for at in naming if not _is_title(rows[at:], text_field)), None)
    if at is None:
        raise _no_text(next((row for row in rows if row.filled > 1), rows[0]), text_field)
    header = rows[at]
    rival = next((row for row in rows[:at] if _is_as_full(row, header)), None)
    if not rival or header.filled == 1:
        return header, None
    if _is_data(header, rows[at + 1 :], text_field):
        raise _no_text(rival, text_field)
    return header, f"line {header.number} is taken for the header, and those above it are skipped"


def _is_title(rows: list[Row], text_field: str) -> bool:
    """Whether the first row that is fuller, or is divided otherwise, names the text column too."""
    first = rows[0]
    for at, row in enumerate(rows[1:TITLE_ROWS], 1):
        if row.filled > first.filled or (row.filled > 1 and row.delimiter != first.delimiter):
            places, below = row.places(text_field), rows[at + 1 : at + 2]
            if places == first.places(text_field) and any(map(_NUMBER.fullmatch, row.cells)):
                return False
            is_table = any(each.delimiter == row.delimiter and each.cells[1:] for each in below)
            return bool(places) and (len(first.cells) > 1 or is_table)
        if row.filled == first.filled > 1:  # the first row of data
            break
    return False


def _is_as_full(row: Row, other: Row) -> bool:
    return row.filled >= other.filled and row.delimiter == other.delimiter


def _is_data(row: Row, below: list[Row], text_field: str) -> bool:
    """Whether the column's name is only a value here, as "text" is in a column of types."""
    places, cells = row.places(text_field), _trimmed(row.cells)
    return any(_NUMBER.fullmatch(cell) or _SENTENCE.search(cell) for cell in row.cells) or any(
        each.places(text_field) == places and _trimmed(each.cells) != cells for each in below
    )


def _no_text(header: Row, text_field: str) -> NoColumnError:
    return NoColumnError(text_field, "--text-field", [name for name in header.cells if name])


def _trimmed(cells: list[str]) -> list[str]:
    names = list(map(plain, cells))
    while names and not names[-1]:
        names.pop()
    return names
