"""A small network's opinion of each verb's model, and of each phrase and its role.

Every product is of whole numbers small enough to be exact in floating point, so a sentence gets
the same answer in any batch.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from semparse.frames.caseroles.features import Scene, chances, phrase_features, verb_features
from semparse.frames.columns import find
from semparse.support.archive import Array
from semparse.text.recurrent import ZERO

STATE_UNIT = 1 / 127  # the value of one step of the tagger's bytes
_UNIT, _LARGEST = 1 / 64, 1000  # of the inputs of the other layers, and the most steps in one
LAYERS = (
    "verb state", "verb features", "model",
    "governor", "head state", "phrase features", "chances", "hidden", "role",
)  # fmt: skip


class Opinion(NamedTuple):
    """Logarithms."""

    models: Array  # the chance of each model, a row a verb
    phrases: Array  # the odds of each phrase, against its head's having no role
    roles: Array  # the chance of each role, a row a phrase


def short_keys(codes: Array) -> Array:
    """Codes as the model file keeps them."""
    return (codes >> 32).astype(np.int32)


def _log_chances(scores: Array) -> Array:
    scores = scores - scores.max(1, keepdims=True)
    logs: Array = scores - np.log(np.exp(scores).sum(1, keepdims=True))
    return logs


class Network:
    """Its weights are bytes, with a unit for each column."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays = arrays
        self._weights = {name: arrays[name].astype(np.float32) for name in LAYERS}

    def opinion(self, scene: Scene) -> Opinion:
        """The advice on a batch."""
        states, phrases = scene.tokens.states, scene.phrases
        verb = self._of_states("verb state", states[scene.verbs.at])
        verb += self._layer("verb features", self._embedded(verb_features(scene)))
        verb = np.maximum(verb, 0)
        heads, head = np.unique(phrases.head, return_inverse=True)
        phrase = self._layer("governor", verb)[phrases.verb]
        phrase += self._of_states("head state", states[heads])[head]
        phrase += self._layer("phrase features", self._embedded(phrase_features(scene)))
        phrase += self._layer("chances", chances(phrases))
        phrase = np.maximum(phrase, 0)
        phrase += np.maximum(self._layer("hidden", phrase), 0)
        scores = self._layer("role", phrase).astype(float)
        models = self._layer("model", verb).astype(float)
        return Opinion(_log_chances(models), scores[:, 0], _log_chances(scores[:, 1:]))

    def _embedded(self, features: Array) -> Array:
        """The sum of each row's vectors. The last vector is blank, for what is unknown."""
        rows = find(self._arrays["feature keys"], short_keys(features).T.ravel())
        vectors = self._arrays["features"].take(rows.reshape(features.shape[::-1]), axis=0)
        total: Array = np.add.reduce(vectors, dtype=np.int16) * self._arrays["feature unit"]
        return total

    def _of_states(self, name: str, states: Array) -> Array:
        return self._product(name, states.astype(np.float32) - ZERO, STATE_UNIT)

    def _layer(self, name: str, inputs: Array) -> Array:
        steps = np.rint(inputs / _UNIT, dtype=np.float32).clip(-_LARGEST, _LARGEST)
        return self._product(name, steps, _UNIT)

    def _product(self, name: str, steps: Array, unit: float) -> Array:
        product: Array = steps @ self._weights[name]
        product *= self._arrays[f"{name} unit"] * unit
        product += self._arrays[f"{name} bias"]
        return product
