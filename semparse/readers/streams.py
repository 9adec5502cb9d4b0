"""The bytes of a file or pipe, in chunks and decompressed. An empty chunk is a pause."""

import re
import select
import sys
from collections.abc import Callable, Iterator
from io import FileIO
from itertools import chain
from typing import Any, AnyStr

from semparse.readers.inputs import STANDARD_INPUT
from semparse.support.errors import SemparseError

CHUNK = 1 << 16
# Seconds of silence before the first pause, and from then to the second and last.
_PATIENCE = (0.02, 0.5)
_COMPRESSED = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))|(?P<xz>\xfd7zXZ\x00)"
)


def read_bytes(path: str, pauses: bool, advance: Callable[[int], None]) -> Iterator[bytes]:
    """A file's content. `advance` is told how many stored bytes each read took."""
    head, chunks = peek(_stored(path, pauses, advance), 10, b"")
    kind = _COMPRESSED.match(head)
    return _decompressed(chunks, str(kind.lastgroup)) if kind else chunks


def peek(chunks: Iterator[AnyStr], size: int, head: AnyStr) -> tuple[AnyStr, Iterator[AnyStr]]:
    """The first `size` units, or the whole lines before a pause; and all the chunks again."""
    for chunk in chunks:
        head += chunk
        if len(head) >= size:
            break
        if not chunk and head[-1:] in ("\n" if isinstance(head, str) else b"\n",):
            return head, chain([head, chunk], chunks)
    return head[:size], chain([head] if head else [], chunks)


def _stored(path: str, pauses: bool, advance: Callable[[int], None]) -> Iterator[bytes]:
    try:
        with FileIO(0, closefd=False) if path == STANDARD_INPUT else FileIO(path) as file:
            waits = _PATIENCE if pauses and sys.platform != "win32" and not file.seekable() else ()
            while True:
                for seconds in waits:
                    if select.select([file], [], [], seconds)[0]:
                        break
                    yield b""
                while (chunk := file.read(CHUNK)) is None:  # the writer made it non-blocking
                    select.select([file], [], [])
                if not chunk:
                    return
                advance(len(chunk))
                yield chunk
    except OSError as error:
        raise SemparseError(error.strerror or str(error)) from error


def _decompressed(chunks: Iterator[bytes], kind: str) -> Iterator[bytes]:
    """Streams may follow one another. However tightly packed, they come out a chunk at a time."""
    begin, damage = _decompressor(kind)
    stream = None
    for data in chunks:
        if not data:
            yield data
        while data if stream else (data := data.lstrip(b"\0")):
            stream = stream or begin()
            while True:
                try:
                    plain = stream.decompress(data, CHUNK)
                except damage as error:
                    raise SemparseError(f"the {kind} data is damaged ({error})") from error
                if plain:
                    yield plain
                data = getattr(stream, "unconsumed_tail", b"")
                if stream.eof or not (plain or data):
                    break
            if stream.eof:
                data, stream = stream.unused_data, None
    if stream:
        raise SemparseError(f"the {kind} data is cut short")


def _decompressor(kind: str) -> tuple[Callable[[], Any], type[Exception]]:
    if kind == "gzip":
        import zlib

        return lambda: zlib.decompressobj(31), zlib.error
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor, OSError
    import lzma

    return lzma.LZMADecompressor, lzma.LZMAError
