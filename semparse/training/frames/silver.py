"""What the accurate model thinks of each FrameNet frame that a word of ordinary text may have."""

import hashlib
import logging
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import msgspec
import numpy as np

from semparse.accurate.confidence import TABLE, clues
from semparse.accurate.labels import FRAMENET
from semparse.accurate.loading import MODEL_FILE, load_reader
from semparse.accurate.ranking import TransformerRanking
from semparse.annotator import Pipeline
from semparse.frames.columns import first_best, run_sizes
from semparse.frames.labeller import Labeller
from semparse.frames.network import Encoding, Ranker
from semparse.frames.ranking import Matched, Ranks
from semparse.language import ENGLISH
from semparse.training.checkpoints import work_folder, write_whole
from semparse.training.corpora.conllu import read_conllu
from semparse.training.corpora.gum import gum_documents
from semparse.training.corpora.verdicts import place_of, read_verdicts
from semparse.training.tagger.unlabelled import novels

log = logging.getLogger(__name__)

Chances = dict[str, list[tuple[int, str, float]]]  # by sentence: offset, frame and chance
_SHARD, _SHARDS = 500, 28  # sentences, and how many times
_WORDS = range(4, 45)
_OF_A_SOURCE = 7000  # sentences


class _Recorder(TransformerRanking):
    """Notes the chance of every reading, and wants none."""

    def __init__(self) -> None:
        super().__init__(load_reader(ENGLISH, "cpu"), ENGLISH)
        self.chances: Chances = {}

    def rank(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
        readings, opinions = matched.readings, self.opinions(matched, ranker, encoding)
        best = first_best(opinions.score, readings.anchor).repeat(run_sizes(readings.anchor)[1])
        fits = self._calibration.fits(clues(matched, opinions))[best]
        chances = opinions.share * fits * ~opinions.refused
        for row, chance in enumerate(chances.round(3).tolist()):
            text, (start, frame) = place_of(matched, row)
            self.chances.setdefault(text, []).append((start, frame, chance))
        return Ranks(opinions.score, opinions.share, np.zeros(len(chances), bool))


def _sentences(sources: Path) -> list[str]:
    """Shuffled training text of GUM, EWT and LitBank, less the sentences that have verdicts."""
    chance = random.Random(1)
    judged = {text for part in ("train", "dev") for text in read_verdicts(sources, part)}
    treebanks = gum_documents(sources, "train"), (sources / "UD_English-EWT").glob("*-train.conllu")
    corpora = [[each.text for path in paths for each in read_conllu(path)] for paths in treebanks]
    corpora.append([" ".join(text.split()) for text in novels(sources, chance)])
    texts = []
    for corpus in corpora:
        usable = sorted({text for text in corpus if len(text.split()) in _WORDS} - judged)
        texts += chance.sample(usable, min(len(usable), _OF_A_SOURCE))
    chance.shuffle(texts)
    return texts


def silver_chances(sources: Path) -> Iterator[Chances]:
    """A shard at a time. Those that the same model has labelled before are read back."""
    mark = b"".join((ENGLISH.data / name).read_bytes() for name in (MODEL_FILE, TABLE))
    mark, texts = hashlib.sha256(mark).digest(), _sentences(sources)[: _SHARD * _SHARDS]
    pipeline = Pipeline(frames=(), split="none")
    for start in range(0, len(texts), _SHARD):
        some = texts[start : start + _SHARD]
        name = hashlib.sha256(mark + msgspec.json.encode(some)).hexdigest()[:24]
        if not (path := work_folder("judge") / f"{name}.json").exists():
            recorder = _Recorder()
            analyses = pipeline.analyser.analyse([each.words for each in pipeline.segments(some)])
            Labeller([FRAMENET], adviser=recorder).label(analyses)
            content = msgspec.json.encode(recorder.chances)
            write_whole(path, partial(Path.write_bytes, data=content))
            log.info("the accurate model has labelled %d of %d", start + len(some), len(texts))
        yield msgspec.json.decode(path.read_bytes(), type=Chances)
