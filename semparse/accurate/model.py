"""The teacher's network, and the file of its adapters and heads."""

from collections.abc import Sequence
from pathlib import Path

import msgspec
import torch
from torch import Tensor, nn

from semparse.accurate.encoder import ADAPTED_LAYERS, BASE, WIDTH, Encoder, has_bfloat16
from semparse.accurate.heads import PENN, ROLE_NAMES, Heads
from semparse.accurate.labels import FRAMENET, PROPBANK, Inventory
from semparse.accurate.predicates import PredicateHead
from semparse.support.archive import load_archive, save_archive
from semparse.support.errors import SemparseError
from semparse.text.spans import NAME_TYPES

SYNTAX, NAMES = "syntax", "names"
_TASKS = (SYNTAX, NAMES, PROPBANK, FRAMENET)
_LABELS = {"penn": PENN, "roles": ROLE_NAMES, "names": NAME_TYPES}
_KIND, _FORMAT_VERSION = "teacher", 1
_ARC_WIDTH, _ROLE_WIDTH = 256, 192
_DROPOUT = 0.1
_STATE_SCALE = 2.0  # most of RoBERTa's dimensions vary by less than a half
_STUDENT_SPREAD, _COMMON_WORDS = 0.25, 5000


class Teacher(nn.Module):
    """One pass of the encoder, read by a head for each task."""

    def __init__(
        self, inventories: dict[str, Inventory], base: str = BASE, float32: bool = False
    ) -> None:
        super().__init__()
        self.inventories = inventories
        self._bfloat16 = has_bfloat16() and not float32
        self.encoder = Encoder(base, torch.bfloat16 if self._bfloat16 else torch.float32)
        self.layer_table = nn.Parameter(torch.zeros(len(_TASKS), ADAPTED_LAYERS))
        self.heads = Heads(WIDTH, _ARC_WIDTH, _ROLE_WIDTH)
        self.names = nn.Linear(WIDTH, 2 * len(NAME_TYPES) + 1)
        self.predicates = nn.ModuleDict(
            {name: PredicateHead(own, self.encoder) for name, own in inventories.items()}
        )

    def states(self, sentences: Sequence[list[str]]) -> dict[str, Tensor]:
        """Each task's vectors of the words in context, for sentences of one length."""
        with torch.autocast("cpu", torch.bfloat16, enabled=self._bfloat16):
            layers = self.encoder(sentences)
        return self.mixed(layers)

    def mixed(self, layers: Tensor) -> dict[str, Tensor]:
        """Each task's blend of the encoder's layers."""
        mixed = torch.tensordot(self.layer_table.softmax(-1) * _STATE_SCALE, layers, 1)
        if self.training:
            mixed = mixed * ((torch.rand(mixed.shape[1:]) > _DROPOUT) / (1 - _DROPOUT))
        return dict(zip(_TASKS, mixed, strict=True))

    def syntax(
        self, states: Tensor, governors: Tensor | None = None
    ) -> tuple[Tensor, Tensor, Tensor]:
        """Scores of tags, governors and roles."""
        present = torch.ones(states.shape[:2], dtype=torch.bool)
        scores: tuple[Tensor, Tensor, Tensor] = self.heads(states, present, governors)
        return scores

    def forward(self, sentences: Sequence[list[str]]) -> tuple[Tensor, Tensor, Tensor]:
        """The scores of syntax alone, as `training.tagger.labels.label` wants them."""
        return self.syntax(self.states(sentences)[SYNTAX])

    def trained(self) -> dict[str, Tensor]:
        """The weights that are not the base model's."""
        return {name: weight for name, weight in self.named_parameters() if weight.requires_grad}

    @torch.no_grad()
    def restore(self, weights: dict[str, Tensor]) -> None:
        """Take on the weights that `trained` gave."""
        for name, weight in self.trained().items():
            weight.copy_(weights[name])


def save_teacher(teacher: Teacher, path: Path) -> None:
    """Write the adapters, heads and labels, with a hash of the base weights."""
    meta = {"base": BASE, "base_hash": teacher.encoder.base_hash, "labels": _LABELS}
    arrays = {name: weight.detach().half().numpy() for name, weight in teacher.trained().items()}
    save_archive(path, _KIND, _FORMAT_VERSION, meta | {"inventories": teacher.inventories}, arrays)


def load_teacher(path: Path, base: str = BASE, float32: bool = False) -> Teacher:
    """Read what `save_teacher` wrote. `base` is a name on the hub, or a folder."""
    meta, arrays = load_archive(path, _KIND, _FORMAT_VERSION)
    if meta["labels"] != _LABELS:
        raise SemparseError(f"{path}: trained with other tags, roles or types of name")
    teacher = Teacher(msgspec.convert(meta["inventories"], dict[str, Inventory]), base, float32)
    if teacher.encoder.base_hash != meta["base_hash"]:
        raise SemparseError(f"{base}: not the weights of {meta['base']} that {path} was trained on")
    teacher.restore({name: torch.tensor(array) for name, array in arrays.items()})
    teacher.eval()
    return teacher


@torch.no_grad()
def word_vectors(teacher: Teacher, words: Sequence[str], size: int) -> Tensor:
    """The embeddings of words, commonest first, in their main directions, to start a student."""
    vectors = teacher.encoder.embed(words)
    vectors -= vectors.mean(0)
    reduced = vectors @ torch.linalg.eigh(vectors.T @ vectors)[1][:, -size:]
    return reduced * _STUDENT_SPREAD / reduced[:_COMMON_WORDS].std()
