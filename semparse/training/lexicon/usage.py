"""How words are used in the training text: after "a", bare, in the plural, after "very"."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from semparse.language import ENGLISH
from semparse.training.corpora.framenet import training_texts
from semparse.training.corpora.propbank import example_texts
from semparse.training.lexicon.database import Database
from semparse.training.treebank import read_treebank

_TOKEN = re.compile(r"\w+(?:-\w+)*|[^\w\s]")


class Usage(NamedTuple):
    """Counts of word forms. The first three count only words that end their phrase."""

    one: Counter[str]  # "a dog"
    bare: Counter[str]  # "with water"
    several: Counter[str]  # where a plural could stand
    graded: Counter[str]  # "very old"
    total: Counter[str]


def read_texts(sources: Path, database: Database) -> Iterator[str]:
    """The training sentences of every corpus, and WordNet's glosses."""
    yield from training_texts(sources)
    yield from example_texts(sources)
    for tree in read_treebank(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu"):
        yield " ".join(tree.forms)
    yield from (synset.gloss for synset in database.synsets.values())


def count_usage(texts: Iterable[str]) -> Usage:
    """Count the telling contexts of every word."""
    classes = ENGLISH.words
    usage = Usage(Counter(), Counter(), Counter(), Counter(), Counter())
    for text in texts:
        words = [".", ".", *_TOKEN.findall(text), "."]
        usage.total.update(words)
        for earlier, left, word, right in zip(words, words[1:], words[2:], words[3:], strict=False):
            left = left.lower()
            if left in classes["before a gradable word"]:
                usage.graded[word] += 1
            if right in classes["after a noun phrase"]:
                if left in classes["before one thing"]:
                    usage.one[word] += 1
                elif left in classes["before several things"]:
                    usage.several[word] += 1
                elif left in classes["before a bare noun"]:
                    usage.several[word] += 1
                    if earlier not in classes["classifies a bare noun"]:
                        usage.bare[word] += 1
    return usage
