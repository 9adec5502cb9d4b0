"""Chooses among a target's readings and fills their roles, by the paper's score or by weights."""

from typing import NamedTuple, Protocol

import numpy as np

from semparse.frames import features
from semparse.frames.abstention import abstains
from semparse.frames.batch import TargetBatch
from semparse.frames.candidates import RoleCandidates, Route
from semparse.frames.columns import first_best, mix, ordinals, places_among, run_sizes, softmax
from semparse.frames.features import FILLER, NOTHING, REFERENCE, Offers
from semparse.frames.inventory import Inventory
from semparse.frames.matcher import Matches
from semparse.frames.network import Encoding, Ranker, odds_of
from semparse.frames.targets import Readings
from semparse.support.archive import Array

_LEAST_FILLER = 0.3  # the chance of filling any role, below which no role is tried
_SECOND_CHOICE = 3  # a role that settles a conflict may be this many times less likely
_INAPPLICABLE = -50.0  # the score of a reading with no rule, when scores become shares


class Matched(NamedTuple):
    """One inventory's readings of a batch, after the matcher."""

    inventory: Inventory
    restrictions: Array  # the selector's number for each role's restriction
    batch: TargetBatch
    readings: Readings
    matches: Matches


class Ranks(NamedTuple):
    """For each reading."""

    merit: Array
    confidence: Array
    wanted: Array  # false where no rule applies, or the word is taken to evoke no frame


class Filled(NamedTuple):
    """Roles, sorted by their reading's place among the chosen, then in the order of the text."""

    owner: Array
    candidate: Array
    role: Array
    status: Array
    sense: Array
    phrases: RoleCandidates  # what `candidate` numbers


class RoleChances(NamedTuple):
    """The roles that some chosen readings might give, before any is settled."""

    offers: Offers
    status: Array  # of each offer
    options: features.RoleOptions
    chances: Array  # of each option


