"""The head-driven model, with trees induced by expectation maximisation.

A phrase generates its head word, its arguments and its null words, each given the concept, the side
of the head and the semantic subcategorisation still unmet. Every distribution backs off from the
concept to the predicate's name and then to the coarsest context, interpolated as by Collins (1997).
Words are scored against their overall frequency, so one that was never seen scores zero.
"""

from collections.abc import Callable, Hashable, Sequence

import numpy as np

from semparse.domain.chart import Chart
from semparse.domain.learning.expectation import expected_counts
from semparse.domain.learning.lessons import Course
from semparse.domain.learning.levels import membership, place_levels, predicate_name
from semparse.domain.learning.spelling import resembles
from semparse.domain.scores import Tables, activate, empty_tables
from semparse.support.archive import Array

ROUNDS = 3

_DIVERSITY = 2.0  # a context is trusted as count / (count + this * its distinct outcomes)
_ALIGNMENT_ROUNDS = 6
_SPELLING = 1.0  # pairs' worth of evidence that a word expresses a keyword spelt like it
_TAG_SHARE = 0.3  # of a head word's tag, which its word has mostly told already
_MENTION = 4.0  # about minus the log frequency of a name, which a mention generates for certain
_SPELLING_START = 10  # how much likelier such a word is at the start of alignment
_NULL_ODDS = 3  # most words are null
_WORDLESS = -2  # the first log weight of a phrase with no head word, which is the exception
_TINY = 1e-9
_NULL, _HEAD, _STOP, _FIRST_SLOT = range(4)  # what may come next in a phrase


def induce(course: Course, advance: Callable[[], None]) -> tuple[Tables, list[int]]:
    """The model's log probabilities, and the lessons for which no tree has the right meaning."""
    estimator = _Estimator(course)
    weights, treeless = estimator.from_alignment(), list[int]()
    for _ in range(ROUNDS):
        counts, treeless = estimator.zeros(), []
        for number, lesson in enumerate(course.lessons):
            tables = activate(weights, lesson.concept_rows, lesson.state_rows)
            chart = Chart(lesson.right, lesson.layout, tables)
            if 0 < chart.total < np.inf:
                found = expected_counts(chart, tables)
                encoded = lesson.concept_rows, lesson.state_rows
                for total, own, rows in zip(counts, found, encoded, strict=False):
                    total[rows.features] += rows.dense().T @ own
                counts.links[:] += found.links
                counts.steps[:] += found.steps
            else:
                treeless.append(number)
            advance()
        weights = estimator.from_counts(counts)
    return weights, treeless


