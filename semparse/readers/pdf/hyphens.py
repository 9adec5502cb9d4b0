"""A paragraph's lines as one. A hyphen at a line's end stays only if it belongs to the word."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from unicodedata import normalize

from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.text.cues import cues_of
from semparse.text.lemmas import TABLE, lemmas_of

_BROKEN = re.compile(r"(\w+(?:-\w+)*)[-\u2010]$")
_SOFT_HYPHEN = "\xad"
_LONGEST_WORD = 60
_WORDS = re.compile(r"\w+(?:-\w+)*")
_UNSPACED = re.compile(r"\S[—–/]$")
_SHORTEST_PART = 3  # of a compound that is not listed; shorter ones are as often syllables


def unwrapped(paragraphs: list[list[str]], language: Language = ENGLISH) -> Iterator[str]:
    """The text of each paragraph."""
    seen = Counter(
        word for lines in paragraphs for line in lines for word in _WORDS.findall(_folded(line))
    )
    for lines in paragraphs:
        pieces = []
        for line, following in pairwise(lines):
            broken, tail = _BROKEN.search(line[-_LONGEST_WORD:]), _WORDS.match(following)
            if line.endswith(_SOFT_HYPHEN):
                pieces.append(line[:-1].rstrip())
            elif not (broken and tail):
                pieces.append(line if _UNSPACED.search(line[-2:]) else line + " ")
            elif _keeps_hyphen(broken[1], tail[0], seen, language):
                pieces.append(line)
            else:
                pieces.append(line[:-1])
        yield "".join(pieces) + lines[-1]


def _keeps_hyphen(before: str, after: str, seen: Counter[str], language: Language) -> bool:
    """By how the document writes the word elsewhere, else by the dictionary."""
    head, tail = before.rpartition("-")[2], after.partition("-")[0]
    first, second = _folded(head), _folded(tail)
    solid, hyphened = first + second, f"{first}-{second}"
    if seen[solid] != seen[hyphened]:
        return seen[hyphened] > seen[solid]
    if not solid.isalpha() or (tail[0].isupper() and not (head + tail).isupper()):
        return True
    if _is_word(solid, language):
        return False
    if "-" in before + after or _is_word(hyphened, language):  # compounds break at their hyphens
        return True
    if min(len(first), len(second)) < _SHORTEST_PART or head.istitle():  # as in a name
        return False
    return _is_word(first, language) and _is_word(second, language)


@cache
def _inflected_tags(language: Language) -> list[str]:
    return sorted({row[1] for row in language.rows(TABLE) if row[0] == "ending"})


def _is_word(form: str, language: Language) -> bool:
    tags = _inflected_tags(language)
    lemmas = {form, *lemmas_of([form] * len(tags), tags, language)}
    return form in cues_of(language).common or any(
        wordnet.senses(lemma, pos, language) for lemma in lemmas for pos in "nvar"
    )


def _folded(text: str) -> str:
    return normalize("NFKC", text).lower()
