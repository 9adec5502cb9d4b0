"""The file of a domain model: an archive of one compressed, checksummed block."""

import hashlib
import zlib
from pathlib import Path

import msgspec
import numpy as np

from semparse.domain.model import Description, DomainModel
from semparse.domain.scores import Tables
from semparse.support.archive import load_archive, save_archive
from semparse.support.errors import SemparseError

FORMAT_VERSION = 1
UNIT = 1 / 64  # weights are stored as whole numbers of this

_KIND = "domain"


class _Content(msgspec.Struct):
    description: Description
    tables: list[tuple[int, int, bytes]]  # rows, columns, little-endian 16-bit weights


def save_model(model: DomainModel, path: Path) -> None:
    """Write a model. The same model always gives the same bytes."""
    tables = [
        (table.shape[0], table.shape[1], np.round(table / UNIT).astype("<i2").tobytes())
        for table in model.weights
    ]
    block = zlib.compress(msgspec.msgpack.encode(_Content(model.description, tables)))
    meta = {"sha256": hashlib.sha256(block).hexdigest()}
    save_archive(
        path, _KIND, FORMAT_VERSION, meta, {"block": np.frombuffer(block, np.uint8)}, keep=True
    )


def load_model(path: Path) -> DomainModel:
    """Read a model. Raise SemparseError if the file is anything else, or is damaged."""
    meta, arrays = load_archive(path, _KIND, FORMAT_VERSION)
    block = arrays["block"].tobytes() if "block" in arrays else b""
    if hashlib.sha256(block).hexdigest() != meta.get("sha256"):
        raise SemparseError(f"{path}: the model file is damaged (its checksum does not match)")
    try:
        content = msgspec.msgpack.decode(zlib.decompress(block), type=_Content)
        weights = [
            np.frombuffer(cells, "<i2").reshape(rows, columns) * np.float32(UNIT)
            for rows, columns, cells in content.tables
        ]
        return DomainModel(content.description, Tables(*weights))
    except (zlib.error, msgspec.DecodeError, ValueError, LookupError, TypeError) as error:
        raise SemparseError(f"{path}: the model file is damaged ({error})") from error
