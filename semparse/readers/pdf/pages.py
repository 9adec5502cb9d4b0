"""Each page's lines, from the characters that PDFium finds."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from typing import IO, Any

from semparse.readers.pdf.lines import Line, Page, joined
from semparse.readers.whole import damage_to
from semparse.support.errors import SemparseError
from semparse.support.extras import require

MAX_PAGES = 5_000
MAX_PAGE_CHARACTERS = 200_000

_LINE_HYPHEN = "\x02"  # PDFium's sign for one; it leaves out the line end after it
_WORD = re.compile(r"[^\s\x02]+\x02?|\x02")
_UNMAPPED = re.compile(r"[\x00-\x08\x0e-\x1f\ufffd-\uffff]")
_PRIVATE = re.compile(r"[\ue000-\uf8ff]")  # in a readable font, a bullet or other ornament
_MOST_UNMAPPED = 0.2  # of a page's characters
# After a word or punctuation, but not after a unit or a number as an exponent is.
_NOTE_MARK = re.compile(r"(?:[^\W\d]{3}|[.,;:?!)\"”’])([\d*†‡§]{1,3}(?:[,–]\d{1,3})*)[.,;:]?$")
# In ems:
_TOUCHING, _RAISED, _OFF_LINE = 0.1, 0.2, 0.6
_WIDE_GAP, _WIDEST_SPACE, _EVEN = 0.9, 5.0, 0.05
_ASKEW = 10  # degrees; a watermark is turned further


def read_pages(file: IO[bytes]) -> list[Page]:
    """Every page. One that cannot be read has a fault in place of lines."""
    pdfium = require("pypdfium2", "pdf", "reading PDF")
    with damage_to("PDF file"):
        try:
            document = pdfium.PdfDocument(file)
        except pdfium.PdfiumError as error:
            if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
                raise SemparseError("this PDF is encrypted; remove its password first") from error
            raise
    with closing(document):
        if (count := len(document)) > MAX_PAGES:
            raise SemparseError(f"this PDF has {count:,} pages, past the limit of {MAX_PAGES:,}")
        pages = []
        for at in range(count):
            try:
                with closing(document[at]) as page:
                    pages.append(_page(at + 1, page, pdfium.raw))
            except pdfium.PdfiumError:
                pages.append(Page(at + 1, [], fault="the file is damaged there"))
        return pages


def _page(number: int, page: Any, api: Any) -> Page:
    layer = page.get_textpage()
    if (count := layer.count_chars()) > MAX_PAGE_CHARACTERS:
        return Page(number, [], fault=f"the limit is {MAX_PAGE_CHARACTERS:,} characters a page")
    codes = (api.FPDFText_GetUnicode(layer.raw, at) for at in range(count))
    text = "".join(chr(min(code, 0x10FFFF)) for code in codes).replace("\ufffe", _LINE_HYPHEN)
    unmapped = len(_UNMAPPED.findall(text)) + len(_PRIVATE.findall(text)) - text.count(_LINE_HYPHEN)
    if unmapped > max(_MOST_UNMAPPED * count, text.count("\n") + 1):
        return Page(number, [], fault="the fonts do not say which letters they show; use OCR")
    glyphs = _Glyphs(layer.raw, api)
    words = [(word, *glyphs.setting(word.start())) for word in _WORD.finditer(text)]
    turns = Counter(turn for _, turn, _ in words if turn is not None)
    glyphs.turn = upright = max(turns, key=turns.__getitem__, default=0)
    left, bottom, right, top = page.get_bbox()
    _, glyphs.top, _, end = glyphs.turned_box(left, bottom, right, top)
    placed = (glyphs.word(word, size) for word, turn, size in words if turn == upright and size)
    lines = list(_lines(word for word in placed if word.text))
    has_image = next(page.get_objects([api.FPDF_PAGEOBJ_IMAGE]), None) is not None
    return Page(number, lines, end - glyphs.top, has_image)


class _Glyphs:
    """Where characters stand once the page is turned so that most of its text is upright."""

    def __init__(self, layer: Any, api: Any) -> None:
        self._layer, self._api = layer, api
        self._matrix, self._box = api.FS_MATRIX(), api.FS_RECTF()
        self._x, self._y = ctypes.c_double(), ctypes.c_double()
        self.turn, self.top = 0, 0.0

    def setting(self, at: int) -> tuple[int | None, float]:
        """A character's quarter turns, or None if it is askew; and its size."""
        matrix = self._matrix
        self._api.FPDFText_GetMatrix(self._layer, at, matrix)
        size = self._api.FPDFText_GetFontSize(self._layer, at) * math.hypot(matrix.c, matrix.d)
        angle = math.degrees(math.atan2(matrix.b, matrix.a)) + 180 * (size < 0)
        if not math.isfinite(size + angle) or abs(angle - 90 * round(angle / 90)) > _ASKEW:
            return None, 0.0
        return round(angle / 90) % 4, round(abs(size), 1)

    def word(self, found: re.Match[str], size: float) -> Line:
        """A word, without any footnote mark at its end."""
        text, start = found[0], found.start()
        left, baseline = self._origin(start)
        box = self._box
        self._api.FPDFText_GetLooseCharBox(self._layer, found.end() - 1, box)
        right = self.turned_box(box.left, box.bottom, box.right, box.top)[2]
        mark = _NOTE_MARK.search(text)
        if mark and baseline - self._origin(start + mark.start(1))[1] > _RAISED * size:
            text = text[: mark.start(1)] + text[mark.end(1) :]
        if not (text.isascii() and text.isprintable()):
            text = _PRIVATE.sub("•", _UNMAPPED.sub("", text.replace(_LINE_HYPHEN, "-")))
            text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return Line(text, left, max(left, right), baseline - self.top, size)

    def turned_box(self, *corners: float) -> tuple[float, float, float, float]:
        """A rectangle's left, top, right and bottom."""
        (x, y), (other_x, other_y) = self._turned(*corners[:2]), self._turned(*corners[2:])
        return min(x, other_x), min(y, other_y), max(x, other_x), max(y, other_y)

    def _origin(self, at: int) -> tuple[float, float]:
        self._api.FPDFText_GetCharOrigin(self._layer, at, self._x, self._y)
        return self._turned(self._x.value, self._y.value)

    def _turned(self, x: float, y: float) -> tuple[float, float]:
        return ((x, -y), (y, x), (-x, y), (-y, -x))[self.turn]


