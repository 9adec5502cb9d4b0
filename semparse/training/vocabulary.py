"""List the words of WordNet and of the training texts, each in its usual letter case."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import groupby, pairwise
from pathlib import Path

from semparse.language import HEADER
from semparse.text.vocabulary import TABLE
from semparse.training.corpora.conllu import read_conllu
from semparse.training.corpora.framenet import training_texts
from semparse.training.lexicon.database import read_database

_LEAST_USES = 3  # of a word that WordNet lacks
_SMALL_WEIGHT = 4  # capitals in titles and names would otherwise outvote ordinary words
_WORD = re.compile(r"[A-Za-z]+|\S")
_ENTRY = re.compile(r"[A-Za-z]+(?: [A-Za-z]+)?")
_HEADER = """\
# Words and two-word names in the letter case that they mostly have inside a sentence, computed
# from WordNet, UD English-EWT and FrameNet 1.7 by semparse.training.vocabulary.
"""


def build(sources: Path, out: Path) -> None:
    """Write the table into `out`."""
    web = read_conllu(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu")
    uses = _uses([*(sentence.text for sentence in web), *training_texts(sources)])
    for synset in read_database(sources / "wordnet").synsets.values():
        for word in filter(_ENTRY.fullmatch, (form.replace("_", " ") for form in synset.forms)):
            uses[word.lower()][word] = max(_LEAST_USES, uses[word.lower()][word])
    words = [usual(uses[word]) for word in sorted(uses) if uses[word].total() >= _LEAST_USES]
    write_vocabulary(out, _HEADER, words)


def write_vocabulary(out: Path, comment: str, words: list[str]) -> None:
    """Write the table of these words, which are in the order of their lower case."""
    small = set(filter(str.islower, words))
    words = [word for word in words if " " not in word or _is_needed(word, small)]
    rows = [HEADER, *(list(row) for _, row in groupby(words, key=lambda word: word[:2].lower()))]
    text = comment + "".join("\t".join(row) + "\n" for row in rows)
    (out / TABLE).write_text(text, encoding="utf-8")


def _uses(texts: Iterable[str]) -> dict[str, Counter[str]]:
    """The spellings of each word, counted where it follows a word in lower case."""
    uses = defaultdict[str, Counter[str]](Counter)
    for text in texts:
        for before, word in pairwise(_WORD.findall(text)):
            if before.islower() and word.isalpha():
                uses[word.lower()][word] += 1
    return uses


def _is_needed(pair: str, small: set[str]) -> bool:
    """Whether this is a name that its words alone do not show to be one, such as "New York"."""
    return pair.istitle() and not small.isdisjoint(pair.lower().split())


def usual(uses: Counter[str]) -> str:
    """The letter case that a word mostly has."""
    return max(sorted(uses), key=lambda word: uses[word] * (_SMALL_WEIGHT if word.islower() else 1))
