"""Where paragraphs end, judged by type, spacing and indents. They may cross columns and pages."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from semparse.readers.pdf.columns import Block
from semparse.readers.pdf.lines import STOP, Line, same_size

_USUAL_PITCH = 1.25  # ems from one baseline to the next, where a document shows no other
_SPACED = 1.2  # times the pitch
_INDENT = 0.8  # ems
# Of a column's width, what a line must leave unused beyond the next word to be the last:
_SHORT_AFTER_STOP, _SHORT = 0.2, 0.3
_BULLET = re.compile(r"[•◦▪‣●○■·]\s*")
_ITEM = re.compile(r"(?:[-–*]|\(?\d{1,3}[.)]|\(?[a-z]\)|\[\d+\])\s")
_MOST_ASIDES = 12  # footnotes, captions and cells that may interrupt a paragraph


class _Part(NamedTuple):
    """A paragraph's lines in one block."""

    lines: list[Line]
    left: float  # the edges of the column
    right: float
    block: int
    is_cell: bool


def paragraphs_of(blocks: list[Block], body: float) -> list[list[str]]:
    """The lines of each paragraph. What interrupts a paragraph comes after it."""
    pitches = _pitches(blocks)
    paragraphs: list[list[_Part]] = []
    for number, block in enumerate(blocks):
        for part in _parts(block, number, pitches):
            if begun := _begun(paragraphs, part, body):
                begun.append(part)
            else:
                paragraphs.append([part])
    texts = [[line.text for part in parts for line in part.lines] for parts in paragraphs]
    return [
        [_BULLET.sub("", first, 1) if _BULLET.match(first) else first, *rest]
        for first, *rest in texts
    ]


def _pitches(blocks: list[Block]) -> dict[float, float]:
    """For each size of type, the commonest distance between two lines of one sentence."""
    steps: defaultdict[float, Counter[float]] = defaultdict(Counter)
    for block in blocks:
        for line, below in pairwise(block.lines):
            if line.size == below.size and below.text[0].islower():
                steps[line.size][round(below.baseline - line.baseline, 1)] += 1
    return {size: counts.most_common(1)[0][0] for size, counts in steps.items()}


def _parts(block: Block, number: int, pitches: dict[float, float]) -> Iterator[_Part]:
    lines = block.lines
    left, right = min(line.left for line in lines), max(line.right for line in lines)
    part = _Part([lines[0]], left, right, number, block.is_cell)
    for line, below in pairwise(lines):
        pitch = pitches.get(line.size, _USUAL_PITCH * line.size)
        spaced = below.baseline - line.baseline > _SPACED * pitch
        if not block.is_cell and (
            (spaced and not _is_mid_sentence(line, below))
            or _ends(part, below, below.left - line.left)
        ):
            yield part
            part = part._replace(lines=[])
        part.lines.append(below)
    yield part


def _is_mid_sentence(line: Line, following: Line) -> bool:
    return following.text[0].islower() and not STOP.search(line.text)


def _ends(part: _Part, following: Line, indent: float) -> bool:
    """Whether the next line begins another paragraph, however far below it stands."""
    line = part.lines[-1]
    if not same_size(line.size, following.size) or _BULLET.match(following.text):
        return True
    stopped = bool(STOP.search(line.text))
    if stopped and _ITEM.match(following.text):
        return True
    if _is_mid_sentence(line, following):
        return False
    hanging = len(part.lines) == 1 and (_BULLET.match(line.text) or _ITEM.match(line.text))
    if stopped and indent > _INDENT * line.size and not hanging:
        return True
    word = len(following.text.partition(" ")[0]) + 1
    needed = (following.right - following.left) * word / len(following.text)
    unused = part.right - line.right - needed
    return unused > (_SHORT_AFTER_STOP if stopped else _SHORT) * (part.right - part.left)


def _begun(paragraphs: list[list[_Part]], part: _Part, body: float) -> list[_Part] | None:
    """The paragraph in an earlier block that this part goes on with, past smaller type."""
    first = part.lines[0]
    for passed, paragraph in enumerate(reversed(paragraphs[-_MOST_ASIDES:])):
        last = paragraph[-1]
        line = last.lines[-1]
        if last.is_cell or (line.size < first.size and not same_size(first.size, line.size)):
            continue
        if part.is_cell or last.block == part.block or (passed and STOP.search(line.text)):
            return None
        if (line.size > body and not same_size(body, line.size)) or _ends(
            last, first, first.left - part.left
        ):
            return None
        return paragraph
    return None
