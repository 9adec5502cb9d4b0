"""`python -m semparse.training.confidence SOURCES`: calibrate the accurate model's FrameNet frames.

A frame is right if one of its word's frames fits and this is the one. The first chance is fitted,
so that its product with the second explains the model-labelled verdicts.
"""

import sys
from pathlib import Path

import numpy as np

from semparse.accurate.confidence import TABLE, clues
from semparse.accurate.labels import FRAMENET
from semparse.accurate.loading import load_reader
from semparse.accurate.ranking import TransformerRanking
from semparse.annotator import Pipeline
from semparse.frames.columns import first_best
from semparse.frames.labeller import Labeller
from semparse.frames.network import Encoding, Ranker
from semparse.frames.ranking import Matched, Ranks
from semparse.language import ENGLISH, HEADER
from semparse.support.archive import Array
from semparse.training.corpora.verdicts import Verdicts, read_verdicts

_ROUNDS, _PENALTY = 50, 1.0
_ABOUT = (
    "# Computed from model-labelled frames: each clue's weight in the log odds that a frame fits."
)


class _Recorder(TransformerRanking):
    """Notes the clues of each word's best frame, where that has a verdict."""

    def __init__(self, verdicts: dict[str, Verdicts]) -> None:
        super().__init__(load_reader(ENGLISH, "cpu"), ENGLISH)
        self._verdicts = verdicts
        self.rows: list[tuple[dict[str, float], float, bool]] = []

    def rank(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
        inventory, _, batch, readings, _ = matched
        opinions, tokens = self.opinions(matched, ranker, encoding), batch.tokens
        found, best = clues(matched, opinions), first_best(opinions.score, readings.anchor)
        for row in best[~opinions.refused[best]]:
            number = tokens.sentence[readings.first[row]]
            words = tokens.parses[number].words
            start = words.starts[readings.first[row] - tokens.sentence_starts[number]]
            frame = inventory.frames[inventory.sense_frames[readings.sense[row]]]
            if (right := self._verdicts[words.text].get((start, frame))) is not None:
                own = {name: float(column[row]) for name, column in found.items()}
                self.rows.append((own, opinions.share[row], right))
        return Ranks(opinions.score, opinions.share, np.zeros(len(opinions.score), bool))


def fitted(inputs: Array, shares: Array, right: Array) -> Array:
    """The weights, by expectation and maximisation: a wrong frame may be a fitting word's."""
    weights = np.zeros(inputs.shape[1])
    for _ in range(_ROUNDS):
        fits = 1 / (1 + np.exp(-inputs @ weights))
        expected = np.where(right, 1, fits * (1 - shares) / (1 - fits * shares))
        curvature = (inputs.T * fits * (1 - fits)) @ inputs + _PENALTY * np.eye(len(weights))
        weights += np.linalg.solve(curvature, inputs.T @ (expected - fits) - _PENALTY * weights)
    return weights


def build_confidence(sources: Path, folder: Path = ENGLISH.data) -> None:
    """Write the table. It depends on the transformer, and on the small network of frames."""
    verdicts = read_verdicts(sources, "train")
    pipeline, recorder = Pipeline(model="accurate", frames=(), split="none"), _Recorder(verdicts)
    analyses = pipeline.analyser.analyse([each.words for each in pipeline.segments(verdicts)])
    Labeller([FRAMENET], adviser=recorder).label(analyses)
    found, shares, right = zip(*recorder.rows, strict=True)
    weights = fitted(
        np.array([[*own.values()] for own in found]), np.array(shares), np.array(right)
    )
    rows = (f"{name}\t{weight:.3f}" for name, weight in zip(found[0], weights, strict=True))
    lines = [_ABOUT, "\t".join(HEADER), *rows]
    (folder / TABLE).write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    build_confidence(Path(sys.argv[1]))
