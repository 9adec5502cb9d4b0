"""The user's table of names: which words mean whom."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, get_args

from semparse.language import Language
from semparse.record.entities import EntityType
from semparse.support.errors import SemparseError
from semparse.support.files import read_text
from semparse.text.segments import sentence_words

_COLUMNS = ("alias", "name", "type")
_DELIMITERS = ",;\t"
_TYPES: dict[str, EntityType] = {kind: kind for kind in get_args(EntityType)}
_TYPES["organization"] = "organisation"


class Alias(NamedTuple):
    """What some words stand for."""

    name: str
    type: EntityType | None


class Aliases:
    """Finds the table's aliases and names in sentences. Its capitals must be there in the text."""

    def __init__(self, path: Path, language: Language) -> None:
        rows = list(_rows(path))
        types: dict[str, EntityType] = {}
        for line, _, name, kind in rows:
            if kind and types.setdefault(name, kind) != kind:
                raise SemparseError(f"{path}:{line}: '{name}' already has the type {types[name]}")
        names: dict[tuple[str, ...], str] = {}
        for line, alias, name, _ in rows:
            if (known := names.setdefault(_words(alias, language), name)) != name:
                raise SemparseError(f"{path}:{line}: '{alias}' already stands for '{known}'")
        for _, _, name, _ in rows:
            names.setdefault(_words(name, language), name)
        self._by_first: dict[str, list[tuple[tuple[str, ...], Alias]]] = {}
        for words in sorted(filter(None, names), key=lambda own: (-len(own), own)):
            entry = words, Alias(names[words], types.get(names[words]))
            self._by_first.setdefault(words[0].lower(), []).append(entry)

    def find(self, forms: Sequence[str]) -> Iterator[tuple[int, int, Alias]]:
        """The longest matches from the left: the first token, the one after the last, and whose."""
        after = 0
        for at, form in enumerate(forms):
            entries = self._by_first.get(_undotted(form).lower(), ()) if at >= after else ()
            for words, alias in entries:
                there = forms[at : at + len(words)]
                if len(there) == len(words) and all(map(_matches, words, there)):
                    after = at + len(words)
                    yield at, after, alias
                    break


def _undotted(form: str) -> str:
    return form.rstrip(".") or form


def _matches(word: str, form: str) -> bool:
    form = _undotted(form)
    return form in (word, word.upper()) or (word.islower() and form.lower() == word)


def _words(text: str, language: Language) -> tuple[str, ...]:
    forms = sentence_words(text, language).forms
    forms = forms[:-1] if len(forms) > 1 and forms[-1] == "." else forms
    return tuple(form.upper() if text.isupper() else form for form in map(_undotted, forms))


def _rows(path: Path) -> Iterator[tuple[int, str, str, EntityType | None]]:
    text = read_text(path)
    delimiter = max(_DELIMITERS, key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    header: list[str] = []
    line = 1  # where the row begins
    try:
        for row in reader:
            cells = [" ".join(cell.split()) for cell in row]
            if header and any(cells):
                yield line, *_entry(header, cells, f"{path}:{line}")
            elif any(cells):
                header = [cell.lower() for cell in cells]
                if any(header.count(column) != 1 for column in _COLUMNS[:2]):
                    break
            line = reader.line_num + 1
    except csv.Error as error:
        raise SemparseError(f"{path}:{line}: cannot read this row as CSV: {error}") from error
    if any(header.count(column) != 1 for column in _COLUMNS[:2]):
        wanted = "the first row must name the columns alias, name and, optionally, type"
        raise SemparseError(f"{path}:{line}: {wanted}")


def _entry(header: list[str], cells: list[str], place: str) -> tuple[str, str, EntityType | None]:
    if any(cells[len(header) :]):
        raise SemparseError(f"{place}: more cells than columns; quote a name that has a comma")
    row = dict(zip(header, cells, strict=False))
    alias, name, kind = (row.get(column, "") for column in _COLUMNS)
    if not alias or not name:
        raise SemparseError(f"{place}: the {'name' if alias else 'alias'} is empty")
    if kind and kind.lower() not in _TYPES:
        raise SemparseError(f"{place}: the type '{kind}' is not person, organisation or place")
    return alias, name, _TYPES.get(kind.lower())
