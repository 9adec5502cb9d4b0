"""A document of any length as passages, each of which can be split into sentences on its own.

Passages end where sentences end and carry the text around them, so together they give exactly the
sentences of the whole document. Where they end depends on the text alone, not on how it arrives.
"""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from semparse.language import ENGLISH, Language
from semparse.text.cues import LONGEST_CHUNK, cues_of
from semparse.text.overlong import MAX_CHARACTERS
from semparse.text.sentences import REACH, pieces

_UNSETTLED = MAX_CHARACTERS + 2 * REACH  # a sentence that begins this near the end may yet change
WINDOW = 32_000 + _UNSETTLED

_SURROGATE = re.compile(r"[\ud800-\udfff]")


class Passage(Struct, frozen=True, array_like=True, gc=False):
    """The sentences of a document that begin from `start` up to `end` in `text`."""

    doc: str
    text: str
    start: int
    end: int
    offset: int = 0  # where `text` begins in the document
    resumed: bool = False  # it begins inside an overlong sentence
    split: bool = True
    meta: dict[str, Any] | None = None
    source: str = ""  # the file and line, for messages
    line: int = 0
    closes: bool = False  # it is known that the document ends here

    @property
    def opens(self) -> bool:
        """Whether the document begins here."""
        return self.offset == self.start == 0

    @property
    def whole(self) -> bool:
        """Whether this is all of the document."""
        return self.opens and self.end == len(self.text)


def well_formed(text: str) -> str:
    """The text with U+FFFD for each half of a surrogate pair, which no encoding can write."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def passages(
    model: Passage, chunks: Iterable[str], language: Language = ENGLISH
) -> Iterator[Passage | None]:
    """A document that arrives in chunks, as passages that take their other fields from `model`.

    An empty chunk says that the writer has stopped for now. It is answered with the sentences
    that look finished, and then None.
    """
    text, start, offset, resumed = "", 0, 0, False

    def take(last: int, end: int, closes: bool = False) -> Passage:
        first = max(0, start - REACH)
        return replace(
            model,
            text=text[first:last],
            start=start - first,
            end=end - first,
            offset=offset + first,
            resumed=resumed,
            closes=closes,
        )

    for chunk in chunks:
        spent = max(0, start - REACH)
        text, start, offset = text[spent:] + chunk, start - spent, offset + spent
        while len(text) - start > WINDOW:
            end, last, unfinished = _settled(text, start, language)
            yield take(last, end)
            start, resumed = end, unfinished
        if not chunk:
            if model.split and (end := _finished(text, start, language)) > start:
                yield take(len(text), end)
                start, resumed = end, False
            yield None
    if start < len(text):
        yield take(len(text), len(text), closes=True)


def _settled(text: str, start: int, language: Language) -> tuple[int, int, bool]:
    """A passage's end, the end of the text that it needs, and whether it is unfinished."""
    last = start + WINDOW
    if (blank := text.rfind("\n\n", start + 1, last - _UNSETTLED)) >= 0:
        return blank, blank + REACH, False
    first = max(0, start - REACH)
    end, unfinished = last - _UNSETTLED, False
    for begins, ends, cut_short in pieces(text[first:last], start - first, language):
        if first + begins >= last - _UNSETTLED:
            break
        end, unfinished = first + ends, cut_short
    return end, last, unfinished


def _finished(text: str, start: int, language: Language) -> int:
    """The end of the last paragraph, or of all the text if its last line has a full stop."""
    if text.endswith("\n") and (words := text[max(start, len(text) - LONGEST_CHUNK) :].split()):
        chunk = cues_of(language).chunks[words[-1]]
        if chunk.mark in (".", "?", "!") and not chunk.abbreviation:
            return len(text)
    return text.rfind("\n\n", start + 1)
