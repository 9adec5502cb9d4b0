"""Running heads, running feet, page numbers, and the rows of a table of contents."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from semparse.readers.pdf.lines import STOP, Line, Page, rows_of, usual_size

_ROWS = 3  # the most in one margin
_ZONE, _EDGE = 0.2, 0.075  # of a page's height: where a margin may reach, and where it surely is
_APART = 1.3  # times the distance between the body's lines
_LARGER = 1.05  # times the size of the body
_NEARBY = 2  # pages; heads often alternate
_SAME_HEIGHT = 3.0  # points
_NUMBER = re.compile(r"\d{1,6}")
_BARE_NUMBER = re.compile(r"\W*(?:\d{1,4}|(?=[ivx])x{0,3}(?:i[vx]|v?i{0,3}))(?:\W+\d{1,4})?[^\w.]*")
_WORDED_NUMBER = re.compile(r"\w+\.? \d{1,4}(?: ?\S{1,3} ?\d{1,4})?")  # Page 3 of 9

_LEADER = re.compile(r"(?:\. ?){6} ?\w{1,5}$")

_Row = list[Line]


def without_margins(pages: list[Page], body: float) -> list[Page]:
    """The pages, less the rows that stand apart at the top or foot and are no part of the text."""
    rows = [rows_of(page.lines) for page in pages]
    pitch = min(_pitch(rows), 2 * body)
    small = body  # type below this size is a margin's if it is at the very edge
    for from_foot in (True, False):
        inward = [each[::-1] if from_foot else each for each in rows]
        outer = [_outer(*pair, from_foot, pitch) for pair in zip(pages, inward, strict=True)]
        counts = _margin_rows(pages, outer, body, small)
        if counts == [1]:  # a single page that has a foot may well have a head
            small = body * _LARGER
        kept = (each[count:] for each, count in zip(inward, counts, strict=True))
        rows = [each[::-1] if from_foot else each for each in kept]
    return [
        page._replace(lines=[line for row in each if not _is_entry(row) for line in row])
        for page, each in zip(pages, rows, strict=True)
    ]


def _is_entry(row: _Row) -> bool:
    """Whether dots lead to a page number."""
    return bool(_LEADER.search(" ".join(line.text for line in row)))


def _pitch(pages: list[list[_Row]]) -> float:
    """The commonest distance from one row to the next."""
    steps = Counter(
        round(below[0].baseline - row[0].baseline)
        for rows in pages
        for row, below in pairwise(rows)
    )
    return max(steps, key=steps.__getitem__, default=0)


def _outer(page: Page, inward: list[_Row], from_foot: bool, pitch: float) -> list[_Row]:
    """The rows near the edge, as far as the last that is parted from those further in."""
    heights = [row[0].baseline for row in inward[: _ROWS + 1]]
    depths = [page.height - height if from_foot else height for height in heights]
    ends = [
        count
        for count, (depth, further) in enumerate(pairwise([*depths, page.height][: _ROWS + 1]), 1)
        if depth < _ZONE * page.height and further - depth > _APART * pitch
    ]
    return inward[: max(ends, default=0)]


def _margin_rows(
    pages: list[Page], outer: list[list[_Row]], body: float, small: float
) -> list[int]:
    """How many of each page's outer rows are its margin."""
    keys = [[set(_keys(row, at)) for row in rows] for at, rows in enumerate(outer)]

    def recurs(at: int, place: int) -> bool:
        height = outer[at][place][0].baseline
        return any(
            keys[at][place] & others and abs(row[0].baseline - height) < _SAME_HEIGHT
            for near in range(max(0, at - _NEARBY), min(len(pages), at + _NEARBY + 1))
            for row, others in zip(outer[near], keys[near], strict=True)
            if near != at
        )

    sure = [
        [
            recurs(at, n) or _looks_marginal(row, pages[at], body, small)
            for n, row in enumerate(rows)
        ]
        for at, rows in enumerate(outer)
    ]
    # A head that changes with the section stands where the others do, and no text ever does.
    slots = Counter(
        _slot(row)
        for rows, flags in zip(outer, sure, strict=True)
        for row, flag in zip(rows, flags, strict=True)
        if flag
    )
    most = max(2, len(pages) / 2)
    counts = []
    for rows, flags in zip(outer, sure, strict=True):
        marginal = [flag or slots[_slot(row)] > most for row, flag in zip(rows, flags, strict=True)]
        counts.append([*marginal, False].index(False))
    return counts


def _slot(row: _Row) -> tuple[int, float]:
    return round(row[0].baseline), row[0].size


def _keys(row: _Row, at: int) -> Iterator[tuple[str, int | None]]:
    """What the row shares with its like on another page: words, or a number that keeps step."""
    yield " ".join(line.text for line in row), None
    for line in row:
        for number in _NUMBER.finditer(line.text):
            rest = line.text[: number.start()] + line.text[number.end() :]
            if not rest.endswith(".") or (len(row) == 1 and rest.count(" ") < 3):
                yield rest, int(number[0]) - at


def _looks_marginal(row: _Row, page: Page, body: float, small: float) -> bool:
    """A page number, or small type at the very edge: all that a single page can show."""
    text, size = " ".join(line.text for line in row), usual_size(row)
    at_edge = min(row[0].baseline, page.height - row[0].baseline) < _EDGE * page.height
    if size > body * _LARGER:
        return False
    if _BARE_NUMBER.fullmatch(text):
        return True
    return at_edge and bool(
        _WORDED_NUMBER.fullmatch(text) or (size < small and not STOP.search(text))
    )
