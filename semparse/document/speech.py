"""What a sentence shows of speech, taken alone."""

import re
from collections.abc import Sequence

from msgspec import Struct

from semparse.document.address import (
    correspondents,
    guest_of,
    is_greeted,
    is_own_name,
    vocatives_of,
)
from semparse.document.labels import Label
from semparse.document.marks import Mark, marks_of
from semparse.document.mentions import Candidate
from semparse.document.subjects import Subject, subjects_of
from semparse.meaning.analysis import Analysis
from semparse.text.breaks import Break
from semparse.text.segments import Segment

_DASHED = re.compile(r"(?:[—―] ?|--)[_¿¡]?[^\W\d_a-z]")
_ENDING = 4  # tokens, among which is the last punctuation


class Speech(Struct, frozen=True, array_like=True, gc=False):
    """A sentence's quotation marks, verbs of saying and forms of address.

    Mentions are given by their places among the sentence's candidates.
    """

    length: int
    opens: Break = Break.NONE
    stop: str = ""  # its last punctuation, other than a quotation mark or a dash
    marks: tuple[Mark, ...] = ()
    words: int = 0  # counted only where there are marks
    subjects: tuple[Subject, ...] = ()
    vocatives: tuple[int, ...] = ()
    own_name: int | None = None  # "I am Ann"
    greeted: int | None = None  # "Dear Ann"
    guest: int | None = None  # "An interview with Ann"
    label: Label | None = None
    dashed: bool = False  # it opens a line with a dash, as speech may
    bracketed: bool = False  # it is all in brackets, as a transcript's "(Applause.)" is

    @property
    def reports(self) -> bool:
        """Whether it has a verb of saying."""
        return any(subject.says for subject in self.subjects)

    @property
    def opens_with_tagged_speech(self) -> bool:
        """As a paragraph of a story or a news report may, and no speaker's own does."""
        return bool(self.marks) and not self.marks[0].start and self.reports


def speech_of(
    segment: Segment,
    analysis: Analysis,
    candidates: Sequence[Candidate],
    label: Label | None = None,
) -> Speech:
    """Read one sentence."""
    words = analysis.parse.words
    marks, count = marks_of(analysis.parse, analysis.lexicon.language)
    opens_line, own_name, greeted = segment.opens >= Break.LINE, None, None
    people = [at for at, c in enumerate(candidates) if c.form == "name" and c.type == "person"]
    for at in people:
        own_name = at if is_own_name(analysis, candidates[at], opens_line) else own_name
        greeted = at if opens_line and is_greeted(analysis, candidates[at]) else greeted
    if opens_line and len(people) > 1:
        if correspondents(analysis, [candidates[at] for at in people]):
            own_name, greeted = people[:2]
    stop = "".join(words.forms[-_ENDING:]).rstrip("\"'-–—")[-1:]
    return Speech(
        len(words.text),
        segment.opens,
        "" if stop.isalnum() else stop,
        marks,
        count.words,
        subjects_of(analysis, candidates, marks),
        vocatives_of(analysis, candidates),
        own_name,
        greeted,
        guest_of(analysis, candidates) if people else None,
        label,
        opens_line and bool(_DASHED.match(words.text)),
        words.text[:1] + words.text[-1:] in ("()", "[]"),
    )
