"""The transformer's advice to the grammar, in the form that the small tagger gives it."""

from collections.abc import Sequence

import numpy as np

from semparse.accurate.heads import PENN
from semparse.accurate.reader import Reader
from semparse.support.archive import Array
from semparse.text.tagger import GOVERNORS, Advice, Tagger


class TransformerTagger:
    """An `Adviser`."""

    def __init__(self, reader: Reader, small: Tagger) -> None:
        self._reader, self._small, self.penn = reader, small, PENN

    def tag(self, sentences: Sequence[Sequence[str]]) -> Advice:
        """Tag the forms of a batch of sentences, none of them empty."""
        bounds = np.cumsum([0, *map(len, sentences)])
        rows = []
        for start, own in zip(bounds, self._reader.encoded(sentences), strict=False):
            governors, attraction = _likeliest(own.arcs)
            roles = own.as_part, own.as_governor
            rows.append((own.pos, governors + start, attraction, *roles, own.name_scores))
        pos, *others = map(np.concatenate, zip(*rows, strict=True))
        columns = (pos.argmax(1), pos, *others, self._small.states(sentences, bounds))
        return Advice(bounds, *columns)

    def role_scores(self, advice: Advice, tokens: Array, governors: Array) -> Array:
        """Unnormalised log-probabilities of each role, for tokens under the given governors."""
        hidden = np.maximum(advice.as_part[tokens] + advice.as_governor[governors], 0)
        # Unlike a matrix product, einsum rounds a row in the same way in any batch.
        scores: Array = np.einsum("ij,jk->ik", hidden, self._reader.role_weights)
        scores += self._reader.role_bias
        return scores


def _likeliest(arcs: Array) -> tuple[Array, Array]:
    """Each word's likeliest governors, with their chances. A short sentence repeats the last."""
    ranks = np.arange(GOVERNORS)
    governors = (-arcs).argsort(1, kind="stable").take(ranks, axis=1, mode="clip")
    scores = np.take_along_axis(arcs, governors, 1)
    odds = np.exp(scores - scores[:, :1]) * (ranks < len(arcs))
    return governors, odds / odds.sum(1, keepdims=True)
