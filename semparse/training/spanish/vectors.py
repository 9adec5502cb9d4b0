"""A vocabulary, and XLM-RoBERTa's embeddings of it, from which the tagger starts."""

import json
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import torch
from huggingface_hub import hf_hub_download
from safetensors import safe_open
from torch import Tensor
from transformers import AutoTokenizer

from semparse.text.features import plain
from semparse.training.treebank import Tree

_ENCODER, _TABLE = "FacebookAI/xlm-roberta-base", "roberta.embeddings.word_embeddings.weight"
_WORDS, _DIRECTIONS = 30_000, 256
_OFTEN = 2  # times that a word is seen, to be kept however the encoder cuts it
_ENDINGS = {"": ("", "s", "es"), "o": ("a", "as"), "r": ("", "n", "do", "da", "dos", "das", "ndo")}


def pretrained(trees: Sequence[Tree], wordnet: Path) -> tuple[list[str], Tensor]:
    """The corpus's frequent words, then others that the encoder knows best, with a vector each."""
    tokenizer = AutoTokenizer.from_pretrained(_ENCODER)
    pieces = json.loads(tokenizer.backend_tokenizer.to_str())["model"]["vocab"]
    written = Counter(form for tree in trees for form in tree.forms)
    counts, spelling = Counter[str](), dict[str, str]()
    for form, count in written.most_common():
        counts[plain(form)] += count
        spelling.setdefault(plain(form), form)
    for word in _inflections(wordnet):
        spelling.setdefault(word, word)
    cut = tokenizer(list(spelling.values()), add_special_tokens=False)["input_ids"]
    cuts = {word: own for word, own in zip(spelling, cut, strict=True) if own}

    def rank(word: str) -> tuple[int, float]:
        rarity = -sum(pieces[number][1] for number in cuts[word])  # by the encoder's unigram model
        return (-counts[word], 0) if counts[word] >= _OFTEN else (0, rarity)

    words = sorted((w for w in cuts if counts[w] or len(cuts[w]) == 1), key=rank)[:_WORDS]
    table = _embeddings()
    vectors = torch.empty(len(words), table.shape[1])
    for row, word in enumerate(words):
        weights = torch.tensor([float(len(pieces[number][0])) for number in cuts[word]])
        vectors[row] = weights @ table[cuts[word]] / weights.norm()
    vectors -= vectors.mean(0)
    reduced = vectors @ torch.linalg.eigh(vectors.T @ vectors)[1][:, -_DIRECTIONS:]
    return words, reduced / reduced.std(0)


def _inflections(wordnet: Path) -> list[str]:
    """Too many: only those that the encoder has as one piece are used."""
    lemmas = {word for word in wordnet.read_text(encoding="utf-8").split() if word.isalpha()}
    return sorted(
        lemma.removesuffix(old) + new
        for lemma in lemmas
        for old, endings in _ENDINGS.items()
        if lemma.endswith(old)
        for new in endings
    )


def _embeddings() -> Tensor:
    with safe_open(hf_hub_download(_ENCODER, "model.safetensors"), "pt") as weights:
        return weights.get_tensor(_TABLE)
