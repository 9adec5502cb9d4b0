"""Standard streams that are closed, or that nobody reads any more."""

import os
import sys
from typing import Any, TextIO

# How each stands in for a closed one: using input or output fails, and messages are dropped.
_STAND_INS = (
    ("stdin", os.O_WRONLY, "r"),
    ("stdout", os.O_RDONLY, "w"),
    ("stderr", os.O_WRONLY, "w"),
)


def mend_streams() -> None:
    """Fill the places of closed streams, which the next files to be opened would take."""
    for name, flags, mode in _STAND_INS:
        if getattr(sys, name) is None:
            descriptor = os.open(os.devnull, flags)
            os.set_inheritable(descriptor, True)
            setattr(sys, name, os.fdopen(descriptor, mode, encoding="utf-8", errors="replace"))
    sys.stderr = _Expendable(sys.stderr)


def silence(stream: TextIO) -> None:
    """Send a stream nowhere, so that the interpreter's last flush of it does not fail."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _Expendable:
    """A stream whose failure costs only what is written to it."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            return self._stream.write(text)
        except OSError:
            silence(self._stream)
            return len(text)

    def flush(self) -> None:
        try:
            self._stream.flush()
        except OSError:
            silence(self._stream)
