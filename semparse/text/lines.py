"""Whether a single line break ends a sentence, or only wraps it."""

import re

from semparse.text.cues import LONGEST_CHUNK, Chunk, Cues

_REACH = 200  # no wrapped line is longer
_USUAL_WIDTH = 72
_BULLET = re.compile(r"[•◦▪▫■□●○‣⁃·∙➢➤►▶✓✔☐→]|#{1,6} |\||[-=_*~]{3}|```")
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
    short = len(line) < _USUAL_WIDTH // 2
    return (short and left.kind != "joiner") or marker[0][0] in "*+"


def ends_unpunctuated(
    text: str, start: int, end: int, resume: int, left: Chunk, right: Chunk, cues: Cues
) -> bool:
    """Whether a line with no full stop ends the sentence that began at `start`."""
    *above, line = _lines_before(text, end)
    following = _lines_after(text, resume)
    words = line.split()
    if left.text.endswith(("-", "\xad", "(", "&", "/", "``")) and left.kind != "--":
        return False
    if _FIELD.match(line) and _FIELD.match(following[0]):
        return True
    whole = end - start <= len(line)  # the sentence began on this line
    width = min(_USUAL_WIDTH, max(map(len, above[-1:] + following[:2])))
    filled = (len(line) + 1 + len(right.text)) / max(width, 1)
    if left.mark in (",", ";"):  # only a greeting or a farewell ends so
        greeting = whole and len(words) <= 4 and words[0].lower().rstrip(",") in cues.enders
        return greeting and right.capital and (filled < 0.6 or len(words) <= 2)
    if right.kind in ("lower", "rare", "joiner"):
        listed = len(words) <= 2 and len(following[0].split()) <= 2 and following[0][-1].isalnum()
        return whole and listed and "joiner" not in (left.kind, right.kind)
    if right.kind == "opener":
        return left.kind != "joiner" or filled < 0.5 or left.mark == ":"
    if left.kind == "joiner" and not left.mark:
        return False
    if not (right.text[:1].isalnum() or right.capital):
        return whole and filled < 0.5 and right.word != ""
    if len(line) >= _REACH - LONGEST_CHUNK or (_SECTION.match(following[0]) and filled < 0.9):
        return True
    starts_line = whole and end - start >= len(line)
    if starts_line and (_SECTION.match(line) or _MARKER.match(line) or _BULLET.match(line)):
        return filled < 0.95 or _is_title(words, cues)
    if starts_line and _is_title(words, cues):
        return filled < 0.9 or len(words) <= 4 or right.kind in ("common", "i")
    if right.kind == "common" and not left.capital:
        later = [*following[0].split(), ""][1]
        if filled < 0.9 or not later[:1].isupper():
            return starts_line or filled < 0.75
    unpunctuated = following[0][-1].isalnum() and len(following[0]) < _USUAL_WIDTH // 2
    if starts_line and unpunctuated and len(line) < _USUAL_WIDTH // 2:
        return len(following) == 1 or not following[1][:1].islower()
    return filled < (0.7 if right.kind == "i" or left.mark == ":" else 0.45)


def _is_title(words: list[str], cues: Cues) -> bool:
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
