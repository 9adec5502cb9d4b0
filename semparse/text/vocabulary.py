"""The words of a language, each in the letter case that it mostly has inside a sentence."""

from functools import cache

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.lemmas import lemmas_of

TABLE = "vocabulary.tsv"


def is_word(word: str, language: Language) -> bool:
    """Whether a string in lower case is a known word or name."""
    return word in cues_of(language).common or usual_case(word, language) is not None


def usual_case(word: str, language: Language) -> str | None:
    """How a word or a two-word name is mostly written, if it or what it inflects is known."""
    known = _spellings(language)
    if word in known:
        return known[word]
    if " " in word:
        return None
    tags = language.tags.rows("inflected form")[0]
    lemmas = lemmas_of([word] * len(tags), tags, language)
    return word if any(known.get(lemma) == lemma for lemma in lemmas) else None


@cache
def _spellings(language: Language) -> dict[str, str]:
    return {word.lower(): word for row in language.rows(TABLE) for word in row}
