"""From the paths on a command line to files."""

import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path, PurePath

from semparse.readers.items import Problem

STANDARD_INPUT = "-"


def find_inputs(paths: Iterable[str], globs: Sequence[str] = ()) -> list[str | Problem]:
    """Each path as given, with the files under a folder in its place, sorted by name."""
    found: list[str | Problem] = []
    for path in paths:
        if path == STANDARD_INPUT or not os.path.isdir(path):  # noqa: PTH112 (never raises)
            found.append(path)
            continue
        inside = [f for f in _walk(path, ()) if isinstance(f, Problem) or matches(f, globs)]
        reason = f"no file here matches {' or '.join(globs)}" if globs else "this folder is empty"
        found += inside or [Problem(shown(path), reason)]
    return found


def shown(path: str) -> str:
    """A path as text that can be written, even where its bytes are not UTF-8."""
    return os.fsencode(path).decode(errors="backslashreplace")


def matches(path: str, globs: Sequence[str]) -> bool:
    """Whether a path is wanted. With no globs, all are."""
    return not globs or any(PurePath(path).match(g.removeprefix("**/") or "*") for g in globs)


def is_hidden(name: str) -> bool:
    """Names with a dot first, Office's lock files, and what macOS adds to an archive."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def _walk(folder: str, above: tuple[Path, ...]) -> Iterator[str | Problem]:
    """Hidden files, devices, pipes and links back to a folder above are passed over."""
    if (real := Path(folder).resolve()) in above:
        return
    try:
        with os.scandir(folder) as listing:
            entries = sorted((e.name, e.path) for e in listing if not is_hidden(e.name))
    except OSError as error:
        yield Problem(shown(folder), error.strerror or str(error))
        return
    for _, path in entries:
        if os.path.isdir(path):  # noqa: PTH112
            yield from _walk(path, (*above, real))
        elif os.path.isfile(path) or not os.path.exists(path):  # noqa: PTH110, PTH113
            yield path
