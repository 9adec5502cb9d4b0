"""CoNLL-U: each sentence is a document. Only its text and comments are read."""

from collections.abc import Iterator
from itertools import chain

from semparse.readers.items import MAX_RECORD, Item, Reading, document
from semparse.readers.lines import numbered_lines, rejection, unreadable
from semparse.support.errors import SemparseError

_COLUMNS = 10


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each block of lines."""
    block: list[str] = []
    first = size = 0
    for line in chain(numbered_lines(chunks), [(0, "")]):
        if line is None:
            yield None
        elif line[1].strip():
            first = first if block else line[0]
            if size <= MAX_RECORD + 1:
                block.append(line[1])
                size += len(line[1]) + 1
        elif block:
            yield from _sentence(block, source, first, reading)
            block, size = [], 0


def _sentence(block: list[str], source: str, first: int, reading: Reading) -> Iterator[Item]:
    written = "\n".join(block)
    if problem := unreadable((first, written), source):
        yield problem
        return
    pairs = (line[1:].partition("=") for line in block if line.startswith("#"))
    comments = {key.strip(): value.strip() for key, _, value in pairs}
    try:
        text = comments.get(reading.text_field) or _spelled(block, first)
    except SemparseError as error:
        yield rejection(source, first, str(error), written)
        return
    name = comments.get(reading.id_field or "sent_id")
    meta = {key: comments[key] for key in reading.keep_fields if key in comments}
    yield from document(text, name, meta, source, first, split=False)


def _spelled(block: list[str], first: int) -> str:
    """The text that the token lines spell. A range such as 1-2 stands for the words in it."""
    pieces: list[str] = []
    covered = ""
    for number, line in enumerate(block, first):
        if line.startswith("#"):
            continue
        cells = line.rstrip().split("\t")
        if len(cells) != _COLUMNS:
            raise SemparseError(
                f"line {number} has {len(cells)} columns between tabs; CoNLL-U has {_COLUMNS}"
            )
        if covered:
            covered = "" if cells[0] == covered else covered
        elif "." not in cells[0]:
            covered = cells[0].partition("-")[2]
            pieces += [cells[1], "" if "SpaceAfter=No" in cells[9].split("|") else " "]
    return "".join(pieces[:-1])
