"""Pairs the marks of a paragraph, and tells speech from titles and words held at arm's length.

Each paragraph is paired afresh, so a stray mark spoils no more than its own.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from semparse.document.speech.marks import Count, Mark, Side
from semparse.document.speech.signs import Speech
from semparse.text.breaks import Break

Place = tuple[int, int]  # a sentence of the block, and an offset in it

_DEEPEST, _MOST_DASHES = 3, 40
_LONGEST_CARRY = 3  # blocks without a mark, after which an open quotation is given up
_CITED_WORDS = 3  # fewer, with no verb, are a term and no quotation
_LEADS_IN, _STOPS = frozenset(",:;-–—"), frozenset(",.;:!?-–—")


class Quotation(Struct, array_like=True):
    """What lies between two marks, with them."""

    start: Place
    end: Place
    depth: int = 0  # how many others it lies in
    spoken: bool = True  # false for a title, a term or scare quotes
    whole: bool = True  # false for words that are worked into the writer's own sentence
    continues: bool = False  # it goes on with the one that the last block, or a tag, left open
    leads: bool = False  # no word of the block is before it, though markup may be
    stop: str = ""  # the character before its closing mark, if it has one


class Unclosed(Struct, frozen=True, array_like=True, gc=False):
    """A quotation that was open when a block ended."""

    single: bool
    age: int = 0


class _Placed(NamedTuple):
    sentence: int
    mark: Mark


def quotations_in(
    block: Sequence[Speech], carried: Unclosed | None
) -> tuple[list[Quotation], Unclosed | None]:
    """A block's quotations, each before those inside it, and what it leaves open."""
    marks = [_Placed(at, mark) for at, speech in enumerate(block) for mark in speech.marks]
    if block[0].dashed and block[0].stop and block[-1].stop:
        return _between_dashes(block) or _after_dash(block), None
    if not marks and not carried:
        return [], None
    resumed = carried is not None and _goes_on(block[0], marks, carried)
    if carried and resumed:
        unwritten = Mark(0, 0, carried.single, Side.OPENS, True, "", "", False, False, Count())
        marks.insert(0, _Placed(0, unwritten))
    found, left = [], None
    for opening, closing, closed in _pairs(marks):
        start = opening.sentence, opening.mark.start
        if closing and closed:
            end = closing.sentence, closing.mark.end
            quotation = Quotation(start, end, 0, *_kind(block, opening, closing))
            quotation.stop = closing.mark.before
        elif not _begins_speech(opening.mark):
            continue
        elif closing:
            quotation = Quotation(start, _before(block, opening, closing))
        else:
            quotation = Quotation(start, (len(block) - 1, block[-1].length))
            left = Unclosed(opening.mark.single)
        quotation.leads = not opening.sentence and not opening.mark.before
        quotation.continues = quotation.leads and bool(carried and (resumed or not carried.age))
        found += _round_tag(block, quotation)
    if carried and len(marks) == resumed:
        aged = Unclosed(carried.single, carried.age + 1)
        left = aged if aged.age < _LONGEST_CARRY else None
    return _nested(found), left


def _round_tag(block: Sequence[Speech], own: Quotation) -> list[Quotation]:
    """A quotation, or its two parts if dashes set a tag off inside its marks."""
    for at in range(own.start[0], own.end[0] + 1):
        speech = block[at]
        for first, second in pairwise(speech.dashes):
            end, start = (at, first.before), (at, second.after)
            start = start if second.after < speech.length else (at + 1, 0)
            is_tag = any(each.start == first.before for each in speech.subjects)
            if is_tag and first.before and own.start < end and start < own.end:
                rest = Quotation(start, own.end, continues=True, stop=own.stop)
                return [replace(own, end=end, spoken=True, whole=True, stop=first.stop), rest]
    return [own]


def _between_dashes(block: Sequence[Speech]) -> list[Quotation]:
    """Each dash after the first passes from speech to narration, or back. With none, nothing."""
    dashes = [(at, dash) for at, speech in enumerate(block) for dash in speech.dashes][1:]
    found, last = list[Quotation](), (len(block) - 1, block[-1].length)
    start: Place | None = (0, 0)
    for at, dash in dashes[:_MOST_DASHES]:
        if start is None:
            start = (at, dash.after) if dash.after < block[at].length else (at + 1, 0)
            continue
        end = (at, dash.before) if dash.before or not at else (at - 1, block[at - 1].length)
        if start < end:
            found.append(Quotation(start, end, stop=dash.stop))
        start = None
    if found and start and start < last:
        found.append(Quotation(start, last))
    for number, quotation in enumerate(found):
        quotation.leads, quotation.continues = not number, number > 0
    return found


def _after_dash(block: Sequence[Speech]) -> list[Quotation]:
    """A paragraph that opens with a dash is all speech, but for the rest of a tag's sentence."""
    end = len(block) - 1, block[-1].length
    for at, speech in enumerate(block):
        tag = next((each.start for each in speech.subjects if each.start is not None), None)
        if tag is None or (at, tag) <= (0, len("--")):
            continue
        first = Quotation((0, 0), (at, tag) if tag else (at - 1, block[at - 1].length), leads=True)
        return [first] if at == end[0] else [first, Quotation((at + 1, 0), end)]
    return [Quotation((0, 0), end, leads=True)]


