"""Build the word-level knowledge: the WordNet table and the features of words."""

from pathlib import Path

import numpy as np

from semparse.lexicon import features
from semparse.lexicon.tables import pack_strings
from semparse.support.archive import Array, save_archive
from semparse.training.lexicon.adjectives import describe_adjectives, describe_adverbs
from semparse.training.lexicon.database import read_database
from semparse.training.lexicon.nouns import Entries, describe_names, describe_nouns
from semparse.training.lexicon.synsets import write_wordnet
from semparse.training.lexicon.usage import count_usage, read_texts


def build(sources: Path, out: Path) -> None:
    """Write the lexicon's files into `out`, from the corpora in `sources`."""
    database = read_database(sources / "wordnet")
    names = describe_names(database)
    write_wordnet(database, out)
    usage = count_usage(read_texts(sources, database))
    adjectives = describe_adjectives(database, usage)
    sections = {
        "names": names,
        "nouns": describe_nouns(database, usage, sources / "wordnet"),
        "adjectives": adjectives,
        "adverbs": describe_adverbs(database, adjectives),
    }
    write_features(sections, out)


def write_features(sections: dict[str, Entries], out: Path) -> None:
    """Store each section's sorted words, and for each the number of its set of features."""
    meta, arrays = {}, dict[str, Array]()
    for section, entries in sections.items():
        words = sorted(entries)
        distinct = {repr(entries[word]): entries[word] for word in words}
        codes = {key: code for code, key in enumerate(distinct)}
        meta[section] = list(distinct.values())
        arrays |= pack_strings(section, words)
        arrays[f"{section}.codes"] = np.array([codes[repr(entries[w])] for w in words], "<u2")
    save_archive(out / features.FILE, features.KIND, features.VERSION, meta, arrays)
