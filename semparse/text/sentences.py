"""Cut a text into sentences.

A blank line always ends a sentence, and no decision looks across one or further than a few hundred
characters, so a long text can be split a block at a time.
"""

import re
from collections.abc import Iterator
from itertools import repeat

from semparse.text.cues import shipped_cues
from semparse.text.gaps import GAP, judge
from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS, cut_overlong, cutting_place

__all__ = ["MAX_CHARACTERS", "MAX_TOKENS", "cut_overlong", "sentence_spans", "split_sentences"]

_NOT_SPACE = re.compile(r"\S")


def split_sentences(text: str) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence. Only white space lies outside them."""
    for start, end, _ in sentence_spans(text):
        yield start, end


def sentence_spans(text: str) -> Iterator[tuple[int, int, bool]]:
    """As `split_sentences`, with whether the span is a piece of one above MAX_CHARACTERS."""
    for start, end in _sentences(text):
        forced = end - start > MAX_CHARACTERS
        while end - start > MAX_CHARACTERS:
            cut = cutting_place(text, start)
            yield start, start + len(text[start:cut].rstrip()), True
            start = _skip_space(text, cut)
        yield start, end, forced


def _sentences(text: str) -> Iterator[tuple[int, int]]:
    cues = shipped_cues()
    weight, zeros = cues.weights.get, repeat(0.0)
    start, last = _skip_space(text, 0), _trimmed_end(text)
    for gap in GAP.finditer(text, start, last):
        verdict = judge(text, start, gap, cues)
        if verdict is False:
            continue
        if verdict is True or sum(map(weight, verdict, zeros)) > 0:
            yield start, gap.start()
            start = gap.end()
    if start < last:
        yield start, last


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
