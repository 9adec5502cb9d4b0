"""Fields taken from a file's name by a pattern such as `{year}-{speaker}.txt`."""

import os
import re
from functools import cache
from unicodedata import normalize

from semparse.readers.compression import SUFFIX
from semparse.support.errors import SemparseError

_PLACE = re.compile(r"(\{[^{}/]*\}|\*)")


def field_names(pattern: str | None) -> tuple[str, ...]:
    """The fields that a pattern names. Raise SemparseError if it is not a pattern."""
    if pattern is None:
        return ()
    pieces = _PLACE.split(pattern)
    names = tuple(place[1:-1].strip() for place in pieces[1::2] if place != "*")
    if not names or not all(names) or re.search("[{}]", "".join(pieces[::2])):
        raise SemparseError("name each field in braces, as in '{year}-{speaker}.txt'")
    if len(set(names)) < len(names):
        raise SemparseError("a field is named twice")
    if "}{" in pattern:
        raise SemparseError("two fields need something between them")
    return names


def fields_in(path: str, pattern: str) -> dict[str, str] | None:
    """The fields, if the path's last parts fit, with or without a suffix of compression."""
    parts = normalize("NFC", path).replace(os.sep, "/").split("/")
    name = "/".join(parts[-1 - pattern.count("/") :])
    expression = _expression(pattern)
    found = expression.fullmatch(SUFFIX.sub("", name)) or expression.fullmatch(name)
    return dict(zip(field_names(pattern), found.groups(), strict=True)) if found else None


@cache
def _expression(pattern: str) -> re.Pattern[str]:
    pieces = _PLACE.split(normalize("NFC", pattern))
    pieces[::2] = map(re.escape, pieces[::2])
    pieces[1::2] = ["[^/]*?" if place == "*" else "([^/]+?)" for place in pieces[1::2]]
    return re.compile("".join(pieces), re.IGNORECASE)
