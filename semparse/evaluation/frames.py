"""Scores frames and roles against PropBank and FrameNet."""

from collections.abc import Iterable, Sequence

from semparse.annotator import Pipeline
from semparse.evaluation.running import annotate_each
from semparse.evaluation.tally import Report, Response
from semparse.record.sentence import Sentence
from semparse.training.corpora.examples import Example, without_edges
from semparse.training.corpora.framenet import read_documents
from semparse.training.corpora.propbank import read_propositions

# By where the target starts: the frame's name, and each role with its span.
_Frames = dict[int, tuple[str, list[tuple[str, int, int]]]]


def _found(records: Sequence[Sentence]) -> _Frames:
    return {
        r.start + f.target.start: (
            f.name,
            [(e.role, r.start + e.start, r.start + e.end) for e in f.roles],
        )
        for r in records
        for f in r.frames
    }


def _wanted(example: Example) -> _Frames:
    return {
        a.target[0][0]: (a.frame, [(f.role, f.start, f.end) for f in a.fillers])
        for a in example.annotations
    }


def _names(frames: _Frames, targets: Iterable[int]) -> list[Response]:
    return [(at, frames[at][0]) for at in targets if at in frames]


def _roles(text: str, frames: _Frames, targets: Iterable[int], named: bool) -> dict[Response, str]:
    """With `named`, a role is right only in the right frame."""
    return {
        ((at, without_edges(text, start, end)), (role, named and frames[at][0])): (
            f"{frames[at][0]} {role}: {text[start:end]}"
        )
        for at in targets
        if at in frames
        for role, start, end in frames[at][1]
        if role not in ("V", "C-V")
    }


def score_propbank(gold: Sequence[Example], pipeline: Pipeline, report: Report) -> None:
    """PropBank marks every predicate, so roles of any other word count as spurious."""
    output = annotate_each(pipeline, [example.text for example in gold])
    for example, records in zip(gold, output, strict=True):
        text, found, wanted = example.text, _found(records), _wanted(example)
        others = {a.target[0][0] for a in example.annotations if a.pos != "v"}
        verbs = [at for at in wanted if at not in others and wanted[at][1]]
        report.add("senses of verbs", _names(found, verbs), _names(wanted, verbs))
        sides = (found, wanted)
        report.compare(
            "roles of verbs", text, *(_roles(text, s, s.keys() - others, False) for s in sides)
        )
        report.add("roles of all targets", *(_roles(text, side, side, False) for side in sides))


def score_framenet(gold: Sequence[Example], pipeline: Pipeline, report: Report) -> None:
    """FrameNet does not mark every word, so only the targets that it marks are judged."""
    output = annotate_each(pipeline, [example.text for example in gold])
    for example, records in zip(gold, output, strict=True):
        text, sides = example.text, (_found(records), _wanted(example))
        verbs = [a.target[0][0] for a in example.annotations if a.pos == "v"]
        report.add("frames of verbs", *(_names(side, verbs) for side in sides))
        report.compare("roles of verbs", text, *(_roles(text, side, verbs, True) for side in sides))
        ours, theirs = (_roles(text, side, verbs, False) for side in sides)
        located = {place for place, _ in ours} & {place for place, _ in theirs}
        report.add(
            "labels of located roles", *([a for a in s if a[0] in located] for s in (ours, theirs))
        )
        report.add("frames of all targets", *(_names(side, sides[1]) for side in sides))
        report.add("roles of all targets", *(_roles(text, side, sides[1], True) for side in sides))


# For each inventory: how its corpus is read, and how it is scored.
CORPORA = {
    "propbank": (read_propositions, score_propbank),
    "framenet": (read_documents, score_framenet),
}
