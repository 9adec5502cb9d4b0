"""The bytes of a file or pipe, in chunks and decompressed. An empty chunk is a pause."""

import select
import sys
from collections.abc import Callable, Iterator
from io import FileIO
from itertools import chain
from typing import Any, AnyStr

from semparse.readers.compression import CHUNK, SIGNATURE, SIGNATURE_SIZE, decompressed
from semparse.readers.inputs import STANDARD_INPUT
from semparse.support.errors import SemparseError

# Seconds of silence before the first pause, and from then to the second and last.
_PATIENCE = (0.02, 0.5)


def read_bytes(path: str, pauses: bool, advance: Callable[[int], None]) -> Iterator[bytes]:
    """A file's content. `advance` is told how many stored bytes each read took."""
    return unpacked(stored_bytes(path, pauses, advance))


def unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The chunks, decompressed if they begin as compressed data does."""
    head, chunks = peek(chunks, SIGNATURE_SIZE, b"")
    kind = SIGNATURE.match(head)
    return decompressed(chunks, str(kind.lastgroup)) if kind else chunks


def peek(chunks: Iterator[AnyStr], size: int, head: AnyStr) -> tuple[AnyStr, Iterator[AnyStr]]:
    """The first `size` units, or the whole lines before a pause; and all the chunks again.

    A failure is put off until what came before it has been read.
    """
    try:
        for chunk in chunks:
            head += chunk
            if len(head) >= size:
                break
            if not chunk and head[-1:] in ("\n" if isinstance(head, str) else b"\n",):
                return head, chain([head, chunk], chunks)
    except SemparseError as error:
        if not head:
            raise
        chunks = _failing(error)
    return head[:size], chain([head] if head else [], chunks)


def _failing(error: SemparseError) -> Iterator[Any]:
    yield from ()
    raise error


def stored_bytes(path: str, pauses: bool, advance: Callable[[int], None]) -> Iterator[bytes]:
    """The same as it is stored, compressed or not."""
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
