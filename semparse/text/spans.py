"""Spans as a tag for each word: 0 is outside, 2k + 1 begins label k, and 2k + 2 continues it."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from semparse.support.archive import Array

NAME_TYPES = ["person", "organisation", "place"]
IGNORED = -100


class Span(NamedTuple):
    """The labelled words from `start` up to, but not including, `end`."""

    label: str
    start: int
    end: int


def tags_of(spans: Iterable[Span], labels: list[str], length: int) -> list[int]:
    """The tag of each word. The words of a span with an unknown label teach nothing."""
    tags = [0] * length
    for label, start, end in spans:
        for at in range(start, end):
            tags[at] = 2 * labels.index(label) + 1 + (at > start) if label in labels else IGNORED
    return tags


def best_spans(scores: Array, labels: list[str]) -> list[Span]:
    """The spans of the best well-formed sequence, given log probabilities by word and tag."""
    tags = np.arange(2 * len(labels) + 1)
    continues = (tags > 0) & (tags % 2 == 0)
    follows = ~continues | (tags[:, None] == tags) | (tags[:, None] == tags - 1)
    moves = np.where(follows, 0, -np.inf)
    totals, before = np.where(tags == 0, 0, -np.inf), []
    for row in scores[:, : len(tags)]:
        paths = totals[:, None] + moves
        before.append(paths.argmax(0))
        totals = paths.max(0) + row
    spans, tag, end = [], int(totals.argmax()), len(scores)
    for at in reversed(range(len(scores))):
        if tag % 2:
            spans.append(Span(labels[tag // 2], at, end))
        if not continues[tag]:
            end = at
        tag = int(before[at][tag])
    return spans[::-1]
