"""Which language a question is in, and its words as that language writes a question."""

from collections import Counter
from collections.abc import Iterable
from unicodedata import normalize

from semparse.language import ENGLISH, Language, languages
from semparse.query.gaps import kind_asked
from semparse.text.stems import paired, words_in


def language_asked(questions: Iterable[str]) -> Language | None:
    """That of most of the questions, as far as their marks and question words tell."""
    told = Counter(filter(None, map(_language, questions)))
    return max(told, key=told.__getitem__, default=None)


def _language(question: str) -> Language | None:
    """A mark at its start decides, and then the words of English before any others."""
    known = sorted(languages(), key=lambda each: each is not ENGLISH)
    first, words = question.lstrip()[:1], words_in(question.lower())
    for each in () if first.isalnum() else known:
        if first in each.words.optional("opens a question"):
            return each
    for each in known:
        is_polar = not each.words["opens a polar question"].isdisjoint(words[:1])
        if is_polar or any(kind_asked(word, each) for word in words):
            return each
    return None


def as_question(text: str, language: Language) -> str:
    """With its marks, its capital, and any accent that its question word was typed without."""
    mark = min(language.words.optional("opens a question"), default="")
    written = " ".join(text.split()).rstrip("?.! ").lstrip(f"{mark} ")
    if mark and mark in written:  # "Y Ana, ¿qué compró?"
        mark = ""
    elif language.words.optional("question word"):
        written = _accented(normalize("NFC", written), language)
    return f"{mark}{written[:1].upper()}{written[1:]}?"


def _accented(written: str, language: Language) -> str:
    """A word before a comma may open a clause of time or condition, and stays as it is."""
    words, accents = written.split(" "), paired("question word", language)
    if "," in written or any(kind_asked(word.lower(), language) for word in words):
        return written
    at = int(len(words) > 1 and words[0].lower() in language.words["gap marker"])
    words[at] = accents.get(words[at].lower(), words[at])
    return " ".join(words)
