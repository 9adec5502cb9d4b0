"""The compiled ontology and lexicon, kept in the user's cache folder.

They are computed from GPL data, so they are made on the user's machine and never shipped.
"""

import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import msgspec

from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.logic import source
from semparse.logic.lexicon import Compiled, TripsLexicon
from semparse.support.archive import Array, load_archive, save_archive
from semparse.support.errors import SemparseError
from semparse.support.files import cache_folder

KIND, VERSION = "TRIPS cache", 1  # raise the version whenever the compilers' output changes

_TYPES_DONE, _SYNSETS_DONE = 0.15, 0.3  # shares of the work; pricing words is the second half

Progress = Callable[[float], None]  # is told the share of the work that is done

_loaded: dict[Path, TripsLexicon] = {}


def load_lexicon(progress: Progress | None = None, language: Language = ENGLISH) -> TripsLexicon:
    """The lexicon, with its ontology. `progress` is called only if they must be compiled."""
    folder, release = source.locate()
    # The cache holds the numbers of synsets.
    synsets = zlib.crc32((language.data / wordnet.FILE).read_bytes())
    path = cache_folder() / f"trips-{release}-{VERSION}-{synsets:08x}.model"
    if path not in _loaded:
        _loaded[path] = _read(path) or _make(path, folder, progress or (lambda done: None))
    return _loaded[path]


def _read(path: Path) -> TripsLexicon | None:
    try:
        meta, arrays = load_archive(path, KIND, VERSION)
        return _assemble(arrays) if meta["checksum"] == _checksum(arrays) else None
    except (SemparseError, KeyError):
        return None


def _checksum(arrays: dict[str, Array]) -> list[int]:
    return [zlib.crc32(array.tobytes()) for array in arrays.values()]


def _assemble(arrays: dict[str, Array]) -> TripsLexicon:
    return TripsLexicon(msgspec.json.decode(arrays["tables"].data, type=Compiled), arrays)


def _make(path: Path, folder: Path, progress: Progress) -> TripsLexicon:
    """Where the cache cannot be written, the result serves this process alone."""
    progress(0.0)
    with _alone(path):
        if found := _read(path):
            return found
        arrays = _compile(folder, progress)
        with suppress(OSError):
            save_archive(path, KIND, VERSION, {"checksum": _checksum(arrays)}, arrays)
    return _assemble(arrays)


@contextmanager
def _alone(path: Path) -> Iterator[None]:
    """Wait for any other process that compiles. Without locks both do, which is only wasteful."""
    with ExitStack() as closing:
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            if sys.platform != "win32":
                import fcntl

                lock = closing.enter_context((path.parent / "trips.lock").open("ab"))
                fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _compile(folder: Path, progress: Progress) -> dict[str, Array]:
    from semparse.logic.compile_lexicon import compile_lexicon, map_synsets
    from semparse.logic.compile_ontology import compile_ontology, hand_built

    features, sorts, templates = (
        source.read(folder / f"{name}.json", dict[str, Any])
        for name in ("featuretypes", "featurelists", "syntax_templates")
    )
    types = source.read(folder / "ontology.json", dict[str, source.RawType])
    ontology, printed = compile_ontology(types, features, sorts), hand_built(types)
    progress(_TYPES_DONE)
    synsets = map_synsets(types, printed, ontology)
    del types
    progress(_SYNSETS_DONE)
    words = source.read_words(folder)
    return compile_lexicon(
        words, templates, printed, ontology, synsets, lambda done: progress((1 + done) / 2)
    )
