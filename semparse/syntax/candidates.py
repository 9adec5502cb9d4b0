"""The chunks of a batch, and the labels that are worth weighing for each."""

import numpy as np
from msgspec import Struct

from semparse.support.archive import Array
from semparse.syntax.tree import ROLES, TOP
from semparse.text.tagger import Advice, Adviser

ROLE_NUMBERS = {name: number for number, name in enumerate(ROLES)}
DISTANCES = np.array([-8, -4, -2, -1, 0, 1, 2, 3, 5, 9])  # edges of buckets, in chunks
_FAINT = 0.015  # labels less likely than this are dropped
_WINDOW = 12  # without advice, governors are sought this many chunks to each side
_WITHOUT_ADVICE = 6  # and this many are kept
_TRACE = 1e-20  # the odds of an aside, so that every arc has some role
_NO_CHANCE = 1e-6
UNIT = 8  # tables of bytes hold logarithms in eighths
FREE = -1  # the role of a chunk that no rule has given one


class Chunks(Struct, frozen=True):
    """One entry a chunk. Tokens are numbered through the batch, as in the tagger's advice."""

    sentence: Array
    head: Array
    first: Array
    last: Array
    pos: Array  # the phrase type, which follows from the part of speech of the head
    lemma: Array  # the head's row in the lexical tables, or 0
    handle: Array  # the column of the preposition that stands before it, or 0
    passive: Array
    role: Array  # the one that a rule with a priority gave it, or FREE
    words: Array  # the part of speech of every token, and not of every chunk


class Candidates(Struct, frozen=True):
    """Labels, sorted by chunk and then governor, with the log-probabilities that proposed them."""

    chunk: Array
    governor: Array
    role: Array
    attraction: Array
    fitness: Array  # of the role, given the governor

    def only(self, kept: Array) -> "Candidates":
        """The labels where `kept` holds, and all those of a chunk that would be left with none."""
        kept = kept | (np.bincount(self.chunk, kept) == 0)[self.chunk]
        fields = (self.chunk, self.governor, self.role, self.attraction, self.fitness)
        return Candidates(*(field[kept] for field in fields))

    def strictly(self, kept: Array, chunks: Chunks) -> "Candidates":
        """The labels where `kept` holds. A chunk that is left with none stands loose at the top."""
        orphan = (np.bincount(self.chunk, kept) == 0)[self.chunk]
        orphan &= np.diff(self.chunk, prepend=-1) != 0
        given = chunks.role[self.chunk]
        loose = np.where(given == ROLE_NUMBERS["top"], given, ROLE_NUMBERS["aside"])
        governor, role = np.where(orphan, TOP, self.governor), np.where(orphan, loose, self.role)
        return Candidates(self.chunk, governor, role, self.attraction, self.fitness).only(
            kept | orphan
        )

    @property
    def loose(self) -> Array:
        """Which labels put a chunk at the top only for want of any other."""
        found: Array = (self.governor == TOP) & (self.role != ROLE_NUMBERS["top"])
        return found


def distance_bucket(chunk: Array, governor: Array) -> Array:
    """How far, and on which side, the governor lies. TOP has the bucket of distance 0."""
    return np.searchsorted(DISTANCES, np.where(governor == TOP, 0, governor - chunk), "right")


def _greatest(rows: Array) -> Array:
    """The maximum of each row. Over short rows, `argmax` is many times faster than `max`."""
    greatest: Array = rows[np.arange(len(rows)), rows.argmax(1)]
    return greatest


