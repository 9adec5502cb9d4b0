"""The head for senses and roles. PropBank and FrameNet have one each.

The encoder is not told which word is the predicate. A small recurrent layer reads the sentence's
states once for each predicate instead, and tags every word.
"""

from collections import defaultdict
from collections.abc import Sequence

import torch
from torch import Tensor, nn
from torch.nn import functional

from semparse.accurate.encoder import WIDTH, Encoder
from semparse.accurate.labels import NONE, Inventory, Target
from semparse.text.features import REACH

EXCLUDED = -1e4
_SENSE_WIDTH, _ROLE_WIDTH = 128, 192
_PATHS = 3  # a word may be the predicate's dependent, its governor, or somewhere below it
_DEPTH = 6

Placed = Sequence[tuple[int, Target]]  # targets, each with the number of its sentence in the batch


def _table(rows: int, width: int) -> nn.Embedding:
    return nn.Embedding.from_pretrained(torch.randn(rows, width) * 0.02, freeze=False)


def _padded(rows: list[list[int]]) -> Tensor:
    width = max(1, *map(len, rows))
    return torch.tensor([row + [-1] * (width - len(row)) for row in rows])


class PredicateHead(nn.Module):
    """Chooses a target's sense, and then that sense's roles."""

    def __init__(self, inventory: Inventory, encoder: Encoder) -> None:
        super().__init__()
        self.inventory = inventory
        lemmas = defaultdict(list)
        for unit, senses in inventory.units.items():
            for sense in senses:
                lemmas[sense].append(unit.rpartition(".")[0] or unit)
        self.senses = {name: number for number, name in enumerate([NONE, *sorted(lemmas)])}
        roles = set(inventory.shared_roles).union(*inventory.own_roles.values())
        self.roles = {name: number for number, name in enumerate(sorted(roles))}
        # A sense is described by its words, so that one with few examples starts near its like.
        words = torch.stack([encoder.embed(lemmas[s] or ["none"]).mean(0) for s in self.senses])
        words = functional.normalize(words - words.mean(0)) * WIDTH**0.5
        self.register_buffer("descriptions", words, persistent=False)
        self.describe = nn.Linear(WIDTH, _SENSE_WIDTH, bias=False)
        self.sense_table = _table(len(self.senses), _SENSE_WIDTH)
        self.seek = nn.Linear(WIDTH, _SENSE_WIDTH)
        self.as_word = nn.Linear(WIDTH, 2 * _ROLE_WIDTH)
        self.as_predicate = nn.Linear(WIDTH + _SENSE_WIDTH, 2 * _ROLE_WIDTH)
        self.distance_table = _table(2 * REACH + 1, _ROLE_WIDTH)
        self.path_table = nn.Parameter(torch.randn(_PATHS + 1, _ROLE_WIDTH) * 0.5)
        self.context = nn.LSTM(_ROLE_WIDTH, _ROLE_WIDTH // 2, batch_first=True, bidirectional=True)
        self.role_table = _table(len(self.roles), _ROLE_WIDTH)
        self.edges = nn.Linear(_ROLE_WIDTH, 3)  # outside, beginning, continuing

    def _vectors(self, senses: Tensor) -> Tensor:
        return self.sense_table(senses) + self.describe(self.descriptions[senses])

    def candidates(self, target: Target) -> list[str]:
        """No sense at all, and then the senses of the target's unit."""
        return [NONE, *self.inventory.units.get(target.unit, ())]

    def all_vectors(self) -> Tensor:
        """A vector for each sense of the inventory."""
        return self._vectors(torch.arange(len(self.senses)))

    def queries(self, words: Tensor) -> Tensor:
        """For words' states, the vectors whose product with a sense's is its score."""
        return self.seek(words) / _SENSE_WIDTH**0.5

    def _sought(self, states: Tensor, placed: Placed) -> Tensor:
        words = states[[row for row, _ in placed], [target.at for _, target in placed]]
        return self.queries(words)

    def sense_scores(self, states: Tensor, placed: Placed) -> Tensor:
        """Scores by target and candidate. A unit's commoner senses have a start."""
        senses = _padded([[self.senses[s] for s in self.candidates(t)] for _, t in placed])
        distinct, places = senses.clamp(min=0).unique(return_inverse=True)
        scores = (self._sought(states, placed) @ self._vectors(distinct).T).gather(1, places)
        ranks = torch.arange(senses.shape[1]).clamp(min=1)
        return (scores - ranks.log()).masked_fill(senses < 0, EXCLUDED)

    def open_scores(self, states: Tensor, placed: Placed) -> Tensor:
        """Scores by target of every sense in the inventory, whatever the unit."""
        return self._sought(states, placed) @ self.all_vectors().T

    def role_scores(self, states: Tensor, arcs: Tensor, placed: Placed) -> Tensor:
        """Log probabilities by target, word and tag (see `spans`), under each target's sense.

        Tags number the labels of `Inventory.roles_of`. A constituent's score for a role is the sum
        over its words of that role's tags, less the sum of the outside tag.
        """
        rows, places = torch.tensor([(row, target.at) for row, target in placed]).T
        senses = self._vectors(torch.tensor([self.senses[t.sense] for _, t in placed]))
        word, word_factor = self.as_word(states)[rows].chunk(2, -1)
        predicate = self.as_predicate(torch.cat([states[rows, places], senses], -1))
        predicate, predicate_factor = predicate[:, None].chunk(2, -1)
        distances = (torch.arange(states.shape[1]) - places[:, None]).clamp(-REACH, REACH)
        paths = torch.cat([_paths(arcs)[rows, places], (distances == 0)[..., None]], -1)
        pairs = word + predicate + word_factor * predicate_factor + paths @ self.path_table
        pairs = functional.gelu(pairs + self.distance_table(distances + REACH))
        pairs = pairs + 2 * self.context(pairs)[0]
        labels = [self.inventory.roles_of(target.sense) for _, target in placed]
        roles = _padded([[self.roles[role] for role in own] for own in labels])
        scores = pairs @ self.role_table(roles.clamp(min=0)).mT
        scores = scores.masked_fill(roles[:, None] < 0, EXCLUDED)
        edges = self.edges(pairs)
        inside = (scores[..., None] + edges[..., None, 1:]).flatten(2)
        return torch.cat([edges[..., :1], inside], -1).log_softmax(-1)


def _paths(arcs: Tensor) -> Tensor:
    """By sentence, predicate and word, the chance of each path through the predicted tree."""
    up = arcs.detach().softmax(-1) * (1 - torch.eye(arcs.shape[1]))
    below = up
    for _ in range(_DEPTH):
        below = up + up @ below
    return torch.stack([up.mT, up, below.mT.clamp(max=1)], -1)
