"""The closed classes of words and types in logic.tsv."""

from functools import cache

from semparse.language import ENGLISH
from semparse.support.errors import SemparseError

TABLE = "logic.tsv"


@cache
def classes() -> dict[str, dict[str, str]]:
    """For each class, the label of each member."""
    found: dict[str, dict[str, str]] = {}
    for row in ENGLISH.table(TABLE):
        if len(row) == 3:
            members = (member.replace("_", " ") for member in row[2].split())
            found.setdefault(row[0], {}).update(dict.fromkeys(members, row[1]))
        elif row != ["version", "1"]:
            raise SemparseError(f"{TABLE}: cannot understand the row: {' '.join(row)}")
    return found
