"""Build the word-level knowledge: the WordNet table and the features of words."""

from pathlib import Path

from semparse.training.lexicon.database import read_database
from semparse.training.lexicon.synsets import write_wordnet


def build(sources: Path, out: Path) -> None:
    """Write the lexicon's files into `out`, from the corpora in `sources`."""
    database = read_database(sources / "wordnet")
    write_wordnet(database, out)
