"""The stage `coreference`."""

from collections.abc import Sequence
from pathlib import Path

import torch

from semparse.document.network import FILES, FORMAT_VERSION, KIND, Network
from semparse.support.archive import save_archive
from semparse.training.coreference.decisions import decisions_in
from semparse.training.coreference.fitting import fit, mentions_of, trait_tables
from semparse.training.coreference.model import Model
from semparse.training.coreference.texts import Text, read_texts
from semparse.training.corpora.coreference import GoldDocument, read_gap, read_gum, read_litbank

_TYPE_STEPS, _GUIDED_STEPS, _OWN_STEPS = 400, 400, 1000
_RATE = 4e-3


def training_documents(sources: Path) -> list[GoldDocument]:
    """Those of GUM, LitBank and GAP."""
    novels = read_litbank(sources, "train", joined=True)
    return [*read_gum(sources, "train"), *novels, *read_gap(sources, "train")]


def trained(texts: Sequence[Text]) -> Model:
    """First on types, then on choices among gold entities, then among its own."""
    torch.manual_seed(0)
    tables = trait_tables(texts)
    mentions = mentions_of(texts, tables)
    model = Model(tables, {name: each.shape[1] for name, each in mentions.states.items()})
    fit(model, mentions, [], _TYPE_STEPS, _RATE)
    for guided, steps in (True, _GUIDED_STEPS), (False, _OWN_STEPS):
        fit(model, mentions, list(decisions_in(texts, model.network(), guided)), steps, _RATE)
    return model


def save(network: Network, path: Path) -> None:
    """Write a model file."""
    save_archive(path, KIND, FORMAT_VERSION, *network)


def build(sources: Path, out: Path) -> None:
    """Train the fast model's network."""
    texts = list(read_texts(training_documents(sources), None))
    save(trained(texts).network(), out / FILES["fast"])
