"""Reading order, from the white strips that run down between lines."""

from itertools import pairwise
from statistics import median
from typing import NamedTuple

from semparse.readers.pdf.lines import Line, joined, rows_of, usual_size

# In ems:
_GUTTER = 0.7  # the narrowest strip
_COLUMN = 9.0  # the narrowest column of prose
_LABEL = 2.5  # the widest bullet or number of a list's item
_CELL_GAP = 2.0  # a narrower strip through two rows is chance
_NEW_SECTION = 2.5  # between baselines

_LEAST_ROWS = 3  # of columns
_FULL = 0.7  # of a column's width: most lines of prose are as long, and few cells of a table
_MAX_DEPTH = 8

_Row = list[Line]
_Span = tuple[float, float]


class Block(NamedTuple):
    """Lines to be read from the top down."""

    lines: list[Line]
    is_cell: bool = False


def blocks_of(lines: list[Line], depth: int = 0) -> list[Block]:
    """A page or column as blocks in reading order."""
    rows, em = rows_of(lines), usual_size(lines)
    blocks: list[Block] = []
    plain: list[Line] = []
    at = 0
    while at < len(rows):
        section = _section(rows, at, em) if depth < _MAX_DEPTH else []
        if found := _divided(section, em, depth):
            blocks += [Block(plain), *found]
            plain, at = [], at + len(section)
        else:
            plain.append(joined(rows[at]))
            at += 1
    return [block for block in [*blocks, Block(plain)] if block.lines]


def _section(rows: list[_Row], start: int, em: float) -> list[_Row]:
    """The rows from here through which one strip runs. It begins where both its sides do."""
    opening = [*rows[start], *(line for row in rows[start + 1 : start + 2] for line in row)]
    spans = _covered([], opening if _is_staggered(rows[start : start + 2], em) else rows[start], em)
    strips, end = _strips(spans, em), start + 1
    while strips and end < len(rows):
        spans = _covered(spans, rows[end], em)
        strips = [s for s in _strips(spans, em) if any(a < s[1] and s[0] < b for a, b in strips)]
        end += bool(strips)
    # A heading for what follows may be short enough to fit in the first column.
    if start + 1 < end < len(rows):
        before, last, after = (row[0].baseline for row in rows[end - 2 : end + 1])
        end -= len(rows[end - 1]) == 1 and last - before > max(after - last, 1.5 * em)
    return rows[start:end]


def _is_staggered(rows: list[_Row], em: float) -> bool:
    """Whether two rows are the first lines of columns that begin at different heights."""
    if len(rows) < 2 or len(rows[0]) > 1:
        return False
    upper, lower = rows[0][0], rows[1][0]
    return upper.left > lower.right or lower.baseline - upper.baseline < em


def _covered(spans: list[_Span], lines: list[Line], em: float) -> list[_Span]:
    merged: list[_Span] = []
    for left, right in sorted([*spans, *((line.left, line.right) for line in lines)]):
        if merged and left - merged[-1][1] < _GUTTER * em:
            merged[-1] = merged[-1][0], max(right, merged[-1][1])
        else:
            merged.append((left, right))
    return merged


def _strips(spans: list[_Span], em: float) -> list[_Span]:
    """The gaps between spans, less one that only parts a list's labels from its items."""
    labelled = len(spans) == 2 and spans[0][1] - spans[0][0] < _LABEL * em
    return [] if labelled else [(a[1], b[0]) for a, b in pairwise(spans)]


def _divided(rows: list[_Row], em: float, depth: int) -> list[Block]:
    """Columns one after another, or a table's cells row by row; nothing if this is neither."""
    lines = [line for row in rows for line in row]
    spans = _covered([], lines, em)
    for _, edge in spans[:-1] if len(rows) > 1 else ():
        left = [line for line in lines if line.left <= edge]
        right = [line for line in lines if line.left > edge]
        if _is_prose(left, em, _LEAST_ROWS - 1) and _is_prose(right, em, 1, ragged=True):
            if len(rows) >= _LEAST_ROWS or len(right) > 1:
                return blocks_of(left, depth + 1) + blocks_of(right, depth + 1)
    least = _GUTTER if sum(len(row) > 1 for row in rows) >= _LEAST_ROWS else _CELL_GAP
    if len(rows) < 2 or not any(b - a >= least * em for a, b in _strips(spans, em)):
        return []
    return [
        Block([joined(row) for row in rows_of(cell)], is_cell=True)
        for record in _records(rows, spans[0][1])
        for left, right in spans
        if (cell := [line for line in record if left <= line.left <= right])
    ]


def _is_prose(lines: list[Line], em: float, least_rows: int, ragged: bool = False) -> bool:
    """Whether these are wide enough for a column, and words fill most of its rows."""
    rows = rows_of(lines)
    width = max(line.right for line in lines) - min(line.left for line in lines)
    filled = [sum(line.right - line.left for line in row) for row in rows]
    if ragged and len(rows) <= _LEAST_ROWS:  # the last words of a text
        return width >= _COLUMN * em or len(rows) == 1
    share = 0.5 if ragged else _FULL
    return (
        len(rows) >= least_rows
        and width >= _COLUMN * em
        and median(filled) >= share * min(width, 20 * em)
    )


def _records(rows: list[_Row], first_edge: float) -> list[list[Line]]:
    """A table's rows. Where cells are wrapped, the space between rows is the greater."""
    steps = [below[0].baseline - row[0].baseline for row, below in pairwise(rows)]
    wrapped = min(steps) * 1.15
    records = [list(rows[0])]
    for row, step in zip(rows[1:], steps, strict=True):
        is_new = step > wrapped if max(steps) > wrapped else row[0].left <= first_edge
        if is_new:
            records.append([])
        records[-1] += row
    return records
