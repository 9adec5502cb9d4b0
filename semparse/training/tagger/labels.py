"""Trees as the labels of a network, in batches, and back again."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.accurate.heads import PENN, ROLE_NAMES
from semparse.training.treebank import Tree

_IGNORED = -100

Item = TypeVar("Item")


@dataclass
class Gold:
    """Padded label numbers for a batch. A top word is its own governor."""

    pos: Tensor
    governors: Tensor
    roles: Tensor

    @classmethod
    def of(cls, trees: Sequence[Tree], tags: Sequence[str] = PENN) -> "Gold":
        """The labels of these trees."""
        width = max(len(tree.forms) for tree in trees)
        pos = {name: number for number, name in enumerate(tags)}
        roles = {name: number for number, name in enumerate(ROLE_NAMES)}

        def padded(rows: list[list[int]]) -> Tensor:
            return torch.tensor([row + [_IGNORED] * (width - len(row)) for row in rows])

        return cls(
            padded([[pos[name] for name in tree.pos] for tree in trees]),
            padded([[i if g < 0 else g for i, g in enumerate(t.governors)] for t in trees]),
            padded([[roles[name] for name in tree.roles] for tree in trees]),
        )


def loss_of(scores: tuple[Tensor, Tensor, Tensor], gold: Gold) -> Tensor:
    """The summed cross-entropy of the three outputs."""
    pairs = zip(scores, (gold.pos, gold.governors, gold.roles), strict=True)
    losses = [functional.cross_entropy(s.flatten(0, 1).float(), g.flatten()) for s, g in pairs]
    return torch.stack(losses).sum()


def trees_from(
    forms: Sequence[list[str]], scores: tuple[Tensor, Tensor, Tensor], tags: Sequence[str] = PENN
) -> list[Tree]:
    """The best labels of each sentence."""
    best = zip(forms, *(score.argmax(-1).tolist() for score in scores), strict=True)
    return [
        Tree(
            words,
            [tags[number] for number in pos[: len(words)]],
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
def label(
    network: nn.Module, sentences: Sequence[list[str]], tags: Sequence[str] = PENN
) -> list[Tree]:
    """The teacher's or the student's analysis of each sentence, in order."""
    network.eval()
    found: dict[int, Tree] = {}
    lengths = [len(forms) for forms in sentences]
    for batch in batches(range(len(sentences)), lengths, 1500, random.Random(0)):
        forms = [sentences[i] for i in batch]
        found.update(zip(batch, trees_from(forms, network(forms), tags), strict=True))
    return [found[i] for i in range(len(sentences))]
