"""The fields of a record that is an object, as in JSON and Parquet."""

from collections.abc import Iterator
from typing import Any

import msgspec

from semparse.readers.items import Item, Reading, Remark, listed
from semparse.support.errors import SemparseError

MISSING = object()

_KINDS = {dict: "an object", list: "an array", str: "a string", bool: "true or false"}


class Fields:
    """Takes from the records of one file what is asked for, and notes what none of them has."""

    def __init__(self, reading: Reading, usual_id: str = "id") -> None:
        self._reading, self._id_field = reading, reading.id_field or usual_id
        self._unseen = list(dict.fromkeys(filter(None, [reading.id_field, *reading.keep_fields])))
        self._any = False

    def text(self, record: dict[str, Any]) -> str:
        """The record's text, which is empty if it is null."""
        name = self._reading.text_field
        text = field(record, name)
        if text is MISSING:
            raise SemparseError(
                f"no field {name!r}; choose with --text-field among {listed(list(record))}"
            )
        if text is not None and not isinstance(text, str):
            raise SemparseError(f"the field {name!r} is {kind(text)}, not a string")
        return text or ""

    def labels(self, record: dict[str, Any]) -> tuple[str | None, dict[str, Any]]:
        """The document's name, if it has one, and the kept fields."""
        self._any = True
        if self._unseen:
            self._unseen = [key for key in self._unseen if field(record, key) is MISSING]
        kept = {k: v for k in self._reading.keep_fields if (v := field(record, k)) is not MISSING}
        name = field(record, self._id_field)
        if name is None or name is MISSING:
            return None, kept
        return name if isinstance(name, str) else msgspec.json.encode(name).decode(), kept

    def remarks(self, source: str) -> Iterator[Item]:
        """What to say when the file has been read."""
        if self._any and self._unseen:
            yield Remark(source, f"no record has the field {listed(self._unseen)}")


def field(record: Any, name: str) -> Any:
    """The field of this name, else of this name in other letter case, else at a dotted path."""
    if not isinstance(record, dict):
        return MISSING
    if name in record:
        return record[name]
    folded = name.casefold()
    for key, value in record.items():
        if key.strip().casefold() == folded:
            return value
    outer, dot, inner = name.partition(".")
    if not dot:
        return MISSING
    return None if (within := field(record, outer)) is None else field(within, inner)


def kind(value: Any) -> str:
    """What a JSON value is, for a message."""
    return "null" if value is None else _KINDS.get(type(value), "a number")
