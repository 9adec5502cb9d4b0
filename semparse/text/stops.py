"""Repairs that end a sentence where no white space follows its stop."""

import re
from functools import cache
from unicodedata import normalize

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.masks import BREAK, GONE, MORE, Repair, chunk_before, word_before
from semparse.text.spelling import spelling_of
from semparse.text.vocabulary import is_word

_CODE = re.compile(r"[/\\@_=]|www\.|[A-Za-z]\.[a-z]")
_WORD_END = r"(?:['’][a-z]{1,2})?(?:[,:]?(?: |\r?\n)\S|[.!]{1,9}+(?!\S)|-[a-z])"
_STOP = rf"""[.?!]["”’')\]{GONE}{MORE}]{{0,60}}+"""


def _unspaced(found: re.Match[str], language: Language) -> str | None:
    """Break "clean.The staff", but not "example.Com", "Mr.Lee" or "System.Console"."""
    cues, before, left = cues_of(language), chunk_before(found), word_before(found)
    right, is_cry = normalize("NFC", found["word"]), found[0][0] != "."
    word = right.lower()
    if not before or before[-1] in ".(" or _CODE.search(before):
        return None
    if len(left) == 1 or (left and not is_cry and cues.spelling.abbreviation_kind(left)):
        return None
    if right.islower():
        pronoun = word in cues.spelling.capitalised
        sure = pronoun or (word in cues.openers and word in cues.joiners and len(word) > 1)
        ends = sure and word not in cues.spelling.domains and left in cues.common
        ends = ends and len(found[0]) == 1
    elif word in cues.spelling.domains and word not in cues.openers:
        ends = False
    elif word in cues.openers or word in cues.spelling.capitalised:
        ends = bool(left) or len(right) > 1 or not before[-1].isdigit()
    else:
        spoken = is_cry and len(found[0]) > 1
        ends = (
            right.istitle() and len(right) > 1 and not spoken and _are_prose(left, word, language)
        )
    return found[0][:-1] + BREAK if ends else None


def _are_prose(left: str, right: str, language: Language) -> bool:
    """Whether the words round a stop are not the parts of a dotted name."""
    common = cues_of(language).common
    if left.islower():
        return is_word(left, language)
    return right in common and left.lower() not in common


def _dashed(found: re.Match[str], language: Language) -> str | None:
    """The stop and dash of old books."""
    left = word_before(found)
    abbreviated = found[0][0] == "." and cues_of(language).spelling.abbreviation_kind(left)
    return found[0][:-1] + BREAK if left and not abbreviated else None


def _before_opening(found: re.Match[str], _: Language) -> str:
    return found[0][:-1] + BREAK


@cache
def stops_without_space(language: Language) -> tuple[Repair, ...]:
    """The repairs, for a language's letters and the marks that open its questions and cries."""
    spelling = spelling_of(language)
    own, openings = spelling.letters + spelling.letters.upper(), sorted(spelling.openings)
    capital, marks = f"[A-Z{spelling.letters.upper()}]", "".join(openings)
    opened = rf"""["“‘'{GONE}{marks}]{{0,3}}{capital}"""
    return (
        Repair(re.compile(rf"{_STOP}(?=(?P<word>[A-Za-z{own}]{{1,20}}+){_WORD_END})"), _unspaced),
        Repair(re.compile(rf"{_STOP}(?:-{{2,4}}+|—{{1,2}}+)(?= ?{opened})"), _dashed),
        *(
            Repair(re.compile(rf"{_STOP}(?={re.escape(mark)}{capital})"), _before_opening, mark)
            for mark in openings
        ),
    )
