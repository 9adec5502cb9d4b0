"""Finds the words that may evoke a frame, alone or as part of a longer lexical unit."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from semparse.frames.columns import NO_MARKER, codes, find, members, mix, ordinals
from semparse.frames.inventory import Inventory
from semparse.frames.tokens import KINDS, NOUN, ROLE, VERB, TokenColumns, role_set
from semparse.support.archive import Array

LONGEST_UNIT = 5
_KIND_CODES = codes(f".{kind}" for kind in KINDS)
_PARTICLES = role_set("particle", "adverb", "stranded", "object", "controlled")
_PARTICLE = role_set("particle")
_MARKED = role_set("oblique", "controlled")
_APART = 0  # stands for the length of a unit whose two words need not be adjacent
_FRAME_BITS = 24  # of a key that holds an anchor and a frame


class Contiguity(IntEnum):
    """How the words of a unit stand in the sentence."""

    WORD = 0
    APART = 1
    ADJACENT = 2
    PHRASAL = 3  # a verb and what the grammar took for its particle, next to it or not


class UnitCue(Struct, frozen=True, gc=False):
    """Words, as lemmas or as written, that lead to a sense."""

    words: tuple[str, ...]
    kind: str  # of the anchor; for a longer unit it may be empty, and then any will do
    anchor: int = 0  # the word whose dependents fill the roles
    route: str = ""  # how a sense was borrowed from another word


class Phrases(NamedTuple):
    """Every word and group of words to look up."""

    keys: Array
    anchor: Array  # -1 for adjacent words, where the cue tells
    first: Array
    last: Array
    words: Array  # how many, or _APART


class Readings(NamedTuple):
    """Each way to read a target, sorted by its anchor."""

    anchor: Array
    cue: Array
    sense: Array
    first: Array
    last: Array
    form: Array


def unit_cue(lemma: str, pos: str, anchor: int | None = None) -> UnitCue:
    """The cue of a lexical unit. A verb leads its unit; a noun ends it."""
    words = tuple(lemma.split())
    if anchor is None:
        anchor = len(words) - 1 if pos == "n" else 0
    if len(words) > 1:
        return UnitCue(words, pos if pos in ("v", "n") else "", anchor)
    return UnitCue(words, pos if pos in KINDS else "other")


def cue_keys(cues: Sequence[UnitCue]) -> Array:
    """The keys under which `phrases_of` will look for cues."""
    parts = [cue.words if len(cue.words) > 1 else (*cue.words, f".{cue.kind}") for cue in cues]
    keys = codes(words[0] for words in parts)
    for at in range(1, max(map(len, parts), default=0)):
        rows = [row for row, words in enumerate(parts) if len(words) > at]
        keys[rows] = mix(keys[rows], codes(parts[row][at] for row in rows))
    return keys


def phrases_of(tokens: TokenColumns) -> Phrases:
    """What a batch offers to every inventory."""
    at, parts = tokens.at[:-1], []
    for words in (tokens.lemma, tokens.form):
        fresh = (words is tokens.lemma) | (tokens.form != tokens.lemma)
        rows = at[fresh[:-1]]
        parts.append((mix(words[rows], _KIND_CODES[tokens.kind[rows]]), rows, rows, rows, 1))
        keys, first, fresh = words[:-1], at, fresh[:-1]
        for more in range(1, LONGEST_UNIT):
            fits = first + more < tokens.end[first]
            first = first[fits]
            last = first + more
            keys = mix(keys[fits], words[last])
            fresh = fresh[fits] | (tokens.form[last] != tokens.lemma[last])
            rows = first[fresh]
            parts.append((keys[fresh], np.full(len(rows), -1), rows, rows + more, more + 1))
    parts += _phrases_apart(tokens)
    *columns, lengths = zip(*parts, strict=True)
    keys, anchor, first, last = map(np.concatenate, columns)
    return Phrases(keys, anchor, first, last, np.repeat(lengths, list(map(len, columns[0]))))


def _phrases_apart(tokens: TokenColumns) -> list[tuple[Array, Array, Array, Array, int]]:
    """Units such as those of "gave it up", "there have been" and "chemical or other weapons"."""
    child, lemma = tokens.children, tokens.lemma
    governor, role = tokens.governor[child], tokens.role[child]
    of_verb = tokens.kind[governor] == VERB
    rows = of_verb & _PARTICLES[role] & (child != governor + 1) & (tokens.first[child] == child)
    verbs = governor[rows]
    parts = [(mix(lemma[verbs], lemma[child[rows]]), verbs, verbs, verbs, _APART)]
    rows = of_verb & _MARKED[role] & (tokens.marker[child] != NO_MARKER)
    rows &= tokens.first[child] != governor + 1
    verbs = governor[rows]
    parts.append((mix(lemma[verbs], tokens.marker[child[rows]]), verbs, verbs, verbs, _APART))
    rows = (role == ROLE["expletive"]) & (child != governor - 1)
    verbs, empty = governor[rows], child[rows]
    span = np.minimum(verbs, empty), np.maximum(verbs, empty)
    parts.append((mix(lemma[empty], lemma[verbs]), verbs, *span, _APART))
    leader = np.where(role == ROLE["conjunct"], governor, child)
    noun = tokens.governor[leader]
    rows = (tokens.role[leader] == ROLE["attribute"]) & (tokens.kind[noun] == NOUN)
    rows &= (noun > child + 1) & (tokens.last[leader] > leader)
    words, nouns = child[rows], noun[rows]
    parts.append((mix(lemma[words], lemma[nouns]), words, words, nouns, _APART))
    return parts


def in_phrases(tokens: TokenColumns, keys: Array) -> Array:
    """Whether each token stands in a run of words that has one of these sorted keys."""
    found, run = np.zeros(tokens.size + 1, bool), tokens.form[:-1]
    for more in range(1, LONGEST_UNIT):
        run = mix(run[:-1], tokens.form[more:-1])
        first = (find(keys, run) >= 0).nonzero()[0]
        first = first[first + more < tokens.end[first]]
        found[first[:, None] + np.arange(more + 1)] = True
    return found


def find_readings(inventory: Inventory, tokens: TokenColumns, phrases: Phrases) -> Readings:
    """Each frame once for each anchor, through its longest unit."""
    likely = inventory.may_hold(phrases.keys).nonzero()[0]
    places = find(inventory.cue_keys, phrases.keys[likely])
    owners, cue = members(inventory.cue_starts, places[places >= 0])
    rows = likely[places >= 0][owners]
    first, last, words = phrases.first[rows], phrases.last[rows], phrases.words[rows]
    adjacent = phrases.anchor[rows] < 0
    anchor = np.where(adjacent, first + inventory.cue_anchors[cue], phrases.anchor[rows])
    kind = inventory.cue_kinds[cue]
    fits = (kind < 0) | (kind == tokens.kind[anchor])
    fits |= ~adjacent & (kind == NOUN) & (tokens.kind[last] == NOUN)
    order = fits.nonzero()[0]
    reach = np.where(words == _APART, 2, words)
    order = order[(anchor[order] * (LONGEST_UNIT + 1) - reach[order]).argsort(kind="stable")]
    sense = inventory.cue_senses[cue].astype(np.int64)
    frames = inventory.sense_frames[sense[order]]
    order = order[ordinals(anchor[order] << _FRAME_BITS | frames) == 0]
    form = np.where(words == _APART, Contiguity.APART, adjacent * Contiguity.ADJACENT)
    particle = tokens.child_with(_PARTICLE)[anchor]
    phrasal = mix(tokens.lemma[anchor], tokens.lemma[particle]) == phrases.keys[rows]
    form[phrasal] = Contiguity.PHRASAL
    return Readings(*(column[order] for column in (anchor, cue, sense, first, last, form)))
