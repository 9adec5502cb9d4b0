"""Weights on top of the head-driven model that make the right meaning probable given its sentence.

The trees stay hidden: the gradient is the difference between the expected counts of the trees with
the right meaning and those of all trees. Training is AdaGrad with dropout, averaged over epochs.
"""

from collections.abc import Callable, Sequence

import numpy as np

from semparse.domain.chart import Chart
from semparse.domain.learning import levels
from semparse.domain.learning.expectation import expected_counts
from semparse.domain.learning.lessons import Course, Lesson
from semparse.domain.scores import Rows, Tables
from semparse.support.archive import Array

EPOCHS = 8

_BASE = 0.5  # the weight of the head-driven model's log probabilities
_FIRST_AVERAGED = EPOCHS // 3
_NEGLIGIBLE = 1e-6
_RATE = 0.08
_DAMPING = 0.1  # keeps AdaGrad from making full steps out of slight gradients
_DROPOUT = 0.4
_LEARNT = 0.98  # a lesson whose meaning is this probable is passed over
_SCALES = {"within": 0.3, "within.pair": 0.3}  # features that many phrases share


class _Layer:
    """One table, as weights for pairs of a feature and a back-off level."""

    def __init__(self, base: Array, columns: levels.Levels, features: Sequence[str] = ()) -> None:
        self._base, self._members = _BASE * base, levels.membership(columns)
        scales = [_SCALES.get(name.partition(":")[0], 1.0) for name in features]
        self._rates = _RATE * np.array(scales or [1.0] * len(base), dtype=np.float32)[:, None]
        self._weights = np.zeros((len(base), len(self._members)), dtype=np.float32)
        self._squares = np.full_like(self._weights, _DAMPING)
        self._sum, self._summed = np.zeros_like(self._weights), 0

    def scores(self, inputs: Array, features: Array) -> Array:
        scores: Array = inputs @ self._weights[features] @ self._members
        return scores

    def base(self, rows: Rows) -> Array:
        scores: Array = rows.dense() @ self._base[rows.features]
        return scores

    def update(self, inputs: Array, features: Array, gradient: Array) -> None:
        step = inputs.T @ (gradient @ self._members.T)
        squares = self._squares[features] + step * step
        self._squares[features] = squares
        step *= self._rates[features]
        step /= np.sqrt(squares, out=squares)
        self._weights[features] += step

    def remember(self) -> None:
        self._sum += self._weights
        self._summed += 1

    def mean(self) -> Array:
        table: Array = self._sum @ self._members / max(self._summed, 1)
        return table


def discriminate(course: Course, base: Tables, seed: int, advance: Callable[[], None]) -> Tables:
    """The whole model's weights."""
    trainer = _Trainer(course, base, seed)
    for epoch in range(EPOCHS):
        for number in trainer.random.permutation(len(course.lessons)):
            trainer.study(course.lessons[number])
            advance()
        for layer in trainer.layers if epoch >= _FIRST_AVERAGED else ():
            layer.remember()
    return trainer.weights()


class _Trainer:
    def __init__(self, course: Course, base: Tables, seed: int) -> None:
        inventory, self._base = course.inventory, base
        self.random = np.random.default_rng(seed)
        concepts = levels.concept_levels(inventory)
        self._fillers = levels.membership(concepts).T
        self._sides = np.array([[1, 0, 1], [0, 1, 1]], dtype=np.float32)
        self.layers = (
            _Layer(base.concepts, concepts, list(course.concept_features)),
            _Layer(base.states, levels.state_levels(inventory)),
            _Layer(self._fillers.T, levels.place_levels(inventory)),
            _Layer(self._sides.T, levels.step_levels(inventory)),
        )

    def study(self, lesson: Lesson) -> None:
        rows = (lesson.concept_rows, lesson.state_rows)
        inputs = [(self._thinned(each), each.features) for each in rows]
        inputs += [(fixed, np.arange(fixed.shape[1])) for fixed in (self._fillers, self._sides)]
        bases = [layer.base(each) for layer, each in zip(self.layers, rows, strict=False)]
        bases += [_BASE * self._base.links, _BASE * self._base.steps]
        layers = list(zip(self.layers, inputs, bases, strict=True))
        tables = Tables(*(layer.scores(*given) + base for layer, given, base in layers))
        right = Chart(lesson.right, lesson.layout, tables)
        if not right.total > 0:
            return
        possible = Chart(lesson.possible, lesson.layout, tables)
        if not 0 < right.total / possible.total < _LEARNT:
            return
        wanted, found = expected_counts(right, tables), expected_counts(possible, tables)
        for (layer, given, _), more, less in zip(layers, wanted, found, strict=True):
            gradient = more - less
            gradient[np.abs(gradient) < _NEGLIGIBLE] = 0  # denormal numbers are slow
            layer.update(*given, gradient)

    def _thinned(self, rows: Rows) -> Array:
        kept = self.random.random(len(rows.features)) >= _DROPOUT
        return rows.dense(kept[rows.columns] / (1 - _DROPOUT))

    def weights(self) -> Tables:
        concepts, states, links, steps = (layer.mean() for layer in self.layers)
        learnt = (concepts, states, self._fillers @ links, self._sides @ steps)
        return Tables(*(own + _BASE * base for own, base in zip(learnt, self._base, strict=True)))
