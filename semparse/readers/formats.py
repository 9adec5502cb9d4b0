"""Reads any input: picks the format, and turns a file's failure into one more item."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from pathlib import PurePath
from typing import IO

from msgspec.structs import replace

from semparse.readers.compression import CHUNK, SUFFIX, TrailingBytesError
from semparse.readers.decoding import read_text
from semparse.readers.inputs import STANDARD_INPUT, shown
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.names import fields_in
from semparse.readers.streams import peek, read_bytes
from semparse.readers.whole import seekable
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

_SUFFIXES = {
    **dict.fromkeys([".txt", ".text"], "text"),
    **dict.fromkeys([".md", ".markdown"], "markdown"),
    **dict.fromkeys([".jsonl", ".ndjson", ".json"], "jsonl"),
    **dict.fromkeys([".csv", ".tsv", ".tab"], "csv"),
    ".conllu": "conllu",
    **dict.fromkeys([".html", ".htm", ".xhtml"], "html"),
}
_OPENINGS = {
    "jsonl": r'\s*(?:\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:',
    "conllu": r"\s*(?:# (?:sent_id|newdoc|global\.col)|(?:#.*\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}\n)",
}
_PAGE_OPENING = re.compile(
    rb"(?is)[\s\xef\xbb\xbf\xfe\xff]*(?:(?><\?xml.*?>|<!--.*?-->)\s*)*"
    rb"<(?:!doctype\s+html|html|head|body)[\s>]"
)
# Files that are read whole. Their first bytes count for more than their suffix.
_SIGNATURES = {
    "pdf": rb"(?:\xef\xbb\xbf)?\s*%PDF-\d",
    "parquet": rb"PAR1(?:\x15|.*PAR1$)",
    "zip": rb"PK\x03\x04|PK\x05\x06",
}
_WHOLE = {"pdf": "PDF", "parquet": "Parquet", "docx": "Word", "xlsx": "Microsoft Excel"}
_WITHOUT_FIELDS = ("text", "lines", "markdown", "html", "docx", "pdf")
_HEAD = 2000

Advance = Callable[[int], None]


def read_inputs(
    inputs: Iterable[str | Problem],
    reading: Reading,
    pauses: bool = False,
    advance: Advance = lambda size: None,
) -> Iterator[Item]:
    """The passages and problems of each file in turn; with `pauses`, None when a pipe is idle."""
    for path in inputs:
        if isinstance(path, Problem):
            yield path
            continue
        try:
            content = read_bytes(path, pauses, advance)
        except SemparseError as error:
            yield Problem(shown(path), str(error))
        else:
            yield from read_content(path, content, reading, advance)


def read_content(
    path: str, content: Iterator[bytes], reading: Reading, advance: Advance = lambda size: None
) -> Iterator[Item]:
    """The passages and problems in the bytes of one file, or of each file in an archive."""
    return _file(path, content, reading, advance, in_archive=False)


def files_in(
    path: str, content: Iterator[bytes], reading: Reading
) -> Iterator[tuple[str, Iterator[bytes]]]:
    """The path and content of each file in an archive, or else of this file itself."""
    head, content = peek(content, _HEAD, b"")
    if _whole_format(head, "auto") != "zip":
        yield path, content
        return
    from semparse.readers.archives import kind_of, members

    with seekable(path, content, lambda size: None) as file:
        if kind_of(file) == "zip":
            yield from members(file, path, reading.globs)
        else:
            file.seek(0)
            yield path, iter(lambda: file.read(CHUNK), b"")


def _file(
    path: str, content: Iterator[bytes], reading: Reading, advance: Advance, in_archive: bool
) -> Iterator[Item]:
    problems: list[Problem] = []
    try:
        head, content = peek(_to_its_end(content, shown(path), problems), _HEAD, b"")
        if not (name := _whole_format(head, reading.input_format)):
            yield from _named(_streamed(path, head, content, reading, problems), path, reading)
        else:
            with seekable(path, content, advance) as file:
                yield from _whole(name, path, file, reading, in_archive)
    except SemparseError as error:
        yield Problem(shown(path), str(error))
    yield from problems


def _to_its_end(content: Iterator[bytes], source: str, problems: list[Problem]) -> Iterator[bytes]:
    """Stray bytes after compressed data are reported, and cost nothing of what came before."""
    try:
        yield from content
    except TrailingBytesError as error:
        problems.append(Problem(source, str(error)))


def _whole_format(head: bytes, asked: str) -> str | None:
    found = next((n for n, mark in _SIGNATURES.items() if re.match(mark, head, re.DOTALL)), None)
    if found == "zip" or asked == "auto":
        return found
    return asked if asked in _WHOLE else None


def _whole(
    name: str, path: str, file: IO[bytes], reading: Reading, in_archive: bool
) -> Iterator[Item]:
    from semparse.readers.archives import kind_of, members

    name = kind_of(file) if name == "zip" else name
    if name == "zip":
        if in_archive:
            raise SemparseError("this is an archive inside an archive; unpack the outer one first")
        for inner, content in members(file, path, reading.globs):
            yield from _file(inner, content, reading, lambda size: None, in_archive=True)
    elif reading.input_format not in ("auto", name):
        raise SemparseError(f"this is a {_WHOLE[name]} file; leave out --input-format")
    else:
        yield from _named(_read(name, file, shown(path), reading), path, reading)


def _streamed(
    path: str, head: bytes, content: Iterator[bytes], reading: Reading, remarks: list[Problem]
) -> Iterator[Item]:
    source, asked = shown(path), reading.input_format
    name = (
        _SUFFIXES.get(PurePath(SUFFIX.sub("", path.lower())).suffix) if asked == "auto" else asked
    )
    if name == "html" or (not name and _PAGE_OPENING.match(head.replace(b"\0", b""))):
        return _read("html", content, source, reading)
    chunks = read_text(content, reading.encoding, lambda text: remarks.append(Remark(source, text)))
    if not name:
        name, chunks = _by_opening(path, chunks)
    return _read("csv" if name == "tsv" else name, chunks, source, reading)


def _read(name: str, content: object, source: str, reading: Reading) -> Iterator[Item]:
    yield from import_module(f"semparse.readers.{name}").read(content, source, reading)
    if name in _WITHOUT_FIELDS and _names_fields(reading):
        yield Remark(source, "read as plain text, which has no fields; see --input-format")


def _named(items: Iterator[Item], path: str, reading: Reading) -> Iterator[Item]:
    """The items, with the fields that the file's name gives."""
    if not reading.name_fields:
        yield from items
    elif fields := fields_in(shown(path), reading.name_fields):
        for item in items:
            if isinstance(item, Passage):
                item = replace(item, meta=(item.meta or {}) | fields)
            yield item
    else:
        yield Remark(shown(path), "the name does not fit --name-fields, so it gives no fields")
        yield from items


def _names_fields(reading: Reading) -> bool:
    return bool(reading.keep_fields or reading.id_field or reading.text_field != "text")


def _by_opening(path: str, chunks: Iterator[str]) -> tuple[str, Iterator[str]]:
    if path == STANDARD_INPUT and os.isatty(0):
        return "lines", chunks
    head, chunks = peek(chunks, _HEAD, "")
    return next(
        (name for name, opening in _OPENINGS.items() if re.match(opening, head)), "text"
    ), chunks