class FrameAdviser(Protocol):
    """A model that has its say beside the network."""

    def rank(self, matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
        """In place of `rank_by_weights`."""

    def fill(self, matched: Matched, chosen: Array, ranker: Ranker, encoding: Encoding) -> Filled:
        """In place of `fill_by_weights`."""


def rank_by_score(matched: Matched) -> Ranks:
    """The paper's ranking. Ties go to the more frequent rule; nothing here is calibrated."""
    inventory, _, _, readings, matches = matched
    applies = matches.rule >= 0
    seen = np.append(inventory.rule_counts, 0)[matches.rule] * ~matches.pooled
    merit = np.where(applies, matches.score + 2 + seen / (seen + 1.0), 0.0)
    shares = softmax(np.where(applies, matches.score, _INAPPLICABLE), readings.anchor)
    return Ranks(merit, shares, applies)


def fill_by_rule(matched: Matched, chosen: Array) -> Filled:
    """The roles that the best rule of each chosen reading gives."""
    given, batch = matched.matches.assignments, matched.batch
    owner = places_among(chosen, len(matched.readings.anchor))[given.reading]
    rows = np.lexsort((given.candidate, owner))
    rows = rows[owner[rows] >= 0]
    candidate, role = given.candidate[rows], given.role[rows]
    heads = batch.candidates.head[candidate]
    sense = batch.tokens.fillers.choose(heads, matched.restrictions[role])
    sense[matched.inventory.role_restrictions[role] == 0] = -1
    return Filled(owner[rows], candidate, role, np.full(len(rows), FILLER), sense, batch.candidates)


def rank_by_weights(matched: Matched, ranker: Ranker, encoding: Encoding) -> Ranks:
    """The learned ranking, to which the paper's score is one input."""
    return ranks_of(matched, *weigh_readings(matched, ranker, encoding))


def weigh_readings(matched: Matched, ranker: Ranker, encoding: Encoding) -> tuple[Array, Array]:
    """Each reading's score, and the chance that its word evokes any frame."""
    inventory, _, batch, readings, matches = matched
    starts, sizes = run_sizes(readings.anchor)
    anchors, owners = readings.anchor[starts], np.arange(len(starts)).repeat(sizes)
    evidence = features.reading_evidence(inventory, ranker.priors, readings, matches)
    targets = encoding.targets[batch.target_at[anchors]]
    scores, silence = ranker.reading_scores(targets, owners, readings.sense, evidence)
    meta = inventory.meta
    scores, silence = scores / meta["temperature"], silence / meta["temperature"]
    odds = np.add.reduceat(odds_of(scores - silence[owners]), starts)
    return scores, (odds / (1 + odds))[owners]


def ranks_of(matched: Matched, scores: Array, evoking: Array) -> Ranks:
    """The ranks that follow from what `weigh_readings` gives."""
    inventory, _, batch, readings, _ = matched
    meta = inventory.meta
    least = np.array(meta["least_evoking"])[batch.tokens.kind[readings.anchor]]
    route = inventory.cue_routes[readings.cue]
    confidence = softmax(scores, readings.anchor)
    if meta["exhaustive"]:  # the corpus marks every target, so it also tells what is none
        confidence *= np.where(route > 0, 1.0, evoking)
    confidence *= inventory.arrays["route_trust"][route]
    wanted = ((evoking >= least) | (route > 0)) & ~abstains(inventory, batch.tokens, readings)
    return Ranks(scores, confidence, wanted)


def fill_by_weights(matched: Matched, chosen: Array, ranker: Ranker, encoding: Encoding) -> Filled:
    """The likeliest roles of each chosen reading: none overlapping, and each core role once."""
    weighed = weigh_roles(matched, chosen, ranker, encoding, _LEAST_FILLER)
    return settle_roles(matched, weighed, matched.inventory.meta["least_role"])


def weigh_roles(
    matched: Matched, chosen: Array, ranker: Ranker, encoding: Encoding, least_filler: float
) -> RoleChances:
    """The chance of each role, for the candidates with over `least_filler` of filling any."""
    inventory, restrictions, batch, readings, matches = matched
    frames = inventory.sense_frames[readings.sense[chosen]].astype(np.int64)
    offers = features.offers_for(inventory, batch, readings, matches, chosen)
    targets = batch.target_at[readings.anchor[chosen]]
    hidden = ranker.offer_vectors(encoding, targets, frames, offers)
    odds = ranker.status_odds(hidden)
    filling = 1 - odds[:, NOTHING] / (odds[:, 0] + odds[:, 1] + odds[:, 2] + odds[:, 3])
    candidates = batch.candidates
    inside = candidates.first[offers.candidate] >= readings.first[chosen][offers.owner]
    inside &= candidates.last[offers.candidate] <= readings.last[chosen][offers.owner]
    inside &= candidates.route[offers.candidate] != Route.ITSELF
    has_roles = np.diff(inventory.frame_starts).take(frames) > 0
    rows = ((filling > least_filler) & ~inside & has_roles[offers.owner]).nonzero()[0]
    offers = Offers(*(column[rows] for column in offers))
    status = FILLER + odds[rows, FILLER:].argmax(axis=1)

    options = features.options_for(inventory, batch, restrictions, frames[offers.owner], offers)
    shares = softmax(ranker.role_scores(hidden[rows], options), options.owner)
    return RoleChances(offers, status, options, shares * filling[rows][options.owner])


def settle_roles(matched: Matched, weighed: RoleChances, least: float) -> Filled:
    """The roles with a chance of at least `least`, less those that conflict with a likelier one."""
    inventory, (offers, status, options, chances) = matched.inventory, weighed
    best = first_best(chances, options.owner)
    best[chances[best] < least] = -1
    _ConflictResolver(matched, offers, status, options, chances, least).settle(best)
    kept = (best >= 0).nonzero()[0]
    role, sense = options.role[best[kept]], options.sense[best[kept]]
    owner, status = offers.owner[kept], status[kept]
    # A continuation needs something to continue; the first piece of a role is the role itself.
    repeats = ordinals(mix(owner, role.astype(np.int64), status == REFERENCE)) > 0
    repeats &= inventory.role_core[role] | (status == features.CONTINUATION)
    status = np.where(status == REFERENCE, REFERENCE, FILLER + repeats)
    return Filled(owner, offers.candidate[kept], role, status, sense, matched.batch.candidates)


class _ConflictResolver:
    """Settles the few frames whose likeliest roles overlap or repeat a core role."""

    def __init__(
        self,
        matched: Matched,
        offers: Offers,
        status: Array,
        options: features.RoleOptions,
        chances: Array,
        least: float,
    ) -> None:
        candidates = matched.batch.candidates
        self._first = candidates.first[offers.candidate]
        self._last = candidates.last[offers.candidate]
        self._owner, self._options, self._chances = offers.owner, options, chances
        self._single = matched.inventory.role_core[options.role] & (status == FILLER)[options.owner]
        self._least = least

    def settle(self, best: Array) -> None:
        """Rewrite `best`, the option of each offer, where its frame has a conflict."""
        kept = (best >= 0).nonzero()[0]
        owner, options = self._owner[kept], self._options
        overlaps = (owner[1:] == owner[:-1]) & (self._first[kept[1:]] <= self._last[kept[:-1]])
        keys = mix(owner, options.role[best[kept]].astype(np.int64), self._single[best[kept]])
        repeated = (ordinals(keys) > 0) & self._single[best[kept]]
        disputed = np.zeros(self._owner.max(initial=0) + 1, bool)
        disputed[owner[1:][overlaps]] = disputed[owner[repeated]] = True
        offers = disputed[self._owner] & (best >= 0)
        best[offers] = -1
        # A filler that loses its role may take another, which was unlikely only beside that one.
        rows = (offers[options.owner] & (self._chances > self._least / _SECOND_CHOICE)).nonzero()[0]
        offer = options.owner[rows]
        rows = rows[np.lexsort((-self._chances[rows], self._owner[offer]))]
        offer = options.owner[rows]
        columns = self._owner[offer], self._first[offer], self._last[offer], options.role[rows]
        frame, spans, taken = -1, list[tuple[int, int]](), set[int]()
        for row, at, single, owned, first, last, role in zip(
            *(column.tolist() for column in (rows, offer, self._single[rows], *columns)),
            strict=True,
        ):
            if owned != frame:
                frame, spans, taken = owned, [], set()
            if (single and role in taken) or any(a <= last and first <= b for a, b in spans):
                continue
            best[at] = row
            spans.append((first, last))
            if single:
                taken.add(role)
