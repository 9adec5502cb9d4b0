"""Muon (Jordan et al. 2024) for processors without bfloat16, on which torch's own is very slow."""

from typing import Any

import torch
from torch import Tensor

_MOMENTUM = 0.95
_POLYNOMIAL, _STEPS = (3.4445, -4.775, 2.0315), 5  # of Newton-Schulz iteration
_ADAM_SIZE = 0.2  # the usual root mean square of a step of Adam


class BlockMuon(torch.optim.Optimizer):
    """For matrices of one height. Each block of `width` columns is made orthogonal by itself."""

    def __init__(self, weights: list[Tensor], width: int, decay: float) -> None:
        super().__init__(weights, {"lr": 0.0})
        self._width, self._decay = width, decay

    @torch.no_grad()
    def step(self, closure: Any = None) -> None:
        """Update the weights."""
        [group], blocks, pushes = self.param_groups, [], []
        for weight in group["params"]:
            momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
            momentum.lerp_(weight.grad, 1 - _MOMENTUM)
            blocks += weight.split(self._width, 1)
            pushes += weight.grad.lerp(momentum, _MOMENTUM).split(self._width, 1)
        for block, update in zip(blocks, _orthogonal(torch.stack(pushes)), strict=True):
            block.mul_(1 - group["lr"] * self._decay)
            block.sub_(update, alpha=group["lr"] * _ADAM_SIZE * len(block) ** 0.5)


def _orthogonal(tall: Tensor) -> Tensor:
    """The iteration runs on the small Gram matrices, and only its product meets the tall ones."""
    tall = tall / tall.norm(dim=(1, 2), keepdim=True).clamp(min=1e-7)
    gram, identity, (a, b, c) = tall.mT @ tall, torch.eye(tall.shape[-1]), _POLYNOMIAL
    product = identity
    for _ in range(_STEPS):
        factor = a * identity + b * gram + c * gram @ gram
        product, gram = product @ factor, factor @ gram @ factor
    return tall @ product
