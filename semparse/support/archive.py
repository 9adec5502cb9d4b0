"""The model file: a format version, JSON metadata and named arrays, with no pickle.

Layout: the line ``semparse-model``, a line of JSON, then the arrays' bytes, each aligned to 64.
Arrays are mapped, not read, so opening is immediate and worker processes share the memory.
"""

import mmap
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import msgspec
import numpy as np
from numpy.typing import NDArray

from semparse.support.errors import SemparseError
from semparse.support.files import put_in_place
from semparse.support.privacy import as_private_as

Array = NDArray[Any]

_MAGIC = b"semparse-model\n"
_ALIGNMENT = 64


class _Header(msgspec.Struct):
    kind: str
    version: int
    meta: dict[str, Any]
    arrays: dict[str, tuple[str, list[int], int]]  # dtype, shape, offset after the header


def save_archive(
    path: Path,
    kind: str,
    version: int,
    meta: dict[str, Any],
    arrays: Mapping[str, Array],
    keep: bool = False,
) -> None:
    """Write a model file atomically. The same content always gives the same bytes.

    With `keep`, a file that is whole but cannot take its name stays, and the error says where.
    """
    places, body = {}, bytearray()
    for name, array in arrays.items():
        body += bytes(-len(body) % _ALIGNMENT)
        places[name] = (array.dtype.str, list(array.shape), len(body))
        body += array.tobytes()
    head = _MAGIC + msgspec.json.encode(_Header(kind, version, meta, places))
    head += b" " * (-(len(head) + 1) % _ALIGNMENT) + b"\n"
    partial = path.with_name(f"{path.name}.{os.getpid()}.part")
    kept = False
    try:
        with open(partial, "wb", opener=as_private_as([path])) as file:
            file.write(head + body)
        if kept := keep:
            put_in_place(partial, path)
        else:
            partial.replace(path)
    finally:
        if not kept:
            partial.unlink(missing_ok=True)


def load_archive(path: Path, kind: str, version: int) -> tuple[dict[str, Any], dict[str, Array]]:
    """Return a model file's metadata and its read-only arrays."""
    try:
        with path.open("rb") as file:
            if file.read(len(_MAGIC)) != _MAGIC:
                raise SemparseError(f"{path}: not a semparse model file")
            header = msgspec.json.decode(file.readline(), type=_Header)
            start = file.tell()
            content = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        if header.kind != kind:
            raise SemparseError(f"{path}: this is a {header.kind} model, not a {kind} model")
        if header.version != version:
            raise SemparseError(
                f"{path}: format version {header.version}; this semparse reads version {version}"
            )
        return header.meta, {
            name: np.ndarray(shape, dtype=_plain(dtype), buffer=content, offset=start + offset)
            for name, (dtype, shape, offset) in header.arrays.items()
        }
    except OSError as error:
        raise SemparseError(f"{path}: {error.strerror}") from error
    except (msgspec.DecodeError, TypeError, ValueError) as error:
        raise SemparseError(f"{path}: the model file is damaged ({error})") from error


def _plain(name: str) -> np.dtype[Any]:
    dtype = np.dtype(name)
    if dtype.hasobject:
        raise ValueError("it holds Python objects")
    return dtype
