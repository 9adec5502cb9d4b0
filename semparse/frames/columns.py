"""Arithmetic on whole columns: codes for strings, and rows grouped under their owners.

The frame layer handles a batch of sentences as parallel arrays, since a Python loop over every
candidate role would cost more than the whole parse.
"""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np

from semparse.support.archive import Array
from semparse.support.caching import Memo

_ODD, _FOLD = np.int64(-0x61C8864680B583EB), 29  # the multiplier and the shift of a hash


def code(text: str) -> int:
    """A 64-bit number for a string, whatever its case, the same on every machine."""
    digest = blake2b(text.lower().encode(errors="replace"), digest_size=8).digest()
    return int.from_bytes(digest, "little", signed=True)


NO_MARKER = code("")
_CODES = Memo(code, 25_000)


def codes(texts: Iterable[str]) -> Array:
    """The `code` of each string."""
    return np.fromiter(map(_CODES.__getitem__, texts), np.int64)


def mix(first: Array, *others: Array | int) -> Array:
    """One code for each row of several columns."""
    mixed = first * _ODD
    for other in others:
        mixed ^= mixed >> _FOLD
        mixed += other
        mixed *= _ODD
    return mixed


def starts_of(counts: Array) -> Array:
    """Where each group begins, and at the end the total."""
    starts = np.zeros(len(counts) + 1, np.int64)
    np.cumsum(counts, out=starts[1:])
    return starts


def group_starts(owners: Array, size: int) -> Array:
    """`starts_of` for rows that are sorted by their owners."""
    return starts_of(np.bincount(owners, minlength=size))


def spread(starts: Array, counts: Array) -> tuple[Array, Array]:
    """For ranges of rows: the number of each row's range, and the row."""
    owners = np.arange(len(counts)).repeat(counts)
    return owners, np.arange(len(owners)) + (starts - starts_of(counts)[:-1])[owners]


def members(starts: Array, groups: Array) -> tuple[Array, Array]:
    """`spread` over the rows of some groups."""
    begin = starts[groups].astype(np.int64)
    return spread(begin, starts[groups + 1] - begin)


def run_starts(values: Array) -> Array:
    """Where each run of equal values begins."""
    fresh = np.ones(len(values), bool)
    np.not_equal(values[1:], values[:-1], out=fresh[1:])
    return fresh.nonzero()[0]


def run_sizes(values: Array) -> tuple[Array, Array]:
    """Where each run of equal values begins, and its length."""
    starts = run_starts(values)
    return starts, np.diff(starts, append=len(values))


def places_among(chosen: Array, size: int) -> Array:
    """For each of `size` rows, its place among the chosen ones, or -1."""
    places = np.full(size, -1)
    places[chosen] = np.arange(len(chosen))
    return places


def first_best(values: Array, owners: Array) -> Array:
    """The first row with the highest value in each run of equal owners."""
    starts, sizes = run_sizes(owners)
    highest = np.maximum.reduceat(values, starts).repeat(sizes)
    rows = (values == highest).nonzero()[0]
    firsts: Array = rows[run_starts(owners[rows])]
    return firsts


def softmax(scores: Array, owners: Array) -> Array:
    """Probabilities that add up to one in each run of equal owners."""
    starts, sizes = run_sizes(owners)
    odds = np.exp(scores - np.maximum.reduceat(scores, starts).repeat(sizes))
    shares: Array = odds / np.add.reduceat(odds, starts).repeat(sizes)
    return shares


def ordinals(values: Array) -> Array:
    """For each row, how many earlier rows have the same value."""
    order = values.argsort(kind="stable")
    starts, sizes = run_sizes(values[order])
    ranks = np.empty(len(values), np.int64)
    ranks[order] = np.arange(len(values)) - starts.repeat(sizes)
    return ranks


def find(ordered: Array, keys: Array) -> Array:
    """The first place of each key in a sorted array, or -1."""
    if not len(ordered):
        return np.full(len(keys), -1)
    order, places = keys.argsort(), np.empty(len(keys), np.intp)  # keys in order are found faster
    places[order] = np.minimum(ordered.searchsorted(keys[order]), len(ordered) - 1)
    found: Array = np.where(ordered[places] == keys, places, -1)
    return found


def pack_lines(lines: Iterable[str]) -> Array:
    """Strings as one array of bytes, for a model file."""
    return np.frombuffer("".join(f"{line}\n" for line in lines).encode(), np.uint8)


def unpack_lines(packed: Array) -> list[str]:
    """The inverse of `pack_lines`."""
    return packed.tobytes().decode().split("\n")[:-1]
