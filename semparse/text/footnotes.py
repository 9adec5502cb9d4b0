"""Repairs that hide the marks of footnotes and numbered references."""

import re

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.masks import Repair, chunk_before, hidden, word_before
from semparse.text.spelling import spelling_of

_NUMBERS = r"[1-9]\d{0,2}+(?:(?:, ?|[-–])[1-9]\d{0,2}+){0,9}+"
_TIGHT_NUMBERS = r"[1-9]\d{0,2}+(?:[,–-][1-9]\d{0,2}+(?<!,\d{3})){0,9}+"  # not 1,250
_NUMBERED = re.compile(rf"{_NUMBERS}|[a-z]")
_NUMBER = re.compile(r" ?\d+$")
_YEAR = re.compile(r"1[5-9]\d\d|20\d\d")
_CLOSERS = tuple(")]\"'”’%")
_CLOSING = (*".,;:?!", *_CLOSERS)
_SHORTEST_WORD = 3  # shorter ones are units and variables: km², x[1]
_REACH = 40


def _bracketed(found: re.Match[str], language: Language) -> str | None:
    """Hide "[3]", unless it is an index, labels a line or is spoken of, as in "shown in [3]"."""
    note, cues = found["note"], cues_of(language)
    if note[0] in "^*" or _NUMBER.sub("", note.lower()) in language.words["editorial note"]:
        return hidden(found)
    if not _NUMBERED.fullmatch(note) or found["next"].isalnum():
        return None
    if before := chunk_before(found):
        word = word_before(found)
        is_prose = word.lower() in cues.common or word.istitle() or before[-1].isdigit()
        named = is_prose and len(word) != 1 and note[0].isdigit() and "_" not in before
        return hidden(found) if named or before.endswith(_CLOSING) else None
    start, end = found.span()
    line = found.string[max(0, start - _REACH) : start].rpartition("\n")[2].split()
    if not line or not note[0].isdigit():
        return None
    if line[-1].endswith((".", "?", "!")) and not cues.chunks[line[-1]].abbreviation:
        return None if found.string[end : end + _REACH].lstrip()[:1].islower() else hidden(found)
    word = line[-1].lower()
    return None if word in cues.joiners or word in language.words["takes a link"] else hidden(found)


def _after_mark(found: re.Match[str], language: Language) -> str | None:
    """A raised number that was set on the line: "pressure.12 The", but not "Fig.3" or "2.12"."""
    before, word, following = chunk_before(found), word_before(found), found["next"]
    if before[-1:].isdigit():
        opens = following and following.istitle() and following.lower() in cues_of(language).openers
        closed = bool(opens and found["mark"] == "." and _YEAR.fullmatch(before))
    else:
        closed = before.endswith(_CLOSERS)
    if not closed and (len(word) < _SHORTEST_WORD or spelling_of(language).abbreviation_kind(word)):
        return None
    if found["mark"][0] in ",;":
        is_note = following in cues_of(language).joiners
    else:
        is_note = not following or not (following.islower() or following.isdigit())
    return found["mark"] + hidden(found)[len(found["mark"]) :] if is_note else None


def _after_word(found: re.Match[str], language: Language) -> str | None:
    """Only a list is sure, since "option1" is a name: "pressure3,4"."""
    return hidden(found) if word_before(found) in cues_of(language).common else None


def _raised(found: re.Match[str], _: Language) -> str | None:
    is_note = len(word_before(found)) >= _SHORTEST_WORD
    return hidden(found) if is_note or chunk_before(found).endswith(_CLOSING) else None


BRACKETED = Repair(
    re.compile(
        r"\[(?P<note>[\w^*][\w ,?–-]{0,40}+)\]"
        r"(?::\d{1,4}+(?=\s)|[,–-] ?\[\d{1,3}+\]){0,9}+(?=(?P<next>[^A-Z]?))"
    ),
    _bracketed,
    "[",
)
ON_THE_LINE = Repair(
    re.compile(
        rf"""(?P<mark>[.,;]["”’)]?)(?:{_TIGHT_NUMBERS}|\({_TIGHT_NUMBERS}\))(?!\S)"""
        r"(?= {0,9}+(?:\r?\n)?(?P<next>\w{0,20}+))"
    ),
    _after_mark,
)
AFTER_A_WORD = Repair(
    re.compile(r"[1-9](?<=[a-z]{4}.)\d?+(?:[,–]\d\d?+){1,9}+(?=[.,;]?(?:\s|\Z))"), _after_word
)
RAISED = Repair(re.compile(r"[¹²³⁴-⁹†‡][⁰¹²³⁴-⁹†‡]{0,5}+(?:[,˒⁻–][⁰¹²³⁴-⁹]{1,3}+){0,9}+"), _raised)
