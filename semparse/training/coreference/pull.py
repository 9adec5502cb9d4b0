"""Fits the weights that turn the transformer's affinities into a pronoun's pull on a word."""

import logging
from collections.abc import Iterator, Sequence

import numpy as np
import torch
from torch.nn.utils.rnn import pad_sequence

from semparse.support.archive import Array
from semparse.training.coreference.texts import Text

_STEPS, _PENALTY = 40, 0.01


def fit_pull(texts: Sequence[Text]) -> dict[str, Array]:
    """Log odds of each earlier mention in the sentence, against none of them."""
    cases = [case for text in texts for case in _cases(text)]
    rows = torch.tensor(np.concatenate([own for own, _ in cases])).float()
    sizes = torch.tensor([len(own) for own, _ in cases])
    present = torch.arange(int(sizes.max()) + 1) <= sizes[:, None]
    present[:, 0] = False  # the first column is for none
    right = pad_sequence([torch.tensor(own) for _, own in cases], batch_first=True)
    mean, spread = rows.mean(0), rows.std(0)
    rows = (rows - mean) / spread
    weights = torch.zeros(rows.shape[1] + 1, requires_grad=True)
    blank = torch.full(present.shape, -torch.inf)
    blank[:, 0] = 0

    def loss() -> torch.Tensor:
        weights.grad = None
        grid = blank.masked_scatter(present, rows @ weights[:-1] + weights[-1])
        losses = grid.logsumexp(1) - grid.masked_fill(~right, -torch.inf).logsumexp(1)
        total = losses.mean() + _PENALTY * weights[:-1].square().sum()
        total.backward()
        return total

    torch.optim.LBFGS([weights], max_iter=_STEPS, line_search_fn="strong_wolfe").step(loss)
    logging.info("%d pronouns, loss %.3f", len(cases), loss().item())
    fitted = weights.detach()
    own = fitted[:-1] / spread
    return {"pull": own.numpy(), "pull_bias": (fitted[-1:] - own @ mean).numpy()}


def _cases(text: Text) -> Iterator[tuple[Array, list[bool]]]:
    """The affinities of a pronoun's rivals, and whether none, and each, may be the right one."""
    first = 0
    for sentence in text.found:
        rows = list(enumerate((own for own, traits in sentence if traits), first))
        first += len(rows)
        for row, own in rows:
            gold = text.gold[row]
            rivals = [(text.gold[at], each) for at, each in rows if each.turn < own.turn]
            if not gold or not rivals or row not in text.inputs.affinities:
                continue
            right = [bool(other and other.entity == gold.entity) for other, _ in rivals]
            none = not any(right)
            if text.marked == "pair":  # other pronouns are not marked, nor are other names
                right = [
                    known
                    or (not other and (each.gender == own.gender or (none and bool(each.name))))
                    for known, (other, each) in zip(right, rivals, strict=True)
                ]
            words = [each.word for _, each in rivals]
            yield text.inputs.affinities[row][words], [none, *right]
