"""JSON Lines: one record a sentence."""

import re
from collections.abc import Sequence

import msgspec

from semparse.record.sentence import Sentence
from semparse.writers.formats import Layout

# JSON allows these as they are, but some programs end a line at them and terminals obey others.
_AWKWARD = re.compile(r"[\x80-\x9f\u2028\u2029]")
_ENCODER = msgspec.json.Encoder()


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A line for each sentence."""
    data = _ENCODER.encode_lines(sentences)
    return _escaped(data) if not data.isascii() and any(map(_is_awkward, sentences)) else data


def lines(values: Sequence[object]) -> bytes:
    """A line for each of any other values."""
    return _escaped(_ENCODER.encode_lines(values))


def _escaped(data: bytes) -> bytes:
    return _AWKWARD.sub(lambda c: f"\\u{ord(c[0]):04x}", data.decode()).encode()


def _is_awkward(sentence: Sentence) -> bool:
    own = sentence.doc + sentence.text
    own += _ENCODER.encode(sentence.meta).decode() if sentence.meta else ""
    return not own.isascii() and _AWKWARD.search(own) is not None
