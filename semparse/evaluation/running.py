"""Runs the product on gold text, which is all that it is given."""

from collections.abc import Iterator, Sequence

from semparse.annotator import Pipeline
from semparse.record.nodes import Event, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.record.walk import walk


def annotate_each(pipeline: Pipeline, texts: Sequence[str]) -> list[list[Sentence]]:
    """The records of each text."""
    records: list[list[Sentence]] = [[] for _ in texts]
    for record in pipeline.pipe(texts):
        records[int(record.doc)].append(record)
    return records


def filled_slots(records: Sequence[Sentence]) -> Iterator[tuple[int, str, int, int]]:
    """For each slot that has words: where its verb starts, its name, and its filler's span."""
    for record in records:
        for node in walk(record.meaning):
            verb, fillers = _slots_of(node)
            for slot, filler in fillers.items():
                if verb is not None and filler and filler.start is not None and filler.end:
                    shift = record.start
                    yield shift + verb, slot, shift + filler.start, shift + filler.end


def _slots_of(node: Meaning) -> tuple[int | None, dict[str, Meaning | None]]:
    if isinstance(node, Event) and node.action:
        slots = {"actor": node.actor, "target": node.target, "parameter": node.parameter}
        return node.action.start, slots
    if isinstance(node, Link) and node.copula:
        return node.copula.start, {"source": node.source, "target": node.target}
    return None, {}
