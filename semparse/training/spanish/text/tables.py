"""How a computed table is written."""

from collections.abc import Iterable
from pathlib import Path
from textwrap import fill

from semparse.language import HEADER

_WIDTH = 100


def comment(holds: str, layout: str = "") -> str:
    """The lines that open a table."""
    text = (
        f"{holds}, computed from AnCora and the Spanish WordNet by semparse.training.spanish.text."
    )
    return fill(f"{text} {layout}", _WIDTH, initial_indent="# ", subsequent_indent="# ") + "\n"


def write_table(path: Path, opening: str, rows: Iterable[list[str]]) -> None:
    """Write a comment, the format's version and the rows."""
    lines = "".join("\t".join(row) + "\n" for row in (HEADER, *rows))
    path.write_text(opening + lines, encoding="utf-8")
