"""Which language an edited grammar is for."""

from pathlib import Path

from semparse.language import Language, languages
from semparse.support.errors import SemparseError


def language_copied(folder: Path) -> Language | None:
    """The language of whose grammar it has most of the files, by their names."""
    own = _names(folder)
    shipped = {each: _names(each.grammar) for each in languages()}
    shares = {each: len(own & names) / (len(names) or 1) for each, names in shipped.items()}
    nearest = max(shares, key=shares.__getitem__)
    return nearest if 2 * shares[nearest] > 1 else None


def grammar_for(folder: Path, language: Language) -> Path:
    """The folder, or the language's own in it. Raise SemparseError if it is another language's."""
    if not _names(folder) and (folder / language.code).is_dir():
        folder /= language.code
    if (other := language_copied(folder)) and other.code != language.code:
        reason = f"this is a grammar of {other.name}, but the text is read as {language.name}"
        raise SemparseError(f"{folder}: {reason}; check --language")
    return folder


def _names(folder: Path) -> set[str]:
    return {path.name for path in folder.glob("*.lark")}
