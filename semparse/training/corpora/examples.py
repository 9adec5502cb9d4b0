"""A sentence with frames, in one shape for every corpus. Offsets index the sentence's text."""

import re

from msgspec import Struct

_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_EDGE = " \t\n.,;:!?\"'`“”‘’«»¿¡()[]-–—"


class Filler(Struct, frozen=True, array_like=True, gc=False):
    """A stretch of the sentence and its role."""

    role: str
    start: int
    end: int
    function: str = ""  # FrameNet's grammatical function
    phrase: str = ""  # FrameNet's phrase type


class Annotation(Struct, frozen=True, array_like=True, gc=False):
    """One target with its frame."""

    unit: str  # the lemma; the words of a longer unit are apart by spaces
    pos: str  # v, n, a, prep, ...
    frame: str
    target: tuple[tuple[int, int], ...]
    fillers: tuple[Filler, ...]


class Example(Struct, frozen=True, array_like=True, gc=False):
    """A sentence and its targets."""

    text: str
    annotations: tuple[Annotation, ...]
    document: str = ""  # empty for a lexicographer's example, which is not running text


def fingerprint(text: str) -> str:
    """What two copies of a sentence share, however they were tokenised."""
    return _NOT_ALPHANUMERIC.sub("", text).lower()


def without_edges(text: str, start: int, end: int) -> tuple[int, int]:
    """A span less the punctuation at its ends, on which corpora disagree."""
    core = text[start:end].strip(_EDGE)
    if not core:
        return start, end
    start = text.index(core, start)
    return start, start + len(core)
