"""Text with its place on a page. Lengths are in points, from the top left corner."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

STOP = re.compile(r"[.?!:][\"'”’)\]]*$")

_SAME_SIZE = 0.06  # the most by which type of one size is found to differ
_SAME_ROW = 0.5  # in ems, between baselines


class Line(NamedTuple):
    """Words on one baseline, with no wide gap between them."""

    text: str
    left: float
    right: float
    baseline: float
    size: float  # of its type: one em


class Page(NamedTuple):
    """A page's lines, in no order."""

    number: int
    lines: list[Line]
    height: float = 0.0
    has_image: bool = False
    fault: str | None = None  # why it could not be read


def rows_of(lines: Iterable[Line]) -> list[list[Line]]:
    """The lines that stand side by side, from the top down and from the left."""
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.baseline):
        first = rows[-1][0] if rows else None
        if first and line.baseline - first.baseline <= _SAME_ROW * min(line.size, first.size):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [sorted(row, key=lambda line: line.left) for row in rows]


def joined(lines: list[Line]) -> Line:
    """Lines or words of one row as one line, with the type and baseline of most of them."""
    size = usual_size(lines)
    baseline = min(lines, key=lambda line: abs(line.size - size)).baseline
    text = " ".join(line.text for line in lines)
    return Line(text, lines[0].left, max(line.right for line in lines), baseline, size)


def usual_size(lines: Iterable[Line]) -> float:
    """The size in which most characters are set."""
    characters: Counter[float] = Counter()
    for line in lines:
        characters[line.size] += len(line.text)
    return max(characters, key=characters.__getitem__, default=1.0)


def same_size(size: float, other: float) -> bool:
    """Whether two sizes of type look alike."""
    return abs(size - other) <= _SAME_SIZE * size
