"""The output formats.

A format is the module of its name. It has `render(sentences, layout) -> bytes`, which may be called
on any run of sentences in any process, so the bytes of one sentence must not depend on another's.
It may also have `header(layout)` and `footer(layout)`, which return bytes too.

A table's module has `COLUMNS` and `rows(sentence, layout)` instead. It is written in any of the
file types of `table`, with the kept fields after its own columns. The network is a table too, which
its own module packs.
"""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from semparse.writers.table import CSV, Column, Row, encoded, heading, with_kept

if TYPE_CHECKING:
    from semparse.record.sentence import Sentence


class Format(NamedTuple):
    """The suffixes that choose a format, and the `include` values that it shows."""

    suffixes: tuple[str, ...]
    needs: tuple[str, ...] = ()
    limit: int | None = None  # of sentences: more are written, but with a warning
    table: str | None = None  # the module of its columns and rows
    file_type: str | None = None  # of a table that has only one
    factuality: tuple[str, ...] | None = (
        None  # of the rows that it has, unless others are asked for
    )
    shows_frames: bool = True
    shows_only_needs: bool = False  # so records that lack them cannot be exported

    def too_long(self, name: str, sentences: int) -> str | None:
        """The warning for more sentences than the format is meant for."""
        if not self.limit or sentences <= self.limit:
            return None
        reason = f"{name} is meant for at most {self.limit:,} sentences"
        return f"{reason}; all are written, but the file may be slow to open"


FORMATS = {
    "text": Format((".txt", ".text")),
    "jsonl": Format((".jsonl", ".ndjson", ".json")),
    "csv": Format((".csv", ".tsv", ".tab"), table="roles"),
    "events": Format((".parquet", ".xlsx"), needs=("entities",), table="events", factuality=()),
    "triples": Format((), needs=("entities",), table="triples", factuality=(), shows_frames=False),
    "graphml": Format(
        (".graphml",),
        needs=("entities",),
        table="graphml",
        file_type="graphml",
        factuality=("fact",),
        shows_frames=False,
    ),
    "tree": Format((".tree", ".trees"), needs=("tree",), shows_only_needs=True),
    "lf": Format((".lf",), needs=("lf",), shows_only_needs=True),
    "penman": Format((".penman", ".amr"), needs=("lf",), shows_only_needs=True),
    "html": Format((".html", ".htm"), needs=("tree", "entities"), limit=50_000),
}


class Layout(NamedTuple):
    """What a writer may need to know of the whole run."""

    colour: bool = False
    kept: tuple[str, ...] = ()  # the keys of `meta`
    frames: bool = True  # whether any frames were asked for
    file_type: str = CSV  # of a table
    factuality: tuple[str, ...] = ()  # of the rows to write; all if there is none


class TableWriter:
    """Makes a format of a table's module."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def columns(self, layout: Layout) -> list[Column]:
        return with_kept(self._module.COLUMNS, layout.kept)

    def header(self, layout: Layout) -> bytes:
        return heading(self.columns(layout), layout.file_type)

    def render(self, sentences: Sequence["Sentence"], layout: Layout) -> bytes:
        rows: list[Row] = []
        for sentence in sentences:
            kept = [*map((sentence.meta or {}).get, layout.kept)]
            own = self._module.rows(sentence, layout)
            if layout.factuality:
                own = [row for row in own if row.factuality in layout.factuality]
            rows += [(*row, *kept) for row in own] if kept else own
        return encoded(rows, layout.file_type)


def writer(name: str) -> ModuleType | TableWriter:
    """What renders a format."""
    table = FORMATS[name].table
    module = import_module(f"semparse.writers.{table or name}")
    return TableWriter(module) if table else module


def edge(renderer: ModuleType | TableWriter, name: str, layout: Layout) -> bytes:
    """A format's "header" or "footer", if it has one."""
    function = getattr(renderer, name, None)
    return function(layout) if function else b""


def format_for(suffix: str) -> str | None:
    """The format that a file's suffix implies."""
    return next((name for name, each in FORMATS.items() if suffix in each.suffixes), None)
