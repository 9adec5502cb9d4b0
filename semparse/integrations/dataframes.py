"""Texts to a table, as a DataFrame of pandas or Polars."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any, Literal

from semparse.annotator import Annotator
from semparse.support.errors import SemparseError
from semparse.support.extras import require
from semparse.writers.formats import FORMATS, Layout
from semparse.writers.table import Column

_TABLES = {"events": FORMATS["events"], "roles": FORMATS["csv"], "triples": FORMATS["triples"]}
_LIBRARIES = ("pandas", "polars")
_PANDAS_TYPES = {str: "string", int: "Int64", float: "Float64", bool: "boolean"}
_DOC = "doc"  # the first column of every table

Cells = dict[Column, Sequence[Any]]


def dataframe(
    texts: str | Iterable[Any],
    table: Literal["events", "roles", "triples"] = "events",
    *,
    library: Literal["pandas", "polars"] | None = None,
    **options: Any,
) -> Any:
    """A DataFrame of the events, roles or triples in some texts, each of which is a document.

    `texts` is a column of pandas or Polars, one text, or any iterable of texts. `doc` is the
    position of a row's text, from 0, and in pandas the row also has that text's index. A dictionary
    or pairs give names to the texts, which are then `doc` and the index.

    The `library` is that of the column, else pandas. The `options` are those of `Annotator`.
    """
    name = library or _library_of(texts) or _LIBRARIES[0]
    for what, value, known in (("table", table, tuple(_TABLES)), ("library", name, _LIBRARIES)):
        if not isinstance(value, str) or value not in known:
            raise SemparseError(f"{what}: '{value}' is not one of {', '.join(known)}")
    module = require(name, name, f"a {name} DataFrame")
    items, names = _items(texts)
    positions, cells = _tabulated(items, table, options)
    docs = positions if names is None else [str(names[at]) for at in positions]
    cells = {Column(_DOC, int if names is None else str): docs, **cells}
    if name == "polars":
        return _for_polars(module, cells)
    return _for_pandas(module, cells, _index(module, texts, names, len(items)).take(positions))


def _library_of(texts: object) -> str | None:
    """Without importing one: a library that is not loaded cannot have made the column."""
    loaded = (name for name in _LIBRARIES if sys.modules.get(name))
    return next((name for name in loaded if isinstance(texts, sys.modules[name].Series)), None)


def _items(texts: Any) -> tuple[list[Any], list[Any] | None]:
    """The texts, and their names if they have any."""
    if isinstance(texts, str):
        return [texts], None
    if hasattr(type(texts), "columns"):
        raise SemparseError("give one column of the table, such as df['text']")
    if isinstance(texts, bytes) or not isinstance(texts, Iterable):
        raise SemparseError(f"give texts or a column of them, not {type(texts).__name__}")
    if isinstance(texts, Mapping):
        return list(texts.values()), list(texts)
    items = texts.to_pylist() if hasattr(type(texts), "to_pylist") else list(texts)  # type: ignore[attr-defined]
    if items and all(isinstance(each, tuple) and len(each) == 2 for each in items):
        return [text for _, text in items], [name for name, _ in items]
    return items, None


def _tabulated(items: list[Any], table: str, options: dict[str, Any]) -> tuple[list[int], Cells]:
    """The position of each row's text, and the other columns."""
    form = _TABLES[table]
    source = import_module(f"semparse.writers.{form.table}")
    annotator = _annotator(table, **options) if options else _usual_annotator(table)
    frames = options.get("frames")
    has_frames = frames is None or _names(frames) not in ([], ["none"])
    layout = Layout(frames=has_frames or bool(options.get("rules")))
    sentences = annotator.pipe((str(at), text) for at, text in enumerate(items))
    rows = [row for sentence in sentences for row in source.rows(sentence, layout)]
    docs, *others = zip(*rows, strict=True) if rows else [()] * len(source.COLUMNS)
    return list(map(int, docs)), dict(zip(source.COLUMNS[1:], others, strict=True))


def _annotator(table: str, **options: Any) -> Annotator:
    form = _TABLES[table]
    options["include"] = [*_names(options.get("include", ())), *form.needs]
    return Annotator(**options if form.shows_frames else {"frames": ()} | options)


_usual_annotator = cache(_annotator)


def _names(given: str | Iterable[str]) -> list[str]:
    return [name.strip() for name in (given.split(",") if isinstance(given, str) else given)]


def _index(pandas: ModuleType, texts: Any, names: list[Any] | None, count: int) -> Any:
    if isinstance(texts, pandas.Series):
        return texts.index
    return pandas.RangeIndex(count) if names is None else pandas.Index(names)


def _for_pandas(pandas: ModuleType, cells: Cells, index: Any) -> Any:
    arrays = {c.name: pandas.array(list(v), dtype=_PANDAS_TYPES[c.type]) for c, v in cells.items()}
    return pandas.DataFrame(arrays, index=index)


def _for_polars(polars: ModuleType, cells: Cells) -> Any:
    types = {str: polars.String, int: polars.Int64, float: polars.Float64, bool: polars.Boolean}
    schema = {column.name: types[column.type] for column in cells}
    if Column(_DOC, int) in cells:
        schema[_DOC] = polars.get_index_type()  # that of `with_row_index`
    return polars.DataFrame({c.name: list(values) for c, values in cells.items()}, schema=schema)
