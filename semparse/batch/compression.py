"""Compressed output is a series of streams: any process can make one, and any can be the last."""

import zlib
from importlib import import_module
from pathlib import PurePath

_MODULES = {".gz": "zlib", ".bz2": "bz2", ".xz": "lzma"}
_GZIP_LEVEL = 4  # the higher levels cost much more time than they save space


def compression_for(name: str) -> str | None:
    """The module that a file's suffix asks for."""
    return _MODULES.get(PurePath(name).suffix.lower())


def compress(data: bytes, compression: str) -> bytes:
    """One stream, which holds no date or name."""
    if compression == "zlib":
        return zlib.compress(data, _GZIP_LEVEL, wbits=31)
    stream: bytes = import_module(compression).compress(data)
    return stream
