"""The stage `coreference`."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import torch

from semparse.accurate.loading import load_reader
from semparse.document.conventions import conventions_of
from semparse.document.coreference import concord, ranker
from semparse.document.mentions.network import FILE, FORMAT_VERSION, KIND, Network
from semparse.language import ENGLISH, Language
from semparse.support.archive import save_archive
from semparse.training.coreference.decisions import decisions_in
from semparse.training.coreference.fitting import fit, mentions_of, trait_tables
from semparse.training.coreference.model import Model
from semparse.training.coreference.pull import fit_pull
from semparse.training.coreference.texts import Text, read_texts
from semparse.training.corpora.coreference import (
    GoldDocument,
    read_gap,
    read_gum,
    read_litbank,
    read_names,
)

_SAMPLE = {"all": 30, "typed": 18, "pair": 900}  # documents that the transformer reads
_RATE = 6e-3


class Steps(NamedTuple):
    """Of training: on types, then on choices among gold entities, then among its own."""

    types: int = 500
    guided: int = 100
    own: int = 340


def build(sources: Path, out: Path) -> None:
    """Train the network that the fast and the accurate model share."""
    documents = [
        *read_gum(sources, "train"),
        *read_litbank(sources, "train", joined=True),
        *read_gap(sources, "train"),
        *read_names(sources, "train"),
    ]
    texts = list(read_texts(documents, ENGLISH, load_reader(ENGLISH, "cpu"), sample_of(documents)))
    save_archive(out / FILE, KIND, FORMAT_VERSION, *trained(texts, ENGLISH, Steps()))


def sample_of(documents: Sequence[GoldDocument]) -> set[str]:
    """The names of some documents of each corpus."""
    chance, sample = random.Random(0), set[str]()
    for marked, size in _SAMPLE.items():
        names = [each.name for each in documents if each.marked == marked]
        chance.shuffle(names)
        sample.update(names[:size])
    return sample


def trained(texts: Sequence[Text], language: Language, steps: Steps) -> Network:
    """The network for some texts. It has a pull only if the transformer has read any."""
    torch.manual_seed(0)
    tables = trait_tables(texts)
    pull = fit_pull(texts) if any(text.inputs.affinities for text in texts) else {}
    mentions = mentions_of(texts, tables)
    widths = {name: each.shape[1] for name, each in mentions.states.items()}
    agreeing = conventions_of(language).grammatical_gender
    model = Model(tables, widths, ranker.FEATURES + agreeing * concord.FEATURES)
    fit(model, mentions, [], steps.types, _RATE)
    for guided, count in (True, steps.guided), (False, steps.own):
        decisions = list(decisions_in(texts, language, model.network(pull), guided))
        fit(model, mentions, decisions, count, _RATE)
    return model.network(pull)
