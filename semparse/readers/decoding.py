"""From bytes to text, with every kind of line end as a line feed and no byte-order mark."""

import codecs
import re
from collections.abc import Callable, Iterator
from io import IncrementalNewlineDecoder
from itertools import product

from semparse.readers.streams import peek
from semparse.support.errors import SemparseError

# A byte that the encoding does not allow becomes one of these, for the reader to report.
UNDECODED = re.compile(r"[\udc00-\udcff]")
BAD_BYTES = (
    "has bytes that are not text in this file's encoding; name the right one with --encoding"
)

_HEAD = 2048
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_EXPORT = "save it as .docx, .xlsx, CSV or plain text first"
_DETECT = "not text; leave out --input-format"
_NOT_TEXT = (
    (rb"%PDF-", f"a PDF file, {_DETECT}"),
    (rb"PK\x03\x04", f"a zip archive or a Word or Excel file, {_DETECT}"),
    (rb"PAR1\x15", f"a Parquet file, {_DETECT}"),
    (rb"\xd0\xcf\x11\xe0", f"a Word or Excel file that is old or has a password; {_EXPORT}"),
    (rb"\{\\rtf\d", f"a Rich Text (RTF) file; {_EXPORT}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*", "an image, not text"),
    (rb"SQLite format 3\x00", "an SQLite database; export a table as CSV first"),
    (rb".{257}ustar[\x00 ]", "a tar archive; unpack it first"),
)
_CONTROLS = bytes([*range(7), *range(14, 26), *range(28, 32)])
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
# Besides bytes that UTF-8 refuses: È, É, Ê, Ë or ß before a curly quote, which it happens to allow.
# And at the end of a Latin word, so do an accented letter and the marks after it: «SÍ», «está…».
_CLOSING = "…’”–—»\xa0"
_ENDINGS = [*product("ÍÑÓÚ", _CLOSING), *product("áéí", _CLOSING, _CLOSING)]
_MISREAD = "".join("".join(each).encode("cp1252").decode(errors="ignore") for each in _ENDINGS)
_LEGACY = re.compile(
    rf"(?:[\udc80-\udcff\u0200-\u02ff\u07c0-\u07ff]|(?<=[A-Za-z\udc80-\udcff])[{_MISREAD}])+"
)


def _keep_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error("semparse-keep", _keep_bytes)


def read_text(
    chunks: Iterator[bytes], encoding: str | None, remark: Callable[[str], None]
) -> Iterator[str]:
    """The text in chunks, an empty one for each pause. Raise SemparseError if it is not text."""
    head, chunks = peek(chunks, _HEAD, b"")
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if not marked:
        for pattern, what in _NOT_TEXT:
            if re.match(pattern, head, re.DOTALL):
                raise SemparseError(f"this is {what}")
    encoding = marked or encoding or _wide_encoding(head)
    if not encoding and len(head) - len(head.translate(None, _CONTROLS)) > max(1, len(head) // 25):
        raise SemparseError("this is a binary file, not text; if it is text, give --encoding")
    texts = _decoded(chunks, encoding or "utf-8")
    return texts if encoding else _allowing_windows(texts, remark)


def _wide_encoding(head: bytes) -> str | None:
    """UTF-16 with no mark: English has a zero in every other byte."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if len(head) >= 4 and max(even, odd) > len(head) * 0.35 and min(even, odd) <= len(head) // 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decoded(chunks: Iterator[bytes], encoding: str) -> Iterator[str]:
    characters = codecs.getincrementaldecoder(encoding)("semparse-keep")
    decoder = IncrementalNewlineDecoder(characters, translate=True)
    mark = "\ufeff"
    try:
        for chunk in chunks:
            if not chunk:
                yield ""
            elif text := decoder.decode(chunk):
                text, mark = text.removeprefix(mark), ""
                if text:
                    yield text
        if text := decoder.decode(b"", final=True):
            yield text
    except UnicodeError as error:
        raise SemparseError(f"cannot be read as {encoding} ({error})") from error


def _allowing_windows(texts: Iterator[str], remark: Callable[[str], None]) -> Iterator[str]:
    """The first character past ASCII tells UTF-8 from Windows-1252."""
    legacy = None
    for text in texts:
        if legacy is None and not text.isascii() and (first := _NOT_ASCII.search(text)):
            legacy = UNDECODED.match(first[0]) is not None
            if legacy:
                remark("not UTF-8, so read as Windows-1252; if that is wrong, give --encoding")
        yield _LEGACY.sub(_as_windows, text) if legacy else text


def _as_windows(run: re.Match[str]) -> str:
    return run[0].encode(errors="surrogateescape").decode("cp1252", "surrogateescape")
