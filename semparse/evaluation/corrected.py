"""Scores the product against its own records after a user has corrected them."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from semparse.annotator import Pipeline
from semparse.evaluation.running import annotate_each, filled_slots
from semparse.evaluation.tally import Report, Response
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.training.corpora.examples import without_edges


def read_corrected(path: Path) -> list[Sentence]:
    """The records of a JSONL file, each as a document of its own."""
    records = []
    for number, line in enumerate(read_text(path).split("\n"), 1):
        try:
            records += [replace(Sentence.from_json(line), start=0)] if line.strip() else []
        except SemparseError as error:
            raise SemparseError(f"{path}:{number}: {error}") from error
    return records


def _slots(text: str, records: Sequence[Sentence]) -> dict[Response, str]:
    return {
        ((verb, slot), without_edges(text, start, end)): (
            f"{text[verb:].partition(' ')[0]} {slot}: {text[start:end]}"
        )
        for verb, slot, start, end in filled_slots(records)
    }


def _names(records: Sequence[Sentence]) -> dict[Response, str]:
    return {
        ((f.inventory, r.start + f.target.start), f.name): f"{f.target.text}: {f.name}"
        for r in records
        for f in r.frames
    }


def _roles(text: str, records: Sequence[Sentence]) -> dict[Response, str]:
    roles: dict[Response, str] = {}
    for record in records:
        for frame, role in ((f, role) for f in record.frames for role in f.roles):
            span = without_edges(text, record.start + role.start, record.start + role.end)
            asked = frame.inventory, record.start + frame.target.start, span
            roles[asked, role.role] = f"{frame.name} {role.role}: {role.text}"
    return roles


def score_corrected(gold: Sequence[Sentence], pipeline: Pipeline, report: Report) -> None:
    """Compare acts, slots and, if the records have any, frames. Spans must agree."""
    output = annotate_each(pipeline, [record.text for record in gold])
    has_frames = any(record.frames for record in gold)
    for wanted, found in zip(gold, output, strict=True):
        text, sides = wanted.text, (found, [wanted])
        report.add("acts", *([("act", record.act) for record in side] for side in sides))
        report.compare("slots", text, *(_slots(text, side) for side in sides))
        if has_frames:
            report.compare("frames", text, *(_names(side) for side in sides))
            report.compare("roles", text, *(_roles(text, side) for side in sides))
