"""What the learned ranking sees of a batch. Training and annotation both call these functions."""

from typing import NamedTuple

import numpy as np

from semparse.frames.batch import TargetBatch
from semparse.frames.candidates import Route
from semparse.frames.columns import first_best, members, mix, places_among, run_sizes, starts_of
from semparse.frames.inventory import Inventory
from semparse.frames.matcher import Matches
from semparse.frames.targets import Contiguity, Readings
from semparse.frames.tokens import TokenColumns, role_set
from semparse.support.archive import Array

LEVELS = 64  # values of one piece of evidence for a reading
# What the best rule makes of a candidate: nothing, or a match by the word's own or a pooled rule.
STATES = 6
_NO_CONSTITUENT, _UNMATCHED, _PARTIAL, _EXACT, _POOLED_PARTIAL, _POOLED_EXACT = range(STATES)
_STRENGTHS = np.array([0, 0, 1, 2, 1, 3])  # of each state
_UNTESTED, _BROKEN, _MET = _VERDICTS = range(3)  # of a role's restriction
AGREEMENTS = len(set(_STRENGTHS)) * len(_VERDICTS)
# How many of the last features of a target, and of a candidate, name the target's word.
LEXICAL_OF_TARGET, LEXICAL_OF_CANDIDATE = 7, 3
NOTHING, FILLER, CONTINUATION, REFERENCE = range(4)  # what a candidate is to a frame

# Models depend on these: the first number of each family of features, and the room in a code.
_OF_TARGET, _OF_HEAD, _OF_CANDIDATE, _OF_CHOICE = 100, 200, 300, 400
_ROLE_ROOM, _SCORE_ROOM = 64, 16

_OBJECTS = role_set("object", "predicate", "controlled", "complement", "oblique", "modifier")
_PARTICLES = role_set("particle")
_OPENERS = role_set("determiner", "owner", "number", "auxiliary", "passive")
_BANDS = np.array([0, 1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6, 6, 6, 7])


def _band(values: Array) -> Array:
    bands: Array = _BANDS[np.minimum(values, len(_BANDS) - 1)]
    return bands


def _features(family: int, *crosses: tuple[Array, ...]) -> Array:
    """A row of codes for each feature."""
    return np.stack([mix(*cross, family + number) for number, cross in enumerate(crosses)])


def neighbours(batch: TargetBatch) -> tuple[Array, Array, Array]:
    """The words whose vectors describe each target: itself, its governor and its first object."""
    at = batch.anchors
    return at, batch.tokens.governor[at], batch.tokens.child_with(_OBJECTS)[at]


def target_features(batch: TargetBatch) -> Array:
    """Of each target."""
    t, shape = batch.tokens, batch.constituents.shape
    at, above, below = neighbours(batch)
    lemma, role, before, after = t.lemma[at], t.role[at], t.previous[at], t.next[at]
    return _features(
        _OF_TARGET,
        (t.lemma[t.child_with(_PARTICLES)[at]],),
        (t.pos[at], role, t.passive[at]),
        (t.lemma[before],),
        (t.lemma[after],),
        (t.pos[before], t.pos[after]),
        (t.lemma[above], role),
        (t.marker[at], role),
        (shape, t.kind[at]),
        (lemma, t.kind[at]),
        (t.form[at],),
        (lemma, shape),
        (lemma, t.lemma[before]),
        (lemma, t.lemma[after]),
        (lemma, t.lemma[above]),
        (lemma, t.lemma[below]),
    )


def head_features(t: TokenColumns) -> Array:
    """Of each token, as the head of a candidate."""
    return _features(
        _OF_HEAD,
        (t.lemma,),
        (t.pos, t.role),
        (t.fillers.classes,),
        (t.marker, t.fillers.classes),
        (t.marker, t.lemma),
        (t.lemma[t.child_with(_OPENERS)], t.kind),
    )


def candidate_features(batch: TargetBatch) -> Array:
    """Of each candidate together with its target."""
    t, c = batch.tokens, batch.candidates
    at = batch.anchors[c.target]
    lemma, passive, marker = t.lemma[at], t.passive[at], t.marker[c.head]
    after = c.first > at
    place = (c.route * _ROLE_ROOM + c.role) * 2 + after
    gap = _band(np.abs(np.where(after, c.first - at, at - c.last)))
    near = np.where(c.route <= Route.OWN, c.role + 1, 0)
    same = c.target[1:] == c.target[:-1]
    earlier, later = np.zeros_like(near), np.zeros_like(near)
    earlier[1:], later[:-1] = near[:-1] * same, near[1:] * same
    above = t.governor[at]
    outside = c.route > Route.ITSELF
    return _features(
        _OF_CANDIDATE,
        (c.pattern, after),
        (place, t.pos[at], passive),
        (place, marker, t.kind[at]),
        (place, c.via, t.pos[c.head], t.stands_in[c.head]),
        (place, gap),
        (place, _band(c.last - c.first)),
        (place, earlier, later),
        (place, batch.constituents.shape[c.target]),
        (place, t.lemma[c.first]),
        (c.route, t.pos[t.previous[c.first]], t.pos[t.next[c.last]]),
        (place, np.where(outside, t.lemma[above], t.pos[c.last]), t.passive[above] * outside),
        (lemma, place, passive),
        (lemma, marker, c.role),
        (lemma, t.lemma[c.head]),
    )


