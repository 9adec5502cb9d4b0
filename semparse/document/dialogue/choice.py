"""Weighs the cues to a speaker or a listener: a log-linear model over those who have any."""

from math import exp
from typing import Literal, NamedTuple

from semparse.document.dialogue.cues import NOBODY, Cues
from semparse.document.dialogue.quotations import Quotation
from semparse.language import ENGLISH, Language

TABLE = "speakers.tsv"
_RELUCTANCE = 1.0  # a likely guess keeps the turns in step, where a new voice would not
Part = Literal["speaker", "listener"]
Weights = dict[str, dict[str, float]]  # by part, then by cue


class Choice(NamedTuple):
    """The likeliest entity, its chance, and the cue that spoke most for it."""

    entity: int
    chance: float
    why: str


class Chooser:
    """Chooses by a table of weights."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights

    def choose(self, part: Part, cues: Cues, quotation: Quotation) -> Choice:
        """Who has this part in a quotation. The entity may be NOBODY."""
        weights = self.weights[part]
        scores = {
            entity: sum([weights.get(cue, 0.0) for cue in own]) for entity, own in cues.items()
        }
        ranked = scores | {NOBODY: scores[NOBODY] - _RELUCTANCE}
        best = max(ranked, key=lambda entity: (ranked[entity], entity))
        chance = 1 / sum(sorted(exp(score - scores[best]) for score in scores.values()))
        why = max(cues[best], key=lambda cue: weights.get(cue, 0.0), default="")
        return Choice(best, chance, why if best != NOBODY else "")


def load_weights(language: Language) -> Weights:
    """Those of a language's table. The cues name no word, so one without a table has English's."""
    language = language if (language.data / TABLE).exists() else ENGLISH
    weights: Weights = {"speaker": {}, "listener": {}}
    for part, cue, weight in language.rows(TABLE, 3):
        weights[part][cue] = float(weight)
    return weights
