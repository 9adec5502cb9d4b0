"""Word files, as they read with every tracked change accepted. Notes follow the body."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import IO
from xml.parsers import expat
from zipfile import ZipFile

from semparse.readers.archives import open_archive, stored
from semparse.readers.extracted import read_paragraphs
from semparse.readers.items import Item, Problem, Reading
from semparse.readers.whole import damage_to
from semparse.support.errors import SemparseError

_WHAT = "Word file"
_PARTS = [re.compile(rf"word/{name}\d*\.xml") for name in ("document", "footnotes", "endnotes")]
# Deleted text, old formatting, a drawing's copy for old programs, and pronunciation guides.
_UNREAD = frozenset(["del", "moveFrom", "rPrChange", "pPrChange", "Fallback", "rt"])
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_CONTENTS_STYLE = re.compile(r"toc ?\d", re.IGNORECASE)
_OFF = ("0", "false", "off")
_MAX_DEPTH = 1000


def read(file: IO[bytes], source: str, reading: Reading) -> Iterator[Item]:
    """The file is one document."""
    archive = open_archive(file, _WHAT)
    parts = [name for part in _PARTS for name in archive.namelist() if part.fullmatch(name)]
    if not parts:
        raise SemparseError("this is a zip archive with no Word document in it")
    seen: Counter[str] = Counter()
    paragraphs = (text for part in parts for text in _paragraphs(archive, part, seen))
    yield from read_paragraphs(paragraphs, source, reading)
    if seen["altChunk"]:
        yield Problem(source, "a part is embedded in another format; save it again from Word")


def _paragraphs(archive: ZipFile, part: str, seen: Counter[str]) -> Iterator[str]:
    story = _Story(seen)
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler, parser.EndElementHandler = story.start, story.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = story.characters, _refuse_doctype
    with damage_to(_WHAT):
        for chunk in stored(archive, archive.getinfo(part), _WHAT):
            parser.Parse(chunk)
            yield from story.finished
            story.finished.clear()
        parser.Parse(b"", True)
    yield story.carried


def _refuse_doctype(*_: object) -> None:
    raise SemparseError("this Word file declares XML entities, which Word never does")


class _Paragraph:
    def __init__(self, text: str) -> None:
        self.pieces = [text]
        self.boxes: list[str] = []  # the paragraphs of text boxes that are anchored in it
        self.is_contents = self.runs_on = False


class _Story:
    """Follows the XML of one part. Elements are known by local name, in either dialect."""

    def __init__(self, seen: Counter[str]) -> None:
        self.finished: list[str] = []
        self.carried = ""  # a paragraph whose end has been deleted
        self._seen = seen
        self._path: list[str] = []
        self._open: list[_Paragraph] = []
        self._unread_from: int | None = None  # the depth of the element that is passed over

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag, above = name.rpartition(" ")[2], self._path[-2:]
        self._path.append(tag)
        if len(self._path) > _MAX_DEPTH:
            raise SemparseError(f"this {_WHAT} is nested past the limit of {_MAX_DEPTH:,} levels")
        if self._unread_from is not None:
            return
        self._seen[tag] += 1
        value = next((v for key, v in attributes.items() if key.endswith(" val")), "")
        if tag in _UNREAD:
            self._unread_from = len(self._path)
            if above == ["pPr", "rPr"] and tag in ("del", "moveFrom") and self._open:
                self._open[-1].runs_on = True
        elif tag == "p":
            self._open.append(_Paragraph(self.carried))
            self.carried = ""
        elif not self._open:
            return
        elif tag == "vanish" and above == ["r", "rPr"] and value not in _OFF:
            self._unread_from = len(self._path) - len(above)
        elif tag == "pStyle":
            self._open[-1].is_contents = bool(_CONTENTS_STYLE.fullmatch(value))
        elif tag in _CHARACTERS and above[-1] == "r":
            self._open[-1].pieces.append(_CHARACTERS[tag])

    def characters(self, text: str) -> None:
        if self._unread_from is None and self._open and self._path[-1] == "t":
            self._open[-1].pieces.append(text.replace("\n", " "))

    def end(self, _name: str) -> None:
        depth, tag = len(self._path), self._path.pop()
        if self._unread_from is not None:
            self._unread_from = None if depth == self._unread_from else self._unread_from
        elif tag == "p":
            paragraph = self._open.pop()
            text = "" if paragraph.is_contents else "".join(paragraph.pieces)
            if paragraph.runs_on:
                self.carried, text = text, ""
            (self._open[-1].boxes if self._open else self.finished).extend([text, *paragraph.boxes])
