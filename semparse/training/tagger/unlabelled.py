"""Sentences without syntactic labels, for the teacher to label."""

import random
from collections.abc import Iterator
from pathlib import Path

import nltk
from nltk.corpus.reader import WordNetCorpusReader

from semparse.language import ENGLISH
from semparse.text.tokens import split_tokens
from semparse.training.corpora import framenet, propbank
from semparse.training.treebank import read_treebank

_LONGEST = 45
_FRAMENET_SENTENCES = 110_000


class _WordNet(WordNetCorpusReader):
    def map_wn(self, version: str = "wordnet") -> None:
        """NLTK would otherwise look for its own download of WordNet, to map this one to it."""


def _wordnet_examples(folder: Path) -> Iterator[str]:
    """The examples in WordNet's glosses. Most are short, and most of a verb's are whole clauses."""
    nltk.data.path.append(str(folder))  # NLTK reads only from the folders listed there
    reader = _WordNet(str(folder), None)
    for pos in "vran":
        for example in (text for synset in reader.all_synsets(pos) for text in synset.examples()):
            if example and example.count(" ") >= (1 if pos == "v" else 4):
                stop = "" if example[-1] in ".?!" else "."
                yield example[0].upper() + example[1:] + stop


def unlabelled_sentences(sources: Path) -> list[list[str]]:
    """Tokenised and shuffled, with no sentence of a development or test split."""
    chance = random.Random(1)
    texts = sorted(framenet.training_texts(sources))
    texts = chance.sample(texts, min(len(texts), _FRAMENET_SENTENCES))
    texts += [*propbank.example_texts(sources), *_wordnet_examples(sources / "wordnet")]
    held_out = {
        tuple(tree.forms)
        for split in ("dev", "test")
        for path in (sources / "UD_English-EWT").glob(f"*-{split}.conllu")
        for tree in read_treebank(path)
    }
    tokenised = (split_tokens(text, ENGLISH).forms for text in texts if text.strip())
    distinct = dict.fromkeys(map(tuple, tokenised))
    sentences = [list(f) for f in distinct if len(f) <= _LONGEST and f not in held_out]
    chance.shuffle(sentences)
    return sentences
