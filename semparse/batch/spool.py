"""Packs the rows that a run has spooled into a file type that cannot be written bit by bit."""

import io
from collections.abc import Iterator, Sequence
from tempfile import TemporaryFile, gettempdir
from typing import BinaryIO, NamedTuple, cast

import msgspec

from semparse.batch.compression import ZSTANDARD, compress, compression_for
from semparse.batch.destination import Conversion, Destination, is_plain_file
from semparse.writers.formats import Layout, TableWriter
from semparse.writers.table import Column, Row, is_spooled, packer
from semparse.writers.terminal import harmless

SPOOL_COMPRESSION = ZSTANDARD


def packing(columns: Sequence[Column], file_type: str) -> Conversion | None:
    """What makes the finished file, if what was written is not that already."""

    def pack(spool: BinaryIO, file: BinaryIO) -> list[str]:
        warnings: list[str] = packer(file_type).pack(_apart(columns), lambda: _rows(spool), file)
        return warnings

    return pack if is_spooled(file_type) else None


def packing_for(renderer: object, layout: Layout, name: str) -> Conversion | None:
    """The same for any format, compressed if the file's name asks for that."""
    if not isinstance(renderer, TableWriter):
        return None
    pack, compression = packing(renderer.columns(layout), layout.file_type), compression_for(name)
    if not pack or not compression:
        return pack
    return lambda spool, file: pack(spool, cast(BinaryIO, _Compressing(file, compression)))


def destination_for(
    name: str, staged: bool, compression: str | None, file_type: str
) -> Destination:
    """Where the rows go. Those that are packed for a stream wait in a temporary file."""
    if is_spooled(file_type) and not is_plain_file(name):
        return _SpooledStream(name, compression)
    return Destination(name, staged, compression)


class _Compressing(NamedTuple):
    file: BinaryIO
    compression: str

    def write(self, data: bytes) -> None:
        self.file.write(compress(data, self.compression))


class _SpooledStream(Destination):
    def __init__(self, name: str, compression: str | None) -> None:
        self._stream = Destination(name, False, None)
        self.mark, self._staged, self._compression = (0, 0), False, compression
        self._name = f"a temporary file in {gettempdir()}"
        self._file = TemporaryFile(buffering=0)  # noqa: SIM115

    def commit(self, convert: Conversion | None = None) -> list[str]:
        assert convert
        with self._named_errors():
            return convert(self._file, cast(BinaryIO, self._stream))

    def close(self) -> None:
        self._file.close()
        self._stream.close()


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
