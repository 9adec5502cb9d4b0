"""Build the Spanish lexicon: WordNet's words, the features of words, and the tables of verbs."""

from pathlib import Path

from semparse.training.lexicon import write_features
from semparse.training.lexicon.database import read_database
from semparse.training.spanish.lexicon.index import in_use, write_index
from semparse.training.spanish.lexicon.offsets import read_members
from semparse.training.spanish.lexicon.senses import rank_senses
from semparse.training.spanish.lexicon.usage import count_usage
from semparse.training.spanish.lexicon.verbs import write_multiword_verbs, write_prepositions
from semparse.training.spanish.lexicon.words import describe_words


def build(sources: Path, out: Path) -> None:
    """Write the lexicon's files into `out`, from the corpora in `sources`."""
    database, usage = read_database(sources / "wordnet"), count_usage(sources)
    listed = read_members(sources / "spanish-wordnet" / "senses30.src", database)
    members = in_use(listed, usage, database)
    ranked = rank_senses(members, usage, database)
    write_index(ranked, members, usage, database, out)
    write_features(describe_words(ranked, usage, database), out)
    write_multiword_verbs(usage, out)
    write_prepositions(usage, out)
