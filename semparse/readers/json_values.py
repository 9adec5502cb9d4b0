"""The values in JSON that is not one a line: an array's elements, or objects one after another."""

import re
from collections.abc import Iterator

from semparse.readers.items import MAX_RECORD
from semparse.readers.lines import Line
from semparse.support.errors import SemparseError

_BETWEEN = re.compile(r"[\s,\ufeff\x1a\x1e]*+")
_STRING = re.compile(r'(?:[^"\\]++|\\.)*+', re.DOTALL)
_NO_BRACKET = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+")*+', re.DOTALL)
_SCALAR = re.compile(r"[^\s,\[\]{]*+")


def values(chunks: Iterator[str]) -> Iterator[Line | None]:
    """Each value as written, with its first line, in bounded memory. None is a pause.

    Only quotation marks and brackets are followed, so most faults cost one value and no other.
    """
    cursor, in_array = _Cursor(chunks), False
    while True:
        yield from cursor.skip(_BETWEEN)
        cursor.take()
        line, first = cursor.line, cursor.step()
        if not first:
            break
        if first == "[]"[in_array]:
            in_array = not in_array
            continue
        if first == '"':
            yield from cursor.finish_string()
        elif first in "[{":
            yield from cursor.finish_brackets()
        else:
            yield from cursor.skip(_SCALAR)
        yield line, cursor.take()
    if in_array:
        raise SemparseError("the JSON array is cut short: it has no closing bracket")


class _Cursor:
    """A place in text that arrives in chunks. What it passes is kept, up to the limit."""

    def __init__(self, chunks: Iterator[str]) -> None:
        self._chunks, self._text, self._at = chunks, "", 0
        self._passed: list[str] = []
        self._size, self.line = 0, 1

    def take(self) -> str:
        """What has been passed since the last call."""
        passed = "".join(self._passed)
        self._passed, self._size = [], 0
        return passed

    def step(self) -> str:
        """Pass the character at which `skip` stopped. It is empty at the end of the input."""
        return self._pass(min(self._at + 1, len(self._text)))

    def skip(self, pattern: re.Pattern[str]) -> Iterator[None]:
        """Pass all that the pattern matches."""
        while True:
            found = pattern.match(self._text, self._at)
            self._pass(found.end() if found else self._at)
            rest = self._text[self._at : self._at + 2]
            if rest not in ("", "\\") or (chunk := next(self._chunks, None)) is None:
                return
            self._text, self._at = rest + chunk, 0
            if not chunk:
                yield None

    def finish_string(self) -> Iterator[None]:
        yield from self.skip(_STRING)
        self.step()

    def finish_brackets(self) -> Iterator[None]:
        depth = 1
        while depth:
            yield from self.skip(_NO_BRACKET)
            if not (mark := self.step()):
                return
            if mark == '"':  # a string that goes on in the next chunk
                yield from self.finish_string()
            else:
                depth += 1 if mark in "[{" else -1

    def _pass(self, end: int) -> str:
        passed, self._at = self._text[self._at : end], end
        self.line += passed.count("\n")
        if self._size <= MAX_RECORD:
            self._passed.append(passed)
            self._size += len(passed)
        return passed
