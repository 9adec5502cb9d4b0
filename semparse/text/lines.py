"""Whether a single line break ends a sentence, or only wraps it."""

import re
from typing import NamedTuple

from semparse.text.cues import LONGEST_CHUNK, BoundaryCues, Chunk

_REACH = 200  # no wrapped line is longer
_USUAL_WIDTH = 72
_SHORT_LINE, _LONG_LINE = _USUAL_WIDTH // 2, _USUAL_WIDTH * 2 // 3
# Shares of the width. The less the words suggest an end, the emptier the line must be.
_BRIMFUL, _FULL = 0.95, 0.9
_ROOM_BEFORE_COMMON, _ROOM_BEFORE_CAPITALISED, _ROOM_BEFORE_NAME = 0.75, 0.7, 0.45
_ROOM_IN_MESSAGE, _HALF_FULL = 0.6, 0.5
# Counts of words
_LIST_ITEM, _SHORT_GREETING, _GREETING, _SHORT_HEADING, _LONG_HEADING = 2, 2, 4, 4, 6
_BULLET = re.compile(r"[•◦▪▫■□●○‣⁃·∙➢➤►▶✓✔☐→]|#{1,6} |[-=_*~]{3}|```")
# These can also fall at the start of a wrapped line.
_MARKER = re.compile(r"(?:[-*+–—]|\(?(?:\d\d?|[a-zA-Z]|[ivx]{2,4})[.)]|\[\d{1,3}\])[ \t]")
_SECTION = re.compile(r"\d\d?(?:\.\d\d?){0,4}\.?[ \t]+[A-Z]")
_WHOLE_LINE = re.compile(r"#{1,6} |\||[-=_*~]{3,}$|```")
_FIELD = re.compile(r"[A-Z][\w-]{1,15}:\s")


def starts_item(text: str, start: int, end: int, resume: int, left: Chunk) -> bool:
    """Whether layout alone ends the sentence at `end`: a list item, heading or table row."""
    line = _lines_before(text, end)[-1]
    if _BULLET.match(text, resume) or _WHOLE_LINE.match(line):
        return True
    marker = _MARKER.match(text, resume)
    if marker is None or left.abbreviation in ("leading", "numbering"):
        return False
    if left.mark in (":", ";") or _MARKER.match(text, start) or _MARKER.match(line):
        return True
    following = _lines_after(text, resume)
    if len(following) > 1 and _MARKER.match(following[1]):
        return True
    short = len(line) < _SHORT_LINE
    return (short and left.kind != "joiner") or marker[0][0] in "*+"


class _Layout(NamedTuple):
    line: str
    words: list[str]
    following: list[str]  # one or two lines
    filled: float  # the share of its neighbours' width that the line and the next word would take
    holds_sentence: bool  # the sentence began on this line
    is_sentence: bool  # the sentence began at the start of this line


def ends_unpunctuated(
    text: str, start: int, end: int, resume: int, left: Chunk, right: Chunk, cues: BoundaryCues
) -> bool:
    """Whether a line with no full stop ends the sentence that began at `start`."""
    if left.text.endswith(("-", "\xad", "(", "&", "/", "``")) and left.kind != "--":
        return False
    *above, line = _lines_before(text, end)
    following = _lines_after(text, resume)
    if "\t" in line and "\t" in following[0]:
        return True
    if _FIELD.match(line) and _FIELD.match(following[0]):
        return True
    width = min(_USUAL_WIDTH, max(map(len, above + following)))
    filled = (len(line) + 1 + len(right.text)) / width
    size, words = end - start, line.split()
    layout = _Layout(line, words, following, filled, size <= len(line), size == len(line))
    if left.mark in (",", ";"):  # only a greeting or a farewell ends so
        greeting = layout.holds_sentence and words[0].lower().rstrip(",") in cues.spelling.greetings
        longest = _GREETING if filled < _ROOM_IN_MESSAGE else _SHORT_GREETING
        return greeting and right.capital and len(words) <= longest
    if line.isupper() and following[0].isupper() and _wraps_capitals(layout, left, cues):
        return False
    if right.kind in ("lower", "rare", "joiner"):
        return _ends_before_small_letter(layout, left, right)
    full = filled > _FULL and len(line) > _LONG_LINE
    if full and left.capital and not layout.holds_sentence:  # a name runs over the line
        return False
    if right.kind == "opener" and not _may_be_name(layout, left, right):
        return left.kind != "joiner" or filled < _HALF_FULL or left.mark == ":"
    if left.kind == "joiner" and not left.mark:
        return False
    if not (right.text[:1].isalnum() or right.capital):
        return layout.holds_sentence and filled < _HALF_FULL and right.word != ""
    return _ends_before_name(layout, left, right, cues)


