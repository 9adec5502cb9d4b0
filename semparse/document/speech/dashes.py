"""The dashes that set a tag off from speech."""

from msgspec import Struct

from semparse.language import Language
from semparse.text.words import Words

_LONG = frozenset({"—", "―", "--"})
_AFTER_A_TAG = frozenset(",.;:")
_OPENING = frozenset("¿¡")


class Dash(Struct, frozen=True, array_like=True, gc=False):
    """Offsets are of characters in the sentence."""

    token: int
    before: int  # where the words before it end; 0 if there are none
    after: int  # and where those after it begin, or the sentence ends
    stop: str  # the character before it


def dashes_of(words: Words, language: Language) -> tuple[Dash, ...]:
    """Those of a sentence, but for any between two numbers or inside a word."""
    text, forms, starts, ends = words.text, words.forms, words.starts, words.ends
    kinds, found = _LONG | language.words["dash of speech"], []
    for at, form in enumerate(forms):
        if form[0].isalnum() or (written := text[starts[at] : ends[at]]) not in kinds:
            continue
        after = at + 1
        while after < len(forms) and _AFTER_A_TAG.issuperset(forms[after]) and at:
            after += 1
        stop, following = forms[at - 1][-1] if at else "", "".join(forms[at + 1 : at + 2])[:1]
        around = text[starts[at] - 1 : starts[at]] + text[ends[at] : ends[at] + 1]
        joins = at > 0 and len(around) > 1 and around.isalnum() and written not in _LONG
        if not joins and not (stop.isdigit() and following.isdigit()):
            resumes = starts[after] if after < len(forms) else len(text)
            found.append(Dash(at, ends[at - 1] if at else 0, resumes, stop))
    return tuple(found)


def opens_speech(words: Words, dashes: tuple[Dash, ...]) -> bool:
    """Whether a line opens with a dash of speech, and not with the bullet of a list."""
    if not dashes or dashes[0].token or len(words.forms) == 1:
        return False
    first = words.text[dashes[0].after :].lstrip("_*")[:1]
    if first.islower():
        return False
    is_long = words.text[words.starts[0] : words.ends[0]] in _LONG
    touches = words.ends[0] == words.starts[1] and not first.isdigit()
    return is_long or touches or first in _OPENING or len(dashes) > 1
