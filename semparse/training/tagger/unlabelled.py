"""Sentences without syntactic labels, for the teacher to label."""

import random
import re
from collections.abc import Iterator
from pathlib import Path

from semparse.text.tokens import split_tokens
from semparse.training.corpora import framenet, propbank
from semparse.training.treebank import read_treebank

_LONGEST = 45
_FRAMENET_SENTENCES = 110_000
_QUOTED = re.compile(r'"([^"]+)"')


def _wordnet_examples(folder: Path) -> Iterator[str]:
    """The examples in WordNet's glosses. Most are short, and most of a verb's are whole clauses."""
    for name in ("verb", "adv", "adj", "noun"):
        for line in (folder / f"data.{name}").read_text(encoding="utf-8").splitlines():
            for example in _QUOTED.findall(line.partition("|")[2]):
                if example.count(" ") >= (1 if name == "verb" else 4):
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
    distinct = dict.fromkeys(tuple(split_tokens(text).forms) for text in texts if text.strip())
    sentences = [list(f) for f in distinct if len(f) <= _LONGEST and f not in held_out]
    chance.shuffle(sentences)
    return sentences
