"""A document cut into the stretches that each get one record."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS, cut_overlong
from semparse.text.sentences import sentence_spans
from semparse.text.tokens import split_tokens
from semparse.text.words import Words


class Segment(Struct, frozen=True, gc=False):
    """A sentence, or a piece of an overlong one, with its place in its document."""

    doc: str
    number: int
    start: int
    words: Words
    cut: bool
    meta: dict[str, Any] | None = None


def segments(
    text: str, doc: str, split: bool = True, meta: dict[str, Any] | None = None
) -> Iterator[Segment]:
    """The sentences of a document. Without `split` it is one sentence, unless that is overlong."""
    number = 0
    for start, end, forced in sentence_spans(text) if split else _whole(text):
        words = split_tokens(text[start:end])
        if len(words.forms) <= MAX_TOKENS:
            yield Segment(doc, number, start, words, forced, meta)
            number += 1
            continue
        for first, last in cut_overlong(words):
            yield Segment(
                doc, number, start + first, split_tokens(words.text[first:last]), True, meta
            )
            number += 1


def _whole(text: str) -> Iterator[tuple[int, int, bool]]:
    trimmed = text.strip()
    if len(trimmed) > MAX_CHARACTERS:
        yield from ((start, end, True) for start, end, _ in sentence_spans(text))
    elif trimmed:
        start = len(text) - len(text.lstrip())
        yield start, start + len(trimmed), False
