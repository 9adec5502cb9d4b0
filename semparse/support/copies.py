"""Copies of the files that options name, for a process that may be on another machine."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

# By option: a file's content under "", or the Lark files of a grammar by their paths in it.
Copies = dict[str, dict[str, bytes]]


def copies_of(options: Mapping[str, Any]) -> Copies:
    """The content of each option that is a Path. A pipe, which is read only once, has none."""
    copies: Copies = {}
    for option, path in options.items():
        if isinstance(path, Path) and path.is_dir():
            files = (*path.glob("*.lark"), *path.glob("??/*.lark"))
            copies[option] = {
                each.relative_to(path).as_posix(): each.read_bytes() for each in files
            }
        elif isinstance(path, Path) and path.is_file():
            copies[option] = {"": path.read_bytes()}
    return copies


@contextmanager
def restored(options: Mapping[str, Any], copies: Copies) -> Iterator[dict[str, Any]]:
    """The options, naming temporary files with that content."""
    with tempfile.TemporaryDirectory(prefix="semparse-", ignore_cleanup_errors=True) as folder:
        paths = {o: Path(folder, o, options[o].name.strip(".") or o) for o in copies}
        for option, contents in copies.items():
            for name, content in contents.items():
                (paths[option] / name).parent.mkdir(parents=True, exist_ok=True)
                (paths[option] / name).write_bytes(content)
        yield {**options, **paths}
