"""Where long stages keep their work, so that one that is stopped goes on from there."""

from collections.abc import Callable
from pathlib import Path

from semparse.support.files import cache_folder


def work_folder(stage: str) -> Path:
    """It holds corpus text, so it lies outside the project."""
    folder = cache_folder() / "training" / stage
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def write_whole(path: Path, write: Callable[[Path], object]) -> None:
    """A file that is there is complete."""
    partial = path.with_name(f"{path.name}.part")
    write(partial)
    partial.replace(path)
