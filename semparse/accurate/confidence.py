"""The chance that any of a word's FrameNet frames fits it, by logistic regression."""

from typing import NamedTuple

import numpy as np

from semparse.frames.ranking import Matched
from semparse.frames.targets import Contiguity
from semparse.frames.tokens import ADJECTIVE, NOUN, PREPOSITION, VERB
from semparse.language import Language
from semparse.support.archive import Array

TABLE = "accurate-confidence.tsv"
_LEAST_OF_VERB, _LEAST_OF_OTHERS = 0.25, 0.4  # the chance below which a word gets no frame
_SURE = 8.0  # log odds beyond this tell no more


class Opinions(NamedTuple):
    """What the two models say of each reading."""

    score: Array  # by both
    share: Array  # of that, among the word's readings
    against_none: Array  # the transformer's log odds
    among_all: Array  # its log probability among all frames, whichever words have them
    small_share: Array
    small_evoking: Array
    refused: Array  # as part of a name, a light verb and the like


def clues(matched: Matched, opinions: Opinions) -> dict[str, Array]:
    """The regression's inputs, by their names in the table."""
    inventory, _, batch, readings, _ = matched
    kind, evoking = batch.tokens.kind[readings.anchor], opinions.small_evoking
    least = np.exp(-_SURE)
    return {
        "constant": np.ones(len(kind)),
        "verb": kind == VERB,
        "noun": kind == NOUN,
        "adjective": kind == ADJECTIVE,
        "preposition": kind == PREPOSITION,
        "several words": readings.form != Contiguity.WORD,
        "borrowed": inventory.cue_routes[readings.cue] > 0,
        "against none": opinions.against_none.clip(-_SURE, _SURE),
        "among all": opinions.among_all.clip(-_SURE),
        "small share": opinions.small_share,
        "small evoking": np.log((evoking + least) / (1 - evoking + least)),
    }


class Calibration:
    """The regression's weights."""

    def __init__(self, language: Language) -> None:
        self._weights = {name: float(weight) for name, weight in language.rows(TABLE, columns=2)}

    def fits(self, found: dict[str, Array]) -> Array:
        """The chance for each reading, were it its word's best, given its `clues`."""
        odds = sum(weight * found[name] for name, weight in self._weights.items())
        chances: Array = 1 / (1 + np.exp(-odds))
        return chances


def enough(fits: Array, kind: Array) -> Array:
    """Whether a word is likely enough to have a frame."""
    return fits >= np.where(kind == VERB, _LEAST_OF_VERB, _LEAST_OF_OTHERS)
