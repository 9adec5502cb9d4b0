"""Where turns of speech begin and go on, in a language that sets dialogue with dashes."""

import re
from collections.abc import Container

from semparse.text.breaks import Break, break_before
from semparse.text.cues import STOPS, BoundaryCues, Chunk

_AFTER_DASH = re.compile(r"[^\w\s,;:.]{1,6}+(?P<space> ?)[^\w\s,;:.]{0,6}+(?P<first>\.\.\.|\S)")
_LONGEST_TURN = 600  # characters; with those that a break looks at, no more than a passage carries
_INDENT = 40  # characters of white space between two lines


def opens_turn(
    text: str, resume: int, left: Chunk, new_line: bool, cues: BoundaryCues
) -> bool | None:
    """True before a new turn, False before the narrator's words, and None if it may be neither."""
    dashed = _AFTER_DASH.match(text, resume) if text[resume] in cues.spelling.dashes else None
    if dashed is None or left.abbreviation == "leading":
        return None
    first, finished = dashed["first"], left.mark in STOPS
    if first in ",;:.":
        return False  # the dash closes an aside
    if new_line and (dashed["space"] or finished) and first.islower():
        return None if dashed["space"] else left.mark == "." and left.abbreviation is None
    if first.islower():
        return False
    if new_line and (
        finished or left.mark == ":" or not cues.spelling.openings.isdisjoint(dashed[0])
    ):
        return True
    return True if finished and not left.abbreviation else None


def is_in_turn(text: str, mask: str, start: int, dashes: Container[str]) -> bool:
    """Whether `start` is in speech that a dash opened. Each later dash leaves it or returns."""
    line, floor = start, max(0, start - _LONGEST_TURN)
    while not _opens_paragraph(text, mask, line, dashes):
        found = text.rfind("\n", floor, len(text[floor:line].rstrip()) + floor)
        if found < 0 and (floor or not text[:line].strip()):
            return False
        line = start - len(text[found + 1 : start].lstrip())
    before = text[line:start]
    if before[:1] not in dashes or (before[0].isascii() and before[1:2].isspace()):  # or a bullet
        return False
    runs = re.finditer(f"{re.escape(before[0])}+", before)
    return sum(not _joins(before, *run.span()) for run in runs) % 2 == 1


def _opens_paragraph(text: str, mask: str, at: int, dashes: Container[str]) -> bool:
    """Unless its line only goes on with a sentence of the one above."""
    found = break_before(text, mask, at)
    if found in (Break.NONE, Break.PARAGRAPH):
        return found == Break.PARAGRAPH
    first = at + (text[at] in dashes)
    if text[first : first + 1].islower():
        return False
    stopped = text[max(0, at - _INDENT) : at].rstrip()[-1:] in STOPS
    return found == Break.LINE or stopped or text[at] in dashes


def _joins(text: str, start: int, end: int) -> bool:
    """As a hyphen does."""
    return text[start - 1 : start].isalnum() and text[end : end + 1].isalnum()
