"""The student: the small recurrent network that ships, and its training."""

import logging
import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.accurate.encoder import has_bfloat16
from semparse.accurate.heads import PENN, Heads
from semparse.text.features import AFFIX_ROWS, affix_rows, plain
from semparse.text.spans import IGNORED, NAME_TYPES, tags_of
from semparse.training.checkpoints import write_whole
from semparse.training.tagger.labels import Gold, agreement, batches, label, loss_of
from semparse.training.tagger.muon import BlockMuon
from semparse.training.treebank import Tree

log = logging.getLogger(__name__)

Scores = tuple[Tensor, Tensor, Tensor]

WIDTH = 102
LAYERS = 3
INPUT_LIMIT = 3.0  # inputs are clipped to this, so that they quantise on a fixed scale
_BATCH_TOKENS = 1500
_DECAY = 0.05  # of the recurrent matrices
_RATES = (6e-3, 4e-3, 6e-3)  # of each optimiser


class Student(nn.Module):
    """Summed word and affix embeddings under three bidirectional LSTM layers."""

    width, tags = WIDTH, PENN
    dropout = (0.12, 0.1)  # of the inputs, and after each layer

    def __init__(self, vocabulary: list[str]) -> None:
        super().__init__()
        self.vocabulary, width = vocabulary, self.width
        self._rows = {word: row for row, word in enumerate(vocabulary, 1)}
        self._known: dict[str, list[int]] = {}
        self.embedding = nn.EmbeddingBag(
            1 + len(vocabulary) + AFFIX_ROWS, width, mode="sum", sparse=True
        )
        nn.init.normal_(self.embedding.weight, std=0.1)
        self.layers = nn.ModuleList(
            nn.LSTM(2 * width if depth else width, width, bidirectional=True)
            for depth in range(LAYERS)
        )
        self.heads = Heads(2 * width, 80, 64, len(self.tags))
        self.names = nn.Linear(2 * width, 2 * len(NAME_TYPES) + 1)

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

    def embedded(self, rows: Tensor) -> Tensor:
        """The input for each token, from the rows of its word and its affixes."""
        return self.embedding(rows)

    def states(self, sentences: Sequence[list[str]]) -> Tensor:
        """By sentence and word, for a batch of sentences of one length."""
        rows = torch.tensor([[self._rows_of(form) for form in forms] for forms in sentences])
        rows = rows.transpose(0, 1).contiguous()
        if self.training:
            rare = rows[..., 0] / len(self.vocabulary)
            rows[..., 0] *= torch.rand(rare.shape) > 0.03 + 0.25 * rare
        states = self.embedded(rows.flatten(0, 1)).unflatten(0, rows.shape[:2])
        states = self._drop(states.clamp(-INPUT_LIMIT, INPUT_LIMIT), self.dropout[0])
        with torch.autocast("cpu", torch.bfloat16, enabled=has_bfloat16()):
            for layer in self.layers:
                states = self._drop(layer(states)[0], self.dropout[1])
        return states.transpose(0, 1)

    def syntax(self, states: Tensor, governors: Tensor | None = None) -> Scores:
        """Scores of tags, governors and roles."""
        with torch.autocast("cpu", torch.bfloat16, enabled=has_bfloat16()):
            scores: Scores = self.heads(
                states, torch.ones(states.shape[:2], dtype=torch.bool), governors
            )
        return scores

    def forward(self, sentences: Sequence[list[str]]) -> Scores:
        """The scores of syntax alone."""
        return self.syntax(self.states(sentences))

    def loss(self, batch: Sequence[Tree]) -> Tensor:
        """The mean for a word."""
        return self.loss_on(self.states([t.forms for t in batch]), batch, Gold.of(batch, self.tags))

    def loss_on(self, states: Tensor, batch: Sequence[Tree], labels: Gold) -> Tensor:
        """That of syntax and of the names that are known."""
        size, unknown = states.shape[1], [IGNORED] * states.shape[1]
        names = [unknown if t.names is None else tags_of(t.names, NAME_TYPES, size) for t in batch]
        scores = self.names(states.float()).flatten(0, 1)
        of_names = functional.cross_entropy(scores, torch.tensor(names).flatten(), reduction="sum")
        return loss_of(self.syntax(states, labels.governors), labels) + of_names / len(scores)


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
        names = tree.names and [name for name in tree.names if name.end <= last]
        tree = Tree(tree.forms[:-1], tree.pos[:-1], tree.governors[:-1], tree.roles[:-1], names)
    return tree


def _optimisers(student: Student) -> list[torch.optim.Optimizer]:
    """Muon learns the recurrent matrices in fewer steps than Adam does."""
    recurrent = [weight for weight in student.layers.parameters() if weight.dim() == 2]
    tables = list(student.embedding.parameters())
    rest = [w for w in student.parameters() if not any(w is other for other in recurrent + tables)]
    return [
        torch.optim.Muon(recurrent, weight_decay=_DECAY, adjust_lr_fn="match_rms_adamw")
        if has_bfloat16()
        else BlockMuon(recurrent, student.width, _DECAY),
        torch.optim.AdamW(rest, betas=(0.9, 0.98), weight_decay=0.02, fused=True),
        torch.optim.SparseAdam(tables, betas=(0.9, 0.99)),
    ]


def train_student(
    student: Student, rounds: Sequence[list[Tree]], dev: list[Tree], checkpoint: Path
) -> None:
    """Train on each list of trees in turn, from the checkpoint if there is one.

    `dev` is only reported on.
    """
    optimisers, first = _optimisers(student), 0
    if checkpoint.exists():
        first, weights, states = torch.load(checkpoint, weights_only=True)
        student.load_state_dict(weights)
        for optimiser, state in zip(optimisers, states, strict=True):
            optimiser.load_state_dict(state)
    dense = [p for name, p in student.named_parameters() if not name.startswith("embedding.")]
    for number, own in list(enumerate(rounds))[first:]:
        chance = random.Random(number)
        torch.manual_seed(number)
        trees = [_varied(tree, chance) for tree in own]
        groups = batches(trees, [len(tree.forms) for tree in trees], _BATCH_TOKENS, chance)
        student.train()
        for step, batch in enumerate(groups):
            done = (number + step / len(groups)) / len(rounds)
            student.zero_grad()
            weight = min(1.0, len(batch) * len(batch[0].forms) / _BATCH_TOKENS)
            torch.autograd.backward(student.loss(batch) * weight)
            nn.utils.clip_grad_norm_(dense, 2.0)
            for optimiser, rate in zip(optimisers, _RATES, strict=True):
                optimiser.param_groups[0]["lr"] = rate * min(done / 0.01 + 0.01, 1.01 - done)
                optimiser.step()
        saved = number + 1, student.state_dict(), [each.state_dict() for each in optimisers]
        write_whole(checkpoint, partial(torch.save, saved))
        found = label(student, [tree.forms for tree in dev], student.tags)
        log.info("student round %d of %d: %s", number + 1, len(rounds), agreement(found, dev))
