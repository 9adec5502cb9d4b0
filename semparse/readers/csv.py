"""Tables with a header row, between commas, semicolons, tabs or bars."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from semparse.readers.compression import SUFFIX
from semparse.readers.items import MAX_RECORD, Item, Reading, Remark
from semparse.readers.lines import Line, numbered_lines, rejection, unreadable
from semparse.readers.tables import TITLE_ROWS, Columns, Row, find_header
from semparse.support.errors import SemparseError

_DELIMITERS = ",\t;|"
_DECLARATION = re.compile(r'"?sep=(\\t|[^"\w ])"?[,;\t ]*', re.IGNORECASE)  # Excel's
_MARK = "\ufeff"  # it begins each of the files that have been joined
_BLANK = _DELIMITERS + _MARK + ' "\x1a'
_TOP_LINES, _TOP_SIZE = 200, 1_000_000  # how much is searched for the header
_REREAD_LINES = 100  # the most lines of a row that begins in what a broken row had swallowed


class _Header(NamedTuple):
    names: list[str]
    delimiter: str
    padded: bool  # a space follows each delimiter


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each row that is not blank."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_RECORD))
    lines = _Lines(chunks)
    delimiters = "\t" if reading.input_format == "tsv" else _DELIMITERS
    if SUFFIX.sub("", source).lower().endswith((".tsv", ".tab")):
        delimiters = "\t" + delimiters.replace("\t", "")
    while top := _top(lines, delimiters, reading.text_field):
        row, doubt = find_header(top, reading.text_field)
        yield from [Remark(source, doubt)] if doubt else []
        written = lines.drop(row.number, row.number + "".join(row.cells).count("\n"))
        padded = f"{row.delimiter} " in written and row.delimiter != "\t"
        yield from _documents(lines, _Header(row.cells, row.delimiter, padded), source, reading)


class _Lines:
    """Numbered lines, of which some can be put back. A failure waits until those are taken."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self.again: deque[Line | None] = deque()
        self._lines = numbered_lines(chunks)
        self._failure: SemparseError | None = None

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> Line | None:
        if self.again:
            return self.again.popleft()
        if self._failure:
            raise self._failure
        return next(self._lines)

    def ahead(self) -> Iterator[Line | None]:
        """The coming lines, which are not used up."""
        yield from list(self.again)
        try:
            for line in self._lines:
                self.again.append(line)
                yield line
        except SemparseError as error:
            self._failure = error

    def drop(self, first: int, last: int) -> str:
        """Use up the lines as far as the number `last`. Return the line numbered `first`."""
        written = ""
        while self.again and (not (line := self.again[0]) or line[0] <= last):
            written = line[1] if line and line[0] == first else written
            self.again.popleft()
        return written


def _top(lines: _Lines, delimiters: str, text_field: str) -> list[Row]:
    """The first rows. A pause ends them once a row follows one that names the text column."""
    held: list[Line] = []
    size = 0
    for line in lines.ahead():
        if line is None:
            rows = _first_rows(held, delimiters, text_field)
            if any(row.places(text_field) for row in rows[:-1]):
                return rows
        elif held and _may_begin_file(line[1]) and _first_rows(held, delimiters, text_field):
            break
        elif held or line[1].strip(_BLANK):
            held.append((line[0], line[1][:_TOP_SIZE].removeprefix(_MARK)))
            if (size := size + len(line[1])) >= _TOP_SIZE or len(held) >= _TOP_LINES:
                break
        else:
            lines.drop(0, line[0])
    if not (rows := _first_rows(held, delimiters, text_field)):
        deque(lines, maxlen=0)  # raises any failure
    return rows


def _may_begin_file(line: str) -> bool:
    return line.startswith(_MARK) or bool(_DECLARATION.fullmatch(line))


def _first_rows(lines: list[Line], delimiters: str, text_field: str) -> list[Row]:
    """Each row divided in the way that names the text column, or else gives the most cells."""
    rows: list[Row] = []
    at = 0
    while at < len(lines) and len(rows) < 2 * TITLE_ROWS:
        if declared := _DECLARATION.fullmatch(lines[at][1]):
            delimiters, at = declared[1].replace("\\t", "\t"), at + 1
            continue
        row = max(
            (_divided(lines[at:], delimiter) for delimiter in delimiters),
            key=lambda row: (bool(row.places(text_field)), len(row.cells)),
        )
        rows += [row] if row.filled else []
        at += 1 + "".join(row.cells).count("\n")
    return rows


