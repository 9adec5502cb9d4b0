"""Reads a language's tables that state their version."""

from semparse.language import Language
from semparse.support.errors import SemparseError

_HEADERS = (["version", "1"], ["format", "1"])


def versioned_rows(language: Language, name: str, columns: int | None = None) -> list[list[str]]:
    """The rows after the version. With `columns`, each must have that many."""
    header, *rows = language.table(name) or [[]]
    if header not in _HEADERS:
        raise SemparseError(f"{language.data / name}: not a table of version 1")
    for row in rows:
        if columns and len(row) != columns:
            raise SemparseError(f"{name}: cannot understand the row: {' '.join(row)}")
    return rows
