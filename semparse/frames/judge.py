"""The chance that the FrameNet frame which the network chose is right, on ordinary text.

FrameNet's sentences show only words that have a frame, so the network cannot tell when none fits.
The judge learns that from the accurate model. Like the network, it adds up whole numbers.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from semparse.frames import features
from semparse.frames.abstention import INVENTORY, abstains
from semparse.frames.columns import first_best, run_sizes, softmax
from semparse.frames.network import CEILING, UNIT, WEIGHT_UNIT, Encoding, Ranker, odds_of
from semparse.frames.ranking import Matched, Ranks, rank_by_weights, weigh_readings
from semparse.frames.tokens import VERB
from semparse.language import Language
from semparse.support.archive import Array

FILE, KIND, VERSION = "frame-judge.model", "frame judge", 1
WORD_BITS, TRAIT_BITS = 18, 11  # of a row in the table of biases, and in that of embeddings
FINE_UNIT = 1024  # what stands for 1.0 in a bias and in the first matrix
_LEAST_OF_VERB, _LEAST_OF_OTHERS = 0.1, 0.5  # the chance below which a word gets no frame
_TINY = float(np.exp(-CEILING / UNIT))  # so that log odds stay within an activation's range


class Clues(NamedTuple):
    """What the judge sees. A row is a word with its best reading."""

    vectors: Array  # whole numbers, of which `UNIT` stands for 1.0
    traits: Array  # rows of the embeddings
    words: Array  # rows of the biases


class Choice(NamedTuple):
    """The network's view of a batch."""

    scores: Array
    shares: Array  # of each reading, among its word's
    best: Array  # each word's best reading
    clues: Clues


def choose(matched: Matched, ranker: Ranker, encoding: Encoding) -> Choice:
    """Each word's best reading, with the clues to whether it is right."""
    inventory, _, batch, readings, matches = matched
    scores, evoking = weigh_readings(matched, ranker, encoding)
    shares, best = softmax(scores, readings.anchor), first_best(scores, readings.anchor)
    measures = np.stack([_log_odds(shares[best]), _log_odds(evoking[best]), scores[best]], axis=1)
    parts = (
        np.rint(measures * UNIT).clip(-CEILING, CEILING),
        encoding.targets[batch.target_at[readings.anchor[best]]],
        inventory.arrays["sense_vectors"][readings.sense[best]],
    )
    traits, words = features.choice_features(
        inventory, ranker.priors, batch, readings, matches, best
    )
    vectors = np.concatenate(parts, axis=1, dtype=np.float32)
    clues = Clues(vectors, _rows(traits, TRAIT_BITS), _rows(words, WORD_BITS))
    return Choice(scores, shares, best, clues)


def _log_odds(chances: Array) -> Array:
    odds: Array = np.log((chances + _TINY) / (1 - chances + _TINY))
    return odds


def _rows(codes: Array, bits: int) -> Array:
    return codes.T >> 64 - bits & (1 << bits) - 1


class Judge:
    """One hidden layer, and a bias for each feature that names a word or a frame."""

    def __init__(self, arrays: dict[str, Array]) -> None:
        self._arrays, self._matrix = arrays, arrays["matrix"].astype(np.float64) / FINE_UNIT

    def log_odds(self, clues: Clues) -> Array:
        """As the accurate model would give them."""
        arrays = self._arrays
        hidden = np.rint(clues.vectors @ self._matrix).astype(np.int64)
        hidden += arrays["embeddings"].take(clues.traits.T, axis=0).sum(axis=0, dtype=np.int16)
        deep = hidden.clip(0) @ arrays["output"] / (UNIT * WEIGHT_UNIT)
        odds: Array = deep + arrays["biases"].take(clues.words).sum(axis=1) / FINE_UNIT
        return odds

    def chances(self, clues: Clues, kinds: Array) -> Array:
        """After the correction for each kind of word."""
        odds = odds_of(self.log_odds(clues) * self._arrays["slope"] + self._arrays["levels"][kinds])
        chances: Array = odds / (1 + odds)
        return chances


@cache
def _load_judge(language: Language) -> Judge:
    return Judge(language.model(FILE, KIND, VERSION)[1])


def _in_another_sense(matched: Matched, best: Array) -> Array:
    """Verbs whose frame is an unusual sense, and that fit none of their own rules in that frame."""
    inventory, _, batch, readings, matches = matched
    found: Array = (matches.rule[best] < 0) | matches.pooled[best]
    found &= inventory.arrays["unusual"][readings.sense[best]]
    found &= inventory.cue_routes[readings.cue[best]] == 0
    found &= batch.tokens.kind[readings.anchor[best]] == VERB
    return found


def rank_with_judge(matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
    """The learned ranking, in which the judge gives FrameNet's confidences and may abstain."""
    inventory, _, batch, readings, _ = matched
    if inventory.name != INVENTORY:
        return rank_by_weights(matched, ranker, encoding)
    scores, shares, best, clues = choose(matched, ranker, encoding)
    kinds, sizes = batch.tokens.kind[readings.anchor[best]], run_sizes(readings.anchor)[1]
    trust = inventory.arrays["route_trust"][inventory.cue_routes[readings.cue[best]]]
    right = np.minimum(_load_judge(batch.tokens.language).chances(clues, kinds), trust)
    # Rivals keep their proportion to the best, as far as the chance that it is wrong allows.
    scale = np.minimum(right / shares[best], (1 - right) / (1 - shares[best] + _TINY))
    confidence = shares * scale.repeat(sizes)
    confidence[best] = right
    verbs = inventory.verb_senses[readings.sense[best]]  # whatever the tag, as in "a split vote"
    likely = right >= np.where(verbs, _LEAST_OF_VERB, _LEAST_OF_OTHERS)
    likely &= ~_in_another_sense(matched, best)
    wanted = likely.repeat(sizes) & ~abstains(inventory, batch.tokens, readings)
    return Ranks(scores, confidence, wanted)
