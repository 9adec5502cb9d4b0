"""Text as a reader sees it: one entry a visible character, in a standard spelling."""

import re
from unicodedata import category, normalize

from semparse.text.masks import MORE

EMOJI = re.compile("[®™‼⁉\u231a-\u23ff\u25a0-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff]")
ACUTE = "\u0301"  # the combining accent

_JOINER = "\u200d"
_INVISIBLE = frozenset({"Cc", "Cf", "Cs"})
_STANDARD = {
    **dict.fromkeys("‘’‚‛ʼ´′＇", "'"),
    **dict.fromkeys("“”„‟«»″＂", '"'),
    **dict.fromkeys("\u2010\u2011", "-"),
    **{ligature: normalize("NFKC", ligature) for ligature in "ﬀﬁﬂﬃﬄﬅﬆ…"},
}
_MOST_MARKS = 32  # Unicode's stream-safe text has at most 30; normalising a longer run is quadratic


def is_invisible(character: str) -> bool:
    """Whether this is a control or format character, or half a surrogate pair."""
    return category(character) in _INVISIBLE


def visible_characters(chunk: str) -> tuple[list[str], list[int], list[int]]:
    """The spelling, start and end of each character, with its accents or emoji parts."""
    spellings: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    for at, character in enumerate(chunk):
        if " " < character < "\x7f":
            spelling = character
        elif spellings and _extends(spellings[-1], character):
            if len(spellings[-1]) < _MOST_MARKS:
                spellings[-1] = normalize("NFC", spellings[-1] + character)
            ends[-1] = at + 1
            continue
        elif character == MORE and ends and ends[-1] == at:
            ends[-1] = at + 1
            continue
        elif character.isspace() or is_invisible(character):
            continue
        else:
            spelling = _STANDARD.get(character) or normalize("NFC", character)
        spellings.append(spelling)
        starts.append(at)
        ends.append(at + 1)
    if _JOINER in chunk:
        spellings = [spelling.rstrip(_JOINER) for spelling in spellings]
    return spellings, starts, ends


def _extends(before: str, character: str) -> bool:
    kind = category(character)
    if kind[0] == "M":
        return True
    if before[0] < "\u2190" or category(before[0]) not in ("So", "Sm", "Cn"):
        return False
    return (
        character == _JOINER
        or (before[-1] == _JOINER and kind in ("So", "Sm", "Cn"))
        or "\U0001f3fb" <= character <= "\U0001f3ff"  # skin tones
        or "\U000e0020" <= character <= "\U000e007f"  # the tags that name a region's flag
        or (len(before) == 1 and _is_flag_letter(before) and _is_flag_letter(character))
    )


def _is_flag_letter(character: str) -> bool:
    return "\U0001f1e6" <= character <= "\U0001f1ff"
