"""What a sentence shows of speech, taken alone."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.document.mentions import Candidate
from semparse.meaning.analysis import Analysis
from semparse.text.segments import Segment


class Speech(Struct, frozen=True, array_like=True, gc=False):
    """A sentence's quotation marks, verbs of saying and forms of address."""

    length: int


def speech_of(segment: Segment, analysis: Analysis, candidates: Sequence[Candidate]) -> Speech:
    """Read one sentence."""
    return Speech(len(analysis.parse.words.text))
