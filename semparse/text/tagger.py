"""The tagger: a Penn tag for each token, and advice on its governor, its role and names.

All products are of whole numbers small enough to be exact in floating point, so a sentence gets
the same answer in any batch.
"""

import threading
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, pairwise
from typing import Protocol

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple, replace

from semparse.language import Language
from semparse.support.archive import Array
from semparse.text.features import affix_rows, distance_buckets, plain
from semparse.text.recurrent import ZERO, Recurrent, open_graph

MODEL_FILE = "tagger.model"
FORMAT_VERSION = 1
GOVERNORS = 4  # how many the advice names for each token

_CACHED_WORDS = 36_000
_GROUP_TOKENS, _GROUP_PADDING = 640, 48
_BYTE = 127  # the largest input, either way
_IMPOSSIBLE = np.float32(-1e4)


class Advice(Struct, frozen=True):
    """What the tagger says of a batch. Its tokens are numbered through all its sentences."""

    bounds: Array  # where each sentence begins, and the last one ends
    pos: Array  # the number of each token's part of speech
    pos_scores: Array  # of every part of speech
    governors: Array  # (tokens, GOVERNORS), likeliest first; a token that names itself has none
    attraction: Array  # the probability of each of those
    as_part: Array  # what a token contributes to the choice of its role
    as_governor: Array  # and to the roles of its dependents
    name_scores: Array  # logits of each token's tag in a name, as `spans` numbers them
    states: Array  # the small network's last layer, in bytes, whichever model advises

    def revised(self, sentences: Sequence[int], other: "Advice") -> "Advice":
        """With another batch's advice for some sentences."""
        tokens = np.concatenate([np.arange(*self.bounds[at : at + 2]) for at in sentences])
        moved = replace(other, governors=tokens[other.governors])
        columns = [column.copy() for column in astuple(self)[1:]]
        for column, fresh in zip(columns, astuple(moved)[1:], strict=True):
            column[tokens] = fresh
        return Advice(self.bounds, *columns)


class Adviser(Protocol):
    """What the grammar asks of a model: the `Tagger`, or the transformer."""

    penn: list[str]

    def tag(self, sentences: Sequence[Sequence[str]]) -> Advice:
        """The advice on a batch of sentences."""

    def role_scores(self, advice: Advice, tokens: Array, governors: Array) -> Array:
        """Scores of each role, for tokens under the given governors."""


