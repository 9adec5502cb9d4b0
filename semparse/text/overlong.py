"""Cut what is too long to be analysed as one sentence, at the best places."""

import re
from functools import cache

from semparse.language import ENGLISH, Language
from semparse.text.characters import is_invisible
from semparse.text.words import Words

MAX_TOKENS = 200
MAX_CHARACTERS = 20_000

_GAP_MERIT = 100  # more than any two tokens have
# Each finds the last such place in a stretch of text; the best kind comes first.
_LAST_PLACES = (r".*[.?!](?=\s)", r".*\n", r".*[;:](?=\s)", r".*,(?=\s)", r".*\s", r".*[.,;:)\]}>]")


def cut_overlong(words: Words, language: Language = ENGLISH) -> list[tuple[int, int]]:
    """Spans of `words.text`, trimmed of white space, with at most MAX_TOKENS tokens each.

    Together they hold every character that is not white space.
    """
    text, count = words.text, len(words.forms)
    cuts, first = [0], 0
    while count - first > MAX_TOKENS:
        # One token short, since an abbreviation that ends a piece gives up its full stop.
        places = range(first + MAX_TOKENS // 4, min(first + MAX_TOKENS, count - 10))
        first = max(places, key=lambda at: (_merit(words, at, language), at))
        cuts.append(words.starts[first])
    spans = []
    for start, end in zip(cuts, [*cuts[1:], len(text)], strict=True):
        piece = text[start:end]
        if piece.strip():
            spans.append((end - len(piece.lstrip()), start + len(piece.rstrip())))
    return spans


def _merit(words: Words, at: int, language: Language) -> int:
    """How good it is to cut before a token. Any gap beats any place inside a chunk."""
    gap = words.text[words.ends[at - 1] : words.starts[at]]
    after, before = _merits("after", language), _merits("before", language)
    merit = after.get(words.forms[at - 1], 0) + before.get(words.forms[at].lower(), 0)
    return merit + (_GAP_MERIT if gap else 0) + ("\n" in gap)


@cache
def _merits(side: str, language: Language) -> dict[str, int]:
    rows = language.table("cutting-places.tsv")
    return {form: int(merit) for at, merit, *forms in rows if at == side for form in forms}


def cutting_place(text: str, start: int) -> int:
    """Where to end a stretch of text that runs on for more than MAX_CHARACTERS."""
    least, most = start + MAX_CHARACTERS // 2, start + MAX_CHARACTERS
    for pattern in _LAST_PLACES:
        if place := re.compile(pattern, re.DOTALL).match(text, least, most):
            return place.end()
    whole = (at for at in range(most, most - 64, -1) if _parts_characters(text, at))
    return next(whole, most)


def _parts_characters(text: str, at: int) -> bool:
    return text[at].isalnum() and not is_invisible(text[at - 1])
