"""The learned ranking: a small network over embedded features, in whole-number arithmetic.

Every product is of integers whose sums a float32 holds exactly, so a sentence gets the same
scores on any machine and in any batch.
"""

from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from semparse.frames import features
from semparse.frames.batch import TargetBatch
from semparse.frames.columns import find
from semparse.frames.features import Offers, RoleOptions
from semparse.frames.inventory import Inventory
from semparse.language import Language
from semparse.support.archive import Array

FILE, KIND, VERSION = "frames.model", "frame network", 1
UNIT, WEIGHT_UNIT = 64, 128  # what stands for 1.0 in an activation and in a matrix
CEILING = 511  # of an activation
INDEX_BITS, ROW_BITS = 19, 16  # an entry of the index is a check, then a row
_ROW_MASK, _MOST_LOG_ODDS = (1 << ROW_BITS) - 1, 60
_BLOCK = 512  # rows that stay in the processor's cache while their embeddings are added up


def index_places(codes: Array) -> tuple[Array, Array]:
    """Where in the index each feature belongs, and 16 bits that tell it from others there."""
    return codes >> 64 - INDEX_BITS, codes >> 64 - INDEX_BITS - ROW_BITS & _ROW_MASK


def embedding_rows(index: Array, codes: Array) -> Array:
    """The row of each feature. Row 0, which is all zeros, serves the unknown ones."""
    places, checks = index_places(codes)
    stored = index.take(places)
    rows: Array = (stored & _ROW_MASK) * (stored >> ROW_BITS == checks)
    return rows


