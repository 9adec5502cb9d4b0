"""One language: its grammar, tables, models, and named classes of words and tags.

Code asks for a class by name, as `language.tags["finite verb"]`, and holds no word or tag itself.
"""

from functools import cache, cached_property
from pathlib import Path
from typing import Any

from semparse.support.archive import Array, load_archive
from semparse.support.errors import SemparseError
from semparse.support.files import (
    DATA,
    DEFAULT_LANGUAGE,
    GRAMMARS,
    LANGUAGE_FACTS,
    language_codes,
    read_text,
)

_CLASSES = "classes"  # the folder of tables of classes
_TAGS = "tags"  # how the name of a table of tags begins; the other tables hold words
HEADER = ["format", "1"]  # of a table that training writes


class Classes(dict[str, frozenset[str]]):
    """Named sets of words or tags. A class may go on over several rows of one table."""

    def __init__(self, paths: list[Path]) -> None:
        self._folder = paths[0].parent if paths else Path()
        self._rows: dict[str, list[list[str]]] = {}
        for path in paths:
            lines = _versioned(path, 2)
            if repeated := [name for name, _ in lines if name in self._rows]:
                raise SemparseError(f"{path}: another table has the class '{repeated[0]}'")
            for name, members in lines:
                self._rows.setdefault(name, []).append(members.split())

    def __missing__(self, name: str) -> frozenset[str]:
        """A member with underscores also stands with spaces in their place."""
        members = [member for row in self.rows(name) for member in row]
        found = self[name] = frozenset([*members, *(each.replace("_", " ") for each in members)])
        return found

    def rows(self, name: str) -> list[list[str]]:
        """The members of a class, row by row and in order."""
        if name not in self._rows:
            raise SemparseError(f"{self._folder}: no table has the class '{name}'")
        return self._rows[name]

    def optional(self, name: str) -> frozenset[str]:
        """A class that only some languages have. In the others it is empty."""
        return self[name] if name in self._rows else frozenset()

    def typical(self, name: str) -> str:
        """The first member of a class."""
        return self.rows(name)[0][0]

    def labels(self, *labels: str, prefix: str = "") -> dict[str, Any]:
        """For each member of the classes named `prefix` + label, that label."""
        return {member: label for label in labels for member in self[prefix + label]}


class Language:
    """Where a language's files are. Whatever is read from them is cached by this value."""

    def __init__(self, grammar: Path, data: Path) -> None:
        self.grammar, self.data = grammar, data
        self.code = data.name

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.facts["name"][0]

    @property
    def warning(self) -> str:
        """The code of the warning on a sentence that is plainly in another language."""
        return self.facts["warning"][0]

    @cached_property
    def facts(self) -> dict[str, list[str]]:
        """The values of each fact in its table `language.tsv`."""
        facts: dict[str, list[str]] = {}
        for fact, value in self.rows(LANGUAGE_FACTS, 2):
            facts.setdefault(fact, []).append(value)
        return facts

    def require(self, part: str) -> None:
        """Raise SemparseError unless it has this part, such as "logical forms"."""
        if part not in self.facts.get("has", ()):
            others = (each.name for each in languages() if part in each.facts.get("has", ()))
            raise SemparseError(
                f"semparse has no {part} for {self.name}, only for {', '.join(others)}"
            )

    @cached_property
    def tags(self) -> Classes:
        """Classes of the tagger's parts of speech."""
        return Classes([path for path in self._class_tables() if path.name.startswith(_TAGS)])

    @cached_property
    def words(self) -> Classes:
        """Classes of words, as lemmas in lower case unless their table says otherwise."""
        return Classes([path for path in self._class_tables() if not path.name.startswith(_TAGS)])

    def table(self, name: str) -> list[list[str]]:
        """The rows of a tab-separated table, less blank lines and # comments."""
        return _rows_of(self.data / name)

    def rows(self, name: str, columns: int | None = None) -> list[list[str]]:
        """Those after a table's version. With `columns`, each must have that many."""
        return _versioned(self.data / name, columns)

    def model(self, name: str, kind: str, version: int) -> tuple[dict[str, Any], dict[str, Array]]:
        """A model file's metadata and arrays."""
        return load_archive(self.data / name, kind, version)

    def _class_tables(self) -> list[Path]:
        return sorted((self.data / _CLASSES).glob("*.tsv"))


def _rows_of(path: Path) -> list[list[str]]:
    lines = read_text(path).splitlines()
    return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]


def _versioned(path: Path, columns: int | None) -> list[list[str]]:
    header, *rows = _rows_of(path) or [[]]
    if header not in (HEADER, ["version", "1"]):
        raise SemparseError(f"{path}: not a table of version 1")
    for row in rows:
        if columns and len(row) != columns:
            raise SemparseError(f"{path}: cannot understand the row: {' '.join(row)}")
    return rows


@cache
def load_language(code: str) -> Language:
    """A shipped language, by its ISO 639-1 code."""
    return Language(GRAMMARS / code, DATA / code)


def languages() -> list[Language]:
    """Every shipped language."""
    return list(map(load_language, language_codes()))


def language_named(code: str | Language | None) -> Language:
    """The language of a code that a user or a record gave. With none, it is English."""
    if isinstance(code, Language):
        return code
    return _checked(DEFAULT_LANGUAGE if code is None else str(code))


@cache
def _checked(code: str) -> Language:
    if code not in language_codes():
        raise SemparseError(f"language: '{code}' is not one of {', '.join(language_codes())}")
    return load_language(code)


ENGLISH = load_language(DEFAULT_LANGUAGE)
