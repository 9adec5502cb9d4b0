"""Runs the transformer, and keeps what it made of a batch until frames have been found."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from threading import Lock
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor

from semparse.accurate import attention
from semparse.accurate.heads import PENN
from semparse.accurate.labels import Target
from semparse.accurate.model import NAMES, SYNTAX, Teacher
from semparse.support.archive import Array
from semparse.support.errors import SemparseError
from semparse.text.characters import EMOJI
from semparse.text.features import plain
from semparse.text.segments import BATCH_TOKENS

_KEPT_TOKENS = 2 * BATCH_TOKENS  # a batch, and those of its sentences that are tagged again
_GROUP_TOKENS = 400

_Forms = tuple[str, ...]


class Encoded(NamedTuple):
    """A sentence after one pass of the encoder. Each array has a row for each word."""

    pos: Array
    arcs: Array  # the score of each word as its governor
    as_part: Array
    as_governor: Array
    name_scores: Array  # the log probability of each tag in a name; the first is for none
    states: dict[str, Tensor]  # for the head of each inventory
    affinities: dict[int, Array]  # of each pronoun


def usable_device(name: str) -> torch.device:
    """The device of that name, once it has been seen to work."""
    try:
        device = torch.device(name)
        torch.zeros(1, device=device).cpu()
    except Exception as error:  # each backend fails in its own way
        cause = str(error).strip().partition("\n")[0].partition(". ")[0]
        raise SemparseError(f"device: cannot use '{name}': {cause}") from error
    return device


class Reader:
    """The teacher, for annotation. No sentence's result depends on others. Threads may share it."""

    def __init__(self, teacher: Teacher, device: torch.device, pronouns: Iterable[str]) -> None:
        self._pronouns = [PENN.index(tag) for tag in pronouns]
        self._teacher, self._device = teacher.to(device), device
        teacher.encoder.merge_adapters()
        self.heads = dict(teacher.predicates.items())
        self._lock, self._kept = Lock(), dict[_Forms, Encoded]()
        with self._running():
            self._senses = {name: head.all_vectors() for name, head in self.heads.items()}
            role = teacher.heads.role
            self.role_weights, self.role_bias = _array(role.weight.T), _array(role.bias)

    @contextmanager
    def _running(self) -> Iterator[None]:
        place = nullcontext() if self._device.type == "cpu" else self._device
        with self._lock, torch.inference_mode(), place:
            yield

    def encoded(self, sentences: Sequence[Sequence[str]]) -> list[Encoded]:
        """Some sentences. Those that are among the latest are not read again."""
        keys = list(map(tuple, sentences))
        with self._running():
            kept, found = self._kept, {key: self._kept[key] for key in keys if key in self._kept}
            for group in _groups(key for key in dict.fromkeys(keys) if key not in found):
                found.update(zip(group, self._encode(group), strict=True))
            for key in found:
                kept[key] = kept.pop(key, found[key])  # now the latest
            surplus = sum(map(len, kept)) - _KEPT_TOKENS
            while surplus > 0:
                surplus -= len(kept.pop(next(iter(kept))).pos)
        return [found[key] for key in keys]

    def _encode(self, group: list[_Forms]) -> list[Encoded]:
        forms = [[plain(form) if EMOJI.match(form) else form for form in own] for own in group]
        encoder, projections = self._teacher.encoder, list[Tensor]()
        layers = encoder.read(forms, apart=True, projections=projections)
        found, first = [], 0
        for sizes, own in zip(
            map(encoder.sizes, forms), layers.split(list(map(len, group)), 1), strict=True
        ):
            found.append(self._decode(own[:, None].clone()))
            after = first + sum(sizes) + 2
            if pronouns := np.flatnonzero(
                np.isin(found[-1].pos.argmax(1), self._pronouns)
            ).tolist():
                parts = torch.stack([each[first:after] for each in projections[: attention.LAYERS]])
                found[-1].affinities.update(attention.affinities(parts, own, sizes, pronouns))
            first = after
        return found

    def affinities(self, sentences: Sequence[Sequence[str]]) -> list[dict[int, Array]]:
        """By sentence and pronoun, what coreference asks of the transformer."""
        return [each.affinities for each in self.encoded(sentences)]

    def _decode(self, layers: Tensor) -> Encoded:
        teacher = self._teacher
        states = teacher.mixed(layers)
        pos, arcs, _ = teacher.syntax(states[SYNTAX])
        *_, as_part, as_governor, _ = teacher.heads.pieces(states[SYNTAX])
        names = teacher.names(states[NAMES]).log_softmax(-1)
        columns = (_array(column[0]) for column in (pos, arcs, as_part, as_governor, names))
        return Encoded._make((*columns, {name: states[name].half() for name in self.heads}, {}))

    def sense_scores(self, inventory: str, sentence: Encoded, places: list[int]) -> Array:
        """For some words, the log probability of every sense that the inventory's head numbers."""
        with self._running():
            queries = self.heads[inventory].queries(sentence.states[inventory][0, places].float())
            return _array((queries @ self._senses[inventory].T).log_softmax(-1))

    def role_tags(self, inventory: str, sentence: Encoded, targets: list[Target]) -> Array:
        """`PredicateHead.role_scores` for targets of one sentence."""
        with self._running():
            states, arcs = sentence.states[inventory].float(), torch.tensor(sentence.arcs[None])
            placed = [(0, target) for target in targets]
            return _array(self.heads[inventory].role_scores(states, arcs, placed))


def _groups(sentences: Iterable[_Forms]) -> Iterable[list[_Forms]]:
    groups, size = defaultdict(list), 0
    for forms in sentences:
        groups[size // _GROUP_TOKENS].append(forms)
        size += len(forms)
    return groups.values()


def _array(values: Tensor) -> Array:
    copied: Array = values.detach().cpu().numpy().copy()
    return copied
