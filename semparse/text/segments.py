"""A document cut into the stretches that each get one record."""

from collections.abc import Iterable, Iterator
from typing import Any

from msgspec import Struct

from semparse.language import ENGLISH, Language
from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS, cut_overlong
from semparse.text.passages import Passage, well_formed
from semparse.text.sentences import sentence_spans
from semparse.text.tokens import split_tokens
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
    for start, end, forced in _spans(passage, language):
        words = split_tokens(text[start:end], language)
        start += passage.offset
        if len(words.forms) <= MAX_TOKENS:
            yield Segment(doc, number, start, words, forced, meta)
            number += 1
            continue
        for first, last in cut_overlong(words, language):
            piece = split_tokens(words.text[first:last], language)
            yield Segment(doc, number, start + first, piece, True, meta)
            number += 1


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


def _spans(passage: Passage, language: Language) -> Iterator[tuple[int, int, bool]]:
    text = passage.text
    if not passage.split and passage.whole and len(trimmed := text.strip()) <= MAX_CHARACTERS:
        if trimmed:
            start = len(text) - len(text.lstrip())
            yield start, start + len(trimmed), False
        return
    for start, end, forced in sentence_spans(text, passage.start, passage.resumed, language):
        if start >= passage.end:
            return
        yield start, end, forced or not passage.split
