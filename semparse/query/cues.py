"""A second look at a clause that the meaning gives as fact, by the words around it alone.

A parse can go wrong, and then a "not", an "if" or a "said" hangs in the wrong place.
"""

import re
from collections.abc import Collection
from functools import cache

from semparse.query.fillers import words_in
from semparse.query.standing import FACT, HYPOTHETICAL, NEGATED, REPORTED, Standing
from semparse.query.words import listed, verb_lemma

_WORD = re.compile(r"\w+")
_SOURCE = re.compile(r"(?:[A-Z][\w.'-]* ?){1,3}:\s")  # as in a transcript: "Witness: I saw it"
# An opening mark follows a space or bracket, and a closing one a word or its punctuation.
_QUOTE = re.compile(r"""(?P<opens>[“«]|``|(?<![^\s(\[—:])["‘'](?=\w))|[”»"]|''|(?<=\S)['’](?!\w)""")


@cache
def _anywhere(kind: str) -> re.Pattern[str]:
    phrases = sorted((each for each in listed(kind) if "_" not in each), key=len, reverse=True)
    return re.compile(rf"\b(?:{'|'.join(phrases)})\b".replace(" ", r"\s+"), re.IGNORECASE)


@cache
def _opening(kind: str) -> re.Pattern[str]:
    """Where a new part of a sentence begins: at a semicolon, or a comma and a word of this kind."""
    return re.compile(rf";|,\s+(?:{'|'.join(sorted(listed(kind)))})\b")


def is_quoted(text: str, quoted: bool = False) -> bool:
    """Whether a quotation is open at the end of a text, given whether one was at its start."""
    double, single = quoted, False
    for mark in _QUOTE.finditer(text):
        if mark[0] in "‘'’":
            single = mark["opens"] is not None
        else:
            double = mark["opens"] is not None
    return double or single


def reviewed(
    standing: Standing, text: str, verb: int, loose: Collection[int], is_top: bool
) -> Standing:
    """The standing of the clause whose verb begins at `verb`, lowered if the words cast doubt.

    `loose` holds the offsets of words that the meaning shows as governing nothing.
    """
    if not standing.is_settled:
        return standing
    if not standing.presupposed and (doubt := _doubt(text, verb, loose)):
        return standing.under(*doubt)
    before = words_in(text[:verb].lower())
    if (marker := " ".join(before[-2:])) in listed("denying marker") and standing.status == FACT:
        return standing.under(NEGATED, marker)
    for word in reversed(before):
        if word in listed("modal") or (is_top and word in listed("infinitive")):
            return standing.under(HYPOTHETICAL, word)
        if word in listed("hearsay"):
            return standing.under(REPORTED, word)
        if word in listed("conditional"):
            return standing.under(HYPOTHETICAL, word)
        if word in listed("denying adverb"):
            if standing.status == FACT:
                standing = standing.under(NEGATED, word if len(word) > 1 else "not")
        elif word not in listed("auxiliary") and (word in listed("focus") or word[-2:] != "ly"):
            break
    return standing


def _doubt(text: str, verb: int, loose: Collection[int]) -> tuple[str, str] | None:
    cuts = [0, *(cut.start() for cut in _opening("parting").finditer(text)), len(text)]
    first, last = (
        max(c for c in cuts if c <= verb),
        min(c for c in cuts if c > verb or c == cuts[-1]),
    )
    if aside := _opening("relative").search(text, verb, last):  # its doubts are its own
        last = aside.start()
    for found in _anywhere("hearsay").finditer(text):
        if first <= found.start() < last or (
            found.start() > last and found[0] in listed("retracting")
        ):
            return REPORTED, found[0].lower()
    for found in _anywhere("conditional").finditer(text, first, last):
        if listed("no condition").isdisjoint(words_in(text[: found.start()].lower())[-1:]):
            return HYPOTHETICAL, found[0].lower()
    words = list(_WORD.finditer(text, first, last))
    if (source := _SOURCE.match(text)) and source.end() <= verb:
        return REPORTED, source[0].strip()
    if words and words[0][0].lower() in listed("inverting"):
        return HYPOTHETICAL, words[0][0].lower()
    for word in words:
        if word.start() in loose and word.start() != verb:
            return REPORTED, word[0].lower()
    return None


def reporting_words(text: str) -> list[int]:
    """Where the words are that are seldom anything but verbs of reporting."""
    words = _WORD.finditer(text)
    return [word.start() for word in words if verb_lemma(word[0]) in listed("surely reporting")]
