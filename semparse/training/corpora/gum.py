"""GUM: which of its documents may be used."""

from pathlib import Path

_NON_COMMERCIAL = {"essay", "fiction", "letter", "podcast", "reddit", "whow"}


def gum_documents(sources: Path, split: str) -> list[Path]:
    """The CoNLL-U files of a split, less the genres whose licence forbids commercial use."""
    sections = (sources / "gum" / "splits.md").read_text(encoding="utf-8").split("\n## ")
    listed = next(words for words in map(str.split, sections) if words[0] == split)
    paths = sorted((sources / "gum" / "dep").glob("GUM_*.conllu"))
    return [p for p in paths if p.stem in listed and p.stem.split("_")[1] not in _NON_COMMERCIAL]
