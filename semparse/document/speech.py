"""What a sentence shows of speech, taken alone."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.document.marks import Mark, marks_of
from semparse.document.mentions import Candidate
from semparse.meaning.analysis import Analysis
from semparse.text.breaks import Break
from semparse.text.segments import Segment


class Speech(Struct, frozen=True, array_like=True, gc=False):
    """A sentence's quotation marks, verbs of saying and forms of address."""

    length: int
    opens: Break = Break.NONE
    marks: tuple[Mark, ...] = ()
    words: int = 0  # counted only where there are marks
    reports: bool = False  # it has a verb of saying


def speech_of(segment: Segment, analysis: Analysis, candidates: Sequence[Candidate]) -> Speech:
    """Read one sentence."""
    parse, language = analysis.parse, analysis.lexicon.language
    marks, count = marks_of(parse, language)
    reports = bool(marks) and not language.words["verb of saying"].isdisjoint(parse.lemmas)
    return Speech(len(parse.words.text), segment.opens, marks, count.words, reports)
