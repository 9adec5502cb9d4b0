"""The words of the language that a record or a question is in."""

import re
from functools import cache

from semparse.language import Language, language_named
from semparse.record.access import head_of
from semparse.record.nodes import Link, Meaning
from semparse.record.sentence import Sentence
from semparse.text.stems import number_form, stem, words_in

_YEAR = re.compile(r"(?:1\d|20)\d\ds?")


def language_of(sentence: Sentence) -> Language:
    """The language that a record was analysed in."""
    return language_named(sentence.language)


@cache
def link_verb(language: Language) -> str:
    """The lemma that stands for every link."""
    return language.words.typical("link verb")


def negation(language: Language) -> str:
    """The usual word of denial."""
    return language.words.typical("negative adverb")


def lemma_of(node: Meaning, language: Language) -> str:
    """A node's head, which for a link is the copula, written or not."""
    return link_verb(language) if isinstance(node, Link) else head_of(node)


@cache
def plain_frames(language: Language) -> dict[str, list[str]]:
    """The frames whose verbs tell of one kind of event, with the verbs that all of those imply."""
    return {frame: verbs for frame, *verbs in filter(None, language.words.rows("frame"))}


def is_year(word: str) -> bool:
    """Whether a word reads as a year or a decade."""
    return bool(_YEAR.fullmatch(word))


def has_number(text: str, language: Language) -> bool:
    """Whether the text holds a number, in digits or in words."""
    articles = language.words.optional("article or numeral")
    words = (word for word in words_in(text) if word.lower() not in articles)
    return any(number_form(stem(word, language), language) for word in words)
