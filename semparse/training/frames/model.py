"""The network of `semparse.frames.network` in floating point, with gradients."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.frames.columns import members, starts_of
from semparse.frames.features import (
    AGREEMENTS,
    LEVELS,
    LEXICAL_OF_CANDIDATE,
    LEXICAL_OF_TARGET,
    STATES,
)
from semparse.frames.network import CEILING, UNIT, WEIGHT_UNIT
from semparse.support.archive import Array
from semparse.training.frames.instances import UNSURE, Instances

HIDDEN, QUERY = 128, 64
_MOST, _MOST_WEIGHT, _MOST_ACTIVE = 127 / UNIT, 127 / WEIGHT_UNIT, CEILING / UNIT
_FEATURE_DROPOUT, _DROPOUT = 0.2, 0.15
_EVIDENCE_GAIN = 4.0  # these few weights must grow faster than the matrices


class Traits(NamedTuple):
    """For each frame, sense and role, the rows whose sum is its vector; row 0 pads."""

    frames: Array
    senses: Array
    roles: Array


class Table:
    """Embeddings that learn by Adagrad, one rate a row, touching only the rows of a batch."""

    def __init__(self, rows: int, width: int, spread: float) -> None:
        self.weights = torch.randn(rows, width) * spread
        self.weights[0] = 0
        self._squares = torch.full((rows,), 1e-5)
        self._used: list[tuple[Tensor, Tensor]] = []

    def sums(self, rows: Array) -> Tensor:
        """The sum of the embeddings in each row of `rows`."""
        seen = np.zeros(len(self.weights), bool)
        seen[rows] = True
        distinct, places = seen.nonzero()[0], np.empty(len(seen), np.int64)
        places[distinct] = np.arange(len(distinct))
        used = torch.from_numpy(distinct)
        part = self.weights.index_select(0, used).requires_grad_(torch.is_grad_enabled())
        self._used += [(used, part)] if part.requires_grad else []
        return functional.embedding_bag(torch.from_numpy(places[rows]), part, mode="sum")

    @torch.no_grad()
    def step(self, rate: float) -> None:
        """Follow the gradients of everything looked up since the last step."""
        for used, part in self._used:
            if part.grad is not None:
                self._squares[used] += part.grad.square().mean(dim=1)
                steps = part.grad * (-rate * self._squares[used].rsqrt())[:, None]
                self.weights.index_add_(0, used, steps)
        self.weights[0] = 0
        self._used = []


class Head(nn.Module):
    """The weights of one inventory. Lexicographers' examples get some weights of their own."""

    def __init__(self, traits: Traits, evidence: int) -> None:
        super().__init__()
        self.traits = traits
        self.frames = Table(int(traits.frames.max()) + 1, HIDDEN, 0.0)
        self.senses = Table(int(traits.senses.max()) + 1, QUERY, 0.01)
        self.roles = Table(int(traits.roles.max()) + 1, QUERY, 0.01)
        self.reading = nn.Linear(HIDDEN, 1 + QUERY, bias=False)
        self.frame = nn.Linear(HIDDEN, HIDDEN, bias=False)
        self.status = nn.Linear(HIDDEN, 4, bias=False)
        self.role = nn.Linear(HIDDEN, QUERY, bias=False)
        self.states = nn.Parameter(torch.zeros(STATES, HIDDEN))
        self.example = nn.Parameter(torch.zeros(HIDDEN))
        self.evidence = nn.Parameter(torch.zeros(2, evidence * LEVELS))
        self.agreement = nn.Parameter(torch.zeros(AGREEMENTS))

    def export(self) -> dict[str, Array]:
        """The arrays that `Ranker` reads."""
        layers = {name: getattr(self, name) for name in ("reading", "frame", "status", "role")}
        with torch.no_grad():
            return {
                **{name: _bytes(layer.weight.T, WEIGHT_UNIT) for name, layer in layers.items()},
                "frame_vectors": _bytes(self.frames.sums(self.traits.frames), UNIT),
                "sense_vectors": _bytes(self.senses.sums(self.traits.senses), UNIT),
                "role_vectors": _bytes(self.roles.sums(self.traits.roles), UNIT),
                "state_vectors": _shorts(self.states),
                "evidence": _shorts(self.evidence[1] * _EVIDENCE_GAIN),
                "agreement": _shorts(self.agreement * _EVIDENCE_GAIN),
            }


