"""Reads the files of the `jsontrips` package, which is never imported."""

import mmap
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import Struct

from semparse.support.errors import SemparseError

NEEDS_EXTRA = (
    "logical forms need the trips extra: pip install '.[trips]' in a clone, "
    "or pip install jsontrips penman"
)


Shape = TypeVar("Shape")


class RawFeatures(Struct, frozen=True, gc=False):
    """Semantic features, of a type or wanted of an argument. `typeq` lists several sorts."""

    type: str | None = None
    typeq: str | list[str] | None = None
    features: list[list[Any]] = []
    defaults: list[list[Any]] = []


class RawRole(Struct, gc=False):
    role: str
    restriction: RawFeatures = msgspec.field(default_factory=RawFeatures)


class RawType(Struct, gc=False):
    sem: RawFeatures
    parent: str | None = None
    arguments: list[RawRole] = []
    wordnet_sense_keys: list[str] = []


class RawSense(Struct, gc=False):
    pref: float
    lf_parent: str | None = None
    templ: str | None = None
    params: msgspec.Raw = msgspec.Raw(b"[]")
    meta_data: Any = None  # only senses written by hand have this, or `sem`
    sem: Any = None


class RawWord(Struct, gc=False):
    word: str
    pos: str
    senses: list[RawSense]
    remaining_words: list[str] = []
    particle: str | None = None


class _Words(Struct, gc=False):
    entries: dict[str, msgspec.Raw]


def locate() -> tuple[Path, str]:
    """The package's data folder and its version."""
    from importlib.metadata import PackageNotFoundError, version

    spec = find_spec("jsontrips")
    if spec is None or spec.origin is None:
        raise SemparseError(NEEDS_EXTRA)
    try:
        return Path(spec.origin).parent / "data", version("jsontrips")
    except PackageNotFoundError as error:
        raise SemparseError(NEEDS_EXTRA) from error


def read(path: Path, shape: type[Shape]) -> Shape:
    """Decode only the fields that `shape` names. The file is mapped, so it is never held whole."""
    try:
        with path.open("rb") as file:
            content = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        return msgspec.json.decode(content, type=shape)
    except (OSError, ValueError, msgspec.DecodeError) as error:
        raise SemparseError(f"{path}: cannot read this file of jsontrips: {error}") from error


def read_words(folder: Path) -> Iterator[RawWord]:
    """The lexicon's entries, decoded one at a time."""
    decoder = msgspec.json.Decoder(RawWord)
    return map(decoder.decode, read(folder / "words.json", _Words).entries.values())
