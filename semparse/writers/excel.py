"""A table as an Excel workbook, a row at a time. Text stays text, whatever it looks like."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from importlib import import_module
from tempfile import gettempdir
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

from semparse.support.extras import require
from semparse.writers.delimited import FORMULA_STARTS, as_text
from semparse.writers.table import Column, Rows
from semparse.writers.terminal import one_line

openpyxl = require("openpyxl", "excel", "writing Excel")

SHEET_ROWS = 1_048_576  # with the header
CELL_LENGTH = 32_767  # in units of UTF-16
_MOST_EXACT = 10**15 - 1  # Excel keeps 15 digits of a number
_NOT_TAKEN_AS_TEXT = (*FORMULA_STARTS, "#")  # an error value begins with the last
# What XML cannot hold, and what Excel would read as its own escape, _xHHHH_.
_ESCAPED = re.compile(r"[\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def pack(columns: Sequence[Column], rows: Rows, file: BinaryIO) -> list[str]:
    """Write the file. Rows for which a sheet has no room go on in another."""
    with _temporary_files() as closing:
        book = _Book([column.name for column in columns], closing)
        for row in rows():
            book.append(row)
        book.end_sheet()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        openpyxl.writer.excel.ExcelWriter(book.workbook, archive).save()
    warnings = []
    if (sheets := len(book.workbook.worksheets)) > 1:
        warnings.append(f"a sheet holds {SHEET_ROWS:,} rows, so the table is on {sheets} sheets")
    if book.cut:
        warnings.append(f"a cell holds {CELL_LENGTH:,} characters; cells cut short: {book.cut:,}")
    return warnings


class _Book:
    def __init__(self, header: list[str], closing: ExitStack) -> None:
        self.workbook = openpyxl.Workbook(write_only=True)
        self.cut = 0
        self._header, self._closing = header, closing
        self._begin_sheet()

    def append(self, row: Sequence[Any]) -> None:
        if not self._room:
            self.end_sheet()
            self._begin_sheet()
        self._sheet.append([self._cell(value) for value in row])
        self._room -= 1

    def end_sheet(self) -> None:
        self._sheet.close()

    def _begin_sheet(self) -> None:
        self._sheet = self.workbook.create_sheet(f"Sheet{len(self.workbook.worksheets) + 1}")
        self._closing.callback(_abandon, self._sheet)
        self._sheet.freeze_panes = "A2"
        self._room: int = SHEET_ROWS
        self.append(self._header)

    def _cell(self, value: Any) -> Any:
        if value is None or isinstance(value, float):
            return value
        if isinstance(value, int) and abs(value) <= _MOST_EXACT:
            return value
        text = _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", one_line(as_text(value)))
        if 2 * len(text) > CELL_LENGTH and len(units := text.encode("utf-16-le")) > 2 * CELL_LENGTH:
            text = units[: 2 * CELL_LENGTH].decode("utf-16-le", "ignore")
            self.cut += 1
        if not text.startswith(_NOT_TAKEN_AS_TEXT):
            return text or None
        cell = openpyxl.cell.WriteOnlyCell(self._sheet, text)
        cell.data_type, cell.quotePrefix = "s", True  # the prefix keeps it text when it is edited
        return cell


@contextmanager
def _temporary_files() -> Iterator[ExitStack]:
    """openpyxl makes each sheet in one, through lxml if that is installed."""
    failures = (OSError, import_module("lxml.etree").LxmlError) if openpyxl.LXML else (OSError,)
    try:
        with ExitStack() as closing:
            yield closing
    except failures as error:
        cause = getattr(error, "strerror", None) or error
        raise OSError(None, f"a temporary file in {gettempdir()} failed ({cause})") from error


def _abandon(sheet: Any) -> None:
    """A sheet that a failure left open would print a traceback when it is collected."""
    with suppress(Exception):
        sheet.close()