def _lines(words: Iterator[Line]) -> Iterator[Line]:
    """Words in the order they are drawn, parted at wide gaps unless those are justified spaces."""
    for run in _runs(words):
        gaps = [(word.left - last.right) / word.size for last, word in pairwise(run)]
        start = 0
        for at, gap in enumerate(gaps):
            beside = gaps[max(0, at - 1) : at] + gaps[at + 1 : at + 2]
            is_space = gap < _WIDEST_SPACE and any(abs(gap - other) < _EVEN for other in beside)
            if gap >= _WIDE_GAP and not is_space:
                yield joined(run[start : at + 1])
                start = at + 1
        yield joined(run[start:])


def _runs(words: Iterator[Line]) -> Iterator[list[Line]]:
    """Words that follow on one baseline. A raised number among them is a footnote mark."""
    run: list[Line] = []
    for word in words:
        if run:
            last = run[-1]
            em, rise = max(last.size, word.size), last.baseline - word.baseline
            gap = word.left - last.right
            if gap < -em or abs(rise) > (_OFF_LINE if gap < _WIDE_GAP * em else _EVEN) * em:
                yield run
                run = []
            elif rise > _RAISED * em and (mark := _note_mark(last.text, word.text)):
                run[-1] = last._replace(text=last.text + word.text[len(mark) :], right=word.right)
                continue
            elif gap < _TOUCHING * em and word.text[0] == "-":  # PDFium has put a space in
                run[-1] = last._replace(text=last.text + word.text, right=word.right)
                continue
        run.append(word)
    if run:
        yield run


def _note_mark(before: str, word: str) -> str:
    found = _NOTE_MARK.search(before + word)
    return found[1] if found and found.start(1) == len(before) else ""
