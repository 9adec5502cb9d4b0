"""Where the shipped grammars and models are, where caches go, and reading editable files."""

import os
from pathlib import Path

from semparse.support.errors import SemparseError

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries both folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

GRAMMARS = _ROOT / "grammars"
DATA = _ROOT / "data"

DEFAULT_LANGUAGE = "en"
LANGUAGE_FACTS = "language.tsv"  # a folder of DATA that holds this table is a language

_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")


def language_codes() -> list[str]:
    """The ISO 639-1 codes of the shipped languages."""
    return sorted(path.parent.name for path in DATA.glob(f"*/{LANGUAGE_FACTS}"))


def cache_folder() -> Path:
    """The user's folder for files that can always be rebuilt. It may not exist yet."""
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "semparse"


def put_in_place(whole: Path, final: Path) -> None:
    """Rename a finished file. That fails on Windows while another program has `final` open."""
    try:
        whole.replace(final)
    except OSError as error:
        reason = f"cannot be replaced: {error.strerror}; what was written is in {whole.name}"
        raise SemparseError(f"{final}: {reason}") from error


def read_text(path: Path) -> str:
    """A file that a user may have edited: UTF-8, or UTF-16 with its mark, with any line ends."""
    try:
        content = path.read_bytes()
        text = content.decode("utf-16" if content[:2] in _WIDE_MARKS else "utf-8-sig")
    except OSError as error:
        raise SemparseError(f"{path}: {error.strerror}") from error
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise SemparseError(f"{path}:{line}: this is not UTF-8 text; save it as UTF-8") from error
    return text.replace("\r\n", "\n").replace("\r", "\n")
