"""Trains the network whose advice is one of the constraints, and turns it into bytes."""

import logging
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.frames.caseroles.advice import LAYERS, STATE_UNIT, short_keys
from semparse.frames.caseroles.features import chances, phrase_features, verb_features
from semparse.frames.columns import find
from semparse.support.archive import Array
from semparse.text.recurrent import ZERO
from semparse.training.spanish.roles.examples import MODELS, ROLES, UNLABELLED, Examples

EPOCHS, _RATE, _VECTOR_RATE, _DECAY = 6, 4e-3, 2e-2, 0.05
_WIDTH, _EMBEDDING = 128, 48
_MOST_FEATURES = 22_000
# The tagger has learned these sentences, so its states are trusted less than they seem to deserve.
_STATE_DROPOUT, _NO_STATE = 0.4, 0.5  # of one cell, and of a whole state
_FEATURE_DROPOUT, _DROPOUT = 0.3, 0.1
_BYTE = 127


class _Batch(NamedTuple):
    verb_states: Tensor
    verb_features: Tensor
    head_states: Tensor
    phrase_features: Tensor
    chances: Tensor
    verb: Tensor
    variable: Tensor
    model: Tensor
    role: Tensor
    exact: Tensor
    judged: Tensor


class _Network(nn.Module):
    def __init__(self, features: int, states: int, verdicts: int) -> None:
        super().__init__()
        self.vectors = nn.EmbeddingBag(features + 1, _EMBEDDING, mode="sum")
        nn.init.normal_(self.vectors.weight, std=0.02)
        inputs = (states, _EMBEDDING, _WIDTH, _WIDTH, states, _EMBEDDING, verdicts, _WIDTH, _WIDTH)
        outputs = {"model": len(MODELS), "role": 1 + len(ROLES)}
        self.layers = nn.ModuleDict(
            {
                n: nn.Linear(size, outputs.get(n, _WIDTH))
                for n, size in zip(LAYERS, inputs, strict=True)
            }
        )

    def _embedded(self, rows: Tensor) -> Tensor:
        kept = (torch.rand(rows.shape) >= _FEATURE_DROPOUT) & (rows < len(self.vectors.weight) - 1)
        vectors: Tensor = self.vectors(rows, per_sample_weights=kept / (1 - _FEATURE_DROPOUT))
        return vectors

    @staticmethod
    def _states(states: Tensor) -> Tensor:
        kept = (torch.rand(len(states), 1) >= _NO_STATE) * STATE_UNIT
        return _dropped((states.float() - ZERO) * kept, _STATE_DROPOUT)

    def loss(self, batch: _Batch) -> Tensor:
        layer = self.layers
        verb = layer["verb state"](self._states(batch.verb_states))
        verb = verb + layer["verb features"](self._embedded(batch.verb_features))
        verb = _dropped(verb.relu(), _DROPOUT)
        phrase = layer["governor"](verb)[batch.verb]
        phrase = phrase + layer["head state"](self._states(batch.head_states))[batch.variable]
        phrase = phrase + layer["phrase features"](self._embedded(batch.phrase_features))
        phrase = _dropped((phrase + layer["chances"](batch.chances)).relu(), _DROPOUT)
        scores = layer["role"](phrase + layer["hidden"](phrase).relu())
        odds = scores[:, 0].clamp(max=20)
        total = torch.zeros(len(batch.head_states)).index_add(
            0, batch.variable, odds.exp() * batch.judged
        )
        loss: Tensor = total.log1p().sum() - odds[batch.exact].sum()
        for found, right in ((layer["model"](verb), batch.model), (scores[:, 1:], batch.role)):
            loss += functional.cross_entropy(found, right, ignore_index=UNLABELLED, reduction="sum")
        return loss / len(verb)


def _dropped(values: Tensor, share: float) -> Tensor:
    """Dropout by rows drawn from a few masks, which is far quicker than a number for each cell."""
    masks = (torch.rand(64, values.shape[1]) >= share) / (1 - share)
    return values * masks[torch.randint(len(masks), (len(values),))]


def _commonest(features: Sequence[Array]) -> Array:
    keys, times = np.unique(np.concatenate([each.ravel() for each in features]), return_counts=True)
    times[keys == 0] = 0
    return np.sort(
        keys[np.argsort(-times, kind="stable")[: min(_MOST_FEATURES, (times > 1).sum())]]
    )


def _batch(examples: Examples, keys: Array, of_verbs: Array, of_phrases: Array) -> _Batch:
    scene = examples.scene
    states, (heads, variable) = (
        scene.tokens.states,
        np.unique(scene.phrases.head, return_inverse=True),
    )
    verbs, phrases = (
        find(keys, each.ravel()).reshape(each.shape) % (len(keys) + 1)
        for each in (of_verbs, of_phrases)
    )
    role = np.full(len(variable), UNLABELLED)
    role[examples.counted] = examples.role[examples.counted]
    columns = (
        states[scene.verbs.at], verbs, states[heads], phrases,
        chances(scene.phrases).astype(np.float32), scene.phrases.verb, variable, examples.model,
        role, examples.exact, examples.judged,
    )  # fmt: skip
    return _Batch(*map(torch.from_numpy, columns))


def train(examples: Sequence[Examples]) -> dict[str, Array]:
    """The arrays that `Network` reads."""
    torch.manual_seed(0)
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    features = [
        (short_keys(verb_features(each.scene)), short_keys(phrase_features(each.scene)))
        for each in examples
    ]
    keys = _commonest([each for pair in features for each in pair])
    batches = [_batch(each, keys, *own) for each, own in zip(examples, features, strict=True)]
    network = _Network(len(keys), batches[0].verb_states.shape[1], batches[0].chances.shape[1])
    groups = [{"params": part.parameters()} for part in (network.layers, network.vectors)]
    optimiser = torch.optim.AdamW(groups, weight_decay=_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser,
        [_RATE, _VECTOR_RATE],
        total_steps=EPOCHS * len(batches),
        pct_start=0.1,
        anneal_strategy="linear",
    )
    for epoch in range(EPOCHS):
        total = 0.0
        for number in torch.randperm(len(batches)).tolist():
            optimiser.zero_grad()
            loss = network.loss(batches[number])
            torch.autograd.backward(loss)
            optimiser.step()
            schedule.step()
            total += loss.item()
        logging.info("epoch %d: loss %.3f", epoch + 1, total / len(batches))
    return {"feature keys": keys, **_in_bytes(network)}


def _in_bytes(network: _Network) -> dict[str, Array]:
    arrays, vectors = {}, network.vectors.weight.detach().numpy().copy()
    vectors[-1] = 0
    arrays["features"], arrays["feature unit"] = _quantised(vectors)
    for name, layer in network.layers.items():
        weights = layer.state_dict()
        arrays[name], arrays[f"{name} unit"] = _quantised(weights["weight"].numpy().T)
        arrays[f"{name} bias"] = weights["bias"].numpy()
    return arrays


def _quantised(matrix: Array) -> tuple[Array, Array]:
    unit = np.abs(matrix).max(0) / np.float32(_BYTE)
    return np.ascontiguousarray(np.rint(matrix / unit), np.int8), unit
