"""A table with one row a role. With no frames, the slots of each EVENT and LINK are the roles."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import msgspec

from semparse.record.nodes import Event, Link
from semparse.record.sentence import Sentence
from semparse.record.walk import walk
from semparse.writers.formats import Layout
from semparse.writers.terminal import one_line

_COLUMNS = (
    *("doc", "sentence", "inventory", "frame", "score", "confidence"),
    *("target", "target_start", "target_end", "role", "text", "start", "end", "sentence_text"),
)
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def header(layout: Layout) -> bytes:
    """The names of the columns. A kept field whose name is taken gets `meta_` before it."""
    kept = (f"meta_{name}" if name in _COLUMNS else name for name in layout.kept)
    return table([[*_COLUMNS, *map(cell, kept)]])


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """The rows of the sentences' roles."""
    rows = []
    for sentence in sentences:
        meta = sentence.meta or {}
        before = (cell(sentence.doc), sentence.sentence)
        after = (cell(sentence.text), *(cell(meta.get(name)) for name in layout.kept))
        roles = _roles(sentence) if layout.frames else _slots(sentence)
        rows += [(*before, *role, *after) for role in roles]
        if sentence.mr is not None:
            meaning = ("domain", cell(sentence.mr), None, sentence.mr_confidence)
            rows.append((*before, *meaning, *[None] * 7, *after))
    return table(rows)


def _roles(sentence: Sentence) -> Iterator[tuple[Any, ...]]:
    for frame in sentence.frames:
        target = frame.target
        shared = (frame.inventory, cell(frame.name), frame.score, frame.confidence)
        evoker = (cell(target.text), target.start, target.end)
        for role in frame.roles:
            yield *shared, *evoker, cell(role.role), cell(role.text), role.start, role.end


def _slots(sentence: Sentence) -> Iterator[tuple[Any, ...]]:
    def place(part: Any) -> tuple[str, int | None, int | None]:
        if part is None or part.start is None:
            return getattr(part, "keyword", None) or "", None, None
        return cell(sentence.text[part.start : part.end]), part.start, part.end

    seen = set()
    for node in walk(sentence.meaning):
        if isinstance(node, Event):
            name, verb = cell(node.action.lemma if node.action else "EVENT"), place(node.action)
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


def cell(value: Any) -> Any:
    """A spreadsheet takes a cell that begins with an apostrophe as text, whatever follows."""
    if isinstance(value, str):
        value = one_line(value)
        return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value
    if isinstance(value, bool | list | dict):
        return one_line(msgspec.json.encode(value).decode())
    return value


def table(rows: Iterable[Sequence[Any]]) -> bytes:
    """Rows of cells as CSV."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue().encode()
