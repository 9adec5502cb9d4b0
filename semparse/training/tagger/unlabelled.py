"""Sentences without syntactic labels, for the teacher to label."""

import random
from collections.abc import Iterator
from pathlib import Path

import nltk
from nltk.corpus.reader import WordNetCorpusReader

from semparse.text.segments import segments
from semparse.training.corpora import framenet, propbank
from semparse.training.corpora.gum import gum_documents
from semparse.training.treebank import read_treebank

_LONGEST = 45
_FRAMENET_SENTENCES, _PARAGRAPHS_A_BOOK = 50_000, 120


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


def _novels(sources: Path, chance: random.Random) -> Iterator[str]:
    """Sentences from paragraphs all through LitBank's training books."""
    folder = sources / "litbank"
    for name in (folder / "splits" / "train.ids").read_text(encoding="utf-8").split():
        path = folder / "original" / f"{name.rpartition('_')[0]}.txt"
        if path.exists():
            paragraphs = path.read_text(encoding="utf-8", errors="replace").split("\n\n")
            some = chance.sample(paragraphs, min(len(paragraphs), _PARAGRAPHS_A_BOOK))
            yield from (s.words.text for s in segments("\n\n".join(some), name))


def _encyclopaedia(sources: Path) -> Iterator[str]:
    """The Wikipedia passages of GAP's training part, which are full of names."""
    lines = (sources / "gap-coreference" / "gap-development.tsv").read_text(encoding="utf-8")
    for line in lines.splitlines()[1:]:
        yield from (segment.words.text for segment in segments(line.split("\t")[1], ""))


def unlabelled_sentences(sources: Path) -> list[list[str]]:
    """Tokenised and shuffled, with no sentence of a development or test split."""
    chance = random.Random(1)
    texts = sorted(framenet.training_texts(sources))
    texts = chance.sample(texts, min(len(texts), _FRAMENET_SENTENCES))
    texts += [*propbank.example_texts(sources), *_wordnet_examples(sources / "wordnet")]
    texts += [*_novels(sources, chance), *_encyclopaedia(sources)]
    held_out = {
        tuple(tree.forms)
        for split in ("dev", "test")
        for path in (
            *(sources / "UD_English-EWT").glob(f"*-{split}.conllu"),
            *gum_documents(sources, split),
        )
        for tree in read_treebank(path)
    }
    tokenised = (s.words.forms for text in texts for s in segments(text, "", split=False))
    distinct = dict.fromkeys(map(tuple, tokenised))
    sentences = [list(f) for f in distinct if 1 < len(f) <= _LONGEST and f not in held_out]
    chance.shuffle(sentences)
    return sentences
