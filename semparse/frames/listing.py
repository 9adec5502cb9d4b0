"""Which inventories of frames a language has, from its table."""

from functools import cache
from typing import NamedTuple

from semparse.language import Language

TABLE = "inventories.tsv"


class Inventories(NamedTuple):
    """Names, in the order in which a word's frames are given."""

    names: tuple[str, ...]
    default: tuple[str, ...]
    matched: tuple[str, ...]  # by Shi and Mihalcea's rules; the others are solved by relaxation


@cache
def inventories_of(language: Language) -> Inventories:
    """Reads no model."""
    rows = language.rows(TABLE, 3)
    return Inventories(
        tuple(name for name, _, _ in rows),
        tuple(name for name, _, use in rows if use == "default"),
        tuple(name for name, method, _ in rows if method == "matching"),
    )
