"""What a sentence shows of speech, taken alone."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from msgspec import Struct

from semparse.document.labels import Label
from semparse.document.marks import Mark, marks_of
from semparse.document.mentions import Candidate
from semparse.document.subjects import Subject, subjects_of
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import TOP
from semparse.text.breaks import Break
from semparse.text.segments import Segment

_AFTER_VOCATIVE = frozenset(",.;:!?-–—")
_BEFORE_VOCATIVE = _AFTER_VOCATIVE | frozenset("\"'`")
_NO_VOCATIVE = frozenset({"subject", "conjunct", "owner", "compound", "agent"})
_DASHED = re.compile(r"(?:[—―] ?|--)[_¿¡]?[^\W\d_a-z]")
_LONGEST_FORMULA = 3  # tokens of "my name is"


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
    label: Label | None = None
    dashed: bool = False  # it opens a line with a dash, as speech may

    @property
    def reports(self) -> bool:
        """Whether it has a verb of saying."""
        return any(subject.says for subject in self.subjects)


def speech_of(
    segment: Segment,
    analysis: Analysis,
    candidates: Sequence[Candidate],
    label: Label | None = None,
) -> Speech:
    """Read one sentence."""
    words = analysis.parse.words
    marks, count = marks_of(analysis.parse, analysis.lexicon.language)
    vocatives, own_name = [], None
    speaks = segment.opens or any(each.person == 1 for each in candidates)
    for at, candidate in enumerate(candidates):
        if candidate.form == "pronoun":
            continue
        following = words.text[candidate.end : candidate.end + 1]
        if speaks and candidate.form == "name" and _is_own_name(analysis, candidate):
            own_name = at
        elif following in _AFTER_VOCATIVE and _is_vocative(analysis, candidate):
            vocatives.append(at)
    stop = "".join(words.forms[-4:]).rstrip("\"'-–—")[-1:]
    return Speech(
        len(words.text),
        segment.opens,
        "" if stop.isalnum() else stop,
        marks,
        count.words,
        subjects_of(analysis, candidates, marks),
        tuple(vocatives),
        own_name,
        label,
        segment.opens >= Break.LINE and bool(_DASHED.match(words.text)),
    )


def _is_vocative(analysis: Analysis, candidate: Candidate) -> bool:
    """Whether a phrase that punctuation follows calls on someone."""
    parse = analysis.parse
    forms, starts = parse.words.forms, parse.words.starts
    first, after = bisect_left(starts, candidate.start), bisect_left(starts, candidate.end)
    before = forms[first - 1][-1] if first else ""
    if before and before not in _BEFORE_VOCATIVE:
        return _follows(analysis, first, "before a vocative")
    if after == len(forms) or (before != "," and forms[after][0] not in ",!-–—"):
        return False
    node = parse.nodes[bisect_left(starts, candidate.head)]
    if node.role == "apposition" and node.governor != TOP:
        return parse.pos[node.governor] not in analysis.lexicon.tags["noun"]
    opens_with_article = parse.pos[first] in analysis.lexicon.tags["determiner"]
    if node.role == "subject":
        return forms[after] == "," and all(part.head < after for part in node.parts[:-1])
    return not opens_with_article and node.role not in _NO_VOCATIVE


def _is_own_name(analysis: Analysis, candidate: Candidate) -> bool:
    parse = analysis.parse
    starts = parse.words.starts
    first, after = bisect_left(starts, candidate.start), bisect_left(starts, candidate.end)
    if candidate.type != "person":
        return False
    if not _follows(analysis, first, "before one's own name"):
        opening = " ".join(parse.words.forms[:first]).lower()
        closed = "".join(parse.words.forms[after : after + 1]) in ",<("
        return closed and opening in analysis.lexicon.words["opens with one's own name"]
    endings = analysis.lexicon.tags["possessive ending"]
    return endings.isdisjoint(parse.pos[after - 1 : after + 1])


def _follows(analysis: Analysis, first: int, formulas: str) -> bool:
    before = analysis.parse.words.forms[max(0, first - _LONGEST_FORMULA) : first]
    known = analysis.lexicon.words[formulas]
    return any(" ".join(before[at:]).lower() in known for at in range(len(before)))
