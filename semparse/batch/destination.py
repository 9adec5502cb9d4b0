"""Where bytes go: standard output, a device, or a file that appears only when it is complete."""

import os
import stat
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import BinaryIO

from semparse.errors import SemparseError

STANDARD_OUTPUT = "-"
PARTIAL = ".part"

Mark = tuple[int, int]  # how many bytes have been written, and their CRC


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
    """If `staged`, writes go to NAME.part until `commit`. The name's suffix chooses compression."""

    def __init__(self, name: str, staged: bool) -> None:
        self.mark: Mark = (0, 0)
        self._name, self._staged = name, staged and is_plain_file(name)
        self._compress = _compressor(name)
        self._file: BinaryIO
        with self._named_errors():
            if name == STANDARD_OUTPUT:
                self._file = sys.stdout.buffer
            elif self._staged:
                self._file = self._open_partial()
            else:
                self._file = Path(name).open("wb", buffering=0)  # noqa: SIM115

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

    def write(self, data: bytes) -> None:
        """Write at once. Each write is a compressed stream of its own, so any can be the last."""
        if data:
            self._put(self._compress(data) if self._compress else data)

    def sync(self) -> None:
        """Make what was written outlast a loss of power."""
        if self._staged:
            with self._named_errors():
                os.fsync(self._file.fileno())

    def commit(self) -> None:
        """Give the file its name, in one step."""
        if self._compress and not self.mark[0]:
            self._put(self._compress(b""))
        self.sync()
        if self._staged:
            final, partial = beside(self._name, ""), beside(self._name, PARTIAL)
            with suppress(OSError):
                partial.chmod(stat.S_IMODE(final.stat().st_mode))
            if sys.platform == "win32":
                self.close()
            with self._named_errors():
                partial.replace(final)

    def discard(self) -> None:
        """Remove the unfinished file."""
        self.close()
        if self._staged:
            beside(self._name, PARTIAL).unlink(missing_ok=True)

    def close(self) -> None:
        if self._name != STANDARD_OUTPUT:
            self._file.close()

    def _put(self, data: bytes) -> None:
        with self._named_errors():
            rest = memoryview(data)
            while rest:
                rest = rest[self._file.write(rest) or 0 :]
            self._file.flush()
        if self._staged:
            self.mark = (self.mark[0] + len(data), zlib.crc32(data, self.mark[1]))
        else:
            self.mark = (self.mark[0] + len(data), 0)

    def _open_partial(self) -> BinaryIO:
        if Path(self._name).exists() and not os.access(self._name, os.W_OK):
            raise SemparseError(f"{self._name}: cannot write: this file is read-only")
        file = beside(self._name, PARTIAL).open("a+b", buffering=0)
        if sys.platform != "win32":
            import fcntl

            try:
                fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError) as error:
                file.close()
                raise SemparseError(f"{self._name}: another run is writing this file") from error
            except OSError:  # this file system has no locks
                pass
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


def _compressor(name: str) -> Callable[[bytes], bytes] | None:
    suffix = Path(name).suffix.lower()
    if suffix == ".gz":
        return lambda data: zlib.compress(data, 4, wbits=31)
    module = {".bz2": "bz2", ".xz": "lzma"}.get(suffix)
    return import_module(module).compress if module else None
