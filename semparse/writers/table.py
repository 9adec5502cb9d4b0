"""Tables: typed columns and rows of plain values, in any of the file types.

CSV and TSV are written as the rows come. Parquet and Excel files cannot be added to, so their rows
are first spooled as lines of JSON, and the module of that name packs them at the end with
`pack(columns, rows, file)`, which returns its warnings.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple, get_args

CSV = "csv"
FILE_TYPES = {".csv": CSV, ".tsv": "tsv", ".tab": "tsv", ".parquet": "parquet", ".xlsx": "excel"}
_DELIMITERS = {CSV: ",", "tsv": "\t"}

Row = Sequence[Any]  # None is an empty cell
Rows = Callable[[], Iterator[Row]]  # gives all the rows, each time that it is called


class Column(NamedTuple):
    """A column of str, int, float or bool; or of `object`, for any value of JSON."""

    name: str
    type: type = str


def columns_of(**types: type) -> list[Column]:
    """Columns in the order of the arguments."""
    return [Column(*each) for each in types.items()]


def columns_in(row: type) -> list[Column]:
    """The columns of a named tuple, whose fields may also be None."""
    return [Column(n, (*get_args(t), t)[0]) for n, t in row.__annotations__.items()]


def with_kept(columns: Sequence[Column], kept: Sequence[str]) -> list[Column]:
    """The columns, and one for each kept field. One whose name is taken gets `meta_` before it."""
    taken = {column.name for column in columns}
    return [*columns, *(Column(f"meta_{n}" if n in taken else n, object) for n in kept)]


def is_spooled(file_type: str) -> bool:
    """Whether the bytes of `heading` and `encoded` have yet to be packed."""
    return file_type not in _DELIMITERS


def packer(file_type: str) -> ModuleType:
    """The module of a spooled file type. Raise SemparseError if its library is missing."""
    return import_module(f"semparse.writers.{file_type}")


def heading(columns: Sequence[Column], file_type: str) -> bytes:
    """What comes before the rows."""
    return b"" if is_spooled(file_type) else encoded([[c.name for c in columns]], file_type)


def encoded(rows: Iterable[Row], file_type: str) -> bytes:
    """A line for each row."""
    import msgspec  # here, since `--help` loads this module

    from semparse.writers import delimited

    if is_spooled(file_type):
        return msgspec.json.Encoder().encode_lines(rows)
    return delimited.lines(rows, _DELIMITERS[file_type])
