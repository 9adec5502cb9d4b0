"""What the transformer's attention and vectors say of whom a pronoun means in its sentence."""

from collections.abc import Sequence

import torch
from torch import Tensor
from torch.nn import functional

from semparse.support.archive import Array

LAYERS = 9  # the lowest ones, whose attention is read
_HEADS = 12
_COMPARED = [1, 3]  # of the adapted layers
_FLOOR = 1e-4
_LIKENESS_SCALE = 20.0  # gives cosines about the spread of the logarithms


def affinities(
    projections: Tensor, layers: Tensor, sizes: Sequence[int], pronouns: list[int]
) -> dict[int, Array]:
    """For each pronoun a row by word: log attention to it and from it by head, then likeness.

    `projections` are one sentence's queries, keys and values, by layer and piece, and `sizes` are
    how many pieces each word has.
    """
    count = projections.shape[1]
    parts = projections.float().view(LAYERS, count, 3, _HEADS, -1)
    products = parts[:, :, 0].transpose(1, 2) @ parts[:, :, 1].permute(0, 2, 3, 1)
    attention = (products / parts.shape[-1] ** 0.5).softmax(-1).flatten(0, 1)
    sums = torch.zeros(len(sizes), count)  # over each word's pieces; the ends belong to no word
    sums[torch.repeat_interleave(torch.tensor(sizes)), torch.arange(1, count - 1)] = 1
    means = sums / sums.sum(1, keepdim=True)
    given, received = means[pronouns] @ attention @ sums.T, means @ (attention @ sums[pronouns].T)
    vectors = functional.normalize(layers[_COMPARED], dim=-1)
    likeness = vectors[:, pronouns] @ vectors.mT * _LIKENESS_SCALE
    rows = torch.cat([(given + _FLOOR).log(), (received.mT + _FLOOR).log(), likeness])
    return dict(zip(pronouns, rows.permute(1, 2, 0).half().cpu().numpy(), strict=True))
