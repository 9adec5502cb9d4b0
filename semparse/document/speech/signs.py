"""What a sentence shows of speech, taken alone."""

import re
from collections.abc import Sequence

from msgspec import Struct

from semparse.document.conventions import conventions_of
from semparse.document.mentions.candidates import HE_OR_SHE, Candidate
from semparse.document.speech.address import (
    correspondents,
    guest_of,
    is_greeted,
    is_own_name,
    vocatives_of,
)
from semparse.document.speech.dashes import Dash, dashes_of, opens_speech
from semparse.document.speech.labels import Label
from semparse.document.speech.marks import Mark, marks_of
from semparse.document.speech.subjects import Subject, subjects_of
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
    people: tuple[int, ...] = ()  # those that may turn out to be people
    subjects: tuple[Subject, ...] = ()
    vocatives: tuple[int, ...] = ()
    own_name: int | None = None  # "I am Ann"
    greeted: int | None = None  # "Dear Ann"
    guest: int | None = None  # "An interview with Ann"
    label: Label | None = None
    dashed: bool = False  # it opens a line with a dash, as speech may
    bracketed: bool = False  # it is all in brackets, as a transcript's "(Applause.)" is
    dashes: tuple[Dash, ...] = ()  # only where they set off tags

    @property
    def reports(self) -> bool:
        """Whether it has a verb of saying."""
        return any(subject.says for subject in self.subjects)

    @property
    def opens_with_tagged_speech(self) -> bool:
        """As a paragraph of a story or a news report may, and no speaker's own does."""
        return bool(self.marks) and not self.marks[0].before and self.reports


def speech_of(
    segment: Segment,
    analysis: Analysis,
    candidates: Sequence[Candidate],
    label: Label | None = None,
) -> Speech:
    """Read one sentence."""
    words, language = analysis.parse.words, analysis.lexicon.language
    marks, count = marks_of(analysis.parse, language)
    dashes = dashes_of(words, language) if conventions_of(language).dashes_round_tags else ()
    opens_line, people = segment.opens >= Break.LINE, _people(candidates)
    names = [at for at in people if candidates[at].form == "name" and candidates[at].type]
    stop = "".join(words.forms[-_ENDING:]).rstrip("\"'-–—")[-1:]
    return Speech(
        len(words.text),
        segment.opens,
        "" if stop.isalnum() else stop,
        marks,
        count.words,
        people,
        subjects_of(analysis, candidates, marks, dashes) if people or marks else (),
        vocatives_of(analysis, candidates, people),
        *(_introduced(analysis, candidates, names, opens_line) if names else (None, None, None)),
        label,
        opens_line and (bool(_DASHED.match(words.text)) or opens_speech(words, dashes)),
        words.text[:1] + words.text[-1:] in ("()", "[]"),
        dashes,
    )


def _people(candidates: Sequence[Candidate]) -> tuple[int, ...]:
    return tuple(
        [
            at
            for at, each in enumerate(candidates)
            if each.type == "person"
            or each.person < 3
            or (not each.type and (each.suits & HE_OR_SHE or each.form == "name"))
        ]
    )


def _introduced(
    analysis: Analysis, candidates: Sequence[Candidate], names: list[int], opens_line: bool
) -> tuple[int | None, int | None, int | None]:
    """Of some people's names: the speaker's own, that of the one greeted, and a guest's."""
    own_name = greeted = None
    for at in names:
        own_name = at if is_own_name(analysis, candidates[at], opens_line) else own_name
        greeted = at if opens_line and is_greeted(analysis, candidates[at]) else greeted
    if opens_line and names[1:] and correspondents(analysis, [candidates[at] for at in names]):
        own_name, greeted = names[:2]
    return own_name, greeted, guest_of(analysis, candidates)
