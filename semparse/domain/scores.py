"""A model's weights, and what they come to for one sentence."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from semparse.domain.concepts import ConceptTable
from semparse.domain.features import Observation, span_number, spans
from semparse.support.archive import Array


class Tables(NamedTuple):
    """Log weights. A model's first two have a row a feature; a sentence's, a row a row of features.

    Expected counts and gradients have the same shapes.
    """

    concepts: Array  # a column a concept
    states: Array  # a column a state, three times: a null word before the head, after it, the head
    links: Array  # a concept as the filler of a place
    steps: Array  # without and with the head word: a column a move, then one a concept's STOP


class Rows(NamedTuple):
    """A sparse matrix of ones, with a column for each feature in `features`."""

    height: int
    features: Array
    rows: Array
    columns: Array

    def dense(self, values: Array | float = 1.0) -> Array:
        """The matrix, with `values` in place of the ones."""
        matrix = np.zeros((self.height, len(self.features)), dtype=np.float32)
        matrix[self.rows, self.columns] = values
        return matrix


def empty_tables(inventory: ConceptTable, concept_rows: int, state_rows: int) -> Tables:
    """Tables of zeros."""
    concepts = len(inventory.concepts)
    shapes = (
        (concept_rows, concepts),
        (state_rows, 3 * len(inventory.states)),
        (concepts, len(inventory.places) + 1),
        (2, len(inventory.moves) + concepts),
    )
    return Tables(*(np.zeros(shape, dtype=np.float32) for shape in shapes))


def encode(rows: Sequence[Sequence[str]], numbers: Mapping[str, int]) -> Rows:
    """Rows of features as numbers, less those that training never saw."""
    known = [(at, numbers[name]) for at, row in enumerate(rows) for name in row if name in numbers]
    places, features = np.array(known, dtype=int).reshape(-1, 2).T
    distinct, columns = np.unique(features, return_inverse=True)
    return Rows(len(rows), distinct, places, columns)


def activate(weights: Tables, concept_rows: Rows, state_rows: Rows) -> Tables:
    """A sentence's tables."""
    return weights._replace(
        concepts=concept_rows.dense() @ weights.concepts[concept_rows.features],
        states=state_rows.dense() @ weights.states[state_rows.features],
    )


class SpanIndex:
    """Where a sentence's tables hold the scores of its spans and mentions."""

    def __init__(self, observation: Observation) -> None:
        size = self.size = len(observation.keys)
        starts, ends = (bounds[:, None] for bounds in spans(size))
        tokens, labels = np.arange(size), observation.labels[:, None]
        self.span_rows = slice(2 * size, 5 * size + 2 + int(labels.max()))
        # Which of those rows add up to the score of each span.
        self.sums = np.hstack(
            [
                tokens == starts,
                tokens == ends - 1,
                (starts <= tokens) & (tokens < ends),
                np.ones_like(starts, dtype=bool),
                labels == np.arange(labels.max() + 1),
            ]
        )
        self.mention_spans = [span_number(size, m.start, m.end) for m in observation.mentions]
