"""What the corpus showed in each context: the verbs' models, and the roles of phrases.

A question is a chain of contexts, the most general first. The counts of each context are smoothed
towards the answer of the one before, so that an unknown verb gets that of its WordNet class.
"""

from collections.abc import Mapping

import numpy as np

from semparse.frames.caseroles.advice import short_keys
from semparse.frames.caseroles.features import Scene
from semparse.frames.caseroles.sentences import Verbs
from semparse.frames.columns import code, find, members, mix, starts_of
from semparse.support.archive import Array

Questions = dict[str, list[Array]]
_SMOOTHING = 2.0  # how many cases the more general context is worth


def _keyed(questions: dict[str, list[tuple[Array, ...]]]) -> Questions:
    return {
        name: [short_keys(mix(*columns, code(name), at)) for at, columns in enumerate(chain)]
        for name, chain in questions.items()
    }


def of_model(verbs: Verbs) -> Questions:
    """Which model a verb has."""
    unit, kind, voice = verbs.unit, verbs.kind, verbs.voice
    return _keyed({"verb": [(kind,), (unit,)], "voice": [(voice,), (voice, kind), (voice, unit)]})


def of_model_by_phrase(scene: Scene) -> Questions:
    """Which model the verb of such a phrase has."""
    return _keyed({"complement": [(scene.unit, scene.function, scene.handle)]})


def of_filling(scene: Scene) -> Questions:
    """Whether a phrase has a role."""
    function, route = scene.function, scene.route
    return _keyed({"filler": [(route,), (route, function), (route, function, scene.handle)]})


def of_role(scene: Scene) -> Questions:
    """Which role a phrase has. The questions after the first begin from its answer."""
    s, function, handle = scene, scene.function, scene.handle
    return _keyed(
        {
            "form": [(function,), (function, handle), (function, handle, s.voice)],
            "agreement": [(function, s.has_handle, s.agreement)],
            "category": [(function, handle, s.category)],
            "head-handle": [(s.lemma, handle)],
            "handle-verb": [(s.unit, function, handle)],
        }
    )


def of_role_in_model(scene: Scene, phrase: Array, model: Array) -> Questions:
    """Which role a phrase has, if its verb has a model."""
    function, handle, unit = scene.function[phrase], scene.handle[phrase], scene.unit[phrase]
    slot = function, scene.has_handle[phrase]
    chain = [(model, *slot), (model, function, handle), (model, unit, function, handle)]
    return _keyed({"model": chain, "selection": [(model, unit, *slot, scene.category[phrase])]})


def of_roles_taken(unit: Array, model: Array) -> Questions:
    """How often a model has each role. The outcome after the last role counts every case."""
    return _keyed({"taken": [(model,), (model, unit)]})


class Counts:
    """For each context's key, the outcomes that were seen and how often."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._keys, self._starts = arrays["context keys"], starts_of(arrays["context sizes"])
        self._outcomes, self._counts = arrays["outcomes"], arrays["counts"]

    def seen(self, keys: Array, width: int) -> Array:
        """A row of counts for each key."""
        places = find(self._keys, keys)
        known = (places >= 0).nonzero()[0]
        owners, rows = members(self._starts, places[known])
        fits = self._outcomes[rows] < width  # two contexts may share a key
        counts = np.zeros((len(keys), width))
        counts[known[owners[fits]], self._outcomes[rows[fits]]] = self._counts[rows[fits]]
        return counts

    def chances(self, chain: list[Array], prior: Array) -> Array:
        """The chance of each outcome."""
        for keys in chain:
            counts = self.seen(keys, prior.shape[-1])
            prior = (counts + _SMOOTHING * prior) / (counts.sum(1, keepdims=True) + _SMOOTHING)
        return prior

    def shares(self, chain: list[Array], width: int) -> Array:
        """The chance of each of several outcomes that do not exclude each other."""
        shares = np.zeros((1, width))
        for keys in chain:
            counts = self.seen(keys, width + 1)
            shares = (counts[:, :-1] + _SMOOTHING * shares) / (counts[:, -1:] + _SMOOTHING)
        return shares