def _goes_on(first: Speech, marks: list[_Placed], carried: Unclosed) -> bool:
    """Whether a quotation runs into this block without a mark to open it again."""
    own = next((m for _, m in marks if m.single == carried.single and m.sure), None)
    if own is None:
        return first.opens < Break.LINE
    return own.side == Side.CLOSES


def _pairs(marks: list[_Placed]) -> list[tuple[_Placed, _Placed | None, bool]]:
    """Each opening mark, the mark at which its quotation ends, and whether that closes it."""
    pairs: list[tuple[_Placed, _Placed | None, bool]] = []
    stack: list[_Placed] = []
    for placed, ahead in zip(marks, _closings_ahead(marks), strict=True):
        mark = placed.mark
        alike = [at for at, each in enumerate(stack) if each.mark.single == mark.single]
        if mark.side == Side.CLOSES or (mark.side == Side.EITHER and alike):
            if alike and (mark.sure or not _is_apostrophe(stack[alike[-1]], placed, ahead)):
                pairs.append((stack[alike[-1]], placed, True))
                del stack[alike[-1] :]
            continue
        if alike and not mark.sure and (stack[alike[-1]].mark.sure or mark.before):
            continue
        if alike and not stack[alike[-1]].mark.sure:
            del stack[alike[-1]]
        elif alike and ahead <= 1:  # no mark is left to close the earlier one
            pairs.append((stack[alike[-1]], placed, False))
            del stack[alike[-1] :]
        if len(stack) < _DEEPEST:
            stack.append(placed)
    kept = [each for each in stack if _begins_speech(each.mark)]
    return pairs + [(each, None, False) for each in kept[:1]]


def _closings_ahead(marks: list[_Placed]) -> list[int]:
    """For each mark, how many sure ones of its kind that follow have no opening after it."""
    spare, counts = [0, 0], []
    for _, mark in reversed(marks):
        counts.append(spare[mark.single])
        if mark.sure:
            spare[mark.single] = max(0, spare[mark.single] + (mark.side == Side.CLOSES) * 2 - 1)
    return counts[::-1]


def _is_apostrophe(opening: _Placed, doubtful: _Placed, ahead: int) -> bool:
    if doubtful.mark.side == Side.EITHER:
        return False
    if not doubtful.mark.single:
        return ahead > 0
    elsewhere = opening.sentence != doubtful.sentence and doubtful.mark.after.isalpha()
    return ahead > 0 or elsewhere or not opening.mark.sure


def _begins_speech(mark: Mark) -> bool:
    """Whether a mark that is never closed is to be believed."""
    if not mark.sure:
        return False
    return not mark.before or (mark.before in _LEADS_IN and not mark.naming)


def _before(block: Sequence[Speech], opening: _Placed, following: _Placed) -> Place:
    """Where an unclosed quotation ends, given the mark that opens the next."""
    if following.sentence > opening.sentence:
        return following.sentence - 1, block[following.sentence - 1].length
    return following.sentence, following.mark.start


def _kind(block: Sequence[Speech], opening: _Placed, closing: _Placed) -> tuple[bool, bool]:
    """Whether it is spoken, and whether it is whole."""
    first, last, speech = opening.mark, closing.mark, block[opening.sentence]
    set_off = not first.count.words or first.before in _STOPS
    if opening.sentence != closing.sentence or first.start == first.end:
        return True, set_off or first.after.isupper()
    words, small = last.count.words - first.count.words, last.count.small - first.count.small
    stopped = last.before in _STOPS
    if not words or (first.naming and (not small or words < _CITED_WORDS)):
        return False, False
    alone = not first.count.words and last.count.words == speech.words
    titled = not small and words > 1
    tagged = (first.said and (stopped or not titled)) or any(
        each.start == last.end for each in speech.subjects
    )
    if tagged and (set_off or first.after.isupper() or stopped):
        return True, True
    if set_off and stopped and (alone or speech.reports or not titled or last.before in "?!"):
        return True, True
    has_verb = last.count.verbs > first.count.verbs
    led_in = speech.reports and (first.count.words > 0 or last.after in _STOPS)
    if set_off and (led_in or (has_verb and small) or (alone and small)):
        return led_in or has_verb or words >= _CITED_WORDS, True
    if titled:
        return speech.reports and stopped and has_verb, False
    return (has_verb and words > 1) or (speech.reports and words >= _CITED_WORDS), False


def _nested(found: list[Quotation]) -> list[Quotation]:
    found.sort(key=lambda each: each.start)
    around: list[Quotation] = []
    for quotation in found:
        around = [each for each in around if each.end > quotation.start]
        quotation.depth = len(around)
        if quotation.spoken:
            around.append(quotation)
    return found
