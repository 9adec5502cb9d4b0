"""The network of document/mentions/encoder.py and document/coreference/ranker.py, in torch."""

from typing import Any

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.document.coreference.ranker import FORMS, VALUES
from semparse.document.mentions.encoder import TYPES
from semparse.document.mentions.network import (
    ANCHOR,
    LAST,
    SEEKS,
    UNIT,
    VECTOR,
    WEIGHING,
    WEIGHS,
    WIDTH,
    Network,
)
from semparse.support.archive import Array

_HIDDEN, _DEEPER = 96, 32
_STATE_UNIT = 64
_STATE_DROPOUT, _TRAIT_DROPOUT, _VECTOR_DROPOUT = 0.3, 0.2, 0.2
_SPREAD = 0.05
_BYTE = 127


class Model(nn.Module):
    """`tables` number the values of each trait, and `widths` are those of the states."""

    def __init__(self, tables: list[dict[str, int]], widths: dict[str, int], features: int) -> None:
        super().__init__()
        self.tables = tables
        self.traits = nn.Parameter(torch.randn(1 + sum(map(len, tables)), _HIDDEN) * _SPREAD)
        self.states = nn.ModuleDict(
            {k: nn.Linear(n, _HIDDEN, bias=False) for k, n in widths.items()}
        )
        self.hidden_bias = nn.Parameter(torch.zeros(_HIDDEN))
        self.output = nn.Linear(_HIDDEN, VECTOR + len(TYPES))
        self.shared = nn.Parameter(torch.randn(features * VALUES, WIDTH) * _SPREAD)
        self.by_form = nn.Parameter(torch.zeros(len(FORMS), features * VALUES, WIDTH))
        self.deeper, self.final = nn.Linear(WIDTH, _DEEPER), nn.Linear(_DEEPER, 1, bias=False)

    def encode(self, traits: Tensor, states: dict[str, Tensor]) -> Tensor:
        """Each mention's vector, then the scores of its types."""
        if self.training:
            traits = traits * (torch.rand(traits.shape) > _TRAIT_DROPOUT)
        hidden = functional.embedding_bag(traits, self.traits, mode="sum") + self.hidden_bias
        for name, layer in self.states.items():
            hidden = hidden + layer(self._dropped(states[name] / _STATE_UNIT, _STATE_DROPOUT))
        outputs: Tensor = self.output(self._dropped(hidden.relu(), _VECTOR_DROPOUT))
        return outputs

    def score(self, vectors: Tensor, mentions: Tensor, features: Tensor) -> Tensor:
        """Of each option. `mentions` are its anaphor, last and anchor, from 1; 0 is none."""
        vectors = functional.pad(vectors[:, :VECTOR], (0, 0, 1, 0))
        own, last, anchor = mentions
        hidden = functional.embedding_bag(
            features, (self.by_form + self.shared).flatten(0, 1), mode="sum"
        )
        for part, rows in (SEEKS, own), (LAST, last), (ANCHOR, anchor):
            hidden = hidden + vectors[:, part].index_select(0, rows)
        hidden = hidden.relu()
        weighed = (hidden * vectors[:, WEIGHS].index_select(0, own)).sum(1) / WEIGHING
        scores: Tensor = weighed + self.final(self.deeper(hidden).relu())[:, 0]
        return scores

    def _dropped(self, values: Tensor, share: float) -> Tensor:
        """Whole columns at a time are quicker to draw, so few masks serve all rows."""
        if not self.training:
            return values
        masks = (torch.rand(_BYTE, values.shape[1]) > share) / (1 - share)
        return values * masks[torch.randint(_BYTE, (len(values),))]

    def network(self, pull: dict[str, Array]) -> Network:
        """The weights as annotation uses them, with those of the pull."""
        weights = {name: each.detach().numpy() for name, each in self.named_parameters()}
        scaled = {"traits": weights["traits"] * UNIT, "output": weights["output.weight"].T}
        scaled |= {k: weights[f"states.{k}.weight"].T * UNIT / _STATE_UNIT for k in self.states}
        steps = {name: float(np.abs(each).max()) / _BYTE for name, each in scaled.items()}
        arrays: dict[str, Array] = {
            k: np.rint(v / steps[k]).astype(np.int8) for k, v in scaled.items()
        }
        arrays |= {
            "hidden_bias": weights["hidden_bias"] * UNIT,
            "output_bias": weights["output.bias"] * UNIT,
            "features": ((weights["by_form"] + weights["shared"]) * UNIT).astype(np.float16),
            "deeper": weights["deeper.weight"].T / UNIT,
            "deeper_bias": weights["deeper.bias"].copy(),
            "final": weights["final.weight"][0].copy(),
        }
        meta: dict[str, Any] = {"traits": self.tables, "steps": steps}
        arrays = {name: np.ascontiguousarray(each) for name, each in arrays.items()}
        return Network(meta, arrays | pull)
