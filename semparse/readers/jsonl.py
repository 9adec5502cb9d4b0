"""JSON Lines: one object a line, with the text in one of its fields."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import msgspec

from semparse.readers.items import Item, Reading, Remark, document, listed
from semparse.readers.lines import numbered_lines, rejection, unreadable
from semparse.support.errors import SemparseError
from semparse.text.passages import well_formed

MAX_NESTING = 100

_NOT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.?)*+"?|[^"\[\]{}]++')
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}
_KINDS = {dict: "an object", list: "an array", str: "a string", bool: "true or false"}
_CONVERT = "JSONL has one object a line: convert it, as with jq -c '.[]'"
_MISSING = object()


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each object."""
    unseen = dict.fromkeys(filter(None, [reading.id_field, *reading.keep_fields]))
    count = 0
    for line in numbered_lines(chunks):
        if line is None:
            yield None
            continue
        number, written = line
        if not (content := written.strip().lstrip("\ufeff\x1e").rstrip("\x1a")):
            continue
        if number == 1 and content in ("[", "{", "[{"):
            raise SemparseError(f"this is JSON spread over many lines; {_CONVERT}")
        if problem := unreadable(line, source):
            yield problem
            continue
        try:
            record = _parse(content)
            text = _text(record, reading.text_field)
        except SemparseError as error:
            yield rejection(source, number, str(error), written)
            continue
        name = _field(record, reading.id_field or "id")
        meta = {k: v for k in reading.keep_fields if (v := _field(record, k)) is not _MISSING}
        count += 1
        if unseen:
            unseen = {key: None for key in unseen if _field(record, key) is _MISSING}
        yield from document(text, _name(name), meta, source, number, reading.split)
    if count and unseen:
        yield Remark(source, f"no record has the field {listed(list(unseen))}")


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
        advice = f"; {_CONVERT}" if isinstance(record, list) else ""
        raise SemparseError(f"this line is {_kind(record)}, not a JSON object{advice}")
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


def _text(record: dict[str, Any], field: str) -> str:
    text = _field(record, field)
    if text is _MISSING:
        raise SemparseError(
            f"no field {field!r}; choose with --text-field among {listed(list(record))}"
        )
    if not isinstance(text, str):
        raise SemparseError(f"the field {field!r} is {_kind(text)}, not a string")
    return text


def _field(record: Any, name: str) -> Any:
    """The field of this name, else of this name in other letter case, else at a dotted path."""
    if not isinstance(record, dict):
        return _MISSING
    if name in record:
        return record[name]
    folded = name.casefold()
    for key, value in record.items():
        if key.strip().casefold() == folded:
            return value
    outer, dot, inner = name.partition(".")
    return _field(_field(record, outer), inner) if dot else _MISSING


def _name(value: Any) -> str | None:
    if value is None or value is _MISSING:
        return None
    return value if isinstance(value, str) else msgspec.json.encode(value).decode()


def _kind(value: Any) -> str:
    return "null" if value is None else _KINDS.get(type(value), "a number")
