"""Where bytes go: standard output, a device, or a file that appears only when it is complete."""

import os
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import FileIO
from pathlib import Path
from typing import BinaryIO

from semparse.batch.compression import compress
from semparse.batch.locking import lock
from semparse.support.errors import SemparseError
from semparse.support.files import put_in_place
from semparse.support.privacy import as_private_as, restrict

STANDARD_OUTPUT = "-"
PARTIAL = ".part"
CONVERTED = ".new.part"

Mark = tuple[int, int]  # how many bytes have been written, and their CRC
Conversion = Callable[[BinaryIO, BinaryIO], list[str]]  # copies one to the other; gives warnings


def is_plain_file(name: str) -> bool:
    """Whether this is or will be an ordinary file, and not a stream such as /dev/stdout."""
    if name == STANDARD_OUTPUT or os.path.abspath(name).startswith(("/dev/std", "/dev/fd/")):  # noqa: PTH100
        return False
    try:
        return stat.S_ISREG(Path(name).stat().st_mode)
    except OSError:
        return True


def beside(name: str, suffix: str) -> Path:
    """A working file of an output. It stands beside the real file if the output is a link."""
    return Path(os.path.realpath(name) + suffix)


class Destination:
    """If `staged`, writes go to NAME.part until `commit`.

    That file is as private as any NAME that it will replace, and as the file named by `like`.
    """

    def __init__(
        self, name: str, staged: bool, compression: str | None, like: str | None = None
    ) -> None:
        self.mark: Mark = (0, 0)
        self._name, self._staged = name, staged and is_plain_file(name)
        self._compression = compression
        self._models = [Path(each) for each in (like, name) if each]
        self._file: BinaryIO
        with self._named_errors():
            if name == STANDARD_OUTPUT:
                self._file = sys.stdout.buffer
            elif self._staged:
                self._file = self._open_partial()
            else:
                mode = "wb" if is_plain_file(name) else "ab"
                self._file = FileIO(name, mode)

    def holds(self, mark: Mark) -> bool:
        """Whether the unfinished file still begins with what was written up to a mark."""
        if not self._staged:
            return True
        self._file.seek(0)
        size = check = 0
        while chunk := self._file.read(min(1 << 20, mark[0] - size)):
            size, check = size + len(chunk), zlib.crc32(chunk, check)
        return (size, check) == mark

    def rewind(self, mark: Mark) -> None:
        """Drop all that was written after a mark."""
        self.mark = mark
        if self._staged:
            self._file.truncate(mark[0])
            self._file.seek(mark[0])

    def write(self, data: bytes, compressed: bool = False) -> None:
        """Write at once. Data that a worker has `compressed` is written as it is."""
        if data:
            self._put(
                data if compressed or not self._compression else compress(data, self._compression)
            )

    def sync(self) -> None:
        """Make what was written outlast a loss of power."""
        if self._staged:
            with self._named_errors():
                os.fsync(self._file.fileno())

    def commit(self, convert: Conversion | None = None) -> list[str]:
        """Give the file its name, in one step. If that fails, it stays whole under another.

        With `convert`, the file is made from what was written, which is kept until `discard`.
        """
        if self._compression and not self.mark[0]:
            self._put(compress(b"", self._compression))
        self.sync()
        if not self._staged:
            return []
        whole, warnings = beside(self._name, CONVERTED if convert else PARTIAL), []
        if convert:
            warnings = self._convert(convert, whole)
        else:
            restrict(self._file.fileno(), self._models)
            self._staged = False
            if sys.platform == "win32":  # it does not rename an open file
                self._file.close()
        put_in_place(whole, beside(self._name, ""))
        return warnings

    def discard(self) -> None:
        """Give up what was written to an unfinished file."""
        self.rewind((0, 0))

    def close(self) -> None:
        """An unfinished file is kept for a resume, unless it is empty."""
        if self._name != STANDARD_OUTPUT:
            self._file.close()
        partial = beside(self._name, PARTIAL)
        with suppress(OSError):
            if self._staged and not partial.stat().st_size:
                partial.unlink()

    def _put(self, data: bytes) -> None:
        with self._named_errors():
            rest = memoryview(data)
            while rest:
                rest = rest[self._file.write(rest) or 0 :]
            self._file.flush()
        size, check = self.mark
        self.mark = (size + len(data), zlib.crc32(data, check) if self._staged else 0)

    def _convert(self, convert: Conversion, path: Path) -> list[str]:
        self._file.seek(0)
        with self._named_errors():
            try:
                with open(path, "wb", opener=as_private_as(self._models)) as file:
                    warnings = convert(self._file, file)
                    file.flush()
                    restrict(file.fileno(), self._models)
                    os.fsync(file.fileno())
            except BaseException:
                path.unlink(missing_ok=True)
                raise
        return warnings

    def _open_partial(self) -> BinaryIO:
        if Path(self._name).exists() and not os.access(self._name, os.W_OK):
            raise SemparseError(f"{self._name}: cannot write: this file is read-only")
        path = beside(self._name, PARTIAL)
        file = FileIO(path, "a+b", opener=as_private_as(self._models))
        if not lock(file, path):
            file.close()
            raise SemparseError(f"{self._name}: another run is writing this file")
        return file

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
        except BrokenPipeError:
            raise
        except OSError as error:
            name = "standard output" if self._name == STANDARD_OUTPUT else self._name
            raise SemparseError(f"{name}: cannot write: {error.strerror}") from error
