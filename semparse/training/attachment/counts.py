"""The tables of phrase types and lexical attraction, counted from attached chunks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.support.archive import Array
from semparse.syntax.candidates import DISTANCES, ROLE_NUMBERS, UNIT, distance_bucket
from semparse.syntax.knowledge import SLOT_OF_ROLE, SLOTS
from semparse.syntax.tree import TOP
from semparse.training.attachment.examples import Examples

_WINDOW = 12
_SELECTING_LEMMAS = 4000
_CONTEXT_LEMMAS = 1500
_VECTOR_SIZE = 32


@dataclass
class Attached:
    """Every chunk of a corpus, numbered through it."""

    sentence: Array
    pos: Array
    lemma: Array
    handle: Array
    passive: Array
    governor: Array
    role: Array

    @classmethod
    def of(cls, batches: Iterable[Examples]) -> "Attached":
        """Join batches."""
        columns, chunks, sentences = [], 0, 0
        for batch in batches:
            own = batch.chunks
            governor = np.where(batch.governor == TOP, TOP, batch.governor + chunks)
            described = (own.sentence + sentences, own.pos, own.lemma, own.handle, own.passive)
            columns.append((*described, governor, batch.role))
            chunks, sentences = chunks + len(own.pos), sentences + len(batch.advice.bounds)
        return cls(*(np.concatenate(column) for column in zip(*columns, strict=True)))


def tally(shape: tuple[int, ...], *indices: Array) -> Array:
    """How often each combination of indices occurs."""
    flat = np.ravel_multi_index(indices, shape)
    return np.bincount(flat, minlength=int(np.prod(shape))).reshape(shape).astype(np.float32)


def in_bytes(logarithms: Array) -> Array:
    """Logarithms in the unit of the byte tables."""
    return np.asarray(np.rint(logarithms * UNIT).clip(-99, 127), np.int8)


def _smoothed(counts: Array, prior: Array, strength: float) -> Array:
    """Probabilities along the last axis, drawn towards a prior where counts are few."""
    smoothed: Array = (counts + strength * prior) / (counts.sum(-1, keepdims=True) + strength)
    return smoothed


def _information(counts: Array, strength: float) -> Array:
    """The mutual information of the last axis with the one before, zero where nothing was seen."""
    overall = _smoothed(counts.sum(-2, keepdims=True), np.array(1 / counts.shape[-1]), 1)
    return in_bytes(np.log(_smoothed(counts, overall, strength) / overall))


def type_tables(corpus: Attached, types: int, handles: int) -> dict[str, Array]:
    """What roles and governors each phrase type takes, and at what distances."""
    roles, each = len(ROLE_NUMBERS), np.arange(len(corpus.pos))
    marked, above = np.minimum(corpus.handle, 1), corpus.governor
    above_pos = corpus.pos[np.where(above == TOP, each, above)]
    side = (above > each).astype(int)
    counts = tally((types, types, 2, 2, roles), corpus.pos, above_pos, marked, side, corpus.role)
    general = _smoothed(counts.sum(1, keepdims=True), np.array(1 / roles), 1)

    shape = (types, types, 2, len(DISTANCES) + 1)
    taken = tally(shape, corpus.pos, above_pos, marked, distance_bucket(each, above))
    offered = np.zeros(shape, np.float32)
    for step in range(-_WINDOW, _WINDOW + 1):
        own = each[max(0, -step) : len(each) - max(0, step)]
        own = own[corpus.sentence[own] == corpus.sentence[own + step]]
        bucket = distance_bucket(own, own + step)
        offered += tally(shape, corpus.pos[own], corpus.pos[own + step], marked[own], bucket)
    slot = SLOT_OF_ROLE[corpus.role]
    return {
        "by_type": in_bytes(np.log(_smoothed(counts, general, 10))),
        "by_distance": np.log(np.minimum((taken + 0.1) / (offered + 5), 1)).astype(np.float32),
        "roles_of_type": tally((types, roles), corpus.pos, corpus.role) > 1,
        "roles_of_handle": tally((handles, roles), corpus.handle, corpus.role) > 0,
        "agreement": _information(
            tally((len(SLOTS) + 1, types, types), slot, corpus.pos, above_pos), 20
        ),
    }


def lexical_tables(
    corpus: Attached, lemmas: Sequence[str], handles: int, is_verb: Array, language: Language
) -> dict[str, Array]:
    """Head-handle information, context vectors for head-head cosines, and verbs' preferences."""
    own = np.flatnonzero(corpus.governor != TOP)
    above, rows = corpus.governor[own], len(lemmas) + 1
    verb, lemma = is_verb[corpus.pos[above]], corpus.lemma[above]
    by_handle = _information(tally((2, rows, handles), verb, lemma, corpus.handle[own]), 30)
    by_handle[:, 0] = by_handle[:, :, 0] = 0

    files = list(wordnet.lexnames())
    noun = language.tags.typical("common noun")
    senses = [category_of(word, noun, language).senses for word in lemmas]
    category = np.array([0, *(1 + files.index(wordnet.lexname(s[0])) if s else 0 for s in senses)])
    slot = SLOT_OF_ROLE[corpus.role[own]]
    core = (slot <= SLOT_OF_ROLE[ROLE_NUMBERS["object"]]) & (lemma < _SELECTING_LEMMAS)
    kind = np.where(slot == 0, corpus.passive[above], 1)[core]
    filler = category[corpus.lemma[own]][core]
    fillers = tally((2, _SELECTING_LEMMAS, len(files) + 1), kind, lemma[core], filler)
    return {
        "by_handle": by_handle,
        "vectors": _context_vectors(corpus.lemma[own], lemma, rows),
        "category": category.astype(np.uint8),
        "selection": _information(fillers, 30).transpose(1, 0, 2),
    }


def _context_vectors(dependents: Array, governors: Array, rows: int) -> Array:
    """Unit vectors of the lemmas that each lemma is attached with, in their main directions."""
    one, other = np.append(dependents, governors), np.append(governors, dependents)
    kept = (one > 0) & (other > 0) & (other < _CONTEXT_LEMMAS)
    counts = tally((rows, _CONTEXT_LEMMAS), one[kept], other[kept])
    expected = counts.sum(1, keepdims=True) * counts.sum(0) / counts.sum()
    information = np.log(np.maximum(counts / (expected + 0.1), 1))
    vectors = information @ np.linalg.eigh(information.T @ information)[1][:, -_VECTOR_SIZE:]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    rounded: Array = np.rint(vectors * 127).astype(np.int8)
    return rounded
