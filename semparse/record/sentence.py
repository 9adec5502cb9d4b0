"""The record of one sentence, and its JSON form."""

from collections.abc import Iterator
from typing import Any

import msgspec
from msgspec import Struct

from semparse.record import VIEWS
from semparse.record.entities import Mention, Quote
from semparse.record.frames import Frame, Target
from semparse.record.nodes import Meaning
from semparse.record.terms import Term
from semparse.record.walk import walk
from semparse.support.errors import SemparseError

SCHEMA_VERSION = 1


class Token(Struct, frozen=True, gc=False):
    """A word or mark, with its part of speech (`pos`) and its LOGICON tag."""

    text: str
    start: int
    end: int
    pos: str
    tag: str
    lemma: str


class Notice(Struct, frozen=True, omit_defaults=True, gc=False):
    """A warning about a sentence or a part of it."""

    code: str
    message: str
    start: int | None = None
    end: int | None = None


class Attachment(Struct, frozen=True, omit_defaults=True, gc=False):
    """One way to attach a phrase. With no governor, the phrase would stand on its own."""

    role: str
    confidence: float
    governor: Target | None = None
    relation: str | None = None  # what the default rules would make of it there


class Ambiguity(Struct, frozen=True, gc=False):
    """A phrase that could be attached in several ways. The first is the one in the meaning."""

    start: int
    end: int
    text: str
    readings: tuple[Attachment, ...]


class Sentence(Struct, frozen=True, omit_defaults=True, gc=False):
    """An annotated sentence. `start` and `end` locate it in its document."""

    schema: int
    doc: str
    sentence: int
    start: int
    end: int
    text: str
    act: str
    meaning: tuple[Meaning, ...]
    frames: tuple[Frame, ...]
    tokens: tuple[Token, ...] = ()
    tree: str | None = None
    alternatives: tuple[Ambiguity, ...] = ()
    lf: tuple[Term, ...] = ()
    warnings: tuple[Notice, ...] = ()
    meta: dict[str, Any] | None = None
    mr: str | None = None
    mr_confidence: float | None = None
    mentions: tuple[Mention, ...] = ()
    quotes: tuple[Quote, ...] = ()
    language: str | None = None  # its ISO 639-1 code, unless it is English

    def nodes(self) -> Iterator[Meaning]:
        """Every node of the meaning, each before the nodes inside it."""
        return walk(self.meaning)

    def to_json(self) -> str:
        """The record as one line of JSON."""
        return msgspec.json.encode(self).decode()

    def to_dict(self) -> dict[str, Any]:
        """The record as plain dictionaries and lists."""
        return msgspec.json.decode(msgspec.json.encode(self), type=dict[str, Any])

    def _repr_html_(self) -> str:
        """How a notebook shows the sentence."""
        return VIEWS["html"](self)

    @classmethod
    def from_json(cls, line: str | bytes) -> "Sentence":
        """Read one line of JSON. Raise SemparseError if it is not a record."""
        try:
            record = msgspec.json.decode(line, type=cls)
        except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
            raise SemparseError(f"not a semparse record: {error}") from error
        if record.schema > SCHEMA_VERSION:
            raise SemparseError(f"a record of schema {record.schema} needs a newer semparse")
        return record

    @classmethod
    def from_dict(cls, record: dict[str, Any]) -> "Sentence":
        """The inverse of `to_dict`."""
        return cls.from_json(msgspec.json.encode(record))
