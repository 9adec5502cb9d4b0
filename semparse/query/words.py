"""The word lists of `factuality.tsv` and `questions.tsv`, and words in a form fit to compare."""

from functools import cache, lru_cache

from semparse.language import ENGLISH
from semparse.query.fillers import words_in
from semparse.text.lemmas import lemmas_of

rows = ENGLISH.words.rows


def listed(kind: str) -> frozenset[str]:
    """All the entries of a class."""
    return ENGLISH.words[kind]


@cache
def pairs(kind: str) -> dict[str, str]:
    """A class whose entries are `key:value`."""
    return {entry.partition(":")[0]: entry.partition(":")[2] for entry in listed(kind)}


@lru_cache(1 << 12)
def alike(kind: str, word: str) -> frozenset[str]:
    """A word, and those that share a row of a class with it."""
    word = word.replace(" ", "_")
    found = [word, *(other for row in rows(kind) if word in row for other in row)]
    return frozenset([*found, *(each.replace("_", " ") for each in found)])


@cache
def plain_frames() -> dict[str, list[str]]:
    """The frames whose verbs tell of one kind of event, with the verbs that all of those imply."""
    return {frame: verbs for frame, *verbs in rows("frame")}


@lru_cache(1 << 14)
def stem(word: str) -> str:
    """One form for a word in any letter case and number, and for a number however it is written."""
    word = word.casefold()
    if word[:1].isdigit():
        return word.replace(",", "")
    lemma = lemmas_of([word], ["NNS"])[0] if len(word) > 3 and word.endswith("s") else word
    return pairs("number").get(lemma, lemma)


@lru_cache(1 << 14)
def verb_lemma(word: str) -> str:
    """The lemma that a word would have as a verb."""
    word = word.lower()
    tag = "VBZ" if word.endswith("s") else "VBG" if word.endswith("ing") else "VBD"
    return lemmas_of([word], [tag])[0]


def content_words(text: str) -> dict[str, str]:
    """The stems of the words that tell one thing from another, each with the word as written."""
    return {stem(word): word for word in words_in(text) if word.lower() not in listed("plain")}


def has_number(text: str) -> bool:
    """Whether the text holds a number, in digits or in words."""
    stems = map(stem, words_in(text))
    return any(each[:1].isdigit() or each in listed("quantity") for each in stems)
