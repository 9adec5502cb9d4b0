"""Tables with a header row, between commas, semicolons, tabs or bars."""

import csv
from collections import deque
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple
from unicodedata import normalize

from semparse.readers.items import MAX_RECORD, Item, Reading, document, listed
from semparse.readers.lines import Line, numbered_lines, rejection, unreadable
from semparse.support.errors import SemparseError

_DELIMITERS = ",\t;|"
_TITLE_LINES = 20  # how far down the header may be
_LONGEST_HEADER = 1_000_000
_REREAD_LINES = 100  # the most lines of a row that begins in what a broken row had swallowed


class _Header(NamedTuple):
    names: list[str]
    delimiter: str
    padded: bool  # a space follows each delimiter


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each row that has text."""
    csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_RECORD))
    lines = numbered_lines(chunks)
    if not (header := _find_header(lines, reading.text_field)):
        return
    names = header.names
    text_at = _column(names, reading.text_field, "--text-field")
    kept = {name: _column(names, name, "--keep-field") for name in reading.keep_fields}
    named = reading.id_field or "id" in map(_plain, names)
    id_at = _column(names, reading.id_field or "id", "--id-field") if named else None
    for row in _rows(lines, header):
        if row is None:
            yield None
            continue
        line, cells = row
        if problem := unreadable(line, source):
            yield problem
        elif cells is None:
            yield rejection(source, line[0], "a quotation mark is not closed or doubled", line[1])
        elif cells == names or not "".join(cells).strip(" \t\xa0\x1a"):
            continue
        elif len(cells) <= text_at or "".join(cells[len(names) :]).strip():
            reason = f"this row has {len(cells)} cells, and the header {len(names)}"
            advice = f"; quote text that holds {header.delimiter!r}" * (len(cells) > len(names))
            yield rejection(source, line[0], reason + advice, line[1])
        else:
            cells += [""] * (len(names) - len(cells))
            name = None if id_at is None else cells[id_at].strip()
            meta = {key: cells[at] for key, at in kept.items()}
            yield from document(cells[text_at], name, meta, source, line[0], reading.split)


def _plain(name: str) -> str:
    return " ".join(normalize("NFKC", name).strip("\ufeff\u200b").casefold().split())


def _find_header(lines: Iterator[Line | None], text_field: str) -> _Header | None:
    """The first line that names the text column. None if the file is empty."""
    widest: list[str] = []
    tried = 0
    for _, line in filter(None, lines):
        if not line.strip(_DELIMITERS + ' "'):
            continue
        line = line[:_LONGEST_HEADER]
        splits = [
            (next(csv.reader([line], delimiter=d, skipinitialspace=True)), d) for d in _DELIMITERS
        ]
        for names, delimiter in sorted(splits, key=lambda split: -len(split[0])):
            if _plain(text_field) in map(_plain, names):
                return _Header(names, delimiter, f"{delimiter} " in line and delimiter != "\t")
            if sum(map(bool, names)) > len(widest) < 2 and not line.startswith("sep="):
                widest = [name for name in names if name] if len(names) > 1 else widest or names
        if (tried := tried + 1) == _TITLE_LINES:
            break
    if tried:
        _column(widest, text_field, "--text-field")
    return None


def _column(names: list[str], wanted: str, flag: str) -> int:
    exact = [at for at, name in enumerate(names) if name == wanted]
    places = exact or [at for at, name in enumerate(names) if _plain(name) == _plain(wanted)]
    if not places:
        raise SemparseError(f"no column {wanted!r}; choose with {flag} among {listed(names)}")
    if len(places) > 1:
        raise SemparseError(f"{len(places)} columns are named {wanted!r}; rename all but one")
    return places[0]


def _rows(
    lines: Iterator[Line | None], header: _Header
) -> Iterator[tuple[Line, list[str] | None] | None]:
    """Each row as written, and its cells. A broken row costs its first line and no other."""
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
        number, text = first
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
