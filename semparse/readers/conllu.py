"""CoNLL-U: each sentence is a document. Only its text and comments are read."""

from collections.abc import Iterator
from itertools import chain

from msgspec.structs import replace

from semparse.readers.fields import Fields
from semparse.readers.items import MAX_RECORD, Item, Reading, document
from semparse.readers.lines import Line, numbered_lines, rejection, unreadable
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

_COLUMNS = 10
# Comments that hold for later sentences too, and the comments that end them.
_LASTING = {"newdoc": ("newdoc",), "meta::": ("newdoc",), "newpar": ("newdoc", "newpar")}


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """A document for each block of lines, or for each run of them that shares an --id-field."""
    fields = Fields(reading, usual_id="sent_id")
    unsplit = replace(reading, split=False)
    comments: dict[str, str] = {}
    last_name, length = None, 0
    for block in _blocks(chunks):
        if block is None:
            yield None
            continue
        first, written = block
        lines = written.split("\n")
        comments = _comments(lines, comments)
        if problem := unreadable(block, source):
            yield problem
            continue
        if not {"text", reading.text_field} & set(comments) and all(s[:1] == "#" for s in lines):
            continue
        try:
            spelled = reading.text_field == "text" and not comments.get("text")
            text = _spelled(lines, first) if spelled else fields.text(comments)
        except SemparseError as error:
            yield rejection(source, first, str(error), written)
            continue
        name, meta = fields.labels(comments)
        joins = bool(reading.id_field and name)
        offset = length if joins and name == last_name else 0
        for passage in document(text, name, meta, source, first, unsplit):
            assert isinstance(passage, Passage)
            yield (
                replace(passage, offset=passage.offset + offset, closes=False) if joins else passage
            )
        last_name, length = name, offset + len(text) + 1
    yield from fields.remarks(source)


def _blocks(chunks: Iterator[str]) -> Iterator[Line | None]:
    block: list[str] = []
    first = size = 0
    for line in chain(numbered_lines(chunks), [(0, "")]):
        if line is None:
            yield None
        elif line[1].strip():
            first = first if block else line[0]
            if size <= MAX_RECORD + 1:
                block.append(line[1].removeprefix("\ufeff"))
                size += len(block[-1]) + 1
        elif block:
            yield first, "\n".join(block)
            block, size = [], 0


def _comments(lines: list[str], earlier: dict[str, str]) -> dict[str, str]:
    pairs = (line[1:].partition("=") for line in lines if line.startswith("#"))
    own = {key.strip(): value.strip() for key, _, value in pairs}
    lasting = tuple(k for k, ends in _LASTING.items() if not any(c.startswith(ends) for c in own))
    return {key: value for key, value in earlier.items() if key.startswith(lasting)} | own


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
