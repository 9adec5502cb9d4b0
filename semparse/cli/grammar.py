"""`semparse grammar`."""

from pathlib import Path

import click

from semparse.language import ENGLISH
from semparse.support.errors import SemparseError


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
def grammar(folder: Path) -> None:
    """Copy the English grammar into a new FOLDER, to edit and give to --grammar.

    \b
    Example:
      semparse grammar mine
      semparse explain "He hardly slept." --grammar mine
    """
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise SemparseError(f"{folder}: already exists; name a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    for path in ENGLISH.grammar.glob("*.lark"):
        (folder / path.name).write_bytes(path.read_bytes())