def reading_evidence(
    inventory: Inventory, priors: Array, readings: Readings, matches: Matches
) -> Array:
    """For each reading: its priors and the paper's score, as rows of a table of weights."""
    starts, sizes = run_sizes(readings.anchor)
    behind = matches.score[first_best(matches.score, readings.anchor)].repeat(sizes) - matches.score
    applies = matches.rule >= 0
    source = applies + matches.pooled.astype(np.int64)
    seen = np.log2(inventory.rule_counts[matches.rule] + 1.0).astype(np.int64) * applies
    longer = np.maximum.reduceat(readings.form, starts).repeat(sizes)
    levels = np.stack(
        [
            *priors[readings.cue].T,
            source * _SCORE_ROOM + np.minimum(behind, _SCORE_ROOM - 1),
            source * _SCORE_ROOM + np.clip(matches.score + 1, 0, _SCORE_ROOM - 1),
            source * _SCORE_ROOM + seen,
            readings.form * len(Contiguity) + longer,
        ]
    )
    rows: Array = levels + LEVELS * np.arange(len(levels))[:, None]
    return rows


def choice_features(
    inventory: Inventory,
    priors: Array,
    batch: TargetBatch,
    readings: Readings,
    matches: Matches,
    best: Array,
) -> tuple[Array, Array]:
    """Of each word's best reading: features with few values, and those that name words."""
    t, at, cue, sense = (
        batch.tokens,
        readings.anchor[best],
        readings.cue[best],
        readings.sense[best],
    )
    target, sense = batch.target_at[at], sense.astype(np.int64)
    kind, pos, role, shape = t.kind[at], t.pos[at], t.role[at], batch.constituents.shape[target]
    above, below, before, after = (
        t.governor[at],
        neighbours(batch)[2][target],
        t.previous[at],
        t.next[at],
    )
    frame, classes = inventory.sense_frames[sense].astype(np.int64), t.fillers.classes
    rule = (matches.rule[best] >= 0) + matches.pooled[best].astype(np.int64)
    traits = _features(
        _OF_CHOICE,
        *[(prior,) for prior in priors[cue].T.astype(np.int64)],
        (pos,),
        (kind, role),
        (kind, _band(run_sizes(readings.anchor)[1])),
        (kind, readings.form[best], inventory.cue_routes[cue] > 0),
        (rule, _band(matches.score[best].clip(0))),
    )
    around = (
        pos, role, shape, t.marker[at], t.pos[before], t.pos[after], t.lemma[before],
        t.lemma[after], t.lemma[above], t.lemma[below], classes[below], classes[t.governor[above]],
        classes[above], t.lemma[t.governor[above]],
    )  # fmt: skip
    words = _features(
        _OF_CHOICE + len(traits),
        (sense,),
        (frame,),
        (t.lemma[at],),
        (t.form[at], sense),
        (frame, classes[at]),
        (frame, classes[above]),
        (frame, classes[below]),
        (frame, shape),
        *[(sense, column) for column in around],
    )
    return traits, words


class Offers(NamedTuple):
    """Every candidate of some readings, with what the best rule makes of it."""

    owner: Array  # an index into the chosen readings
    candidate: Array
    state: Array  # one of the STATES
    label: Array  # the rule's role, or -1


def offers_for(
    inventory: Inventory, batch: TargetBatch, readings: Readings, matches: Matches, chosen: Array
) -> Offers:
    """The candidates of the readings numbered `chosen`."""
    targets = batch.target_at[readings.anchor[chosen]]
    owner, candidate = members(batch.candidate_starts, targets)
    states = np.full(len(batch.candidates.head), _NO_CONSTITUENT)
    states[batch.constituents.candidate] = _UNMATCHED
    state, label = states[candidate], np.full(len(owner), -1)
    begin = batch.candidate_starts[targets]
    shift = starts_of(batch.candidate_starts[targets + 1] - begin)[:-1] - begin
    place, given = places_among(chosen, len(readings.anchor)), matches.assignments
    kept = (place[given.reading] >= 0).nonzero()[0]
    rows = given.candidate[kept] + shift[place[given.reading[kept]]]
    partial = np.where(matches.pooled[given.reading[kept]], _POOLED_PARTIAL, _PARTIAL)
    state[rows] = partial + given.exact[kept]
    label[rows] = inventory.role_labels[given.role[kept]]
    return Offers(owner, candidate, state, label)


class RoleOptions(NamedTuple):
    """Every role that some offers could fill."""

    owner: Array  # an index into those offers
    role: Array
    sense: Array  # the handle of the sense that meets the role's restriction, or -1
    agreement: Array  # with the rule and with the restriction


def options_for(
    inventory: Inventory, batch: TargetBatch, restrictions: Array, frames: Array, offers: Offers
) -> RoleOptions:
    """`frames` holds the frame of each offer."""
    owner, rows = members(inventory.frame_starts, frames)
    role = inventory.frame_roles[rows]
    heads = batch.candidates.head[offers.candidate]
    typed = batch.tokens.fillers.classes[heads] != 0
    tested = ((inventory.role_restrictions[role] != 0) & typed[owner]).nonzero()[0]
    sense, met = np.full(len(role), -1), np.full(len(role), _UNTESTED)
    sense[tested] = batch.tokens.fillers.choose(heads[owner[tested]], restrictions[role[tested]])
    met[tested] = np.where(sense[tested] >= 0, _MET, _BROKEN)
    strength = _STRENGTHS[offers.state][owner]
    agrees = inventory.role_labels[role] == offers.label[owner]
    return RoleOptions(owner, role, sense, strength * agrees * len(_VERDICTS) + met)