def _with_roles(
    chunks: Chunks, chunk: Array, governor: Array, attraction: Array, odds: Array
) -> Candidates:
    """Each arc with its likely roles, from unnormalised probabilities."""
    top, given = governor == TOP, np.flatnonzero(chunks.role[chunk] != FREE)
    odds[given] = np.eye(len(ROLES))[chunks.role[chunk[given]]]
    odds[:, [ROLE_NUMBERS["top"], ROLE_NUMBERS["punctuation"]]] = 0
    odds[top] = 0
    odds[top, ROLE_NUMBERS["top"]] = 1
    odds[~top, ROLE_NUMBERS["aside"]] += _TRACE
    odds /= odds.sum(1, keepdims=True)
    floor = np.minimum(_FAINT / attraction, _greatest(odds))
    arc, role = np.nonzero(odds >= floor[:, None])
    return Candidates(
        chunk[arc], governor[arc], role, np.log(attraction[arc]), np.log(odds[arc, role])
    )


def advised_candidates(chunks: Chunks, advice: Advice, tagger: Adviser) -> Candidates:
    """The governors and roles that the tagger gives some chance."""
    count, tokens = len(chunks.head), np.arange(len(advice.pos))
    owner = np.bincount(chunks.first, minlength=len(tokens)).cumsum() - 1
    owner[(owner < 0) | (tokens > chunks.last[owner])] = count  # punctuation

    # A chunk speaks through its head, unless the advice puts the head under one of its own words.
    best = advice.governors[:, 0]
    outward = np.flatnonzero(((owner[best] != owner) | (best == tokens)) & (owner < count))
    speaker = chunks.head.copy()
    inward = (owner[best[speaker]] == np.arange(count)) & (best[speaker] != speaker)
    outward = outward[inward[owner[outward]]]
    speaker[owner[outward]] = outward

    named, chance = advice.governors[speaker], advice.attraction[speaker].astype(float)
    governors = np.where(named == speaker[:, None], TOP, owner[named])
    chance[(governors == count) | (governors == np.arange(count)[:, None])] = 0
    stuck = chance.sum(1) < _NO_CHANCE
    governors[stuck, 0], named[stuck, 0], chance[stuck, 0] = TOP, speaker[stuck], 1
    chance /= chance.sum(1, keepdims=True)
    chunk, rank = np.nonzero(chance > _FAINT)
    _, first, arc = np.unique(
        chunk * (count + 1) + governors[chunk, rank] + 1, return_index=True, return_inverse=True
    )
    attraction = np.bincount(arc, chance[chunk, rank])
    chunk, rank = chunk[first], rank[first]
    scores = tagger.role_scores(advice, speaker[chunk], named[chunk, rank])
    odds = np.exp(scores - _greatest(scores)[:, None])
    return _with_roles(chunks, chunk, governors[chunk, rank], attraction, odds)


def unadvised_candidates(chunks: Chunks, by_type: Array, by_distance: Array) -> Candidates:
    """The governors and roles that the corpus has seen for such phrase types at such a distance."""
    count = len(chunks.head)
    chunk = np.repeat(np.arange(count), 2 * _WINDOW + 1)
    near = chunk + np.tile(np.arange(-_WINDOW, _WINDOW + 1), count)
    possible = (near >= 0) & (near < count)
    near = np.where(possible, near, chunk)
    possible &= chunks.sentence[near] == chunks.sentence[chunk]
    governor = np.where(near == chunk, TOP, near)
    kinds = (chunks.pos[chunk], chunks.pos[near], np.minimum(chunks.handle[chunk], 1))
    chance = np.exp(by_distance[(*kinds, distance_bucket(chunk, governor))]) * possible
    chance = chance.reshape(count, -1)
    ranks = np.sort(np.argsort(-chance, 1, kind="stable")[:, :_WITHOUT_ADVICE], 1)
    arcs = (ranks + np.arange(count)[:, None] * chance.shape[1]).ravel()
    arcs = arcs[possible[arcs]]
    side = (near[arcs] > chunk[arcs]).astype(int)
    odds = np.exp(by_type[(*(kind[arcs] for kind in kinds), side)] / UNIT)
    attraction = (chance / chance.sum(1, keepdims=True)).ravel()[arcs]
    return _with_roles(chunks, chunk[arcs], governor[arcs], attraction, odds)
