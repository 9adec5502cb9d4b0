"""Lemmas from forms and tags, by the conventions of the language's treebank.

lemmas.tsv holds whole words and word endings for each group of tags. A whole word wins over an
ending, and a longer ending over a shorter one. Between them come the verbs whose conjugations the
language lists.
"""

from functools import cache

from semparse.language import ENGLISH, Language
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError
from semparse.text.numbers import ungrouped
from semparse.text.verbs import conjugated_tags, infinitive_of

TABLE = "lemmas.tsv"
LONGEST_ENDING = 7

_LONGEST_CACHED, _CACHE_SIZE = 100, 30_000


def lemmas_of(forms: list[str], pos: list[str], language: Language = ENGLISH) -> list[str]:
    """One lemma a token. Names and addresses keep their case; other words are in lower case."""
    table, words = _lemmatiser(language), zip(forms, pos, strict=True)
    short = max(map(len, forms), default=0) <= _LONGEST_CACHED
    return list(map(table.known.__getitem__ if short else table.lemma, words))


def lemma_of(form: str, pos: str, language: Language = ENGLISH) -> str:
    """The lemma of one token, for a caller that keeps its own cache."""
    return _lemmatiser(language).lemma((form, pos))


def tag_groups(language: Language) -> dict[str, str]:
    """Tags that inflect alike share the entries of one of them."""
    return {tag: row[0] for row in language.tags.rows("same inflection") for tag in row}


class _Lemmatiser:
    def __init__(self, language: Language) -> None:
        self._tags, self._groups = language.tags, tag_groups(language)
        self._language, self._conjugated = language, conjugated_tags(language)
        self._words: dict[str, dict[str, str]] = {}
        self._endings: dict[str, dict[str, str]] = {}
        self.known = Memo(self.lemma, _CACHE_SIZE)
        rows = language.rows(TABLE)
        if any(len(row) % 2 for row in rows):
            raise SemparseError(f"{language.data / TABLE}: a form lacks its lemma")
        for kind, group, *pairs in rows:
            entries = (self._words if kind == "word" else self._endings).setdefault(group, {})
            entries.update(zip(pairs[::2], pairs[1::2], strict=True))

    def lemma(self, word: tuple[str, str]) -> str:
        form, tag = word
        if tag in self._tags["address"]:
            return form
        if tag in self._tags["numeral"] and form.replace(",", "").replace(".", "").isdigit():
            return ungrouped(form, self._language)
        group, lowered = self._groups.get(tag, tag), form.lower()
        words = self._words.get(group, {})
        lemma = words.get(lowered)
        if lemma is None and tag in self._conjugated and len(form) <= _LONGEST_CACHED:
            lemma = infinitive_of(lowered, tag, self._language)
        if lemma is None and group in self._endings:
            head, hyphen, last = lowered.rpartition("-")
            stem = words.get(last) if len(last) > 2 else None
            lemma = head + hyphen + (stem or by_ending(last, self._endings[group]))
        if tag in self._tags["name"]:
            return _in_case_of(form, lemma) if lemma else form
        return lemma or lowered


_lemmatiser = cache(_Lemmatiser)


def by_ending(word: str, endings: dict[str, str]) -> str:
    """The word with its longest listed ending replaced. Its first letter always stays."""
    for at in range(max(1, len(word) - LONGEST_ENDING), len(word)):
        replacement = endings.get(word[at:])
        if replacement is not None:
            return word[:at] + replacement
    return word


def _in_case_of(form: str, lemma: str) -> str:
    shared = 0
    for written, letter in zip(form, lemma, strict=False):
        if written.lower() != letter.lower():
            break
        shared += 1
    rest = lemma[shared:]
    return form[:shared] + (rest.upper() if form.isupper() else rest)
