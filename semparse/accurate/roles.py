"""Pools the transformer's tags for roles with the small network's chances for phrases."""

import re
from copy import copy
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from semparse.accurate.labels import FRAMENET, PROPBANK
from semparse.frames.assembly import PREFIXES
from semparse.frames.candidates import RoleCandidates, Route
from semparse.frames.columns import group_starts
from semparse.frames.features import FILLER, REFERENCE, Offers, options_for
from semparse.frames.ranking import Filled, Matched, RoleChances, settle_roles
from semparse.frames.tokens import TokenColumns
from semparse.support.archive import Array

# The transformer's share of a role's chance, and the least chance of a role that is given.
_POOLING = {FRAMENET: (0.5, 0.37), PROPBANK: (0.6, 0.42)}
_SPAN = re.compile(b"[\1\2]\2*")  # a word is outside, begins a span or continues one


class Tagging(NamedTuple):
    """What the transformer makes of one frame's sentence."""

    start: int  # of the sentence, in the batch
    labels: list[str]
    tags: Array  # log probabilities by word and tag, as in `text.spans`

    def spans(self) -> list[tuple[int, int]]:
        """The first and last token of each stretch that is likely to be a role, whichever."""
        tags = np.exp(self.tags)
        edges = np.stack([tags[:, 0], tags[:, 1::2].sum(1), tags[:, 2::2].sum(1)]).argmax(0)
        found = _SPAN.finditer(edges.astype(np.uint8).tobytes())
        return [(self.start + each.start(), self.start + each.end() - 1) for each in found]

    def chances(self, first: Array, last: Array) -> Array:
        """By span and label, the chance that the span is just that role.

        Neighbouring tags are right or wrong together, so a span is as likely as its weakest tag.
        """
        tags = np.exp(self.tags[:, 1 : 2 * len(self.labels) + 1].astype(float))
        begins, continues = tags[:, 0::2], tags[:, 1::2]
        goes_on = np.append(continues.sum(1), 0)
        found = np.empty((len(first), len(self.labels)))
        for row, (at, end) in enumerate(
            zip(first - self.start, last + 1 - self.start, strict=True)
        ):
            whole = min(begins[at].sum(), goes_on[at + 1 : end].min(initial=1), 1 - goes_on[end])
            votes = begins[at] + continues[at + 1 : end].mean(0) if end > at + 1 else begins[at]
            found[row] = whole * votes / (votes.sum() or 1)
        return found


def pooled_roles(
    matched: Matched, chosen: Array, weighed: RoleChances, taggings: list[Tagging]
) -> Filled:
    """The roles of the chosen readings, each of which has a tagging."""
    matched, (offers, status, options, small) = _widened(matched, chosen, weighed, taggings)
    inventory, phrases = matched.inventory, matched.batch.candidates
    first, last = phrases.first[offers.candidate], phrases.last[offers.candidate]
    itself = phrases.route[offers.candidate] == Route.ITSELF
    first[itself] = matched.readings.first[chosen[offers.owner[itself]]]
    last[itself] = matched.readings.last[chosen[offers.owner[itself]]]
    share, least = _POOLING[inventory.name]
    prefixes = PREFIXES[FILLER:] if inventory.prefixed else PREFIXES[FILLER : FILLER + 1]
    large, option_starts = np.zeros(len(small)), group_starts(options.owner, len(first))
    bounds = pairwise(group_starts(offers.owner, len(chosen)).tolist())
    for tagging, (begin, end) in zip(taggings, bounds, strict=True):
        if begin == end:
            continue
        chances = np.pad(tagging.chances(first[begin:end], last[begin:end]), ((0, 0), (0, 1)))
        numbers = {label: number for number, label in enumerate(tagging.labels)}
        roles = options.role[option_starts[begin] : option_starts[begin + 1]]
        labels = [inventory.labels[label] for label in inventory.role_labels[roles]]
        chances = chances[:, [[numbers.get(p + label, -1) for label in labels] for p in prefixes]]
        large[option_starts[begin] : option_starts[end]] = chances.sum(1).ravel()
        if inventory.prefixed:
            votes = share * chances.sum(2)
            own = small[option_starts[begin] : option_starts[end]].reshape(end - begin, -1).sum(1)
            votes[np.arange(end - begin), status[begin:end] - FILLER] += (1 - share) * own
            status[begin:end] = FILLER + votes.argmax(1)
    pooled = RoleChances(offers, status, options, share * large + (1 - share) * small)
    return settle_roles(matched, pooled, least)


def _widened(
    matched: Matched, chosen: Array, weighed: RoleChances, taggings: list[Tagging]
) -> tuple[Matched, RoleChances]:
    """With the transformer's spans that the parser did not offer, and so gave no chance."""
    inventory, restrictions, batch, readings, _ = matched
    tokens, phrases, old = batch.tokens, batch.candidates, weighed.offers
    columns = old.owner, phrases.first[old.candidate], phrases.last[old.candidate]
    offered = set(zip(*(column.tolist() for column in columns), strict=True))
    frames = inventory.sense_frames[readings.sense[chosen]].astype(np.int64)
    has_roles, rows = np.diff(inventory.frame_starts)[frames] > 0, []
    for at, (reading, tagging) in enumerate(zip(chosen, taggings, strict=True)):
        for first, last in tagging.spans() if has_roles[at] else ():
            apart = last < readings.first[reading] or first > readings.last[reading]
            if apart and (at, first, last) not in offered:
                rows.append((at, _head_of(tokens, first, last), first, last))
    owner, head, firsts, lasts = np.array(rows, np.int64).reshape(-1, 4).T
    blank, target = np.zeros_like(owner), batch.target_at[readings.anchor[chosen[owner]]]
    more = target, head, firsts, lasts, tokens.role[head], blank, blank + Route.OWN, blank
    batch = copy(batch)
    batch.candidates = phrases = RoleCandidates(*map(np.append, phrases, more))
    numbers = np.arange(len(phrases.head) - len(owner), len(phrases.head))
    offers = Offers(*map(np.append, old, (owner, numbers, blank, blank - 1)))
    status = np.append(weighed.status, np.where(tokens.stands_in[head], REFERENCE, FILLER))
    order = np.lexsort(
        (phrases.last[offers.candidate], phrases.first[offers.candidate], offers.owner)
    )
    offers = Offers(*(column[order] for column in offers))
    options = options_for(inventory, batch, restrictions, frames[offers.owner], offers)
    chances = np.zeros(len(options.owner))
    chances[order[options.owner] < len(old.owner)] = weighed.chances
    return matched._replace(batch=batch), RoleChances(offers, status[order], options, chances)


def _head_of(tokens: TokenColumns, first: int, last: int) -> int:
    """The first word of a span whose governor lies outside it."""
    governors = tokens.governor[first : last + 1]
    outward = ((governors < first) | (governors > last)) & tokens.is_word[first : last + 1]
    return first + int(outward.argmax())
