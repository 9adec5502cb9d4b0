"""Compressed output is a series of streams: any process can make one, and any can be the last."""

import zlib
from importlib import import_module
from pathlib import PurePath

ZSTANDARD = "zstandard"
_MODULES = {".gz": "zlib", ".bz2": "bz2", ".xz": "lzma", ".zst": ZSTANDARD, ".zstd": ZSTANDARD}
_GZIP_LEVEL = 4  # the higher levels cost much more time than they save space


def compression_for(name: str) -> str | None:
    """The module that a file's suffix asks for."""
    return _MODULES.get(PurePath(name).suffix.lower())


def inner_suffix(name: str) -> str:
    """The suffix, in lower case, that a file would have if it were not compressed."""
    path = PurePath(name.lower())
    return (PurePath(path.stem) if path.suffix in _MODULES else path).suffix


def compress(data: bytes, compression: str) -> bytes:
    """One stream, which holds no date or name."""
    if compression == "zlib":
        return zlib.compress(data, _GZIP_LEVEL, wbits=31)
    module = import_module(compression)
    compressor = module.ZstdCompressor(write_checksum=True) if compression == ZSTANDARD else module
    stream: bytes = compressor.compress(data)
    return stream
