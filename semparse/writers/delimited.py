"""Rows as CSV or TSV in which no spreadsheet finds a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

import msgspec

from semparse.support.caching import Memo
from semparse.writers.terminal import one_line

FORMULA_STARTS = tuple("=+-@＝＋－＠")
_FORMULA = rf'(?=[\s"]*[{re.escape("".join(FORMULA_STARTS))}])'
# By delimiter, where a spreadsheet that splits at another one would begin a formula. Quotes do not
# stop it, as they count only at the start of its cells. No cell holds a tab.
_SPLITS = {",": re.compile(f";{_FORMULA}"), "\t": re.compile(f"[;,]{_FORMULA}")}
_AS_JSON = (bool, list, dict)


def lines(rows: Iterable[Sequence[Any]], delimiter: str) -> bytes:
    """A line for each row."""
    cells = Memo[str, str](lambda text: _guarded(text, _SPLITS[delimiter]))
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator="\n").writerows(
        [cells[v] if type(v) is str else cells[as_text(v)] if type(v) in _AS_JSON else v for v in r]
        for r in rows
    )
    return out.getvalue().encode()


def as_text(value: Any) -> str:
    """Text as it is, and any other value as JSON."""
    return value if isinstance(value, str) else msgspec.json.encode(value).decode()


def _guarded(text: str, splits: re.Pattern[str]) -> str:
    """A spreadsheet takes a cell that begins with an apostrophe as text, whatever follows."""
    text = splits.sub(lambda found: f"{found[0]}'", one_line(text))
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text
