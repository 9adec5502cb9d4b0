"""The quotation marks of one sentence, and which way each faces."""

from enum import IntEnum

from msgspec import Struct

from semparse.language import Language
from semparse.syntax.tree import Parse

_SINGLE, _DOUBLE = ("'", "`", "‹", "›"), ('"', "``", "''")
_FORMS = frozenset(_SINGLE + _DOUBLE)
_OPENING, _CLOSING = "“‘„‚«‹`", "”’»›"
_BEFORE_OPENING = frozenset("([{-–—:/*_")
_AFTER_CLOSING = frozenset(",;:!?)]}")
_SHORT_WORD = 4  # a title may leave a word of up to so many letters without a capital


class Side(IntEnum):
    """Which end of a quotation a mark stands at."""

    OPENS = 0
    CLOSES = 1
    EITHER = 2


class Count(Struct, frozen=True, array_like=True, gc=False):
    """How many of each lie before a place in a sentence."""

    words: int = 0
    verbs: int = 0  # finite ones
    small: int = 0  # words that a title would have capitalised, and that are not


class Mark(Struct, frozen=True, array_like=True, gc=False):
    """What may be a quotation mark. One that is not `sure` may be an apostrophe or mean inches."""

    start: int
    end: int
    single: bool
    side: Side
    sure: bool
    before: str  # the last character of the token before it, if any
    after: str  # and the first of the next
    naming: bool  # it follows such a word as "entitled"
    said: bool  # it follows a verb of saying
    count: Count


def marks_of(parse: Parse, language: Language) -> tuple[tuple[Mark, ...], Count]:
    """A sentence's marks. The count at its end is made only if it has any."""
    words = parse.words
    forms = words.forms
    if _FORMS.isdisjoint(forms):
        return (), Count()
    marks, total, verbs, small, classes = [], 0, 0, 0, language.words
    finite, verb = language.tags["finite verb"], language.tags["verb or modal"]
    for at, form in enumerate(forms):
        if form[0].isalnum():
            total += 1
            small += form[0].islower() and (len(form) > _SHORT_WORD or parse.pos[at] in verb)
        verbs += parse.pos[at] in finite
        if form in _FORMS and (facing := _facing(parse, at, language)):
            before, after = forms[at - 1][-1] if at else "", "".join(forms[at + 1 : at + 2])[:1]
            lemma = parse.lemmas[at - 1].lower() if at else ""
            cues = lemma in classes["before a title"], lemma in classes["verb of saying"]
            place, count = (words.starts[at], words.ends[at]), Count(total, verbs, small)
            marks.append(Mark(*place, form in _SINGLE, *facing, before, after, *cues, count))
    return tuple(marks), Count(total, verbs, small)


def _facing(parse: Parse, at: int, language: Language) -> tuple[Side, bool] | None:
    """The side, and whether it is surely a quotation mark. None for an apostrophe."""
    words = parse.words
    forms, starts, ends = words.forms, words.starts, words.ends
    left = forms[at - 1][-1] if at and _touch(parse, at - 1) else ""
    right = forms[at + 1][0] if at + 1 < len(forms) and _touch(parse, at) else ""
    written = words.text[starts[at] : ends[at]]
    side = _side(written[0], left, right, first=at == 0 or (at == 1 and left in _FORMS))
    if forms[at] in _DOUBLE:
        return side, side != Side.EITHER and not (left.isdigit() and written not in _CLOSING)
    if left.isalnum():
        return None if right.isalnum() else (Side.CLOSES, False)
    if not right.isalnum():
        return side, side != Side.EITHER
    if written in _CLOSING or (right.isdigit() and len(forms[at + 1].rstrip("s")) == len("90")):
        return None
    elided = forms[at + 1].lower() in language.words["elided"]
    return Side.OPENS, not elided and (not right.islower() or written in _OPENING or left == "")


def _touch(parse: Parse, at: int) -> bool:
    """Whether no space parts a token from the next, though markup may."""
    words = parse.words
    between = words.text[words.ends[at] : words.starts[at + 1]]
    return not any(map(str.isspace, between))


def _side(written: str, left: str, right: str, first: bool) -> Side:
    """Spacing decides before shape does, since typists and word processors turn marks wrongly."""
    shape = (
        Side.OPENS if written in _OPENING else Side.CLOSES if written in _CLOSING else Side.EITHER
    )
    if first and right:
        return Side.OPENS
    if not left:
        return Side.OPENS if right and right not in _AFTER_CLOSING else shape
    if not right:
        return Side.CLOSES
    if shape != Side.EITHER:
        return shape
    if left in _BEFORE_OPENING and (right.isalnum() or right in _FORMS or right in "_*"):
        return Side.OPENS if right.isalnum() else Side.EITHER
    return Side.EITHER if right.isalnum() or right in _FORMS else Side.CLOSES
