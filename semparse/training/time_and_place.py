"""Fits the weights that tell a verb's times and places from its other phrases."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from semparse.lexicon.time_and_place import (
    BETWEEN_FEATURES,
    TABLE,
    Phrase,
    context_features,
    head_features,
)
from semparse.meaning.analysis import Analysis
from semparse.support.archive import Array

NEITHER, A_TIME, A_PLACE = range(3)

_L1, _L2, _STEPS, _RATE = 0.4, 0.5, 300, 0.5  # checked by cross-validation in English training text
_LEAST_SEEN = 2  # cases with a feature
_LEAST_TIMES_OR_PLACES = 5  # with a marker, for the evidence to have a say about it
_HEADER = """\
# Computed from {}. Columns, separated by tabs: the weight for a time, the weight
# for a place, and the features that have them. A feature with + is of phrases with that marker.
version\t1
"""


class Case(NamedTuple):
    """A phrase, and what a corpus says that it is."""

    marker: str
    features: list[str]
    label: int
    weight: float


def features_of(phrase: Phrase, default: str, analysis: Analysis, verb: int) -> list[str]:
    """All the features of a verb's phrase, to which the rules give the relation `default`."""
    parse, category = analysis.parse, analysis.lexicon.category(phrase.lemma, phrase.pos)
    context = context_features(phrase, default, parse.lemmas[verb], parse.pos[verb])
    return [*head_features(phrase.marker, phrase.pos, category), *context]


def write_weights(cases: list[Case], leaning: float, corpora: str, out: Path) -> None:
    """Fit and write the table. `leaning` is added to each marker's weights, for recall."""
    rows = "".join(_rows(cases, leaning))
    (out / TABLE).write_text(_HEADER.format(corpora) + rows, encoding="utf-8")


def _rows(cases: list[Case], leaning: float) -> Iterable[str]:
    """Features with the same weights share a row."""
    telling = Counter(case.marker for case in cases if case.label != NEITHER)
    markers = {marker for marker, count in telling.items() if count >= _LEAST_TIMES_OR_PLACES}
    cases = [case for case in cases if case.marker in markers]
    seen = Counter(feature for case in cases for feature in case.features)
    features = sorted(feature for feature, count in seen.items() if count >= _LEAST_SEEN)
    biases, rows = {f"{marker}+" for marker in markers}, defaultdict(list)
    for feature, pair in zip(features, _fit(cases, features), strict=True):
        time, place = np.round(pair + leaning * (feature in biases), 1) + 0.0
        if (time or place or feature in biases) and BETWEEN_FEATURES not in feature:
            rows[time, place].append(feature)
    return (f"{t}\t{p}\t{BETWEEN_FEATURES.join(own)}\n" for (t, p), own in sorted(rows.items()))


def _fit(cases: list[Case], features: list[str]) -> Array:
    """Multinomial logistic regression with an elastic net, by proximal AdaGrad."""
    index = {feature: at for at, feature in enumerate(features)}
    pairs = [(at, index[f]) for at, case in enumerate(cases) for f in case.features if f in index]
    rows, columns = np.array(pairs).T
    wanted = np.eye(3)[[case.label for case in cases]].T[1:]
    counts = np.array([case.weight for case in cases])
    weights = np.zeros((2, len(features)))
    squares = weights + 1e-6
    for _ in range(_STEPS):
        odds = np.exp([np.bincount(rows, own[columns], len(cases)) for own in weights])
        errors = (odds / (1 + odds.sum(0)) - wanted) * counts
        slope = _L2 * weights + [np.bincount(columns, own[rows], len(features)) for own in errors]
        squares += slope**2
        step = _RATE / np.sqrt(squares)
        weights -= step * slope
        weights = np.sign(weights) * np.maximum(abs(weights) - step * _L1, 0)
    return weights.T
