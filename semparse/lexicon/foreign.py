"""Whether a sentence is plainly in another language."""

from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import islice
from math import ceil

from semparse.language import ENGLISH, Language, languages
from semparse.lexicon import wordnet
from semparse.text.cues import cues_of

_LEAST_STRANGE = 3  # fewer may be a name, a borrowed phrase or slips of the keyboard
_LEAST_LETTERS = 6
_FAMILIAR_SHARE = 0.4  # of the tokens: with so many common words, the rest need no look


def is_foreign(forms: Sequence[str], lemmas: Sequence[str], language: Language = ENGLISH) -> bool:
    """Whether most letters are of another script, or most small-letter words are unknown."""
    familiar, foreign = _words(language)
    enough = ceil(_FAMILIAR_SHARE * len(forms))
    if len(list(islice(filter(familiar.__contains__, forms), enough))) == enough:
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
            if form in familiar or any(wordnet.senses(lemma, pos, language) for pos in "nvar"):
                known += 1
            else:
                strange.add(form)
    return len(strange) >= _LEAST_STRANGE and len(strange) > known


def complaint(language: Language) -> str:
    """What is said of such a text."""
    return f"this does not look like {language.name}"


def remedy(other: Language) -> str:
    """How to have it read in another language."""
    return f"for {other.name}, give --language {other.code}"


def foreign_message(forms: Sequence[str], language: Language) -> str:
    """The complaint, and the remedy if the small words are most like a shipped language's."""
    words, counts = {form.lower() for form in forms}, Counter[str]()
    for name, row in _rows(language):
        counts[name] += len(words.intersection(row))
    for each in languages():
        letters = "".join(each.facts.get("letters", ()))
        counts[each.name] += any(letter in word for letter in letters for word in words)
    (first, most), (_, second) = counts.most_common(2)
    likely = (e for e in languages() if most > second and e.name == first and e is not language)
    return "; ".join([complaint(language), *map(remedy, likely)])


@cache
def _rows(language: Language) -> list[tuple[str, list[str]]]:
    return [(name, words.split()) for name, words in language.rows("foreign-words.tsv", columns=2)]


@cache
def _words(language: Language) -> tuple[frozenset[str], frozenset[str]]:
    foreign = frozenset(word for _, words in _rows(language) for word in words)
    cues = cues_of(language)
    return (cues.common | cues.joiners | cues.openers) - foreign, foreign
