"""gzip, bzip2, xz and Zstandard. However tightly packed, data comes out a little at a time."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from semparse.support.errors import SemparseError

CHUNK = 1 << 16
SUFFIX = re.compile(r"\.(gz|bz2|xz|zstd?)$", re.IGNORECASE)
SIGNATURE = re.compile(
    rb"(?P<gzip>\x1f\x8b)|(?P<bzip2>BZh[1-9](?:1AY&SY|\x17rE8P\x90))|(?P<xz>\xfd7zXZ\x00)"
    rb"|(?P<Zstandard>\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)"
)
SIGNATURE_SIZE = 10

_ZSTANDARD_STEP = 256  # bytes of input, which give 8 MB at the very most
_ZSTANDARD_WINDOW = 1 << 31  # what `zstd --long=31` asks for; it is filled only as data comes


class TrailingBytesError(SemparseError):
    """Something else follows compressed data that is itself whole."""


def decompressed(chunks: Iterator[bytes], kind: str) -> Iterator[bytes]:
    """The content of streams that follow one another, perhaps with zeros between them."""
    begin, damage = _decompressor(kind)
    stream, held, opening = None, b"", b""
    for data in chunks:
        if not data:
            yield data
            continue
        data, held = held + data, b""
        while data if stream else (data := data.lstrip(b"\0")):
            if not stream and not ((found := SIGNATURE.match(data)) and found.lastgroup == kind):
                if len(data) >= SIGNATURE_SIZE:
                    raise _trailing(kind)
                held = data
                break
            stream, opening = stream or begin(), opening or data[:2]
            while True:
                try:
                    plain = stream.decompress(data, CHUNK)
                except damage as error:
                    raise SemparseError(f"the {kind} data is damaged ({error})") from error
                for start in range(0, len(plain), CHUNK):
                    yield plain[start : start + CHUNK]
                data = getattr(stream, "unconsumed_tail", b"")
                if stream.eof or not (plain or data):
                    break
            if stream.eof:
                data, stream = stream.unused_data, None
    if stream or (held and opening.startswith(held[:2])):
        raise SemparseError(f"the {kind} data is cut short")
    if held:
        raise _trailing(kind)


def _trailing(kind: str) -> TrailingBytesError:
    return TrailingBytesError(f"other bytes follow the end of the {kind} data, and were not read")


class _Zstandard:
    """One frame, with the interface of zlib. The library has no bound on a call's output."""

    def __init__(self, frame: Any) -> None:
        self._frame, self.eof = frame, False
        self.unconsumed_tail: bytes | memoryview = b""
        self.unused_data = b""

    def decompress(self, data: bytes | memoryview, _size: int) -> bytes:
        view = memoryview(data)
        plain: bytes = self._frame.decompress(view[:_ZSTANDARD_STEP])
        self.unconsumed_tail, self.eof = view[_ZSTANDARD_STEP:], self._frame.eof
        if self.eof:
            self.unused_data = self._frame.unused_data + self.unconsumed_tail
        return plain


def _decompressor(kind: str) -> tuple[Callable[[], Any], type[Exception]]:
    if kind == "gzip":
        import zlib

        return lambda: zlib.decompressobj(31), zlib.error
    if kind == "bzip2":
        import bz2

        return bz2.BZ2Decompressor, OSError
    if kind == "xz":
        import lzma

        return lzma.LZMADecompressor, lzma.LZMAError
    import zstandard

    context = zstandard.ZstdDecompressor(max_window_size=_ZSTANDARD_WINDOW)
    return lambda: _Zstandard(context.decompressobj()), zstandard.ZstdError
