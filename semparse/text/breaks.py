"""Whether a sentence opens a paragraph or a line. Only the text just before it decides."""

import re
from enum import IntEnum

from semparse.text.masks import BREAK

_REACH = 400  # less than a passage carries, so it does not matter where a document is cut
_WIDEST_WRAP, _USUAL_WRAP = 110, 70
_FULL = 0.8  # of the width: a line that the next word would fill so far may only be wrapped
_WORD = re.compile(r"\S{0,40}")
_BLOCK_TAG = re.compile(r"</?(?:p|div|li|h[1-6]|blockquote|tr)\b[^<>]*>$", re.I)


class Break(IntEnum):
    """What stands before a sentence, from the least to the most."""

    NONE = 0
    WRAP = 1  # a new line, where the one above was full
    LINE = 2
    PARAGRAPH = 3  # a blank line, a block of markup, or the start of the document


def break_before(text: str, mask: str, start: int) -> Break:
    """The break before the sentence that begins at `start`. `mask` is the text, mended."""
    if start > 1 and text[start - 1] == " " and text[start - 2] in ".?!" and text[start] != "<":
        return Break.NONE
    before = text[max(0, start - _REACH) : start]
    written = before.rstrip()
    gap = before[len(written) :].replace("\r\n", "\n").replace("\r", "\n")
    if not written or gap.count("\n") > 1 or BREAK in gap or "\f" in gap:
        return Break.PARAGRAPH
    if text[start] == "<" and BREAK in mask[start : start + 2]:
        return Break.PARAGRAPH
    if written[-1] == ">" and _BLOCK_TAG.search(written):
        return Break.PARAGRAPH
    if "\n" not in gap:
        return Break.LINE if BREAK in mask[start - len(gap) - 6 : start] else Break.NONE
    word = _WORD.match(text, start)
    return _line_break(written.splitlines(), gap.rpartition("\n")[2], len(word[0]) if word else 0)


def _line_break(lines: list[str], indent: str, word: int) -> Break:
    line = lines[-1].lstrip()
    if len(line) > _WIDEST_WRAP or len(indent) > len(lines[-1]) - len(line) + 1 or "\t" in indent:
        return Break.LINE
    wrapped = line[0].islower() and len(lines) > 1 and lines[-2].strip()
    width = min(len(lines[-2]), _USUAL_WRAP) if wrapped else _USUAL_WRAP
    return Break.WRAP if len(line) + 1 + word >= _FULL * width else Break.LINE
