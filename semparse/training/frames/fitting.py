"""Trains the network on all the inventories together, and calibrates its confidence."""

import logging
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from semparse.support.archive import Array
from semparse.training.frames.instances import Instances
from semparse.training.frames.model import Corpus, Head, Model, Scores, Traits, log_totals

log = logging.getLogger(__name__)

EPOCHS = 10
_BATCH = 256
_RATE, _TABLE_RATE, _DECAY = 0.003, 0.06, 0.02
_FRAME_WEIGHT = 1.5
_TEMPERATURES = np.arange(0.7, 2.5, 0.05)
_HELD_BACK = 0.35  # of the first fold's running text, until the last epoch


class Task(NamedTuple):
    """One inventory's instances, and the share of each kind of target that an epoch takes."""

    instances: Instances
    traits: Traits
    running: float
    silent: float
    examples: float
    blind: float


def fit(tasks: Sequence[Task], rows: int, words: Array) -> tuple[Model, list[Head], list[float]]:
    """The model, its heads, and the temperature that calibrates each on text it has not seen."""
    torch.manual_seed(0)
    random = np.random.default_rng(0)
    heads = [Head(task.traits, task.instances.evidence.shape[1]) for task in tasks]
    model, corpora = Model(rows, words, heads), [Corpus(task.instances) for task in tasks]
    optimiser = torch.optim.AdamW(model.parameters(), _RATE, weight_decay=_DECAY, fused=True)
    held = [_held_back(task.instances) for task in tasks]
    temperatures = []
    for epoch in range(EPOCHS):
        last = epoch == EPOCHS - 1
        if last:
            temperatures = [
                _temperature(model, *each) for each in zip(heads, corpora, held, strict=True)
            ]
        steps = [
            (number, targets)
            for number, task in enumerate(tasks)
            for targets in _batches(task, held[number][: 0 if last else None], random)
        ]
        model.train()
        total = 0.0
        for step, at in enumerate(random.permutation(len(steps))):
            (number, targets), done = steps[at], (epoch + step / len(steps)) / EPOCHS
            pace = min(1.0, 0.05 + 50 * done, 0.02 + 1.5 * (1 - done))
            head, task = heads[number], tasks[number]
            framed = task.instances.frame[targets] >= 0
            blind = (random.random(len(targets)) < task.blind) & framed
            scores = model(head, corpora[number], targets, blind)
            loss = _FRAME_WEIGHT * _frame_loss(scores, task, targets) + scores.other_loss
            optimiser.zero_grad()
            (loss / _BATCH).backward()
            optimiser.param_groups[0]["lr"] = _RATE * pace
            optimiser.step()
            for table in (model.embeddings, head.frames, head.senses, head.roles):
                table.step(_TABLE_RATE * pace)
            model.bound()
            total += loss.item() / _BATCH
        log.info("frames: epoch %d of %d, loss %.3f", epoch + 1, EPOCHS, total / len(steps))
    return model, heads, temperatures


def _held_back(instances: Instances) -> Array:
    first = (instances.running & (instances.fold == 0)).nonzero()[0]
    return np.array(first[: int(_HELD_BACK * len(first))])


def _batches(task: Task, held: Array, random: np.random.Generator) -> list[Array]:
    instances = task.instances
    running = np.where(instances.frame >= 0, task.running, task.silent)
    shares = np.where(instances.running, running, task.examples)
    shares[held] = 0
    targets = random.permutation((random.random(len(shares)) < shares).nonzero()[0])
    return np.array_split(targets, -(-len(targets) // _BATCH))


def _frame_loss(scores: Scores, task: Task, targets: Array) -> Tensor:
    """Only running text can show that a word evokes no frame."""
    totals = log_totals(scores.readings, scores.owners, len(targets))
    loss = -scores.readings[scores.right].sum()
    if not task.silent:
        return loss + totals.sum()
    instances = task.instances
    silence = scores.silence + float(np.log(task.silent / task.running))
    totals = torch.where(
        torch.from_numpy(instances.running[targets]), totals.logaddexp(silence), totals
    )
    return loss + totals.sum() - silence[torch.from_numpy(instances.frame[targets] < 0)].sum()


@torch.no_grad()
def _temperature(model: Model, head: Head, corpus: Corpus, held: Array) -> float:
    model.eval()
    targets = held[corpus.instances.frame[held] >= 0]
    scores = model(head, corpus, targets, np.zeros(len(targets), bool))
    losses = [
        float(log_totals(cooled, scores.owners, len(targets)).sum() - cooled[scores.right].sum())
        for cooled in (scores.readings / float(temperature) for temperature in _TEMPERATURES)
    ]
    best = round(float(_TEMPERATURES[np.argmin(losses)]), 2)
    log.info("frames: held back: frame loss %.4f at temperature %.2f, role loss %.4f",
             min(losses) / len(targets), best, scores.other_loss / len(targets))  # fmt: skip
    return best
