"""Whether a sentence is plainly not English."""

from collections.abc import Sequence
from functools import cache

from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.text.cues import shipped_cues

_LEAST_STRANGE = 3  # fewer may be a name, a borrowed phrase or slips of the keyboard
_LEAST_LETTERS = 6


def is_foreign(forms: Sequence[str], lemmas: Sequence[str]) -> bool:
    """Whether most letters are of another script, or most small-letter words are not English."""
    familiar, foreign = _words()
    if 5 * sum(map(familiar.__contains__, forms)) >= 2 * len(forms):
        return False
    if not (text := "".join(forms)).isascii():
        letters = list(filter(str.isalpha, text))
        other = sum("\u0370" <= c < "\u1e00" or "\u2e80" <= c < "\ufb00" for c in letters)
        if other >= _LEAST_LETTERS and 3 * other > 2 * len(letters):
            return True
    strange, known = set(), 0
    for at, (form, lemma) in enumerate(zip(forms, lemmas, strict=True)):
        if (form if at else form.lower()) in foreign:
            strange.add(form.lower())
        elif form.isalpha() and form.islower():
            if form in familiar or _in_wordnet(lemma):
                known += 1
            else:
                strange.add(form)
    return len(strange) >= _LEAST_STRANGE and len(strange) > known


def _in_wordnet(lemma: str) -> bool:
    return any(wordnet.senses(lemma, pos) for pos in "nvar")


@cache
def _words() -> tuple[frozenset[str], frozenset[str]]:
    rows = ENGLISH.table("foreign-words.tsv")[1:]
    foreign = frozenset(word for _, words in rows for word in words.split())
    cues = shipped_cues()
    return (cues.common | cues.joiners | cues.openers) - foreign, foreign
