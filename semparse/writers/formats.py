"""The output formats.

A format is the module of its name. It has `render(sentences, layout) -> bytes`, which may be called
on any run of sentences in any process, so the bytes of one sentence must not depend on another's.
It may also have `header(layout)` and `footer(layout)`, which return bytes too.
"""

import re
from importlib import import_module
from pathlib import PurePath
from types import ModuleType
from typing import NamedTuple


class Format(NamedTuple):
    """The suffixes that choose a format, and the `include` values that it shows."""

    suffixes: tuple[str, ...]
    needs: tuple[str, ...] = ()
    limit: int | None = None  # of sentences: more are written, but with a warning


FORMATS = {
    "text": Format((".txt", ".text")),
    "jsonl": Format((".jsonl", ".ndjson", ".json")),
    "csv": Format((".csv",)),
    "tree": Format((".tree", ".trees"), needs=("tree",)),
    "lf": Format((".lf",), needs=("lf",)),
    "penman": Format((".penman", ".amr"), needs=("lf",)),
    "html": Format((".html", ".htm"), needs=("tree",), limit=5000),
}


class Layout(NamedTuple):
    """What a writer may need to know of the whole run."""

    colour: bool = False
    kept: tuple[str, ...] = ()  # the keys of `meta`
    frames: bool = True  # whether any frames were asked for


def writer(name: str) -> ModuleType:
    """The module of a format."""
    return import_module(f"semparse.writers.{name}")


def format_for(path: str) -> str | None:
    """The format that a file's name implies, compressed or not."""
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", path.lower())).suffix
    return next((name for name, each in FORMATS.items() if suffix in each.suffixes), None)
