"""One document a line; and the numbered lines that the other formats are made of."""

from collections.abc import Iterator

from semparse.readers.decoding import BAD_BYTES, UNDECODED
from semparse.readers.items import MAX_RECORD, Item, Problem, Reading, document

TOO_LONG = f"is longer than the limit of {MAX_RECORD:,} characters"
_QUOTED = 1000  # characters of an oversized record that go to the rejects

# A line's number and its text, without the line feed. A line past the limit is cut just after it.
Line = tuple[int, str]


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """Each line that is not blank."""
    for line in numbered_lines(chunks):
        if line is None:
            yield None
        elif problem := unreadable(line, source):
            yield problem
        elif line[1]:
            yield from document(line[1], None, {}, source, line[0], reading)


def numbered_lines(chunks: Iterator[str]) -> Iterator[Line | None]:
    """The lines, with None for each pause, in bounded memory."""
    number, size = 1, 0
    begun: list[str] = []
    for chunk in chunks:
        if not chunk:
            yield None
            continue
        first, *others = chunk.split("\n")
        if size <= MAX_RECORD:
            begun.append(first[: MAX_RECORD + 1 - size])
            size += len(first)
        if others:
            rest = others.pop()
            lines = ["".join(begun), *others]
            begun, size = [rest], len(rest)
            yield from enumerate(lines, number)
            number += len(lines)
    if size:
        yield number, "".join(begun)


def unreadable(line: Line, source: str) -> Problem | None:
    """Why a record is refused whatever its format."""
    number, text = line
    if len(text) > MAX_RECORD:
        return rejection(source, number, f"this record {TOO_LONG}", text[:_QUOTED])
    if not text.isascii() and UNDECODED.search(text):
        return rejection(source, number, f"this record {BAD_BYTES}", text)
    return None


def rejection(source: str, line: int, reason: str, record: str) -> Problem:
    """A refused record, with each byte that could not be decoded as an escape."""
    return Problem(
        source, reason, line, UNDECODED.sub(lambda c: f"\\x{ord(c[0]) & 255:02x}", record)
    )
