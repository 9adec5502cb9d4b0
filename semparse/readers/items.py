"""What readers are told, and what they yield."""

from collections.abc import Iterator
from typing import Any

from msgspec import Struct

from semparse.language import language_named
from semparse.text.passages import WINDOW, Passage, passages

MAX_RECORD = 10_000_000  # characters in a line, a row or a CoNLL-U sentence


class Reading(Struct, frozen=True):
    """How input is to be read."""

    input_format: str = "auto"
    text_field: str = "text"
    id_field: str | None = None  # None: the format's usual one, if it is there
    keep_fields: tuple[str, ...] = ()
    encoding: str | None = None
    split: bool = True
    plain_format: str = "text"  # what `auto` takes plain text for
    name_fields: str | None = None  # a pattern that takes fields from each file's name
    globs: tuple[str, ...] = ()  # which files of an archive are read
    language: str | None = None  # its code; None is English


class Problem(Struct, frozen=True, omit_defaults=True):
    """A file or record that was not annotated. It is a line of the rejects file."""

    file: str
    reason: str
    line: int | None = None
    record: str | None = None

    def __str__(self) -> str:
        return f"{self.file}{f':{self.line}' if self.line else ''}: {self.reason}"


class Remark(Problem, frozen=True):
    """A warning: nothing was lost."""


# None is a pause: no more input is ready, so what has come should be answered.
Item = Passage | Problem | None


def document(
    text: str, name: str | None, meta: dict[str, Any], source: str, line: int, reading: Reading
) -> Iterator[Item]:
    """The passages of one record of a file."""
    doc = name or f"{source}:{line}"
    whole = Passage(
        doc, text, 0, len(text), 0, False, reading.split, meta or None, source, line, True
    )
    if len(text) <= WINDOW:
        return iter([whole])
    return passages(whole, [text], language_named(reading.language))


def listed(names: list[str]) -> str:
    """Names of fields or columns for a message, however many and long they are."""
    shown = [repr(name if len(name) <= 40 else name[:37] + "...") for name in names[:30]]
    return ", ".join(shown) + (", ..." if len(names) > len(shown) else "") or "none"
