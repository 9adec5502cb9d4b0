"""The student: the small recurrent network that ships, and its training."""

import logging
import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import torch
from torch import Tensor, nn

from semparse.accurate.heads import Heads
from semparse.text.features import AFFIX_ROWS, affix_rows, plain
from semparse.training.tagger.labels import Gold, agreement, batches, label, loss_of
from semparse.training.treebank import Tree

log = logging.getLogger(__name__)

WIDTH = 102
LAYERS = 3
INPUT_LIMIT = 3.0  # inputs are clipped to this, so that they quantise on a fixed scale
_BATCH_TOKENS = 900


class Student(nn.Module):
    """Summed word and affix embeddings under three bidirectional LSTM layers."""

    def __init__(self, vocabulary: list[str]) -> None:
        super().__init__()
        self.vocabulary = vocabulary
        self._rows = {word: row for row, word in enumerate(vocabulary, 1)}
        self._known: dict[str, list[int]] = {}
        self.embedding = nn.EmbeddingBag(
            1 + len(vocabulary) + AFFIX_ROWS, WIDTH, mode="sum", sparse=True
        )
        nn.init.normal_(self.embedding.weight, std=0.1)
        self.layers = nn.ModuleList(
            nn.LSTM(2 * WIDTH if depth else WIDTH, WIDTH, bidirectional=True)
            for depth in range(LAYERS)
        )
        self.heads = Heads(2 * WIDTH, 80, 64)

    def _rows_of(self, form: str) -> list[int]:
        if form not in self._known:
            affixes = [1 + len(self.vocabulary) + row for row in affix_rows(form)]
            self._known[form] = [self._rows.get(plain(form), 0), *affixes]
        return self._known[form]

    def _drop(self, values: Tensor, share: float) -> Tensor:
        """Dropout with one mask for a whole sentence, which is cheaper and regularises as well."""
        if not self.training:
            return values
        return values * (torch.rand(values.shape[1:]) > share).to(values.dtype) / (1 - share)

    def forward(
        self, sentences: Sequence[list[str]], governors: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Scores for a batch of sentences of one length."""
        rows = torch.tensor([[self._rows_of(form) for form in forms] for forms in sentences])
        rows = rows.transpose(0, 1).contiguous()
        if self.training:
            rare = rows[..., 0] / len(self.vocabulary)
            rows[..., 0] *= torch.rand(rare.shape) > 0.03 + 0.25 * rare
        states = self.embedding(rows.flatten(0, 1)).unflatten(0, rows.shape[:2])
        states = self._drop(states.clamp(-INPUT_LIMIT, INPUT_LIMIT), 0.12)
        with torch.autocast("cpu", torch.bfloat16):
            for layer in self.layers:
                states = self._drop(layer(states)[0], 0.1)
            states = states.transpose(0, 1)
            mask = torch.ones(states.shape[:2], dtype=torch.bool)
            scores: tuple[Tensor, Tensor, Tensor] = self.heads(states, mask, governors)
        return scores


def vocabulary_of(trees: Sequence[Tree]) -> list[str]:
    """The words seen at least three times, commonest first."""
    counts = Counter(plain(form) for tree in trees for form in tree.forms)
    return [word for word, count in counts.most_common(48000) if count >= 3]


def _varied(tree: Tree, chance: random.Random) -> Tree:
    """Now and then, the sentence as people also type it: in one case, or with no full stop."""
    draw = chance.random()
    if draw < 0.05:
        tree = replace(tree, forms=[form.lower() for form in tree.forms])
    elif draw < 0.065:
        tree = replace(tree, forms=[form.upper() for form in tree.forms])
    elif draw < 0.075:
        tree = replace(tree, forms=[f.capitalize() if len(f) > 3 else f for f in tree.forms])
    last = len(tree.forms) - 1
    if last and tree.pos[last] == "." and last not in tree.governors and chance.random() < 0.06:
        tree = Tree(tree.forms[:-1], tree.pos[:-1], tree.governors[:-1], tree.roles[:-1])
    return tree


def train_student(
    student: Student,
    gold: list[Tree],
    silver: list[Tree],
    dev: list[Tree],
    rounds: int,
    pace: float = 1.0,
) -> None:
    """Train in rounds, each of all `gold` and a fresh share of the teacher's `silver` trees.

    The share shrinks in the last rounds, so that people's labels have the last word. `pace` scales
    the learning rates, and `dev` is only reported on.
    """
    chance = random.Random(1)
    dense = [p for name, p in student.named_parameters() if not name.startswith("embedding.")]
    optimisers = (
        torch.optim.AdamW(dense, betas=(0.9, 0.98), weight_decay=0.02, fused=True),
        torch.optim.SparseAdam(student.embedding.parameters(), betas=(0.9, 0.99)),
    )
    waiting: list[Tree] = []
    for round_ in range(rounds):
        share = len(gold) * (4 if round_ < rounds - 2 else 1)
        if len(waiting) < share:
            waiting += chance.sample(silver, len(silver))
        trees = [_varied(tree, chance) for tree in gold + waiting[:share]]
        del waiting[:share]
        groups = batches(trees, [len(tree.forms) for tree in trees], _BATCH_TOKENS, chance)
        student.train()
        for number, batch in enumerate(groups):
            done = (round_ + number / len(groups)) / rounds
            labels = Gold.of(batch)
            scores = student([tree.forms for tree in batch], labels.governors)
            student.zero_grad()
            weight = min(1.0, labels.pos.numel() / _BATCH_TOKENS)
            torch.autograd.backward(loss_of(scores, labels) * weight)
            nn.utils.clip_grad_norm_(dense, 2.0)
            for optimiser, rate in zip(optimisers, (4e-3, 6e-3), strict=True):
                optimiser.param_groups[0]["lr"] = pace * rate * min(done / 0.01 + 0.01, 1.01 - done)
                optimiser.step()
        found = label(student, [tree.forms for tree in dev])
        log.info("student round %d: %s", round_ + 1, agreement(found, dev))
