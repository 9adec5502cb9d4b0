"""Where the shipped grammars and models are, and where caches go."""

import os
from pathlib import Path

from semparse.errors import SemparseError

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

GRAMMARS = _ROOT / "grammars"
DATA = _ROOT / "data" / "en"


def cache_folder() -> Path:
    """The user's folder for files that can always be rebuilt. It may not exist yet."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "semparse"


def read_table(name: str) -> list[list[str]]:
    """The rows of a tab-separated table in the data folder, less blank lines and # comments."""
    try:
        lines = (DATA / name).read_text(encoding="utf-8-sig").splitlines()
    except (OSError, UnicodeError) as error:
        raise SemparseError(f"{DATA / name}: cannot read this table: {error}") from error
    return [line.split("\t") for line in lines if line.strip() and not line.startswith("#")]
