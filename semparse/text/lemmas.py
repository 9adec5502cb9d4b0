"""Lemmas from forms and Penn tags, by the conventions of UD English-EWT.

lemmas.tsv holds whole words and word endings for each group of tags. A whole word wins over an
ending, and a longer ending over a shorter one.
"""

from functools import cache

from semparse.language import ENGLISH
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError

TABLE = "lemmas.tsv"
FORMAT = ["format", "1"]
LONGEST_ENDING = 7
# Tags that inflect alike share their entries.
GROUPS = {"VBN": "VBD", "NNPS": "NNS"}

_NAMES = ("NNP", "NNPS")
_LONGEST_CACHED = 100

_Entries = dict[str, dict[str, str]]


def lemmas_of(forms: list[str], pos: list[str]) -> list[str]:
    """One lemma a token. Names and addresses keep their case; other words are in lower case."""
    short = max(map(len, forms), default=0) <= _LONGEST_CACHED
    return list(map(_LEMMAS.__getitem__ if short else _lemma, zip(forms, pos, strict=True)))


def _lemma(word: tuple[str, str]) -> str:
    form, tag = word
    if tag == "ADD":
        return form
    if tag == "CD" and form.replace(",", "").replace(".", "").isdigit():
        return form.replace(",", "")
    words, endings = _table()
    group, lowered = GROUPS.get(tag, tag), form.lower()
    lemma = words[group].get(lowered) if group in words else None
    if lemma is None and group in endings:
        head, hyphen, last = lowered.rpartition("-")
        stem = words.get(group, {}).get(last) if len(last) > 2 else None
        lemma = head + hyphen + (stem or by_ending(last, endings[group]))
    if tag in _NAMES:
        return _in_case_of(form, lemma) if lemma else form
    return lemma or lowered


_LEMMAS = Memo(_lemma, 30_000)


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


@cache
def _table() -> tuple[_Entries, _Entries]:
    header, *rows = ENGLISH.table(TABLE) or [[]]
    if header != FORMAT or any(len(row) % 2 for row in rows):
        raise SemparseError(f"{ENGLISH.data / TABLE}: not a lemma table of format {FORMAT[1]}")
    words: _Entries = {}
    endings: _Entries = {}
    for kind, group, *pairs in rows:
        entries = (words if kind == "word" else endings).setdefault(group, {})
        entries.update(zip(pairs[::2], pairs[1::2], strict=True))
    return words, endings
