"""Parquet: each row is a document. Only the columns that are asked for are read."""

from collections.abc import Iterator
from typing import IO, Any

import msgspec

from semparse.readers.fields import MISSING, Fields, field
from semparse.readers.items import MAX_RECORD, Item, Problem, Reading, document
from semparse.readers.lines import TOO_LONG
from semparse.readers.tables import NoColumnError
from semparse.readers.whole import damage_to
from semparse.support.errors import SemparseError
from semparse.support.extras import require

_ROWS = 64  # held at once; a row may be a whole book
_BUFFER = 1 << 20


def read(file: IO[bytes], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each row. Rows are counted from 1."""
    fields = Fields(reading)
    for number, row in enumerate(_rows(file, reading), 1):
        try:
            text = fields.text(row)
        except SemparseError as error:  # a column has one type, so every row would fail
            raise SemparseError(f"row {number}: {error}") from error
        if len(text) > MAX_RECORD:
            yield Problem(source, f"this record {TOO_LONG}", number)
        else:
            yield from document(text, *fields.labels(row), source, number, reading)
    yield from fields.remarks(source)


def _rows(file: IO[bytes], reading: Reading) -> Iterator[dict[str, Any]]:
    parquet = require("pyarrow.parquet", "parquet", "reading Parquet")
    with damage_to("Parquet file"):
        table = parquet.ParquetFile(file, buffer_size=_BUFFER, pre_buffer=False)
        columns = _columns(table.schema_arrow.names, reading)
        for batch in table.iter_batches(_ROWS, columns=columns, use_threads=False):
            for row in batch.to_pylist():
                yield {name: _as_json(value) for name, value in row.items()}


def _columns(names: list[str], reading: Reading) -> list[str]:
    own = {name: name for name in names}
    wanted = {
        **dict.fromkeys(reading.keep_fields, "--keep-field"),
        reading.id_field or "id": "--id-field" if reading.id_field else None,
        reading.text_field: "--text-field",
    }
    chosen = set()
    for name, flag in wanted.items():
        found = [field(own, each) for each in (name, name.partition(".")[0])]
        if column := next((each for each in found if each is not MISSING), None):
            chosen.add(column)
        elif flag:
            raise NoColumnError(name, flag, names)
    return [name for name in names if name in chosen]


def _as_json(value: Any) -> Any:
    """NaN is null, dates are ISO 8601, and bytes are text, which some writers do not mark."""
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if value is None or isinstance(value, str):
        return value
    return msgspec.json.decode(msgspec.json.encode(value, enc_hook=_unusual))


def _unusual(value: Any) -> str:
    return str(getattr(value, "isoformat", value.__str__)())
