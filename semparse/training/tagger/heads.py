"""The three outputs that teacher and student share: tags, governors and roles."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.syntax.tree import ROLES
from semparse.text.features import REACH, distance_buckets
from semparse.training.treebank import Tree

PENN = [
    "$", "''", ",", "-LRB-", "-RRB-", ".", ":", "ADD", "AFX", "CC", "CD", "DT", "EX", "FW", "GW",
    "HYPH", "IN", "JJ", "JJR", "JJS", "LS", "MD", "NFP", "NN", "NNP", "NNPS", "NNS", "PDT", "POS",
    "PRP", "PRP$", "RB", "RBR", "RBS", "RP", "SYM", "TO", "UH", "VB", "VBD", "VBG", "VBN", "VBP",
    "VBZ", "WDT", "WP", "WP$", "WRB", "``",
]  # fmt: skip
ROLE_NAMES = list(ROLES)
_IGNORED = -100

Item = TypeVar("Item")


@dataclass
class Gold:
    """Padded label numbers for a batch. A top word is its own governor."""

    pos: Tensor
    governors: Tensor
    roles: Tensor

    @classmethod
    def of(cls, trees: Sequence[Tree]) -> "Gold":
        """The labels of these trees."""
        width = max(len(tree.forms) for tree in trees)
        pos = {name: number for number, name in enumerate(PENN)}
        roles = {name: number for number, name in enumerate(ROLE_NAMES)}

        def padded(rows: list[list[int]]) -> Tensor:
            return torch.tensor([row + [_IGNORED] * (width - len(row)) for row in rows])

        return cls(
            padded([[pos[name] for name in tree.pos] for tree in trees]),
            padded([[i if g < 0 else g for i, g in enumerate(t.governors)] for t in trees]),
            padded([[roles[name] for name in tree.roles] for tree in trees]),
        )


class Heads(nn.Module):
    """One projection of each token's state, cut into the pieces that the three outputs need."""

    def __init__(self, width: int, arc: int, role: int) -> None:
        super().__init__()
        self.sizes = [len(PENN), arc, arc, role, role, 1]
        self.project = nn.Linear(width, sum(self.sizes))
        self.role = nn.Linear(role, len(ROLE_NAMES))
        self.distance = nn.Parameter(torch.zeros(2 * REACH + 1))

    def forward(
        self, states: Tensor, mask: Tensor, governors: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Scores of tags, of governors, and of roles under the given or else the best governor."""
        pieces = self.project(states).float().split(self.sizes, -1)
        pos, seeks, offers, as_part, as_governor, top = pieces
        width = states.shape[1]
        arcs = seeks @ offers.transpose(1, 2) / self.sizes[1] ** 0.5
        arcs = arcs + self.distance[torch.from_numpy(distance_buckets(width))]
        arcs = (arcs + torch.diag_embed(top[..., 0])).masked_fill(~mask[:, None, :], -1e4)
        chosen = arcs.argmax(-1) if governors is None else governors.clamp(min=0)
        above = as_governor.gather(1, chosen[..., None].expand_as(as_governor))
        return pos, arcs, self.role(functional.relu(as_part + above))


def loss_of(scores: tuple[Tensor, Tensor, Tensor], gold: Gold) -> Tensor:
    """The summed cross-entropy of the three outputs."""
    pairs = zip(scores, (gold.pos, gold.governors, gold.roles), strict=True)
    losses = [functional.cross_entropy(s.flatten(0, 1).float(), g.flatten()) for s, g in pairs]
    return torch.stack(losses).sum()


def trees_from(forms: Sequence[list[str]], scores: tuple[Tensor, Tensor, Tensor]) -> list[Tree]:
    """The best labels of each sentence."""
    best = zip(forms, *(score.argmax(-1).tolist() for score in scores), strict=True)
    return [
        Tree(
            words,
            [PENN[number] for number in pos[: len(words)]],
            [-1 if i == g else g for i, g in enumerate(governors[: len(words)])],
            [ROLE_NAMES[number] for number in roles[: len(words)]],
        )
        for words, pos, governors, roles in best
    ]


def agreement(found: Sequence[Tree], wanted: Sequence[Tree]) -> str:
    """The share of right tags, governors, and governors with their roles, for a progress line."""
    tokens = words = pos = governors = roles = 0
    for ours, gold in zip(found, wanted, strict=True):
        for i, role in enumerate(gold.roles):
            tokens += 1
            pos += ours.pos[i] == gold.pos[i]
            if role != "punctuation":
                words += 1
                governors += ours.governors[i] == gold.governors[i]
                roles += ours.governors[i] == gold.governors[i] and ours.roles[i] == role
    return f"tags {pos / tokens:.2%}, governors {governors / words:.2%}, roles {roles / words:.2%}"


def batches(
    items: Sequence[Item], lengths: Sequence[int], tokens: int, chance: random.Random
) -> list[list[Item]]:
    """Shuffled batches of about `tokens` tokens, each of sentences of one length."""
    order = sorted(range(len(items)), key=lambda i: (lengths[i], chance.random()))
    groups: list[list[int]] = []
    for i in order:
        if (
            groups
            and lengths[groups[-1][0]] == lengths[i]
            and len(groups[-1]) * lengths[i] < tokens
        ):
            groups[-1].append(i)
        else:
            groups.append([i])
    chance.shuffle(groups)
    return [[items[i] for i in group] for group in groups]


@torch.no_grad()
def label(network: nn.Module, sentences: Sequence[list[str]]) -> list[Tree]:
    """The teacher's or the student's analysis of each sentence, in order."""
    network.eval()
    found: dict[int, Tree] = {}
    lengths = [len(forms) for forms in sentences]
    for batch in batches(range(len(sentences)), lengths, 1500, random.Random(0)):
        forms = [sentences[i] for i in batch]
        found.update(zip(batch, trees_from(forms, network(forms)), strict=True))
    return [found[i] for i in range(len(sentences))]
