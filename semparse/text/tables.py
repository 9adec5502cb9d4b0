"""Reads a language's tables that state their version."""

from semparse.language import Language
from semparse.support.errors import SemparseError

HEADER = ["format", "1"]  # of a table that training writes


def versioned_rows(language: Language, name: str, columns: int | None = None) -> list[list[str]]:
    """The rows after the version. With `columns`, each must have that many."""
    header, *rows = language.table(name) or [[]]
    if header not in (HEADER, ["version", "1"]):
        raise SemparseError(f"{language.data / name}: not a table of version 1")
    for row in rows:
        if columns and len(row) != columns:
            raise SemparseError(f"{name}: cannot understand the row: {' '.join(row)}")
    return rows
