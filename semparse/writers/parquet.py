"""A table as a Parquet file, a row group at a time. Text is kept exactly as it is."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, BinaryIO

from semparse.support.extras import require
from semparse.writers.delimited import as_text
from semparse.writers.table import Column, Row, Rows

arrow, parquet = (require(m, "parquet", "writing Parquet") for m in ("pyarrow", "pyarrow.parquet"))

GROUP_BYTES = 32 << 20  # of a row group, before it is compressed
_CHUNK_ROWS = 256  # that are held as Python objects
_TYPES = {bool: arrow.bool_(), int: arrow.int64(), float: arrow.float64(), str: arrow.string()}
_MOST_INT, _MOST_IN_FLOAT = 2**63 - 1, 2**53


def pack(columns: Sequence[Column], rows: Rows, file: BinaryIO) -> list[str]:
    """Write the file."""
    types = _types(columns, rows)
    schema = arrow.schema([(c.name, _TYPES[t]) for c, t in zip(columns, types, strict=True)])
    with parquet.ParquetWriter(file, schema, compression="zstd") as out:
        group, size = [], 0
        for chunk in _chunks(rows()):
            values = list(map(_converted, zip(*chunk, strict=True), types))
            group.append(arrow.record_batch(values, schema=schema))
            size += group[-1].nbytes
            if size >= GROUP_BYTES:
                out.write_table(arrow.Table.from_batches(group))
                group, size = [], 0
        if group:
            out.write_table(arrow.Table.from_batches(group))
    return []


def _chunks(rows: Iterator[Row]) -> Iterator[list[Row]]:
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        yield chunk


def _converted(values: Sequence[Any], kind: type) -> Sequence[Any]:
    if kind is not str or set(map(type, values)) == {str}:
        return values
    return [None if value is None else as_text(value) for value in values]


def _types(columns: Sequence[Column], rows: Rows) -> list[type]:
    """A column of any values gets the narrowest type that holds them all without loss."""
    fitting = {at: {bool, int, float} for at, each in enumerate(columns) if each.type is object}
    filled = set()
    for row in rows() if fitting else ():
        for at, types in fitting.items():
            if types and row[at] is not None:
                types &= _holders(row[at])
                filled.add(at)
    found = {at: next((t for t in _TYPES if t in fitting[at]), str) for at in filled}
    return [found.get(at, str) if at in fitting else c.type for at, c in enumerate(columns)]


def _holders(value: Any) -> set[type]:
    if type(value) is not int:
        return {type(value)}
    return {t for t, most in ((int, _MOST_INT), (float, _MOST_IN_FLOAT)) if abs(value) <= most}