class _Estimator:
    def __init__(self, course: Course) -> None:
        self._course, inventory = course, course.inventory
        self._words = [
            name.removeprefix("word:") for name in course.state_features if name.startswith("word:")
        ]
        self._heads = [course.concept_features[f"head:{word}"] for word in self._words]
        self._nulls = [course.state_features[f"word:{word}"] for word in self._words]
        self._numbers = {word: number for number, word in enumerate(self._words)}
        tokens = [self._numbers[key] for lesson in course.lessons for key in lesson.keys]
        self._frequency = _normalised(np.bincount(tokens, minlength=len(self._words)) + 0.5)
        concepts = range(len(inventory.concepts))
        self._names = [predicate_name(inventory, concept) for concept in concepts]
        alike = {n: [resembles(word, n) for word in self._words] for n in set(self._names)}
        self._spelling = _normalised(np.array([alike[name] for name in self._names]).T * 1.0)
        self._spelling[:, list(inventory.mentioned.values())] = 0

    def zeros(self) -> Tables:
        course = self._course
        return empty_tables(
            course.inventory, len(course.concept_features), len(course.state_features)
        )

    def from_alignment(self) -> Tables:
        """A first guess at head words, from which words go with which concepts (IBM Model 1)."""
        size = len(self._names)
        pairs = [
            np.ix_([self._numbers[k] for k in each.keys], [*set(each.right.forest.concepts), size])
            for each in self._course.lessons
        ]
        spelling = np.pad(self._spelling, ((0, 0), (0, 1)))
        chances = self._frequency[:, None] * (1 + _SPELLING_START * (spelling > 0))
        for _ in range(_ALIGNMENT_ROUNDS):
            counts = _SPELLING * spelling
            for cells in pairs:
                np.add.at(counts, cells, _normalised(chances[cells].T).T)
            chances = _normalised(counts + self._frequency[:, None])
            chances[:, size] = _NULL_ODDS * self._frequency
        weights = self.zeros()
        weights.concepts[self._heads] = self._head_words(counts[:, :size])
        weights.steps[0, -size:] = _WORDLESS
        return weights

    def from_counts(self, counts: Tables) -> Tables:
        """The smoothed model for expected counts."""
        weights, features = self.zeros(), self._course.concept_features
        heads = counts.concepts[self._heads] + _SPELLING * self._spelling
        weights.concepts[self._heads] = self._head_words(heads)
        tags = [number for name, number in features.items() if name.startswith("head.tag:")]
        overall = _normalised(counts.concepts[tags].sum(1) + 1)[:, None]
        chances = _interpolated(counts.concepts[tags], overall, [self._names])
        weights.concepts[tags] = _TAG_SHARE * np.log(chances / overall)
        if "mention" in features:
            weights.concepts[features["mention"]] = _MENTION
        self._null_words(counts, weights)
        self._arguments(counts, weights)
        self._subcategorisation(counts, weights)
        return weights

    def _head_words(self, counts: Array) -> Array:
        frequency = self._frequency[:, None]
        chances = _interpolated(counts, frequency, [self._names, range(len(self._names))])
        ratios: Array = np.log(chances / frequency)
        return ratios

    def _null_words(self, counts: Tables, weights: Tables) -> None:
        states, frequency = self._course.inventory.states, self._frequency[:, None]
        contexts = [(self._names[c], side, filled) for side in (0, 1) for c, filled in states]
        levels: list[Sequence[Hashable]] = [[0] * len(contexts), [c[0] for c in contexts], contexts]
        chances = _interpolated(counts.states[self._nulls, : len(contexts)], frequency, levels)
        weights.states[self._nulls, : len(contexts)] = np.log(chances / frequency)

    def _arguments(self, counts: Tables, weights: Tables) -> None:
        fits = self._course.inventory.fits
        own, named, kinds = zip(*place_levels(self._course.inventory), strict=True)
        levels = [kinds, list(zip(named, kinds, strict=True)), own]
        chances = _interpolated(counts.links, _normalised(fits * 1.0), levels)
        weights.links[:] = np.log(chances + _TINY) * fits

    def _subcategorisation(self, counts: Tables, weights: Tables) -> None:
        """What comes next in each state: a null word, the head, STOP, or some slot's argument."""
        inventory, bias = self._course.inventory, self._course.state_features["word"]
        size = len(inventory.states)
        finals = {state.concept: number for number, state in enumerate(inventory.states)}
        places = inventory.places
        actions = [
            _FIRST_SLOT + m.place - inventory.first_place[places[m.place][0]]
            for m in inventory.moves
        ]
        actions += [_STOP] * len(finals)
        sources = np.array([*(move.source for move in inventory.moves), *finals.values()])
        cells = np.array([actions, actions]), np.array([sources, sources + size])
        taken = np.full((max(actions) + 1, 2 * size), -1.0)
        taken[_NULL], taken[_HEAD, :size] = np.split(counts.states[bias], [2 * size])
        taken[cells] = counts.steps
        possible = taken >= 0
        shapes = [(at // size, column.tobytes()) for at, column in enumerate(possible.T)]
        states = inventory.states * 2
        named = [(s, self._names[c], filled) for s, (c, filled) in zip(shapes, states, strict=True)]
        chances = _interpolated(taken * possible, _normalised(possible * 1.0), [shapes, named])
        scores = np.log(chances + _TINY)
        weights.states[bias] = np.concatenate([scores[_NULL], scores[_HEAD, :size]])
        weights.steps[:] = scores[cells]


def _interpolated(counts: Array, chances: Array, levels: Sequence[Sequence[Hashable]]) -> Array:
    """A distribution down each column. A level, coarsest first, gives each column's context."""
    for contexts in levels:
        members = membership([[context] for context in contexts])
        pooled = counts @ members.T @ members
        distinct = np.maximum(np.minimum(pooled, 1).sum(0), 1)
        chances = (pooled + _DIVERSITY * distinct * chances) / (
            pooled.sum(0) + _DIVERSITY * distinct
        )
    return chances


def _normalised(counts: Array) -> Array:
    shares: Array = counts / np.maximum(counts.sum(0), _TINY)
    return shares
