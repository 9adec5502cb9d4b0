"""Cut a text into sentences.

A blank line always ends a sentence, and a decision depends only on where the sentence began and on
the text within REACH of it, so a long text can be split a passage at a time.
"""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import repeat

from semparse.language import ENGLISH, Language
from semparse.text.cues import BoundaryCues, cues_of
from semparse.text.gaps import GAP, judge
from semparse.text.masks import BREAK, GONE, MORE, repaired, squeezed
from semparse.text.mending import mended
from semparse.text.overlong import MAX_CHARACTERS, cutting_place
from semparse.text.stops import stops_without_space

REACH = 1000  # no decision looks this far, and white space of this length always ends a sentence

_NEAR = 300  # a gap with markup this near is judged by the text this near, less the markup
_NOT_SPACE = re.compile(r"\S")
_MARKUP = re.compile(f"[{GONE}{MORE}]++")
_READ = re.compile(rf"[^\s{GONE}{MORE}]")
_ONLY_MARKUP = re.compile(rf"[{GONE}{MORE}]{{1,{_NEAR}}}+(?!\S)")


def split_sentences(text: str, language: Language = ENGLISH) -> Iterator[tuple[int, int]]:
    """The start and end of each sentence. Only white space lies outside them."""
    for start, end, _ in sentence_spans(text, 0, False, language):
        yield start, end


def sentence_spans(
    text: str,
    start: int = 0,
    resumed: bool = False,
    language: Language = ENGLISH,
    mask: str | None = None,
) -> Iterator[tuple[int, int, bool]]:
    """As `split_sentences`, with whether the span is a piece of one above MAX_CHARACTERS.

    Splitting may `start` where any span ended; `resumed` says that span was `unfinished`.
    `mask` is the text `mended`, if that is at hand.
    """
    for first, end, unfinished in pieces(text, start, language, mask):
        yield first, end, resumed or unfinished
        resumed = unfinished


def pieces(
    text: str, start: int, language: Language, mask: str | None = None
) -> Iterator[tuple[int, int, bool]]:
    """Each span, and whether it is unfinished: cut short because it reached MAX_CHARACTERS."""
    cues = cues_of(language)
    weight, zeros = cues.weights.get, repeat(0.0)
    mask = repaired(mask or mended(text, language), stops_without_space(language), language)
    plain, markup, clear = mask == text, _markup_edges(mask), 0
    start, last = _skip_space(text, start), _trimmed_end(text)
    gaps, judged = GAP.finditer(mask, start, last), start
    gap = next(gaps, None)
    while start < last:
        end, resume = gap.span() if gap else (last, last)
        if end - start > MAX_CHARACTERS:
            cut = cutting_place(mask, start)
            yield start, start + len(text[start:cut].rstrip()), True
            start = _skip_space(text, cut)
            if start <= judged or start >= end:  # what follows is judged from its own start
                gaps, judged, clear = GAP.finditer(mask, start, last), start, 0
                gap = next(gaps, None)
            continue
        if not gap or resume - end >= REACH:
            verdict: bool | list[str] = True
        elif start < end and (resume <= clear or resume <= (clear := _clear_until(markup, end))):
            verdict = judge(mask, start, gap, cues)
        else:
            verdict = _judge_masked(text, mask, start, gap, cues)
        if verdict is True or (verdict and sum(map(weight, verdict, zeros)) > 0):
            stop = end
            if not plain and (not end or text[end - 1 : resume + 1] != mask[end - 1 : resume + 1]):
                stop, resume = _shared_out(text, start, end, resume)
            if stop > start:
                yield start, stop, False
            start = resume
        gap, judged = next(gaps, None), end


def _markup_edges(mask: str) -> list[int]:
    """Where each run of markup begins and ends, and last a place beyond all others."""
    runs = _MARKUP.finditer(mask) if GONE in mask or MORE in mask else ()
    return [*(at for run in runs for at in (run.start(), run.end() - 1)), len(mask) + REACH]


def _clear_until(markup: list[int], at: int) -> int:
    """How far from here on no markup is near."""
    return markup[bisect_left(markup, at - _NEAR)] - _NEAR


def _shared_out(text: str, start: int, end: int, resume: int) -> tuple[int, int]:
    """A gap that is white only in the mask goes to the sentence before, up to an opening tag."""
    if (opening := text.find("<", end, resume)) >= 0 and opening > start:
        resume = opening
    return start + len(text[start:resume].rstrip()), _skip_space(text, max(start, resume))


def _judge_masked(
    text: str, mask: str, start: int, gap: re.Match[str], cues: BoundaryCues
) -> bool | list[str]:
    """As `judge`. Markup between two sentences goes with the first, up to an opening block tag."""
    end, resume = gap.span()
    first, last = max(0, end - _NEAR), resume + _NEAR
    if text.count("\n", end, resume) > 1:
        return True
    read = _READ.search(mask, start, min(end, start + _NEAR))
    if not read and end - start <= _NEAR:
        return False
    if BREAK in gap[1] and "<" in text[end:resume]:
        return True
    if _ONLY_MARKUP.match(mask, resume):
        return False
    if start < first:  # the middle of a long sentence is left out
        earlier, before = "", mask[start : min(first, start + _NEAR)] + mask[first:end]
    else:
        earlier, before = squeezed(mask[first:start]), mask[start:end]
    before = squeezed(before).lstrip()
    seen = earlier + before + squeezed(mask[end:last])
    same = GAP.match(seen, len(earlier) + len(before.rstrip())) if before else None
    return judge(seen, len(earlier), same, cues) if same else BREAK in gap[1]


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
