"""A document cut into the stretches that each get one record."""

from collections.abc import Iterable, Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from semparse.language import ENGLISH, Language
from semparse.text.asides import set_aside
from semparse.text.breaks import Break, break_before
from semparse.text.capitals import truecased
from semparse.text.cues import cues_of
from semparse.text.masks import squeezed
from semparse.text.mending import mended
from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS, cut_overlong
from semparse.text.passages import Passage, well_formed
from semparse.text.sentences import sentence_spans
from semparse.text.tokens import split_tokens
from semparse.text.turns import is_in_turn
from semparse.text.words import Words

BATCH_TOKENS = 16_000


class Segment(Struct, frozen=True, gc=False):
    """A sentence, or a piece of an overlong one, with its place in its document."""

    doc: str
    number: int
    start: int
    words: Words
    cut: bool
    meta: dict[str, Any] | None = None
    opens: Break = Break.NONE


def segments(
    text: str, doc: str, split: bool = True, language: Language = ENGLISH
) -> Iterator[Segment]:
    """The sentences of a document. Without `split` it is one sentence, unless that is overlong."""
    return segments_of(Passage(doc, well_formed(text), 0, len(text), split=split), 0, language)


def segments_of(
    passage: Passage, number: int = 0, language: Language = ENGLISH
) -> Iterator[Segment]:
    """The sentences that begin in a passage, numbered from `number`."""
    doc, text, meta = passage.doc, passage.text, passage.meta
    mask, dashes = mended(text, language), cues_of(language).spelling.dashes
    for start, end, forced in list(_spans(passage, mask, language)):
        words = _tokens(text[start:end], mask[start:end], language)
        if words is None:
            continue
        opens = break_before(text, mask, start)
        if len(words.forms) <= MAX_TOKENS:
            place = passage.offset + start
            words = _tidied(words, language)
            if dashes and is_in_turn(text, mask, start, dashes):
                words = replace(words, in_turn=True)
            yield Segment(doc, number, place, words, forced, meta, opens)
            number += 1
            continue
        for first, last in cut_overlong(words, language):
            span = slice(start + first, start + last)
            if piece := _tokens(text[span], mask[span], language):
                place = passage.offset + span.start
                yield Segment(doc, number, place, _tidied(piece, language), True, meta, opens)
                number, opens = number + 1, Break.NONE


def sentence_words(text: str, language: Language = ENGLISH) -> Words:
    """The words of one sentence, as its segment would have them."""
    words = _tokens(text, mended(text, language), language) or split_tokens(text, language)
    return _tidied(words, language)


def _tokens(text: str, mask: str, language: Language) -> Words | None:
    """None if there is nothing but markup."""
    if mask == text:
        return split_tokens(text, language)
    if not squeezed(mask).strip():
        return None
    words = split_tokens(mask, language)
    return Words(text, words.forms, words.starts, words.ends)


def _tidied(words: Words, language: Language) -> Words:
    return truecased(set_aside(words, language), language)


def batches(stream: Iterable[Segment]) -> Iterator[list[Segment]]:
    """Runs of about BATCH_TOKENS tokens: enough to keep the networks busy, in little memory."""
    batch: list[Segment] = []
    size = 0
    for segment in stream:
        batch.append(segment)
        size += len(segment.words.forms)
        if size >= BATCH_TOKENS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _spans(passage: Passage, mask: str, language: Language) -> Iterator[tuple[int, int, bool]]:
    text = passage.text
    if not passage.split and passage.whole and len(trimmed := text.strip()) <= MAX_CHARACTERS:
        if trimmed:
            start = len(text) - len(text.lstrip())
            yield start, start + len(trimmed), False
        return
    for start, end, forced in sentence_spans(text, passage.start, passage.resumed, language, mask):
        if start >= passage.end:
            return
        yield start, end, forced or not passage.split