class Tagger:
    """The trained network, with a cache of the words that it has embedded."""

    def __init__(self, language: Language) -> None:
        self._meta, self._arrays = language.model(MODEL_FILE, "tagger", FORMAT_VERSION)
        self.penn: list[str] = self._meta["penn"]
        self.roles: list[str] = self._meta["roles"]
        words = self._arrays["vocabulary"].tobytes().decode().split("\n")
        self._vocabulary = dict(zip(words, range(1, len(words) + 1), strict=True))
        # The outputs at each token: its tag; what it seeks and offers as a governor; its two shares
        # in the choice of a role; its score as the top; and its place in a name.
        ends = np.cumsum([0, *self._meta["sizes"]]).tolist()
        self._outputs = [slice(start, end) for start, end in pairwise(ends)]
        width = self._arrays["embedding"].shape[1]
        layers = [self._arrays[f"layer{depth}"] for depth in range(self._meta["layers"])]
        self._recurrent = Recurrent(layers, width)
        self._projection = open_graph(self._arrays["projection"])
        self._lock = threading.Lock()  # of the cache
        self._places: dict[str, int] = {}
        self._vectors = np.empty((0, width), np.uint8)

    def tag(self, sentences: Sequence[Sequence[str]]) -> Advice:
        """Tag the forms of a batch of sentences, none of them empty."""
        lengths = np.array([len(forms) for forms in sentences], np.int32)
        bounds = np.concatenate([[0], np.cumsum(lengths)])
        states = self.states(sentences, bounds)
        count, role_width = len(states), len(self._arrays["role_weights"])
        advice = Advice(
            bounds,
            np.empty(count, np.intp),
            np.empty((count, len(self.penn)), np.float32),
            np.empty((count, GOVERNORS), np.intp),
            np.empty((count, GOVERNORS), np.float32),
            np.empty((count, role_width), np.float32),
            np.empty((count, role_width), np.float32),
            np.empty((count, self._meta["sizes"][-1]), np.float32),
            states,
        )
        for group in _groups(lengths):
            self._tag_group(states, bounds[group], lengths[group], advice)
        advice.pos_scores.argmax(1, out=advice.pos)
        weights = np.exp(advice.attraction - advice.attraction[:, :1])
        advice.attraction[:] = weights / weights.sum(1, keepdims=True)
        return advice

    def states(self, sentences: Sequence[Sequence[str]], bounds: Array) -> Array:
        """The last layer's state at each token of a batch."""
        with self._lock:
            inputs = self._embed(list(chain.from_iterable(sentences)))
        return self._recurrent.states(inputs, bounds)

    def role_scores(self, advice: Advice, tokens: Array, governors: Array) -> Array:
        """Unnormalised log-probabilities of each role, for tokens under the given governors."""
        hidden = advice.as_part.take(tokens, axis=0)
        hidden += advice.as_governor.take(governors, axis=0)
        scores: Array = np.maximum(hidden, 0, out=hidden) @ self._arrays["role_weights"]
        scores *= np.float32(self._meta["role_unit"])
        scores += self._arrays["role_bias"]
        return scores

    def _embed(self, forms: list[str]) -> Array:
        """The network's input for each form."""
        fresh = [form for form in dict.fromkeys(forms) if form not in self._places]
        if len(self._places) + len(fresh) > len(self._vectors):
            self._places, fresh = {}, list(dict.fromkeys(forms))
            size = max(_CACHED_WORDS, len(fresh))
            self._vectors = np.empty((size, self._vectors.shape[1]), np.uint8)
        if fresh:
            rows = np.array([[self._vocabulary.get(plain(f), 0), *affix_rows(f)] for f in fresh])
            rows[:, 1:] += 1 + len(self._vocabulary)
            first = len(self._places)
            sums = np.add.reduce(self._arrays["embedding"].take(rows.T, axis=0), dtype=np.int16)
            scaled = np.rint(sums * np.float32(self._meta["embedding_unit"]))
            self._vectors[first : first + len(fresh)] = scaled.clip(-_BYTE, _BYTE) + ZERO
            self._places.update(zip(fresh, range(first, first + len(fresh)), strict=True))
        places = np.fromiter(map(self._places.__getitem__, forms), np.intp, len(forms))
        return self._vectors.take(places, axis=0)

    def _tag_group(self, states: Array, starts: Array, lengths: Array, advice: Advice) -> None:
        """Fill in the advice for sentences of about one length."""
        width = int(lengths[-1])
        steps = np.arange(width)
        real = steps < lengths[:, None]
        tokens = starts[:, None] + np.minimum(steps, lengths[:, None] - 1)
        [outputs] = self._projection.run(None, {"states": states.take(tokens.ravel(), axis=0)})
        outputs = outputs.reshape(*tokens.shape, -1)
        pos, seeks, offers, as_part, as_governor, as_top, names = (
            outputs[..., s] for s in self._outputs
        )
        tokens, step = tokens[real], self._meta["step"]
        advice.pos_scores[tokens] = pos[real]
        advice.name_scores[tokens] = names[real] * np.float32(step)
        top = as_top[..., 0] * np.float32(step)
        np.rint(outputs, out=outputs)
        advice.as_part[tokens], advice.as_governor[tokens] = as_part[real], as_governor[real]

        arcs = seeks @ offers.transpose(0, 2, 1)
        arcs *= np.float32(step * step / seeks.shape[-1] ** 0.5)
        arcs += self._arrays["distance"][distance_buckets(width)]
        arcs[:, steps, steps] += top
        arcs = np.where(real[:, None, :], arcs, _IMPOSSIBLE)[real]
        each, offsets = np.arange(len(tokens)), np.repeat(starts, lengths)
        for rank in range(GOVERNORS):
            best = arcs.argmax(1)
            advice.governors[tokens, rank] = best + offsets
            advice.attraction[tokens, rank] = arcs[each, best]
            arcs[each, best] = _IMPOSSIBLE


@cache
def load_tagger(language: Language) -> Tagger:
    """A language's tagger, which all parsers share."""
    return Tagger(language)


def _groups(lengths: Array) -> Iterator[Array]:
    """The sentences' numbers in order of length, in groups that need little padding."""
    order = np.argsort(lengths, kind="stable")
    ranked = lengths[order].tolist()
    first = 0
    for at, length in enumerate(ranked):
        size = at - first
        if size and (
            size * length >= _GROUP_TOKENS or size * (length - ranked[first]) > _GROUP_PADDING
        ):
            yield order[first:at]
            first = at
    yield order[first:]