class Scores(NamedTuple):
    """For a batch of targets."""

    readings: Tensor
    owners: Tensor  # the target of each reading
    right: Tensor
    silence: Tensor
    other_loss: Tensor  # of the roles, and of the frames of blind targets


class Corpus:
    """Instances with the starts of their groups."""

    def __init__(self, instances: Instances) -> None:
        self.instances = instances
        self.candidate_starts = starts_of(instances.candidate_counts)
        self.reading_starts = starts_of(instances.reading_counts)
        self.option_starts = starts_of(instances.option_counts)


class Model(nn.Module):
    """The shared layers, and a head for each inventory."""

    def __init__(self, rows: int, words: Array, heads: Sequence[Head]) -> None:
        super().__init__()
        self.words, width = torch.from_numpy(words / np.float32(UNIT)), words.shape[1]
        self.embeddings = Table(rows, HIDDEN, 0.02)
        self.target_words = nn.Linear(4 * width, HIDDEN, bias=False)
        self.head_words = nn.Linear(width, HIDDEN, bias=False)
        self.context = nn.Linear(2 * HIDDEN, HIDDEN)
        self.candidate = nn.Linear(HIDDEN, HIDDEN, bias=False)
        self.heads = nn.ModuleList(heads)
        self._random = np.random.default_rng(0)

    def forward(self, head: Head, corpus: Corpus, targets: Array, blind: Array) -> Scores:
        """Score the readings of some targets, and the roles of their right frames.

        The word of a `blind` target is hidden, and its frame must be told from the others in the
        batch. So every word of a frame, ambiguous or not, teaches what contexts the frame has.
        """
        instances, tensor = corpus.instances, torch.from_numpy
        owners, rows = members(corpus.candidate_starts, targets)
        context, pairs = self._encode(instances, targets, blind, owners, rows)

        readers, readings = members(corpus.reading_starts, targets)
        query = head.reading(context).clamp(-_MOST_ACTIVE, _MOST_ACTIVE)
        senses = _bounded(head.senses.sums(head.traits.senses[instances.sense[readings]]))
        running, right = instances.running[targets], instances.right_reading[readings]
        levels = instances.evidence[readings] + running[readers, None] * head.evidence.shape[1]
        evidence = head.evidence.take(tensor(levels)).sum(dim=1) * _EVIDENCE_GAIN
        scores = (query[:, 1:].index_select(0, tensor(readers)) * senses).sum(dim=1) + evidence

        judged = (instances.status[rows] != UNSURE).nonzero()[0]
        frames = _bounded(head.frames.sums(head.traits.frames[instances.frame[targets]]))
        framed = head.frame(context) + frames + tensor(~running)[:, None] * head.example
        hidden = self.candidate(self._drop(pairs.index_select(0, tensor(judged))))
        hidden = hidden + framed.index_select(0, tensor(owners[judged]))
        states = tensor(instances.state[rows[judged]]).long()
        hidden = _active(hidden + head.states.index_select(0, states))
        loss = self._role_loss(head, corpus, rows[judged], hidden)
        if blind.any():
            traits = head.traits.senses[instances.sense[readings[right]]][:, 1:]
            rivals, answers = np.unique(traits, axis=0, return_inverse=True)
            guesses = query[tensor(blind), 1:] @ head.senses.sums(rivals).T
            answer = tensor(answers.ravel()[blind[readers[right]]])
            loss = loss + functional.cross_entropy(guesses, answer, reduction="sum")
        return Scores(scores, tensor(readers), tensor(right), 2 * query[:, 0], loss)

    def _encode(
        self, instances: Instances, targets: Array, blind: Array, owners: Array, rows: Array
    ) -> tuple[Tensor, Tensor]:
        of_target, near = instances.target_features[targets], instances.target_words[targets]
        of_candidate, heads = instances.candidate_features[rows], instances.candidate_word[rows]
        itself = blind[owners] & (heads == near[owners, 0])
        of_candidate[itself], heads[itself] = 0, -1
        of_candidate[blind[owners], -LEXICAL_OF_CANDIDATE:] = 0
        of_target[blind, -LEXICAL_OF_TARGET:], near[blind, 0] = 0, -1

        sentence = torch.from_numpy(instances.sentence[targets] / np.float32(UNIT))
        around = torch.cat([self.words[near].flatten(1), sentence], dim=1)
        own = self._embed(of_target) + self.target_words(self._drop(around))
        pairs = self._embed(of_candidate) + own.index_select(0, torch.from_numpy(owners))
        pairs = _active(pairs + self.head_words(self.words[heads]))
        spread = torch.from_numpy(owners)[:, None].expand_as(pairs)
        pooled = torch.zeros_like(own).scatter_reduce(0, spread, pairs, "amax")
        both = self._drop(torch.cat([_active(own), pooled], dim=1))
        return self._drop(_active(self.context(both))), pairs

    def _role_loss(self, head: Head, corpus: Corpus, rows: Array, hidden: Tensor) -> Tensor:
        instances, tensor = corpus.instances, torch.from_numpy
        status = tensor(instances.status[rows])
        loss = functional.cross_entropy(head.status(hidden), status, reduction="sum")
        filling = instances.option_counts[rows].nonzero()[0]
        owners, options = members(corpus.option_starts, rows[filling])
        query = head.role(hidden.index_select(0, tensor(filling))).clamp(
            -_MOST_ACTIVE, _MOST_ACTIVE
        )
        distinct, places = np.unique(instances.role[options], return_inverse=True)
        roles = _bounded(head.roles.sums(head.traits.roles[distinct]))
        scores = (
            query.index_select(0, tensor(owners)) * roles.index_select(0, tensor(places))
        ).sum(1)
        scores = scores + head.agreement.take(tensor(instances.agreement[options])) * _EVIDENCE_GAIN
        total = log_totals(scores, tensor(owners), len(filling)).sum()
        return loss + total - scores.masked_select(tensor(instances.right_option[options])).sum()

    def _embed(self, rows: Array) -> Tensor:
        if not self.training:
            return self.embeddings.sums(rows)
        kept = self._random.random(rows.shape, np.float32) >= _FEATURE_DROPOUT
        return self.embeddings.sums(rows * kept) / (1 - _FEATURE_DROPOUT)

    def _drop(self, values: Tensor) -> Tensor:
        if not self.training:
            return values
        kept = self._random.integers(0, 256, values.shape, np.uint8) >= 256 * _DROPOUT
        return values * torch.from_numpy(kept * np.float32(1 / (1 - _DROPOUT)))

    @torch.no_grad()
    def bound(self) -> None:
        """Keep the matrices within what a byte can store."""
        for layer in self.modules():
            if isinstance(layer, nn.Linear):
                layer.weight.clamp_(-_MOST_WEIGHT, _MOST_WEIGHT)

    def export(self) -> dict[str, Array]:
        """The arrays that `Network` reads."""
        names = ("target_words", "head_words", "context", "candidate")
        return {
            **{name: _bytes(getattr(self, name).weight.T, WEIGHT_UNIT) for name in names},
            "context_bias": _shorts(self.context.bias),
            "embeddings": _bytes(self.embeddings.weights, UNIT),
        }


def log_totals(scores: Tensor, owners: Tensor, size: int) -> Tensor:
    """The log of the summed odds of each owner's scores."""
    highest = torch.full((size,), -1e9).scatter_reduce(0, owners, scores.detach(), "amax")
    return torch.zeros(size).index_add(0, owners, (scores - highest[owners]).exp()).log() + highest


def _active(values: Tensor) -> Tensor:
    return functional.hardtanh(values, 0, _MOST_ACTIVE)


def _bounded(values: Tensor) -> Tensor:
    return functional.hardtanh(values, -_MOST, _MOST)


def _bytes(values: Tensor, unit: int) -> Array:
    return np.ascontiguousarray(np.rint(values.detach().numpy() * unit).clip(-127, 127), np.int8)


def _shorts(values: Tensor) -> Array:
    return np.asarray(np.rint(values.detach().numpy() * UNIT), "<i2")
