"""Packs the rows that a run has spooled into a file type that cannot be written bit by bit."""

import io
from collections.abc import Iterator, Sequence
from typing import BinaryIO

import msgspec

from semparse.batch.compression import ZSTANDARD
from semparse.batch.destination import Conversion
from semparse.writers.table import Column, Row, is_spooled, packer
from semparse.writers.terminal import harmless

SPOOL_COMPRESSION = ZSTANDARD


def packing(columns: Sequence[Column], file_type: str) -> Conversion | None:
    """What makes the finished file, if what was written is not that already."""

    def pack(spool: BinaryIO, file: BinaryIO) -> list[str]:
        warnings: list[str] = packer(file_type).pack(_apart(columns), lambda: _rows(spool), file)
        return warnings

    return pack if is_spooled(file_type) else None


def _rows(spool: BinaryIO) -> Iterator[Row]:
    from zstandard import ZstdDecompressor

    spool.seek(0)
    stream = ZstdDecompressor().stream_reader(spool, read_across_frames=True, closefd=False)
    return map(msgspec.json.decode, io.BufferedReader(stream))


def _apart(columns: Sequence[Column]) -> list[Column]:
    """Programs cannot open a Parquet file in which two columns have one name."""
    named: dict[str, Column] = {}
    for column in columns:
        name = harmless(column.name)
        while name in named:
            name += "_"
        named[name] = column._replace(name=name)
    return list(named.values())
