"""Whether a sentence ends before a dash, in a language that sets dialogue with dashes."""

import re

from semparse.text.cues import STOPS, BoundaryCues, Chunk

_AFTER_DASH = re.compile(r"[^\w\s,;:.]{1,6}+(?P<space> ?)[^\w\s,;:.]{0,6}+(?P<first>\.\.\.|\S)")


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
