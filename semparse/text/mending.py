"""Text as it is found, masked for the tokeniser and for the sentence splitter."""

import re
from functools import cache

from semparse.language import Language
from semparse.text.damage import ESCAPES, MOJIBAKE, broken_words, spaced_numbers
from semparse.text.footnotes import AFTER_A_WORD, BRACKETED, ON_THE_LINE, RAISED
from semparse.text.markup import MARKUP
from semparse.text.masks import Repair, repaired

_UNUSUAL = re.compile("[^\x00-\x7f“”‘’–—…]")  # mojibake and raised numbers have such a character


def mended(text: str, language: Language) -> str:
    """The mask of a text: its damage repaired and its markup hidden."""
    text = repaired(text, ESCAPES, language)
    return repaired(text, _repairs(text.isascii() or not _UNUSUAL.search(text), language), language)


@cache
def _repairs(usual: bool, language: Language) -> tuple[Repair, ...]:
    unusual = () if usual else (*MOJIBAKE, RAISED)
    notes = BRACKETED, ON_THE_LINE, AFTER_A_WORD
    return (*unusual, *MARKUP, *notes, *broken_words(language), *spaced_numbers(language))
