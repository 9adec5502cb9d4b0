"""Fits the weights of the cues to speakers and listeners, on LitBank's training quotations.

Cues depend on the choices before them, so each round reads the excerpts with the last round's
weights and learns from the choices that it met.
"""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from semparse.document.dialogue.choice import TABLE, Choice, Chooser, Part, Weights
from semparse.document.dialogue.cues import NOBODY, Cues
from semparse.document.dialogue.following import Dialogue
from semparse.document.dialogue.quotations import Quotation
from semparse.document.links import Links
from semparse.document.observations import Observation
from semparse.document.stage import Linker, Memory, Observer
from semparse.language import ENGLISH, HEADER
from semparse.meaning.analysis import Analyser
from semparse.text.segments import segments
from semparse.training.corpora.coreference import GoldDocument
from semparse.training.corpora.quotations import (
    GoldQuotation,
    Span,
    counterparts,
    read_quotations,
)

_ROUNDS, _STEPS, _RATE = 3, 300, 0.5
_PENALTY = 1.0  # on the squares of the weights
_COMMENT = """\
# The weights of the cues to a quotation's speaker and listener (document/dialogue/cues.py),
# computed from LitBank by semparse.training.speakers. Columns: the part, the cue, its weight.
"""


class Excerpt(NamedTuple):
    """A document as the stage observed it, with its gold."""

    gold: GoldDocument
    quotations: list[GoldQuotation]
    starts: list[int]  # of its sentences
    observations: list[Observation]


class Case(NamedTuple):
    """The cues of each rival, and whether it is right."""

    part: Part
    cues: list[list[str]]
    right: list[bool]


class _Recorder(Chooser):
    def __init__(self, weights: Weights) -> None:
        super().__init__(weights)
        self.linked = 0  # sentences before the block in hand
        self.met: list[tuple[Part, Cues, Quotation, int]] = []

    def choose(self, part: Part, cues: Cues, quotation: Quotation) -> Choice:
        self.met.append((part, cues, quotation, self.linked))
        return super().choose(part, cues, quotation)


def build(sources: Path, out: Path) -> None:
    """Write the table of weights into `out`."""
    analyser, observer, excerpts = Analyser(), Observer(ENGLISH), []
    for gold, quotations in read_quotations(sources, "train"):
        if quotations:
            batch = list(segments(gold.text, gold.name))
            observations = observer.observe(batch, analyser.analyse([s.words for s in batch]))
            excerpts.append(Excerpt(gold, quotations, [s.start for s in batch], observations))
    write(learn(excerpts), out)


def learn(excerpts: Sequence[Excerpt]) -> Weights:
    """The weights, from none."""
    weights: Weights = {"speaker": {}, "listener": {}}
    cases: list[Case] = []
    for _ in range(_ROUNDS):
        cases = [case for excerpt in excerpts for case in cases_of(excerpt, weights)]
        weights = {part: fit([case for case in cases if case.part == part]) for part in weights}
        logging.info("learned from %d choices", len(cases))
    return weights


def write(weights: Weights, out: Path) -> None:
    """As a table, the strongest cue of each part first."""
    rows = [HEADER]
    for part, own in weights.items():
        ranked = sorted(own, key=lambda cue: (-round(own[cue], 2), cue))
        rows += [[part, cue, f"{own[cue]:.2f}"] for cue in ranked]
    text = _COMMENT + "".join("\t".join(row) + "\n" for row in rows)
    (out / TABLE).write_text(text, encoding="utf-8", newline="\n")


def cases_of(excerpt: Excerpt, weights: Weights) -> Iterator[Case]:
    """The choices that are met in an excerpt, where the gold has their answer."""
    recorder, memory, links = _Recorder(weights), Memory(), list[Links]()
    linker = Linker(ENGLISH, dialogue=Dialogue(ENGLISH, recorder))
    for observation in excerpt.observations:
        links += linker.take(memory, observation)
        recorder.linked = len(links)
    links += linker.finish(memory)
    spans = (
        Span(start + mention.start, start + mention.end, mention.entity)
        for start, own in zip(excerpt.starts, links, strict=True)
        for mention in own.mentions
    )
    theirs = counterparts(spans, excerpt.gold.mentions)
    for part, cues, quotation, linked in recorder.met:
        places = quotation.start, quotation.end
        start, end = (excerpt.starts[linked + sentence] + at for sentence, at in places)
        if answer := (_speaker if part == "speaker" else _listener)(excerpt, start, end):
            right = [theirs.get(entity) == answer for entity in cues]
            right = right if any(right) else [entity == NOBODY for entity in cues]
            yield Case(part, list(cues.values()), right)


def _speaker(excerpt: Excerpt, start: int, end: int) -> str | None:
    over = (each for each in excerpt.quotations if each.start < end and start < each.end)
    return next((each.speaker for each in over), None)


def _listener(excerpt: Excerpt, start: int, end: int) -> str | None:
    """The entity of the first "you" between two places."""
    entities = {each.start: each.entity for each in excerpt.gold.mentions if each.form == "pronoun"}
    for at, observation in zip(excerpt.starts, excerpt.observations, strict=True):
        for candidate in observation.candidates if at < end else ():
            if candidate.person == 2 and start <= at + candidate.start < end:
                return entities.get(at + candidate.start)
    return None


def fit(cases: Sequence[Case]) -> dict[str, float]:
    """AdaGrad on the chance that the choice falls on any right rival."""
    names = sorted({cue for case in cases for own in case.cues for cue in own})
    column = {name: at for at, name in enumerate(names)}
    rivals = [own for case in cases for own in case.cues]
    has = np.zeros((len(rivals), len(names)))
    for row, own in enumerate(rivals):
        np.add.at(has[row], [column[cue] for cue in own], 1)
    right = np.array([each for case in cases for each in case.right])
    case_of = np.repeat(np.arange(len(cases)), [len(case.cues) for case in cases])
    weights, squares = np.zeros(len(names)), np.full(len(names), 1e-8)
    for _ in range(_STEPS):
        odds = np.exp(has @ weights)
        found, wanted = (own / np.bincount(case_of, own)[case_of] for own in (odds, odds * right))
        gradient = (wanted - found) @ has - _PENALTY * weights
        squares += gradient**2
        weights += _RATE * gradient / np.sqrt(squares)
    return dict(zip(names, weights.tolist(), strict=True))
