"""Files that cannot be read as a stream, since their index is at their end."""

import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from io import FileIO
from typing import IO

from semparse.readers.inputs import STANDARD_INPUT
from semparse.readers.streams import peek
from semparse.support.errors import SemparseError

MAX_UNPACKED = 10**9  # bytes of a Word or Excel file, or of what must first be copied to disk

_HEAD = 64
_IN_MEMORY = 1 << 24
_LONGEST_DETAIL = 150


class _Followed(FileIO):
    """A file that tells of its reads, until they add up to its size."""

    def __init__(self, path: str, advance: Callable[[int], None], told: int) -> None:
        super().__init__(path)
        self._advance, self._untold = advance, max(0, os.fstat(self.fileno()).st_size - told)

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        self._tell(min(len(data), self._untold))
        return data

    def close(self) -> None:
        self._tell(getattr(self, "_untold", 0))
        super().close()

    def _tell(self, count: int) -> None:
        if count:
            self._untold -= count
            self._advance(count)


@contextmanager
def seekable(
    path: str, content: Iterator[bytes], advance: Callable[[int], None]
) -> Iterator[IO[bytes]]:
    """The file itself if it is on disk just as it is to be read, else a temporary copy."""
    from tempfile import SpooledTemporaryFile

    head, content = peek(content, _HEAD, b"")
    with ExitStack() as closing:
        try:
            file: IO[bytes]
            if _begins_with(path, head):
                file = closing.enter_context(_Followed(path, advance, len(next(content, b""))))
            else:
                file = closing.enter_context(SpooledTemporaryFile(_IN_MEMORY))
                file.writelines(limited(content, MAX_UNPACKED, "such a file, piped or packed,"))
                file.seek(0)
        except OSError as error:
            raise SemparseError(error.strerror or str(error)) from error
        yield file


def _begins_with(path: str, head: bytes) -> bool:
    if path == STANDARD_INPUT or not os.path.isfile(path):  # noqa: PTH113 (never raises)
        return False
    with FileIO(path) as file:
        return file.read(len(head)) == head


def limited(content: Iterator[bytes], limit: int, what: str) -> Iterator[bytes]:
    """The chunks, until they pass the limit."""
    size = 0
    for chunk in content:
        if (size := size + len(chunk)) > limit:
            raise SemparseError(f"{what} may have at most {megabytes(limit)}")
        yield chunk


def megabytes(size: int) -> str:
    """A size for a message."""
    return f"{size / 10**6:,.0f} MB"


@contextmanager
def damage_to(what: str) -> Iterator[None]:
    """Libraries fail on a damaged file with errors of every kind. Each becomes one line."""
    try:
        yield
    except SemparseError:
        raise
    except Exception as error:
        detail = " ".join(str(error).split())[:_LONGEST_DETAIL] or type(error).__name__
        raise SemparseError(f"this {what} is damaged or cut short ({detail})") from error
