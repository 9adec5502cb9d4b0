"""Builds frame-judge.model: it imitates the accurate model, at the level that our verdicts set."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from semparse.annotator import Pipeline
from semparse.frames import judge
from semparse.frames.abstention import INVENTORY, abstains
from semparse.frames.judge import FINE_UNIT, TRAIT_BITS, WORD_BITS, Clues, Judge, choose
from semparse.frames.labeller import Labeller
from semparse.frames.network import UNIT, WEIGHT_UNIT, Encoding, Ranker
from semparse.frames.ranking import Filled, Matched, Ranks, fill_by_weights
from semparse.frames.tokens import KINDS
from semparse.support.archive import Array, save_archive
from semparse.text.segments import batches
from semparse.training.confidence import fitted
from semparse.training.corpora.verdicts import place_of, read_verdicts
from semparse.training.frames.silver import silver_chances

Labels = Mapping[str, Mapping[tuple[int, str], float]]  # by sentence, then offset and frame
_WIDTH, _EPOCHS, _BATCH = 32, 12, 512
_RATE, _BIAS_RATE, _DECAY, _DROPOUT = 4e-3, 0.03, 0.05, 0.1
_FIRST_STEP = 0.1  # Adagrad's first sum: a bias that is seen once moves little
_SURE = 0.999  # the most that a verdict is trusted
_LEVEL_UNIT = 0.3  # a smaller input is held closer to no correction


class Cases(NamedTuple):
    """Frames that the network chose."""

    clues: Clues
    kinds: Array
    right: Array  # the chance of each


class _Recorder:
    """A `FrameAdviser` that notes each chosen frame which has a label, and wants none."""

    def __init__(self, labels: Labels) -> None:
        self._labels = labels
        self.parts: list[list[Array]] = []

    def rank(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
        inventory, _, batch, readings, _ = matched
        scores, shares, best, clues = choose(matched, ranker, encoding)
        places = (place_of(matched, row) for row in best)
        right = np.array(
            [self._labels.get(text, {}).get(pair, -1) for text, pair in places], np.float32
        )
        kept = (right >= 0) & ~abstains(inventory, batch.tokens, readings)[best]
        columns = *clues, batch.tokens.kind[readings.anchor[best]], right
        self.parts.append([column[kept] for column in columns])
        return Ranks(scores, shares, np.zeros(len(scores), bool))

    def fill(self, matched: Matched, chosen: Array, ranker: Ranker, encoding: Encoding) -> Filled:
        return fill_by_weights(matched, chosen, ranker, encoding)


def cases_of(labels: Labels) -> Cases:
    """The fast model's choices in the labelled sentences."""
    pipeline, recorder = Pipeline(frames=(), split="none"), _Recorder(labels)
    labeller = Labeller([INVENTORY], adviser=recorder)
    for batch in batches(pipeline.segments(labels)):
        labeller.label(pipeline.analyser.analyse([each.words for each in batch]))
    *clues, kinds, right = map(np.concatenate, zip(*recorder.parts, strict=True))
    return Cases(Clues(*clues), kinds, right)


class _Model(nn.Module):
    """`Judge.log_odds`, in floats."""

    def __init__(self, inputs: int) -> None:
        super().__init__()
        self.matrix = nn.Linear(inputs, _WIDTH, bias=False)
        self.output = nn.Linear(_WIDTH, 1, bias=False)
        self.embeddings = nn.Parameter(torch.zeros(1 << TRAIT_BITS, _WIDTH))
        self.biases = nn.Parameter(torch.zeros(1 << WORD_BITS))

    def forward(self, vectors: Tensor, traits: Tensor, words: Tensor) -> Tensor:
        hidden = self.matrix(vectors / UNIT)
        hidden += nn.functional.embedding_bag(traits, self.embeddings, mode="sum")
        deep: Tensor = self.output(nn.functional.dropout(hidden.relu(), _DROPOUT))
        return deep[:, 0] + self.biases[words].sum(1)

    def export(self) -> dict[str, Array]:
        scaled = {
            "matrix": self.matrix.weight.T * FINE_UNIT,
            "embeddings": self.embeddings * UNIT,
            "output": self.output.weight[0] * WEIGHT_UNIT,
            "biases": self.biases * FINE_UNIT,
        }
        return {name: own.detach().round().short().numpy() for name, own in scaled.items()}


def imitation(cases: Cases) -> dict[str, Array]:
    """The weights that best predict the cases' chances."""
    torch.manual_seed(1)
    *clues, right = map(torch.tensor, (*cases.clues, cases.right))
    model = _Model(cases.clues.vectors.shape[1])
    deep = [model.matrix.weight, model.output.weight, model.embeddings]
    adam = torch.optim.AdamW(deep, _RATE, weight_decay=_DECAY)
    adagrad = torch.optim.Adagrad([model.biases], _BIAS_RATE, initial_accumulator_value=_FIRST_STEP)
    steps = [rows for _ in range(_EPOCHS) for rows in torch.randperm(len(right)).split(_BATCH)]
    schedule = torch.optim.lr_scheduler.LinearLR(adam, 1, 0, len(steps))
    for rows in steps:
        odds = model(*(column[rows] for column in clues))
        loss = nn.functional.binary_cross_entropy_with_logits(odds, right[rows], reduction="sum")
        model.zero_grad()
        torch.autograd.backward(loss)
        adam.step()
        adagrad.step()
        schedule.step()
    return model.export()


def correction(weights: dict[str, Array], verdicts: Cases) -> dict[str, Array]:
    """Platt scaling, with a level for each kind of word."""
    odds, ones = Judge(weights).log_odds(verdicts.clues), np.ones(len(verdicts.kinds))
    inputs = np.column_stack([odds, ones, np.eye(len(KINDS))[verdicts.kinds] * _LEVEL_UNIT])
    found = fitted(inputs, ones * _SURE, verdicts.right > 0)
    return {"slope": found[:1], "levels": found[1] + found[2:] * _LEVEL_UNIT}


def build(sources: Path, out: Path) -> None:
    """Write the judge. It depends on the frames' network, and on the accurate model."""
    labels = {
        text: {(start, frame): chance for start, frame, chance in found}
        for shard in silver_chances(sources)
        for text, found in shard.items()
    }
    weights = imitation(cases_of(labels))
    weights |= correction(weights, cases_of(read_verdicts(sources, "train")))
    save_archive(out / judge.FILE, judge.KIND, judge.VERSION, {}, weights)
