"""The three outputs that teacher and student share: tags, governors and roles."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.language import ENGLISH
from semparse.syntax.tree import ROLES
from semparse.text.features import REACH, distance_buckets

PENN = [tag for row in ENGLISH.tags.rows("every tag") for tag in row]
ROLE_NAMES = list(ROLES)


class Heads(nn.Module):
    """One projection of each token's state, cut into the pieces that the three outputs need."""

    def __init__(self, width: int, arc: int, role: int, tags: int = len(PENN)) -> None:
        super().__init__()
        self.sizes = [tags, arc, arc, role, role, 1]
        self.project = nn.Linear(width, sum(self.sizes))
        self.role = nn.Linear(role, len(ROLE_NAMES))
        self.distance = nn.Parameter(torch.zeros(2 * REACH + 1))

    def pieces(self, states: Tensor) -> tuple[Tensor, ...]:
        """Tags; what a token seeks and offers as governor; its two shares in a role; the top."""
        return tuple(self.project(states).float().split(self.sizes, -1))

    def forward(
        self, states: Tensor, mask: Tensor, governors: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Scores of tags, of governors, and of roles under the given or else the best governor."""
        pos, seeks, offers, as_part, as_governor, top = self.pieces(states)
        width = states.shape[1]
        arcs = seeks @ offers.transpose(1, 2) / self.sizes[1] ** 0.5
        arcs = arcs + self.distance[torch.from_numpy(distance_buckets(width))]
        arcs = (arcs + torch.diag_embed(top[..., 0])).masked_fill(~mask[:, None, :], -1e4)
        chosen = arcs.argmax(-1) if governors is None else governors.clamp(min=0)
        above = as_governor.gather(1, chosen[..., None].expand_as(as_governor))
        return pos, arcs, self.role(functional.relu(as_part + above))
