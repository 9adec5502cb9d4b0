"""Excel workbooks: each row is a document, on every visible sheet that has the text column."""

import datetime
import re
import warnings
from collections.abc import Iterator
from itertools import chain, islice
from typing import IO, Any

from semparse.readers.archives import open_archive
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.tables import TITLE_ROWS, Columns, Row, as_text, find_header
from semparse.readers.whole import damage_to
from semparse.support.errors import SemparseError
from semparse.support.extras import require
from semparse.text.passages import well_formed

_WHAT = "Excel file"
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f])_")  # of a control character
_LAST_ROW = 1 << 20  # of any sheet

_Values = tuple[int, list[Any]]


def read(file: IO[bytes], source: str, reading: Reading) -> Iterator[Item]:
    """With several sheets, each is named as a file in a folder is."""
    openpyxl = require("openpyxl", "excel", "reading Excel")
    open_archive(file, _WHAT)
    with damage_to(_WHAT), warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    lacking: list[Problem] = []
    found = False
    for sheet in sheets:
        place = f"{source}/{sheet.title}" if len(sheets) > 1 else source
        rows = _rows(sheet)
        if not (first := list(islice(rows, 2 * TITLE_ROWS))):
            continue
        try:
            top = [Row(number, list(map(as_text, values))) for number, values in first]
            header, doubt = find_header(top, reading.text_field)
        except SemparseError as error:
            lacking.append(Problem(place, str(error)))
            continue
        found = True
        yield from [Remark(place, doubt)] if doubt else []
        yield from _documents(chain(first[top.index(header) + 1 :], rows), header, place, reading)
    for each in lacking:
        yield Remark(each.file, f"this sheet is skipped: {each.reason}") if found else each


def _documents(
    rows: Iterator[_Values], header: Row, place: str, reading: Reading
) -> Iterator[Item]:
    try:
        columns = Columns(header.cells, reading)
        for number, values in rows:
            if columns.is_header(cells := list(map(as_text, values))):
                columns = Columns(cells, reading)
            else:
                values += [None] * (len(columns.names) - len(values))
                yield from columns.document(values, place, number)
    except SemparseError as error:
        yield Problem(place, str(error))


def _rows(sheet: Any) -> Iterator[_Values]:
    """The rows that are not blank, with the numbers that Excel shows."""
    with damage_to(_WHAT):
        sheet.reset_dimensions()  # some writers state a wrong size, which would lose rows
        rows = enumerate(islice(sheet.iter_rows(), _LAST_ROW), 1)
        while True:
            with warnings.catch_warnings(action="ignore"):  # of features that are not read
                number, cells = next((row for row in rows if row[1]), (0, ()))
            if not number:
                return
            values = list(map(_value, cells))
            if any(as_text(value).strip() for value in values):
                yield number, values


def _value(cell: Any) -> Any:
    value = None if cell.data_type == "e" else cell.value  # an error, such as #REF!
    if isinstance(value, str):
        text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), value)
        return well_formed(re.sub(r"\r\n?", "\n", text))
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat().removesuffix("T00:00:00")
    return str(value) if isinstance(value, datetime.timedelta) else value
