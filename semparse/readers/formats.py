"""Reads any input: picks the format, and turns a file's failure into one more item."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from pathlib import PurePath

from semparse.readers.decoding import read_text
from semparse.readers.inputs import STANDARD_INPUT, shown
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.streams import peek, read_bytes
from semparse.support.errors import SemparseError

_SUFFIXES = {
    **dict.fromkeys([".txt", ".text"], "text"),
    **dict.fromkeys([".md", ".markdown"], "markdown"),
    **dict.fromkeys([".jsonl", ".ndjson", ".json"], "jsonl"),
    **dict.fromkeys([".csv", ".tsv", ".tab"], "csv"),
    ".conllu": "conllu",
}
_OPENINGS = {
    "jsonl": r'\s*\{\s*"(?:[^"\\\n]|\\.)*"\s*:',
    "conllu": r"\s*(?:# (?:sent_id|newdoc|global\.col)|(?:#.*\n)*1(?:-\d+)?(?:\t[^\t\n]+){9}\n)",
}


def read_inputs(
    inputs: Iterable[str | Problem],
    reading: Reading,
    pauses: bool = False,
    advance: Callable[[int], None] = lambda size: None,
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
            yield from read_content(path, content, reading)


def read_content(path: str, content: Iterator[bytes], reading: Reading) -> Iterator[Item]:
    """The passages and problems in the bytes of one file."""
    source = shown(path)
    remarks: list[str] = []
    try:
        chunks = read_text(content, reading.encoding, remarks.append)
        name, chunks = _choose(path, chunks, reading.input_format)
        yield from import_module(f"semparse.readers.{name}").read(chunks, source, reading)
        if name in ("text", "lines", "markdown") and _names_fields(reading):
            remarks.append("read as plain text, which has no fields; see --input-format")
    except SemparseError as error:
        yield Problem(source, str(error))
    for remark in remarks:
        yield Remark(source, remark)


def _names_fields(reading: Reading) -> bool:
    return bool(reading.keep_fields or reading.id_field or reading.text_field != "text")


def _choose(path: str, chunks: Iterator[str], asked: str) -> tuple[str, Iterator[str]]:
    """The format asked for, else that of the suffix, else that of the first lines."""
    if asked != "auto":
        return "csv" if asked == "tsv" else asked, chunks
    if name := _SUFFIXES.get(PurePath(re.sub(r"\.(gz|bz2|xz)$", "", path.lower())).suffix):
        return name, chunks
    if path == STANDARD_INPUT and os.isatty(0):
        return "lines", chunks
    head, chunks = peek(chunks, 2000, "")
    return next(
        (name for name, opening in _OPENINGS.items() if re.match(opening, head)), "text"
    ), chunks
