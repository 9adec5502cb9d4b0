"""Fits the network to recorded decisions, and to the gold types of mentions."""

import logging
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from semparse.document.coreference.ranker import NO_PULL, VALUES
from semparse.document.mentions.candidates import GROUP, TRAITS, Candidate
from semparse.document.mentions.encoder import TYPES, trait_rows
from semparse.document.mentions.network import VECTOR
from semparse.training.coreference.decisions import Decision
from semparse.training.coreference.model import Model
from semparse.training.coreference.texts import Text
from semparse.training.corpora.coreference import GoldMention

_LEAST_USES = 12  # of a trait's value
_RUN, _RUNS = 16, 16  # a batch has runs of neighbouring decisions, which share their mentions
_TYPED = 256  # mentions in a batch whose type is taught
_TYPE_WEIGHT, _DECAY, _WARM_UP = 0.5, 0.1, 0.1
_NAME_USES = {"names": 4, "all": 2, "typed": 2, "chains": 2}
_WITHOUT_PULL = 0.5  # the share of decisions that are seen as the fast model sees them
_VECTOR_PENALTY = 0.004  # without it, the vectors learn the training mentions by heart
_UNKNOWN = -1
UNSURE = "?"  # a gold type that is not to be taught


class Mentions(NamedTuple):
    """Those of all the documents."""

    firsts: list[int]  # the row at which each document begins
    traits: Tensor
    states: dict[str, Tensor]
    types: Tensor
    typed: Tensor  # the rows whose type is known, each as often as it is to be taught


class _Run(NamedTuple):
    mentions: Tensor  # for each option its anaphor, last and anchor, from 1
    features: Tensor
    right: Tensor
    sizes: Tensor  # by decision
    weights: Tensor


def trait_tables(texts: Sequence[Text]) -> list[dict[str, int]]:
    """A row of weights for each common value of each trait."""
    counts = Counter(p for t in texts for s in t.found for _, own in s for p in enumerate(own))
    tables: list[dict[str, int]] = [{} for _ in TRAITS]
    common = sorted(pair for pair, count in counts.items() if count >= _LEAST_USES)
    for row, (trait, value) in enumerate(common, 1):
        tables[trait][value] = row
    return tables


def mentions_of(texts: Sequence[Text], tables: list[dict[str, int]]) -> Mentions:
    """The inputs and types of every candidate."""
    traits = [own for text in texts for each in text.found for _, own in each if own]
    states = {
        name: torch.tensor(np.concatenate([t.inputs.states[name] for t in texts if t.gold]))
        for name in texts[0].inputs.states
    }
    thirds = [(text, [own for each in text.found for own, its in each if its]) for text in texts]
    rows = [(t.marked, *pair) for t, own in thirds for pair in zip(own, t.gold, strict=True)]
    types = torch.tensor([_type(*row) for row in rows])
    uses = torch.tensor([_NAME_USES.get(marked, 1) if own.name else 1 for marked, own, _ in rows])
    typed = torch.repeat_interleave(uses * (types != _UNKNOWN))
    firsts = np.cumsum([0, *(len(text.gold) for text in texts)]).tolist()
    return Mentions(firsts, torch.tensor(trait_rows(traits, tables).T.copy()), states, types, typed)


def _type(marked: str, own: Candidate, gold: GoldMention | None) -> int:
    """Where a corpus marks the three types, what it leaves unmarked has none of them."""
    if (marked == "names" and not own.name) or (gold is None and own.opening == GROUP):
        return _UNKNOWN
    if gold is None:
        return TYPES.index(None) if marked in ("typed", "names") else _UNKNOWN
    return _UNKNOWN if gold.type == UNSURE else TYPES.index(gold.type)


def fit(
    model: Model, mentions: Mentions, decisions: Sequence[list[Decision]], steps: int, rate: float
) -> None:
    """`decisions` are by document. With none, only the types are taught."""
    placed = [
        (first, each)
        for first, own in zip(mentions.firsts, decisions, strict=False)
        for each in own
    ]
    runs = [_run(placed[at : at + _RUN]) for at in range(0, len(placed), _RUN)]
    optimiser = torch.optim.AdamW(model.parameters(), rate, weight_decay=_DECAY, fused=True)
    order, total = list[int](), 0.0
    model.train()
    for step in range(steps):
        optimiser.param_groups[0]["lr"] = rate * min(
            (step + 1) / steps / _WARM_UP, 1 - step / steps
        )
        rows = mentions.typed[torch.randint(len(mentions.typed), (_TYPED,))]
        scores = _encoded(model, mentions, rows)[:, VECTOR:]
        loss = _TYPE_WEIGHT * functional.cross_entropy(scores, mentions.types[rows])
        if runs:
            order = order if len(order) >= _RUNS else torch.randperm(len(runs)).tolist()
            columns = zip(*(runs[order.pop()] for _ in range(_RUNS)), strict=True)
            loss = loss + _loss(model, mentions, _Run(*map(torch.cat, columns)))
        optimiser.zero_grad()
        loss.backward()
        optimiser.step()
        total += loss.item()
    model.eval()
    logging.info("%d decisions, mean loss %.3f", len(placed), total / steps)


def _run(placed: Sequence[tuple[int, Decision]]) -> _Run:
    rows = [
        (
            first + own.row + 1,
            (first + last + 1) * (last >= 0),
            (first + anchor + 1) * (anchor >= 0),
        )
        for first, own in placed
        for last, anchor in zip([*own.lasts, -1], [*own.anchors, -1], strict=True)
    ]
    own = [each for _, each in placed]
    sizes = [len(each.right) for each in own]
    features = np.frombuffer(b"".join(each.features for each in own), np.uint8).reshape(
        sum(sizes), -1
    )
    forms, count = np.repeat([each.form for each in own], sizes), features.shape[1]
    features = features + (np.arange(count) + count * forms[:, None]) * VALUES
    right, weights = [r for each in own for r in each.right], [each.weight for each in own]
    return _Run(*map(torch.tensor, (rows, features, right, sizes, weights)))


def _encoded(model: Model, mentions: Mentions, rows: Tensor) -> Tensor:
    states = {name: each[rows] for name, each in mentions.states.items()}
    return model.encode(mentions.traits[rows], states)


def _loss(model: Model, mentions: Mentions, batch: _Run) -> Tensor:
    """Less the log of the chance of any right option."""
    rows, places = batch.mentions.unique(return_inverse=True)  # the first is 0, for none
    features, pulls = batch.features, batch.features[:, -1] % VALUES
    hidden = (torch.rand(len(batch.sizes)) < _WITHOUT_PULL).repeat_interleave(batch.sizes)
    features[:, -1] -= (pulls - NO_PULL) * (hidden & (pulls > NO_PULL))
    vectors = _encoded(model, mentions, rows[1:] - 1)
    scores = model.score(vectors, places.T, features)
    present = torch.arange(int(batch.sizes.max())) < batch.sizes[:, None]
    grid = torch.full(present.shape, -torch.inf).masked_scatter(present, scores)
    right = torch.zeros_like(present).masked_scatter(present, batch.right)
    losses = grid.logsumexp(1) - grid.masked_fill(~right, -torch.inf).logsumexp(1)
    size = vectors[:, :VECTOR].square().sum() / len(losses) if model.training else 0
    return (losses * batch.weights).mean() + _VECTOR_PENALTY * size
