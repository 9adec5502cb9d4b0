"""PDF files with a text layer: pages to lines, margins out, columns in order, then paragraphs."""

from collections.abc import Iterator
from typing import IO

from semparse.language import language_named
from semparse.readers.extracted import read_paragraphs
from semparse.readers.items import Item, Problem, Reading, Remark
from semparse.readers.pdf.columns import blocks_of
from semparse.readers.pdf.hyphens import unwrapped
from semparse.readers.pdf.lines import usual_size
from semparse.readers.pdf.margins import without_margins
from semparse.readers.pdf.notes import without_note_numbers
from semparse.readers.pdf.pages import read_pages
from semparse.readers.pdf.paragraphs import paragraphs_of
from semparse.support.errors import SemparseError

_OCR = "give it a text layer first, as with ocrmypdf"
_MOST_LISTED = 10


def read(file: IO[bytes], source: str, reading: Reading) -> Iterator[Item]:
    """The file is one document."""
    pages = read_pages(file)
    body = usual_size(line for page in pages for line in page.lines)
    pages = without_margins(pages, body)
    pictures = [page.number for page in pages if page.has_image and not page.lines]
    if pictures and not any(page.lines or page.fault for page in pages):
        raise SemparseError(f"this PDF is a scan: its pages are images with no text; {_OCR}")
    for fault in dict.fromkeys(page.fault for page in pages if page.fault):
        numbers = [page.number for page in pages if page.fault == fault]
        yield Problem(source, f"{_pages(numbers)} not read: {fault}")
    if pictures:
        yield Remark(source, f"{_pages(pictures)} not read: a scan or picture with no text; {_OCR}")
    blocks = [each for page in pages for each in blocks_of(without_note_numbers(page.lines, body))]
    paragraphs = paragraphs_of(blocks, body)
    if paragraphs or not any(page.fault for page in pages):
        texts = unwrapped(paragraphs, language_named(reading.language))
        yield from read_paragraphs(texts, source, reading)


def _pages(numbers: list[int]) -> str:
    listed = ", ".join(map(str, numbers[:_MOST_LISTED]))
    more = f" and {len(numbers) - _MOST_LISTED:,} more" * (len(numbers) > _MOST_LISTED)
    return f"pages {listed}{more} are" if numbers[1:] else f"page {listed} is"
