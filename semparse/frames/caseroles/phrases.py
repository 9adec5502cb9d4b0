"""The phrases that might fill a role of each verb, and how far the tagger's advice bears them out.

They are the verb's dependents in the parse, those that it would have if one word took another of
its advised governors, and each of these as it would be cut or lengthened by one such change.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from semparse.frames.caseroles.sentences import Tokens, Verbs
from semparse.frames.columns import group_starts, members, places_among, run_starts, spread
from semparse.frames.tokens import role_set
from semparse.support.archive import Array

_LEAST_ARC = 0.02  # the least chance of an advised governor that is tried
_LEAST_PHRASE = np.log(0.004)  # and of a phrase that the parse does not have
_FLOOR = 1e-3  # of any one word's chance to be where a phrase needs it
_NEAREST = 16  # phrases on either side of a verb
_NO_FILLER = role_set("punctuation", "coordinator", "fixed", "auxiliary", "conjunct")


class Edge(IntEnum):
    """How a phrase differs from its head's in the parse."""

    SAME = 0
    CUT_AFTER = 1
    CUT_BEFORE = 2
    GROWN_AFTER = 3
    GROWN_BEFORE = 4


class Phrases(NamedTuple):
    """Sorted by verb, then in the order of the text. The last three are logarithms of chances."""

    verb: Array  # an index into the verbs
    head: Array
    first: Array
    last: Array
    own: Array  # whether the parse has the head under this verb
    edge: Array
    moved: Array  # the head of what it lost or gained, or -1
    attached: Array  # that the head depends on the verb
    closed: Array  # that its other words depend on words inside it
    complete: Array  # that no word outside it does

    def only(self, rows: Array) -> "Phrases":
        """Some of the phrases."""
        return Phrases(*(column[rows] for column in self))


def propose(tokens: Tokens, verbs: Verbs) -> Phrases:
    """The candidates of every verb."""
    t, size = tokens, len(tokens.role)
    at = np.arange(size)
    before = np.append(-1, np.maximum.accumulate(np.where(t.is_word, at, -1))[:-1])
    after = np.append(np.minimum.accumulate(np.where(t.is_word, at, size)[::-1])[::-1][1:], size)
    doubtful = (t.attraction >= _LEAST_ARC) & (t.governors != t.governor[:-1, None])
    doubtful &= t.is_word[:-1, None] & (
        (t.governors != at[:-1, None]) | (t.governor[:-1, None] >= 0)
    )
    mover, rank = doubtful.nonzero()
    goal = np.where(t.governors[mover, rank] == mover, -1, t.governors[mover, rank])

    attached = (~_NO_FILLER[t.role] & ~(t.is_verb & role_set("passive")[t.role])).nonzero()[0]
    head = np.concatenate([attached, mover])
    verb = places_among(verbs.at, size)[np.concatenate([t.governor[attached], goal])]
    head, verb = head[verb >= 0], verb[verb >= 0]
    anchor, first, last = verbs.at[verb], t.first[head], t.last[head]
    above = (first <= anchor) & (anchor <= last)  # the parse has the verb under the phrase
    first = np.where(above & (head > anchor), after[t.last[anchor]], first)
    last = np.where(above & (head < anchor), before[t.first[anchor]], last)

    row, move = members(group_starts(t.sentence[mover], len(t.bounds)), t.sentence[head])
    word, low, high = mover[move], first[row], last[row]
    was_in, goes_in = (low <= word) & (word <= high), (low <= goal[move]) & (goal[move] <= high)
    changes = (was_in != goes_in) & (word != head[row])
    row, word, low, high, grows = (each[changes] for each in (row, word, low, high, goes_in))
    later = word > head[row]
    low = np.where(later, low, np.where(grows, t.first[word], after[t.last[word]]))
    high = np.where(later, np.where(grows, t.last[word], before[t.first[word]]), high)

    same = np.zeros(len(head), np.int64)
    row = np.concatenate([np.arange(len(head)), row])
    edge = np.concatenate([same, Edge.CUT_AFTER + ~later + 2 * grows])
    columns = verb[row], head[row], np.append(first, low), np.append(last, high)
    own = t.governor[head[row]] == anchor[row]
    blank = np.zeros(len(row))
    found = Phrases(*columns, own, edge, np.append(same - 1, word), blank, blank, blank)
    anchor = anchor[row]
    fits = (found.first <= found.head) & (found.head <= found.last)
    found = found.only(fits & ((found.last < anchor) | (found.first > verbs.last[found.verb])))
    return _likeliest(_weighed(t, verbs, found), verbs)


def _weighed(t: Tokens, verbs: Verbs, phrases: Phrases) -> Phrases:
    """With the chances that follow if each word picks its governor by the advice alone."""
    head, count = phrases.head, len(phrases.head)
    to_verb = (t.governors[head] == verbs.at[phrases.verb, None]) * t.attraction[head]
    begin = t.bounds[t.sentence[head]]
    row, word = spread(begin, t.bounds[t.sentence[head] + 1] - begin)
    first, last = phrases.first[row], phrases.last[row]
    governors = np.where(t.governors == np.arange(len(t.governors))[:, None], -1, t.governors)
    inward = np.zeros(len(row), np.float32)
    for governor, chance in zip(governors.T, t.attraction.T, strict=True):
        chosen = governor.take(word)
        inward += chance.take(word) * ((first <= chosen) & (chosen <= last))
    inside = (first <= word) & (word <= last)
    cost = np.log(np.maximum(np.where(inside, inward, 1 - inward), _FLOOR))
    cost *= t.is_word[word] & (word != head[row])
    return phrases._replace(
        attached=np.log(np.maximum(to_verb.sum(1, dtype=float), _FLOOR)),
        closed=np.bincount(row, cost * inside, count),
        complete=np.bincount(row, cost * ~inside, count),
    )


def _likeliest(phrases: Phrases, verbs: Verbs) -> Phrases:
    """Each stretch once for a verb, less the unlikely and, where there are very many, the far."""
    chance = phrases.attached + phrases.closed + phrases.complete
    parsed = phrases.own & (phrases.edge == Edge.SAME)
    order = np.lexsort((-chance, ~parsed, phrases.last, phrases.first, phrases.verb))
    order = order[(parsed | (chance >= _LEAST_PHRASE))[order]]
    size = int(phrases.last.max(initial=0)) + 1
    place = (phrases.verb * size + phrases.first) * size + phrases.last
    phrases = phrases.only(order[run_starts(place[order])])
    middle = (phrases.verb * size + phrases.first).searchsorted(
        phrases.verb * size + np.minimum(verbs.at[phrases.verb], size)
    )
    return phrases.only(np.abs(np.arange(len(middle)) - middle) <= _NEAREST)
