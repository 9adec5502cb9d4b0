"""The stage `coreference`."""

import random
from collections.abc import Sequence
from pathlib import Path

import torch

from semparse.accurate.loading import load_reader
from semparse.document.mentions.network import FILE, FORMAT_VERSION, KIND, Network
from semparse.language import ENGLISH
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
_TYPE_STEPS, _GUIDED_STEPS, _OWN_STEPS = 500, 100, 340
_RATE = 6e-3


def build(sources: Path, out: Path) -> None:
    """Train the network that the fast and the accurate model share."""
    documents = [
        *read_gum(sources, "train"),
        *read_litbank(sources, "train", joined=True),
        *read_gap(sources, "train"),
        *read_names(sources, "train"),
    ]
    texts = list(read_texts(documents, load_reader(ENGLISH, "cpu"), sample_of(documents)))
    save_archive(out / FILE, KIND, FORMAT_VERSION, *trained(texts))


def sample_of(documents: Sequence[GoldDocument]) -> set[str]:
    """The names of some documents of each corpus."""
    chance, sample = random.Random(0), set[str]()
    for marked, size in _SAMPLE.items():
        names = [each.name for each in documents if each.marked == marked]
        chance.shuffle(names)
        sample.update(names[:size])
    return sample


def trained(texts: Sequence[Text]) -> Network:
    """First on types, then on choices among gold entities, then among its own."""
    torch.manual_seed(0)
    tables, pull = trait_tables(texts), fit_pull(texts)
    mentions = mentions_of(texts, tables)
    model = Model(tables, {name: each.shape[1] for name, each in mentions.states.items()})
    fit(model, mentions, [], _TYPE_STEPS, _RATE)
    for guided, steps in (True, _GUIDED_STEPS), (False, _OWN_STEPS):
        fit(model, mentions, list(decisions_in(texts, model.network(pull), guided)), steps, _RATE)
    return model.network(pull)
