"""A table with one row a role. With no frames, the slots of each EVENT and LINK are the roles."""

from collections.abc import Iterator
from typing import Any

from semparse.record.nodes import Event, Link
from semparse.record.sentence import Sentence
from semparse.record.walk import walk
from semparse.writers.formats import Layout
from semparse.writers.table import Row, columns_of

COLUMNS = [
    *columns_of(doc=str, sentence=int, inventory=str, frame=str, score=int, confidence=float),
    *columns_of(target=str, target_start=int, target_end=int),
    *columns_of(role=str, text=str, start=int, end=int, sentence_text=str),
]


def rows(sentence: Sentence, layout: Layout) -> Iterator[Row]:
    """The rows of a sentence's roles, and one for its `mr`."""
    before = (sentence.doc, sentence.sentence)
    for role in _roles(sentence) if layout.frames else _slots(sentence):
        yield *before, *role, sentence.text
    if sentence.mr is not None:
        meaning = ("domain", sentence.mr, None, sentence.mr_confidence)
        yield *before, *meaning, *[None] * 7, sentence.text


def _roles(sentence: Sentence) -> Iterator[tuple[Any, ...]]:
    for frame in sentence.frames:
        shared = (frame.inventory, frame.name, frame.score, frame.confidence)
        evoker = (frame.target.text, frame.target.start, frame.target.end)
        for role in frame.roles:
            yield *shared, *evoker, role.role, role.text, role.start, role.end


def _slots(sentence: Sentence) -> Iterator[tuple[Any, ...]]:
    def place(part: Any) -> tuple[str | None, int | None, int | None]:
        if part is None or part.start is None:
            return getattr(part, "keyword", None), None, None
        return sentence.text[part.start : part.end], part.start, part.end

    seen = set()
    for node in walk(sentence.meaning):
        if isinstance(node, Event):
            name, verb = node.action.lemma if node.action else "EVENT", place(node.action)
            slots = [("ACTOR", node.actor), ("TARGET", node.target), ("PARAMETER", node.parameter)]
        elif isinstance(node, Link):
            name, verb = "LINK", place(node.copula)
            slots = [("SOURCE", node.source), ("TARGET", node.target)]
        else:
            continue
        slots += [("LOCATION", each) for each in node.location]
        slots += [("TIME", each) for each in node.time]
        for label, value in slots:
            row = ("logicon", name, None, None, *verb, label, *place(value))
            if value and row not in seen:
                seen.add(row)
                yield row
