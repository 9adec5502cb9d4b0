"""The document made of the paragraphs that are drawn from an HTML, Word or PDF file."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from semparse.readers import text
from semparse.readers.items import Item, Reading, Remark
from semparse.text.passages import well_formed

_LIGATURE = re.compile("[\ufb00-\ufb06]")
_SPACES = re.compile(r"[^\S\n\xa0]+")
_BLANK_LINES = re.compile(r"\n\s*\n")
_LINE_END = re.compile(r" ?\n ?")


def read_paragraphs(paragraphs: Iterable[str], source: str, reading: Reading) -> Iterator[Item]:
    """The paragraphs as running text, with a blank line between them."""
    found = False
    for item in text.read(_running(paragraphs), source, reading):
        found = True
        yield item
    if not found:
        yield Remark(source, "no text was found in this file")


def _running(paragraphs: Iterable[str]) -> Iterator[str]:
    between = ""
    for written in paragraphs:
        spelled = _LIGATURE.sub(lambda found: normalize("NFKC", found[0]), written)
        spaced = _LINE_END.sub("\n", _SPACES.sub(" ", spelled.replace("\xad", "")))
        if paragraph := _BLANK_LINES.sub("\n\n", spaced.strip()):
            yield between + well_formed(paragraph)
            between = "\n\n"