def _wraps_capitals(layout: _Layout, left: Chunk, cues: BoundaryCues) -> bool:
    """Whether lines in capitals are prose, and not headings."""
    stops = any(line.endswith(".") or ". " in line for line in layout.following)
    full = layout.filled > _FULL and len(layout.words) > _LIST_ITEM
    return full and (stops or left.word in cues.joiners)


def _ends_before_small_letter(layout: _Layout, left: Chunk, right: Chunk) -> bool:
    """Lists of single words, and messages written a line each."""
    if not layout.is_sentence or left.kind == "joiner":
        return False
    below = layout.following[0]
    if max(len(layout.words), len(below.split())) <= _LIST_ITEM and below[-1].isalnum():
        return right.kind != "joiner"
    return left.kind == "emoticon" or (
        layout.filled < _ROOM_IN_MESSAGE and layout.line[0].islower()
    )


def _may_be_name(layout: _Layout, left: Chunk, right: Chunk) -> bool:
    """Whether a word that mostly opens sentences may here open a title or a quotation."""
    titled = _next_is_capitalised(layout) and len(layout.words) > _LONG_HEADING
    inside = (titled or not right.text[0].isalpha()) and not left.capital
    return layout.filled > _FULL and (inside or right.abbreviation is not None)


def _next_is_capitalised(layout: _Layout) -> bool:
    return [*layout.following[0].split(None, 2), ""][1][:1].isupper()


def _ends_before_name(layout: _Layout, left: Chunk, right: Chunk, cues: BoundaryCues) -> bool:
    """The next line begins with a capital or a digit, which it could do inside a sentence too."""
    line, words, following, filled, _, is_sentence = layout
    capitalised = right.kind in cues.spelling.capitalised
    if len(line) >= _REACH - LONGEST_CHUNK or (_SECTION.match(following[0]) and filled < _FULL):
        return True
    if following == [right.text] and right.text.isalpha() and len(words) > _SHORT_HEADING:
        return False  # the last word of a wrapped heading
    if is_sentence and (_SECTION.match(line) or _MARKER.match(line) or _BULLET.match(line)):
        return filled < _BRIMFUL or _is_title(words, cues)
    if is_sentence and _is_title(words, cues):
        return (
            filled < _FULL or len(words) <= _SHORT_HEADING or right.kind == "common" or capitalised
        )
    common = right.kind == "common" and not left.capital
    if common and (filled < _FULL or not _next_is_capitalised(layout)):
        return is_sentence or filled < _ROOM_BEFORE_COMMON
    short = max(len(line), len(following[0])) < _SHORT_LINE
    if is_sentence and short and following[0][-1].isalnum():
        return len(following) == 1 or not following[1][:1].islower()
    return filled < (
        _ROOM_BEFORE_CAPITALISED if capitalised or left.mark == ":" else _ROOM_BEFORE_NAME
    )


def _is_title(words: list[str], cues: BoundaryCues) -> bool:
    return not words[0][0].islower() and not any(
        word[0].islower() and word not in cues.joiners for word in words
    )


def _lines_before(text: str, end: int) -> list[str]:
    """The line that ends here, after the one above it if that is in the same paragraph."""
    return [line.strip() for line in text[max(0, end - _REACH) : end].splitlines()[-2:]]


def _lines_after(text: str, resume: int) -> list[str]:
    """The line that begins here, and the next if that is in the same paragraph."""
    lines = [line.strip() for line in text[resume : resume + _REACH].splitlines()[:2]]
    return [line for line in lines if line]
