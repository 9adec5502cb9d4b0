"""Reading order, from the white strips that run down between lines."""

from itertools import chain, pairwise
from typing import NamedTuple

from semparse.readers.pdf.lines import Line, joined, rows_of, usual_size

# In ems:
_GUTTER = 0.7  # the narrowest strip
_COLUMN = 9.0  # the narrowest column of prose
_LABEL = 2.5  # the widest bullet or number of a list's item
_CELL_GAP = 2.0  # a narrower strip through two rows is chance
_NEW_SECTION = 2.5  # between baselines

_LEAST_ROWS = 3  # of columns
_FULL = 0.7  # of a column's width: a third of its lines, at least, are as long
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
    bands = [[line for line in lines if left <= line.left <= right] for left, right in spans]
    for at, (left, right) in enumerate(pairwise(bands) if len(rows) > 1 else (), 1):
        enough = len(rows) >= _LEAST_ROWS or len(right) > 1
        if enough and _is_prose(left, em) and (_is_prose(right, em) or _is_ending(right, rows)):
            halves = (list(chain(*half)) for half in (bands[:at], bands[at:]))
            return [block for half in halves for block in blocks_of(half, depth + 1)]
    divided = [row for row in rows if len(row) > 1]
    least = _GUTTER if len(divided) >= _LEAST_ROWS else _CELL_GAP
    if len(divided) < 2 or not any(b - a >= least * em for a, b in _strips(spans, em)):
        return []
    if depth and not any(" " in line.text for row in divided for line in row):
        return []  # single words, pulled apart to fill a narrow column
    return [
        Block([joined(row) for row in rows_of(cell)], is_cell=True)
        for record in _records(rows, spans[0][1])
        for left, right in spans
        if (cell := [line for line in record if left <= line.left <= right])
    ]


def _is_prose(lines: list[Line], em: float) -> bool:
    """Whether these are wide enough for a column, and words fill much of it."""
    width = max(line.right for line in lines) - min(line.left for line in lines)
    filled = sorted(row[-1].right - row[0].left for row in rows_of(lines))
    return width >= _COLUMN * em and filled[len(filled) * 2 // 3] >= _FULL * width


def _is_ending(lines: list[Line], rows: list[_Row]) -> bool:
    """Whether this is a text's last line, alone at the head of a column."""
    return len(lines) == 1 and lines[0] in rows[0] and " " in rows[0][0].text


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
