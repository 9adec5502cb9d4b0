"""JSON objects, one a line or in an array, each with the text in one of its fields."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import msgspec

from semparse.readers.fields import Fields, kind
from semparse.readers.items import Item, Reading, Remark, document
from semparse.readers.json_values import values
from semparse.readers.lines import numbered_lines, rejection, unreadable
from semparse.readers.streams import peek
from semparse.support.errors import SemparseError
from semparse.text.passages import well_formed

MAX_NESTING = 100

_NOT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.?)*+"?|[^"\[\]{}]++')
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}
_SPREAD = re.compile(r"\s*(?:\[|\{[ \t]*\n)")
_HEAD = 200
_OWN_FIELDS = {"schema", "doc", "sentence", "act", "meaning", "frames"}
_OWN_RECORDS = (
    "these are semparse's own records, whose sentences will be analysed again as separate texts; "
    "`semparse export` converts them as they are"
)


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each object. One with no id is named by its line, or its place in an array."""
    head, chunks = peek(chunks, _HEAD, "")
    spread = _SPREAD.match(head)
    fields, count, is_stored = Fields(reading), 0, False
    for line in values(chunks) if spread else numbered_lines(chunks):
        if line is None:
            yield None
            continue
        number, written = line
        if not (content := written.strip().lstrip("\ufeff\x1e").rstrip("\x1a")):
            continue
        count += 1
        if problem := unreadable(line, source):
            yield problem
            continue
        try:
            record = _parse(content)
            text = fields.text(record)
        except SemparseError as error:
            yield rejection(source, number, f"item {count}: " * bool(spread) + str(error), written)
            continue
        if not is_stored and (is_stored := record.keys() >= _OWN_FIELDS):
            yield Remark(source, _OWN_RECORDS)
        name, meta = fields.labels(record)
        name = name or f"{source}:{count if spread else number}"
        yield from document(text, name, meta, source, number, reading)
    yield from fields.remarks(source)


def _parse(line: str) -> dict[str, Any]:
    if line.count("[") + line.count("{") > MAX_NESTING:
        depths = accumulate(map(_STEPS.__getitem__, _NOT_BRACKETS.sub("", line)))
        if any(depth > MAX_NESTING for depth in depths):
            raise SemparseError(f"this record is nested past the limit of {MAX_NESTING} levels")
    try:
        record = msgspec.json.decode(line)
    except msgspec.DecodeError:
        record = _parse_leniently(line)
    if not isinstance(record, dict):
        raise SemparseError(f"this record is {kind(record)}, not a JSON object")
    return record


def _parse_leniently(line: str) -> Any:
    """Programs write NaN, raw tabs, and the first half of an emoji that they have cut in two."""
    import json

    try:
        record = json.loads(line, strict=False, parse_constant=lambda _: None)
        return json.loads(well_formed(json.dumps(record, ensure_ascii=False)))
    except json.JSONDecodeError as error:
        fault = error.msg.removesuffix(" at")
        raise SemparseError(f"not valid JSON: {fault} at column {error.colno}") from error
    except ValueError as error:
        raise SemparseError("this record has a number of thousands of digits") from error
