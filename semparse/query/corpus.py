"""The sentences of a corpus: records are read as they are, and any other input is annotated."""

import codecs
import re
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

import msgspec
from msgspec import Struct

from semparse.language import Language, language_named
from semparse.readers.decoding import read_text
from semparse.readers.foreign import foreign_documents
from semparse.readers.formats import files_in, read_content
from semparse.readers.inputs import shown
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.streams import peek, read_bytes
from semparse.record.sentence import SCHEMA_VERSION, Sentence
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

if TYPE_CHECKING:
    from semparse.annotator import Pipeline
    from semparse.text.segments import Segment

MAX_LINE = 1 << 26  # bytes

_HEAD = 1 << 16
_RECORD = re.compile(rb'"meaning"\s*:\s*\[\s*(?:\]|\{\s*")')
_RECORD_OPENING = re.compile(rb'^\W*\{\s*"schema"\s*:\s*\d+\s*,\s*"doc"', re.MULTILINE)
_BLANK = codecs.BOM_UTF8 + b" \t\r\n\x1a\x1e"
_ABSENT = msgspec.Raw(b"")
_BATCH_CHARACTERS = 40_000
_OPENING = 50  # sentences of a file, by which its language is judged


class _Named(Struct, gc=False):
    name: str


class Skim(Struct, gc=False):
    """The little of a record that a sieve needs. Reading it still checks all the line's JSON."""

    schema: int
    doc: str
    sentence: int
    start: int
    end: int
    text: str
    act: str
    meaning: msgspec.Raw
    frames: list[_Named]
    meta: dict[str, msgspec.Raw] | None = None
    tree: msgspec.Raw = _ABSENT
    lf: msgspec.Raw = _ABSENT
    mentions: msgspec.Raw = _ABSENT
    quotes: msgspec.Raw = _ABSENT
    language: str | None = None


Sieve = Callable[[Skim], bool]


def read_sentences(
    inputs: Iterable[str | Problem],
    reading: Reading,
    pipeline: Callable[[], "Pipeline"] | None,
    sieve: Sieve | None = None,
) -> Generator[Sentence | Problem | None, None, None]:
    """Sentences and problems in order, and None whenever a pipe is idle.

    `pipeline` is called only for input that is not annotated, which is refused if there is none.
    Records that fail the sieve are passed over without being built.
    """
    for path in inputs:
        if isinstance(path, Problem):
            yield path
            continue
        for each in _files(path, reading):
            if isinstance(each, Problem):
                yield each
            else:
                yield from _file(*each, reading, pipeline, sieve)


def stored_language(paths: Iterable[str], reading: Reading) -> Language | None:
    """That of the first record in the first of some files that begins with one."""
    for path in paths:
        with closing(read_sentences([path], reading, None)) as items:
            if isinstance(first := next(items, None), Sentence):
                return language_named(first.language)
    return None


def _files(path: str, reading: Reading) -> Iterator[tuple[str, Iterator[bytes]] | Problem]:
    try:
        yield from files_in(path, read_bytes(path, True, lambda size: None), reading)
    except SemparseError as error:
        yield Problem(shown(path), str(error))


def _file(
    path: str,
    content: Iterator[bytes],
    reading: Reading,
    pipeline: Callable[[], "Pipeline"] | None,
    sieve: Sieve | None,
) -> Iterator[Sentence | Problem | None]:
    remarks: list[str] = []
    try:
        head, content = peek(content, _HEAD, b"")
        if reading.input_format in ("auto", "jsonl") and _holds_records(head):
            if reading.encoding or not _is_plain_utf8(head):
                texts = read_text(content, reading.encoding, remarks.append)
                content = (text.encode(errors="surrogatepass") for text in texts)
            yield from _records(content, shown(path), sieve)
            yield from (Remark(shown(path), remark) for remark in remarks)
            return
    except SemparseError as error:
        yield Problem(shown(path), str(error))
        return
    if pipeline:
        yield from _annotated(read_content(path, content, reading), pipeline())
    elif head.strip(_BLANK):
        yield Problem(shown(path), "this holds no semparse records; `semparse annotate` makes them")


def _holds_records(head: bytes) -> bool:
    head = head.replace(b"\0", b"")  # enough to recognise UTF-16 and UTF-32
    return bool(_RECORD_OPENING.search(head) or (b'"schema"' in head and _RECORD.search(head)))


def _is_plain_utf8(head: bytes) -> bool:
    """Whether lines can be cut from the bytes, with no decoding first."""
    if b"\0" in head[:8] or (b"\r" in head and b"\r\n" not in head):
        return False
    try:
        codecs.utf_8_decode(head)
    except UnicodeError:
        return False
    return True


def _lines(content: Iterator[bytes]) -> Iterator[bytes | memoryview | None]:
    """Each line, most without a copy; None for a pause. An overlong one is cut past the limit."""
    begun = bytearray()
    for chunk in content:
        if not chunk:
            yield None
            continue
        view, start = memoryview(chunk), 0
        while (end := chunk.find(b"\n", start)) >= 0:
            if begun:
                yield b"".join((begun, view[:end]))
                begun.clear()
            else:
                yield view[start:end]
            start = end + 1
        if len(begun) <= MAX_LINE:
            begun += view[start:]
    if begun:
        yield bytes(begun)


def _records(
    content: Iterator[bytes], source: str, sieve: Sieve | None
) -> Iterator[Sentence | Problem | None]:
    skim, number = msgspec.json.Decoder(Skim).decode, 0
    for line in _lines(content):
        if line is None:
            yield None
            continue
        number += 1
        try:
            if sieve and (seen := skim(line)).schema <= SCHEMA_VERSION and not sieve(seen):
                continue
        except (msgspec.DecodeError, RecursionError, UnicodeError):
            pass  # the full reading says what is wrong
        if len(line) > MAX_LINE:
            yield Problem(source, f"this line is longer than {MAX_LINE >> 20} MB", number)
        elif written := bytes(line).strip(_BLANK):
            try:
                record = Sentence.from_json(written)
                language_named(record.language)
                yield record
            except SemparseError as error:
                yield Problem(source, str(error), number)


def _annotated(items: Iterator[Item], pipeline: "Pipeline") -> Iterator[Sentence | Problem | None]:
    """The records of a text, and one remark if it begins in another language."""
    first: list[Passage] = []
    opening: list[Sentence] = []

    def noted() -> Iterator[Item]:
        for item in items:
            if isinstance(item, Passage) and not first:
                first.append(item)
            yield item

    def remarks() -> list[Remark]:
        places = {record.doc: first[0] for record in opening}
        return foreign_documents(opening, places, pipeline.language)[:1]

    for item in pipeline.stream(_batched(noted(), pipeline.language)):
        if isinstance(item, Sentence) and len(opening) < _OPENING:
            opening.append(item)
            yield from remarks() if len(opening) == _OPENING else ()
        yield item
    yield from remarks() if len(opening) < _OPENING else ()


def _batched(
    items: Iterator[Item], language: Language
) -> Iterator[list["Segment"] | Problem | None]:
    from semparse.text.segments import batches, segments_of

    waiting: list[Segment] = []
    number = size = 0

    def flush() -> Iterator[list["Segment"]]:
        yield from batches(waiting)
        waiting.clear()

    for item in items:
        if isinstance(item, Passage):
            number = 0 if item.opens else number
            found = list(segments_of(item, number, language))
            waiting += found
            number += len(found)
            size += item.end - item.start
            if size < _BATCH_CHARACTERS:
                continue
        yield from flush()
        size = 0
        if not isinstance(item, Passage):
            yield item
    yield from flush()
