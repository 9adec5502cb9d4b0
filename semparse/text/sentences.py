"""Cut a text into sentences.

A blank line always ends a sentence, and a decision depends only on where the sentence began and on
the text within REACH of it, so a long text can be split a passage at a time.
"""

import re
from collections.abc import Iterator
from itertools import repeat

from semparse.language import ENGLISH, Language
from semparse.text.cues import cues_of
from semparse.text.gaps import GAP, judge
from semparse.text.overlong import MAX_CHARACTERS, cutting_place

REACH = 1000  # no decision looks this far, and white space of this length always ends a sentence

_NOT_SPACE = re.compile(r"\S")


def split_sentences(text: str, language: Language = ENGLISH) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence. Only white space lies outside them."""
    for start, end, _ in sentence_spans(text, 0, False, language):
        yield start, end


def sentence_spans(
    text: str, start: int = 0, resumed: bool = False, language: Language = ENGLISH
) -> Iterator[tuple[int, int, bool]]:
    """As `split_sentences`, with whether the span is a piece of one above MAX_CHARACTERS.

    Splitting may `start` where any span ended; `resumed` says that span was `unfinished`.
    """
    for first, end, unfinished in pieces(text, start, language):
        yield first, end, resumed or unfinished
        resumed = unfinished


def pieces(text: str, start: int, language: Language) -> Iterator[tuple[int, int, bool]]:
    """Each span, and whether it is unfinished: cut short because it reached MAX_CHARACTERS."""
    cues = cues_of(language)
    weight, zeros = cues.weights.get, repeat(0.0)
    start, last = _skip_space(text, start), _trimmed_end(text)
    gaps, judged = GAP.finditer(text, start, last), start
    gap = next(gaps, None)
    while start < last:
        end, resume = gap.span() if gap else (last, last)
        if end - start > MAX_CHARACTERS:
            cut = cutting_place(text, start)
            yield start, start + len(text[start:cut].rstrip()), True
            start = _skip_space(text, cut)
            if start <= judged or start >= end:  # what follows is judged from its own start
                gaps, judged = GAP.finditer(text, start, last), start
                gap = next(gaps, None)
            continue
        verdict = not gap or resume - end >= REACH or judge(text, start, gap, cues)
        if verdict is True or (verdict and sum(map(weight, verdict, zeros)) > 0):
            yield start, end, False
            start = resume
        gap, judged = next(gaps, None), end


def _skip_space(text: str, at: int) -> int:
    found = _NOT_SPACE.search(text, at)
    return found.start() if found else len(text)


def _trimmed_end(text: str) -> int:
    """As len(text.rstrip()), without copying a long text."""
    end = len(text)
    while end and text[end - 1].isspace():
        start = max(0, end - 4096)
        end = start + len(text[start:end].rstrip())
    return end
