"""The words of a text that has no tags, in a form fit to compare."""

import re
from functools import cache, lru_cache
from unicodedata import normalize

from semparse.language import ENGLISH, Language
from semparse.text.lemmas import lemmas_of
from semparse.text.numbers import HUNDRED, number_value, ungrouped

_WORD = re.compile(r"\d+(?:[.,:]\d+)+|\w[\w\u0300-\u036f]*|[%$£€]")
_SHORTEST_PLURAL = 4  # letters


def words_in(text: str) -> list[str]:
    """The words, numbers and signs of quantity, as they are written."""
    return _WORD.findall(text if text.isascii() else normalize("NFC", text))


def word_spans(text: str) -> list[tuple[int, int]]:
    """Where each word, number and sign of quantity begins and ends."""
    return [found.span() for found in _WORD.finditer(text)]


def content_words(text: str, language: Language = ENGLISH) -> dict[str, str]:
    """The stems of the words that tell one thing from another, each with the word as written."""
    plain = language.words["plain"]
    return {stem(word, language): word for word in words_in(text) if word.lower() not in plain}


@lru_cache(1 << 14)
def stem(word: str, language: Language = ENGLISH) -> str:
    """One form for a word in any letter case and number, and for a number however it is written."""
    word = word.casefold()
    if len(word) >= _SHORTEST_PLURAL and word.endswith(tuple(language.words["plural ending"])):
        [word] = lemmas_of([word], [language.tags.typical("plural noun")], language)
    return number_form(word, language) or paired("sign", language).get(word, word)


def number_form(word: str, language: Language = ENGLISH) -> str | None:
    """One form for a number, in digits where it has them. None for any other word."""
    if word[:1].isdigit():
        return ungrouped(word, language)
    value = number_value([word], language)
    if value is None:
        return word if word in language.words["quantity"] else None
    return word if value >= HUNDRED else f"{value:f}"  # "two hundred" must not match "100"


@lru_cache(1 << 14)
def verb_lemma(word: str, language: Language = ENGLISH) -> str:
    """The lemma that a word would have as a verb."""
    word, endings = word.lower(), paired("verb ending", language)
    form = next((form for ending, form in endings.items() if word.endswith(ending)), "PAST")
    return lemmas_of([word], [language.tags.typical(form.replace("_", " "))], language)[0]


@cache
def paired(kind: str, language: Language = ENGLISH) -> dict[str, str]:
    """A class whose members are `key:value`."""
    return dict(each.split(":") for row in language.words.rows(kind) for each in row)


@lru_cache(1 << 12)
def alike(kind: str, word: str, language: Language = ENGLISH) -> frozenset[str]:
    """A word or a mark, and the words that share a row of a class with it."""
    word = word.replace(" ", "_")
    found = [word, *(other for row in language.words.rows(kind) if word in row for other in row)]
    return frozenset([*found, *(each.replace("_", " ") for each in found)])
