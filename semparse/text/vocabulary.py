"""The words of a language, each in the letter case that it mostly has inside a sentence."""

from functools import cache

from semparse.language import Language
from semparse.support.caching import Memo
from semparse.text.cues import cues_of
from semparse.text.lemmas import lemmas_of

TABLE = "vocabulary.tsv"
_INITIALS = 2  # the words of a row have this many first letters in common
_MOST_WORDS = 10_000  # that are kept


def is_word(word: str, language: Language) -> bool:
    """Whether a string in lower case is a known word or name."""
    return word in cues_of(language).common or usual_case(word, language) is not None


def usual_case(word: str, language: Language) -> str | None:
    """How a word or a two-word name is mostly written, if it or what it inflects is known."""
    known = _spellings(language)
    if usual := known[word]:
        return usual
    if " " in word:
        return None
    tags = language.tags.rows("inflected form")[0]
    lemmas = lemmas_of([word] * len(tags), tags, language)
    return word if any(known[lemma] == lemma for lemma in lemmas) else None


@cache
def _spellings(language: Language) -> Memo[str, str | None]:
    """A row is searched as one string, since a dictionary of all the words would take 11 MB."""
    lines = {row[0][:_INITIALS].lower(): "\t".join(["", *row, ""]) for row in language.rows(TABLE)}
    lowered = {initials: line.lower() for initials, line in lines.items()}

    def spelling(word: str) -> str | None:
        initials = word[:_INITIALS]
        at = lowered.get(initials, "").find(f"\t{word}\t") + 1
        return lines[initials][at : at + len(word)] if at else None

    return Memo(spelling, _MOST_WORDS)
