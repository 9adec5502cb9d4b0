"""Turns chosen readings and their roles into the frames of a record."""

from itertools import chain, pairwise, repeat

import numpy as np

from semparse.frames.candidates import Route
from semparse.frames.columns import group_starts
from semparse.frames.features import FILLER
from semparse.frames.ranking import Filled, Matched
from semparse.frames.tokens import TokenColumns
from semparse.record.frames import Frame, Role, Target
from semparse.support.archive import Array

PREFIXES = ("", "", "C-", "R-")  # by status


class Offsets:
    """Where a batch's tokens stand in their sentences."""

    def __init__(self, tokens: TokenColumns) -> None:
        words = [parse.words for parse in tokens.parses]
        self._starts = np.fromiter(chain.from_iterable([w.starts for w in words]), np.int64)
        self._ends = np.fromiter(chain.from_iterable([w.ends for w in words]), np.int64)
        self._texts, self._sentence = [w.text for w in words], tokens.sentence

    def spans(self, first: Array, last: Array) -> tuple[list[int], list[int], list[str]]:
        """The starts, ends and texts of some stretches of tokens."""
        starts, ends, texts = self._starts[first].tolist(), self._ends[last].tolist(), self._texts
        places = zip(self._sentence[first].tolist(), starts, ends, strict=True)
        return starts, ends, [texts[sentence][start:end] for sentence, start, end in places]


def assemble(
    matched: Matched,
    chosen: Array,
    confidence: Array,
    filled: Filled,
    offsets: Offsets,
    with_rules: bool,
) -> list[Frame]:
    """A frame for each chosen reading."""
    inventory, _, _, readings, matches = matched
    roles = _roles(matched, chosen, filled, offsets)
    starts = group_starts(filled.owner, len(chosen)).tolist()
    names, routes = inventory.frames, inventory.routes
    rows = matches.rule[chosen].tolist() if with_rules else []
    return list(
        map(
            Frame,
            repeat(inventory.name),
            map(names.__getitem__, inventory.sense_frames[readings.sense[chosen]].tolist()),
            matches.score[chosen].tolist(),
            confidence.tolist(),
            map(Target, *offsets.spans(readings.first[chosen], readings.last[chosen])),
            [roles[start:end] for start, end in pairwise(starts)],
            [routes[r] if r else None for r in inventory.cue_routes[readings.cue[chosen]].tolist()],
            chain([str(inventory.rule(row)) if row >= 0 else None for row in rows], repeat(None)),
        )
    )


def _roles(matched: Matched, chosen: Array, filled: Filled, offsets: Offsets) -> tuple[Role, ...]:
    inventory, _, batch, readings, _ = matched
    candidates, at = filled.phrases, filled.candidate
    itself, reading = candidates.route[at] == Route.ITSELF, chosen[filled.owner]
    first = np.where(itself, readings.first[reading], candidates.first[at])
    last = np.where(itself, readings.last[reading], candidates.last[at])
    labels = list(map(inventory.labels.__getitem__, inventory.role_labels[filled.role].tolist()))
    if inventory.prefixed:
        for row in (filled.status != FILLER).nonzero()[0].tolist():
            labels[row] = PREFIXES[filled.status[row]] + labels[row]
    senses = batch.tokens.fillers.sense_names(candidates.head[at], filled.sense)
    return tuple(map(Role, labels, *offsets.spans(first, last), senses))
