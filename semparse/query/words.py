"""The words of the language that questions are asked in."""

import re
from functools import cache

from semparse.language import ENGLISH
from semparse.record.access import head_of
from semparse.record.nodes import Link, Meaning
from semparse.text.stems import number_form, stem, words_in

LANGUAGE = ENGLISH
WORDS = LANGUAGE.words
BE = WORDS.typical("link verb")
NOT = WORDS.typical("negative adverb")

_YEAR = re.compile(r"(?:1\d|20)\d\ds?")


def lemma_of(node: Meaning) -> str:
    """A node's head, which for a link is the copula, written or not."""
    return BE if isinstance(node, Link) else head_of(node)


@cache
def plain_frames() -> dict[str, list[str]]:
    """The frames whose verbs tell of one kind of event, with the verbs that all of those imply."""
    return {frame: verbs for frame, *verbs in WORDS.rows("frame")}


def is_year(word: str) -> bool:
    """Whether a word reads as a year or a decade."""
    return bool(_YEAR.fullmatch(word))


def has_number(text: str) -> bool:
    """Whether the text holds a number, in digits or in words."""
    return any(number_form(stem(word)) for word in words_in(text))