def _divided(lines: list[Line], delimiter: str) -> Row:
    number, first = lines[0]
    cells = _cells((text + "\n" for _, text in lines), _Header([], delimiter, padded=True))
    if cells is None:
        cells = next(csv.reader([first], delimiter=delimiter, skipinitialspace=True))
    return Row(number, cells, delimiter)


def _documents(lines: _Lines, header: _Header, source: str, reading: Reading) -> Iterator[Item]:
    columns = Columns(header.names, reading)
    for row in _rows(lines, header, reading.text_field):
        if row is None:
            yield None
            continue
        line, cells = row
        width = len(columns.names)
        if problem := unreadable(line, source):
            yield problem
        elif cells is None:
            yield rejection(source, line[0], "a quotation mark is not closed or doubled", line[1])
        elif columns.is_header(cells):
            columns = Columns(cells, reading)
        elif not "".join(cells).strip(" \t\xa0\x1a") and (width > 1 or line[1] != '""'):
            continue
        elif len(cells) <= columns.text_at or "".join(cells[width:]).strip():
            reason = f"this row has {len(cells)} cells, and the header {width}"
            advice = f"; quote text that holds {header.delimiter!r}" * (len(cells) > width)
            yield rejection(source, line[0], reason + advice, line[1])
        else:
            yield from columns.document(cells + [""] * (width - len(cells)), source, line[0])


def _begins_file(first: Line, lines: _Lines, text_field: str) -> bool:
    """Whether a line is a declaration, or has a byte-order mark and a header of its own."""
    if _DECLARATION.fullmatch(first[1].removeprefix(_MARK)):
        return True
    if not first[1].strip(_BLANK):
        return False
    lines.again.appendleft(first)
    top = _top(lines, _DELIMITERS, text_field)
    lines.drop(0, first[0])
    return any(row.places(text_field) for row in top[:TITLE_ROWS])


def _rows(
    lines: _Lines, header: _Header, text_field: str
) -> Iterator[tuple[Line, list[str] | None] | None]:
    """Each row of one file as written, and its cells. A broken row costs its first line only."""
    again: deque[Line] = deque()
    taken: list[Line] = []

    def continuation(size: int, reread: bool) -> Iterator[str]:
        while size <= MAX_RECORD and not (reread and again and len(taken) >= _REREAD_LINES):
            if not (line := again.popleft() if again else next(filter(None, lines), None)):
                return
            taken.append(line)
            size += len(line[1]) + 40  # what a line costs to hold, however short
            yield line[1] + "\n"

    while True:
        reread = bool(again)
        try:
            first = again.popleft() if again else next(lines)
        except StopIteration:
            return
        if first is None:
            yield None
            continue
        if _may_begin_file(first[1]) and _begins_file(first, lines, text_field):
            lines.again.extendleft(reversed([first, *again]))
            return
        number, text = first[0], first[1].removeprefix(_MARK)
        taken.clear()
        cells = _cells(chain([text + "\n"], continuation(len(text), reread)), header)
        if _is_unquoted(text, cells, taken, header):
            cells = text.split("\t") if len(header.names) > 1 else [text]
        elif cells is not None and taken:
            yield (number, "\n".join([text, *(line for _, line in taken)])), cells
            continue
        again.extendleft(reversed(taken))
        yield first, cells


def _cells(lines: Iterator[str], header: _Header) -> list[str] | None:
    delimiter, padded = header.delimiter, header.padded
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=padded, strict=True))
    except csv.Error:
        return None


def _is_unquoted(text: str, cells: list[str] | None, taken: list[Line], header: _Header) -> bool:
    """Files of one column, and those with tabs, often leave commas and quotes as they are."""
    tabs = len(header.names) - 1
    if not tabs:
        return cells is None or len(cells) > 1
    if header.delimiter != "\t" or text.count("\t") != tabs:
        return False
    return cells is None or bool(taken and all(line.count("\t") == tabs for _, line in taken))
