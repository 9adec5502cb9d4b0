"""Text as HTML: plain, with marked stretches, as an outline, and as a tree.

Users' text reaches a page only through `escaped` or `as_data`. Offsets are used here, where they
count code points, and never by the page's script, where they would not.
"""

import re
from collections.abc import Iterable
from html import escape
from itertools import accumulate
from typing import NamedTuple

import msgspec

from semparse.writers.terminal import harmless

_SPACE = re.compile(r"[\t-\r\x85\u2028\u2029]+")
_LONGEST_GAP = 60  # characters between two marks of an excerpt
_PAINTED = re.compile("\x01([a-z ]+)\x02([^\x01-\x03]*)\x03")
_TREE_PIECE = re.compile(r"\((?P<tag>[^ ()]*)|(?P<close>\))|(?P<word>[^ ()]+)")
_DEEPEST_DRAWING = 60  # browsers limit how deeply elements nest


class Mark(NamedTuple):
    """A stretch of text, and the markup to put around it."""

    start: int
    end: int
    opening: str
    closing: str


def readable(text: str) -> str:
    """Text on one line, which UTF-8 can hold and which cannot reorder the page."""
    return text if text.isprintable() else harmless(_SPACE.sub(" ", text))


def escaped(text: str) -> str:
    """Readable text that stays text in an element or a quoted attribute."""
    return escape(readable(text))


def as_data(value: object) -> str:
    """Readable values as JSON that can stand between single quotes in a tag."""
    written = msgspec.json.encode(value).decode()
    return written.replace("&", "&amp;").replace("'", "&#39;").replace("<", "&lt;")


def marked(text: str, marks: Iterable[Mark], excerpt: bool = False) -> str:
    """The text with its marks. Of two on the same stretch, the first is the outer.

    An excerpt runs from the first mark to the last, and leaves out the middle of a long gap.
    """
    pending = sorted(marks, key=_outer_first)
    pieces: list[str] = []
    around: list[Mark] = []
    at = pending[0].start if excerpt and pending else 0

    def close_up_to(place: int) -> None:
        nonlocal at
        while around and around[-1].end <= place:
            mark = around.pop()
            pieces.extend((escaped(text[at : mark.end]), mark.closing))
            at = mark.end

    while pending:
        mark = pending.pop(0)
        close_up_to(mark.start)
        if around and mark.end > around[-1].end:  # elements cannot cross, so this one is cut in two
            pending = sorted([mark._replace(start=around[-1].end), *pending], key=_outer_first)
            mark = mark._replace(end=around[-1].end)
        gap = text[at : mark.start]
        pieces += escaped(_shortened(gap) if excerpt and not around else gap), mark.opening
        around.append(mark)
        at = mark.start
    close_up_to(max((mark.end for mark in around), default=0))
    return "".join(pieces) + ("" if excerpt else escaped(text[at:]))


def _outer_first(mark: Mark) -> tuple[int, int]:
    return mark.start, -mark.end


def _shortened(gap: str) -> str:
    if len(gap) <= _LONGEST_GAP:
        return gap
    keep = _LONGEST_GAP // 3
    return f"{gap[:keep].rpartition(' ')[0]} … {gap[-keep:].partition(' ')[2]}"


def paint(text: str, style: str) -> str:
    """A `Paint` for the lines of an `outline`. Its control characters are in no user's text."""
    return f"\x01{style}\x02{text}\x03"


def outline(lines: Iterable[str]) -> str:
    """Painted lines, indented by two spaces a level, as nested blocks."""
    pieces, depth = [], 0
    for line in lines:
        words = line.lstrip(" ")
        level = (len(line) - len(words)) // 2
        pieces.append('<div class="level">' * (level - depth) + "</div>" * (depth - level))
        first, *rest = _PAINTED.split(words)
        painted = (
            f'<span data-style="{style}">{escaped(text)}</span>{escaped(after)}'
            for style, text, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True)
        )
        pieces.append(f"<div>{escaped(first)}{''.join(painted)}</div>")
        depth = level
    return "".join(pieces) + "</div>" * depth


def drawing(brackets: str) -> str:
    """A bracketed tree as nested boxes, which the style joins with lines; or, too deep, as text."""
    found = list(_TREE_PIECE.finditer(brackets))
    depths = [0, *accumulate({"tag": 1, "close": -1}.get(p.lastgroup or "", 0) for p in found)]
    if max(depths) > _DEEPEST_DRAWING or min(depths) < 0 or depths[-1]:
        return f"<div>{escaped(brackets)}</div>"
    pieces = []
    for piece in found:
        if piece["close"]:
            pieces.append("</div></div>")
        elif word := piece["word"]:
            pieces.append(f"<i>{escaped(word.replace('-LRB-', '(').replace('-RRB-', ')'))} </i>")
        else:
            pieces.append(f"<div><b>{escaped(piece['tag'])} </b><div>")
    return f'<div class="drawing">{"".join(pieces)}</div>'
