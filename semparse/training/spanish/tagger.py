"""Trains the Spanish tagger on AnCora's trees, and on clauses recast from them."""

import hashlib
import random
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path

import msgspec
import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.language import load_language
from semparse.text.spans import IGNORED
from semparse.training.checkpoints import work_folder
from semparse.training.corpora.ancora import AncoraSentence, read_sentences
from semparse.training.spanish.everyday import everyday_trees
from semparse.training.spanish.vectors import pretrained
from semparse.training.tagger.export import export_student
from semparse.training.tagger.labels import Gold
from semparse.training.tagger.student import Student, train_student
from semparse.training.treebank import Tree

ROUNDS = 18
_RECAST, _LAST_RECAST, _LAST_ROUNDS = 3500, 8000, 5  # sentences in a round
_THOUSANDS = re.compile(r"\.(?=\d{3}\b)")
_SPREAD = 0.3  # of the pretrained share of a word's input, at first
_SIDE_WIDTH, _MOST_LABELS = 96, 32


@dataclass
class _Labelled(Tree):
    """With the number of each verb's diathesis, and of each argument's role."""

    models: list[int] = field(default_factory=list)
    arguments: list[int] = field(default_factory=list)


class SpanishTagger(Student):
    """With no teacher it has less text, so it starts from an encoder's embeddings and drops more.

    It also learns diatheses and roles. Those outputs do not ship: they shape the states, which the
    inventory's network reads.
    """

    width, dropout = 128, (0.2, 0.2)
    tags = [tag for row in load_language("es").tags.rows("every tag") for tag in row]

    def __init__(self, vocabulary: list[str], vectors: Tensor) -> None:
        super().__init__(vocabulary)
        self.embedding.weight.data[: len(vocabulary) + 1] = 0
        self._vectors = functional.pad(vectors, (0, 0, 1, 0)) * _SPREAD
        self.from_vectors = nn.Linear(vectors.shape[1], self.width, bias=False)
        self.side = nn.Linear(2 * self.width, 2 * _SIDE_WIDTH + _MOST_LABELS)
        self.argument = nn.Linear(_SIDE_WIDTH, _MOST_LABELS)

    def embedded(self, rows: Tensor) -> Tensor:
        """Words that training never meets move with those that it does."""
        words, places = rows[:, 0].unique(return_inverse=True)
        return self.embedding(rows) + self.from_vectors(self._vectors[words])[places]

    def fold(self) -> None:
        """Put all of each word's input into the table that ships."""
        self.embedding.weight.data[: len(self._vectors)] += self.from_vectors(self._vectors).data
        self.from_vectors.weight.data.zero_()

    def loss_on(self, states: Tensor, batch: Sequence[Tree], labels: Gold) -> Tensor:
        """That of syntax and names, and of the diatheses and roles that are known."""
        own, offered, models = self.side(states.float()).split(_SIDE_WIDTH, -1)
        above = offered.gather(1, labels.governors[..., None].expand_as(offered))
        scores = torch.stack([models, self.argument(functional.relu(own + above))], 1)
        unknown = [[IGNORED] * states.shape[1]] * 2
        wanted = [[t.models, t.arguments] if isinstance(t, _Labelled) else unknown for t in batch]
        gold = torch.tensor(wanted).flatten()
        side = functional.cross_entropy(scores.flatten(0, 2), gold, reduction="sum")
        return super().loss_on(states, batch, labels) + 2 * side / len(gold)


def build(sources: Path, out: Path) -> None:
    """Train, from the checkpoint if there is one, and export."""
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    seen = read_sentences(sources, "seen")
    trees, wordnet = labelled(seen), sources / "spanish-wordnet" / "senses30.src"
    torch.manual_seed(1)
    tagger, rounds = SpanishTagger(*pretrained(trees, wordnet)), rounds_of(seen, trees)
    name = hashlib.sha256(msgspec.json.encode([len(rounds), rounds[0]])).hexdigest()[:24]
    dev = [sentence.tree for sentence in read_sentences(sources, "dev")]
    train_student(tagger, rounds, dev, work_folder("spanish") / f"{name}.pt")
    tagger.fold()
    export_student(tagger, out)


def labelled(sentences: Sequence[AncoraSentence]) -> list[Tree]:
    """Their trees, with the labels of the side tasks."""
    numbers: tuple[dict[str, int], dict[str, int]] = {}, {"": 0}
    trees: list[Tree] = []
    for sentence in sentences:
        tree, verbs = sentence.tree, {verb.at: verb.model for verb in sentence.predicates}
        roles = {each.head: each.role for verb in sentence.predicates for each in verb.arguments}
        models = [verbs.get(at) for at in range(len(tree.forms))]
        arguments = [roles.get(i, "") if g in verbs else None for i, g in enumerate(tree.governors)]
        columns = (
            [IGNORED if name is None else known.setdefault(name, len(known)) for name in column]
            for known, column in zip(numbers, (models, arguments), strict=True)
        )
        trees.append(
            _Labelled(tree.forms, tree.pos, tree.governors, tree.roles, tree.names, *columns)
        )
    return trees


def rounds_of(sentences: Sequence[AncoraSentence], trees: list[Tree]) -> list[list[Tree]]:
    """Each has all the corpus, and fresh recast clauses."""
    chance = random.Random(1)
    fresh = everyday_trees(sentences, chance)
    shares = [_RECAST] * (ROUNDS - _LAST_ROUNDS) + [_LAST_RECAST] * _LAST_ROUNDS
    return [[_typed(t, chance) for t in (*trees, *islice(fresh, share))] for share in shares]


def _typed(tree: Tree, chance: random.Random) -> Tree:
    """AnCora has only a hyphen for a dash, and people leave out "¿" and stops, as in "2.000"."""
    dash = chance.choice("-—–")
    forms = [dash if form == "-" else form for form in tree.forms]
    if chance.random() < 0.5:
        forms = [_THOUSANDS.sub("", form) if form[0].isdigit() else form for form in forms]
    tree = replace(tree, forms=forms)
    if tree.forms[0] in "¿¡" and 0 not in tree.governors and chance.random() < 0.1:
        governors = [max(governor - 1, -1) for governor in tree.governors[1:]]
        return Tree(tree.forms[1:], tree.pos[1:], governors, tree.roles[1:])
    is_free = len(tree.forms) - 1 not in tree.governors and len(tree.forms) > 1
    if tree.forms[-1] == "." and is_free and chance.random() < 0.04:
        return Tree(tree.forms[:-1], tree.pos[:-1], tree.governors[:-1], tree.roles[:-1])
    return tree