def sentence_means(vectors: Array, batch: TargetBatch) -> Array:
    """For each target, the mean vector of its sentence's words, doubled."""
    starts = batch.tokens.sentence_starts
    sums = np.add.reduceat(vectors, starts[:-1], axis=0, dtype=np.int32)
    means: Array = (2 * sums // np.maximum(np.diff(starts), 1)[:, None]).clip(-127, 127)
    return means[batch.tokens.sentence[batch.anchors]]


class Encoding(NamedTuple):
    """A batch as the network sees it, whatever the inventory."""

    targets: Array
    candidates: Array


class Network:
    """The layers that the inventories share."""

    def __init__(self, language: Language) -> None:
        meta, self._arrays = language.model(FILE, KIND, VERSION)
        self.useful = self._arrays["useful"]  # the patterns of candidates that are worth offering
        self.agent_marker: str = meta["agent_marker"]

    @cached_property
    def _matrices(self) -> dict[str, Array]:
        names = ("target_words", "head_words", "context", "candidate")
        return {name: _matrix(self._arrays[name]) for name in names}

    def encode(self, batch: TargetBatch) -> Encoding:
        """Vectors for the targets and the candidates."""
        arrays, matrices, candidates = self._arrays, self._matrices, batch.candidates
        words = arrays["word_vectors"].take(find(arrays["word_keys"], batch.tokens.lemma), axis=0)
        near = [words[at] for at in features.neighbours(batch)]
        around = np.concatenate([*near, sentence_means(words, batch)], axis=1, dtype=np.float32)
        targets = _whole(around @ matrices["target_words"]).astype(np.int16)
        self._embed(features.target_features(batch), targets)
        heads = _whole(words.astype(np.float32) @ matrices["head_words"]).astype(np.int16)
        self._embed(features.head_features(batch.tokens), heads)

        width = heads.shape[1]
        pairs = heads.take(candidates.head, axis=0)
        pairs += targets.take(candidates.target, axis=0)
        self._embed(features.candidate_features(batch), pairs)
        _activate(pairs)
        both = np.empty((len(targets), 2 * width), np.float32)
        both[:, :width], both[:, width:] = _activate(targets), _pool(pairs, batch.candidate_starts)
        context = _activate(_whole(both @ matrices["context"]) + arrays["context_bias"])
        mixed = _whole(pairs.astype(np.float32) @ matrices["candidate"]).astype(np.int16)
        return Encoding(context, mixed)

    def _embed(self, codes: Array, sums: Array) -> None:
        rows, table = embedding_rows(self._arrays["index"], codes), self._arrays["embeddings"]
        for at in range(0, len(sums), _BLOCK):
            block = table.take(rows[:, at : at + _BLOCK], axis=0)
            sums[at : at + _BLOCK] += np.add.reduce(block, axis=0, dtype=np.int16)


load_network = cache(Network)


class Ranker:
    """The layers of one inventory."""

    def __init__(self, inventory: Inventory) -> None:
        self._arrays = arrays = inventory.arrays
        self.priors = arrays["cue_priors"]
        self._reading, self._frame = _matrix(arrays["reading"]), _matrix(arrays["frame"])
        self._status, self._role = _matrix(arrays["status"]), _matrix(arrays["role"])

    def reading_scores(
        self, targets: Array, owners: Array, senses: Array, evidence: Array
    ) -> tuple[Array, Array]:
        """Log odds for each reading, and for each target's having no frame."""
        query = _whole(targets @ self._reading).clip(-CEILING, CEILING)
        vectors = self._arrays["sense_vectors"].take(senses, axis=0)
        scores = _dots(query[:, 1:].astype(np.int16).take(owners, axis=0), vectors)
        scores += self._arrays["evidence"].take(evidence).sum(axis=0) / UNIT
        return scores, query[:, 0].astype(np.float64) * (2 / UNIT)

    def offer_vectors(
        self, encoding: Encoding, targets: Array, frames: Array, offers: Offers
    ) -> Array:
        """The last hidden layer, for each candidate of each chosen frame."""
        framed = _whole(encoding.targets[targets] @ self._frame).astype(np.int16)
        framed += self._arrays["frame_vectors"].take(frames, axis=0)
        hidden = encoding.candidates.take(offers.candidate, axis=0)
        hidden += framed.take(offers.owner, axis=0)
        hidden += self._arrays["state_vectors"].take(offers.state, axis=0)
        return _activate(hidden).astype(np.float32)

    def status_odds(self, hidden: Array) -> Array:
        """For each offer, the odds of being nothing, a filler, a continuation or a reference."""
        return odds_of((hidden @ self._status).astype(np.float64) / UNIT)

    def role_scores(self, hidden: Array, options: RoleOptions) -> Array:
        """Log odds for each option."""
        query = _whole(hidden @ self._role).clip(-CEILING, CEILING).astype(np.int16)
        vectors = self._arrays["role_vectors"].take(options.role, axis=0)
        scores = _dots(query.take(options.owner, axis=0), vectors)
        scores += self._arrays["agreement"].take(options.agreement) / UNIT
        return scores


def odds_of(scores: Array) -> Array:
    """Odds from log odds, never overflowing."""
    odds: Array = np.exp(scores.clip(-_MOST_LOG_ODDS, _MOST_LOG_ODDS))
    return odds


def _matrix(weights: Array) -> Array:
    """Scaling by a power of two loses nothing."""
    return weights.astype(np.float32) / np.float32(WEIGHT_UNIT)


def _whole(values: Array) -> Array:
    rounded: Array = np.rint(values, out=values)
    return rounded


def _activate(values: Array) -> Array:
    clipped: Array = np.clip(values, 0, CEILING, out=values)
    return clipped


def _dots(left: Array, right: Array) -> Array:
    dots: Array = np.einsum("ij,ij->i", left, right, dtype=np.int32) / UNIT**2
    return dots


def _pool(rows: Array, starts: Array) -> Array:
    """The greatest value of each column in each group; a turn of the loop takes a row of each."""
    sizes = np.diff(starts)
    order = (-sizes).argsort(kind="stable")
    begin, left = starts[order], len(sizes) - np.bincount(sizes).cumsum()
    pooled = np.zeros((len(sizes), rows.shape[1]), rows.dtype)
    for turn, count in enumerate(left[:-1].tolist()):
        np.maximum(pooled[:count], rows.take(begin[:count] + turn, axis=0), out=pooled[:count])
    return pooled.take(order.argsort(), axis=0)
