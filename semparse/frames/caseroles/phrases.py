"""The phrases that might fill a role of each verb, and how far the tagger's advice bears them out.

They are the verb's dependents in the parse, those that it would have if one word took another of
its advised governors, and each of these as it would be cut or lengthened by one such change.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from semparse.frames.caseroles.sentences import Tokens, Verbs
from semparse.frames.columns import group_starts, members, places_among, run_starts
from semparse.frames.tokens import role_set
from semparse.support.archive import Array

_LEAST = 0.03  # chance of an advised governor, or of a phrase, that the parse does not have
_FLOOR = 1e-3  # of any one word's chance to be where a phrase needs it
_NEAREST = 24  # phrases on either side of a verb
_NO_FILLER = role_set("punctuation", "coordinator", "fixed", "auxiliary", "conjunct")
_PASSIVE = role_set("passive")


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


class _Moves(NamedTuple):
    """Words, each with an advised governor, or -1, that the parse did not give it."""

    word: Array
    goal: Array
    chance: Array


def propose(tokens: Tokens, verbs: Verbs) -> Phrases:
    """The candidates of every verb."""
    t, at = tokens, np.arange(len(tokens.role))
    advised = np.where(t.governors == at[:-1, None], -1, t.governors)
    doubtful = (t.attraction >= _LEAST) & (advised != t.governor[:-1, None]) & t.is_word[:-1, None]
    moves = _Moves(doubtful.nonzero()[0], advised[doubtful], t.attraction[doubtful])
    before = np.append(-1, np.maximum.accumulate(np.where(t.is_word, at, -1))[:-1])
    after = np.minimum.accumulate(np.append(np.where(t.is_word, at, len(at))[1:], len(at))[::-1])
    outer = before[t.first], after[::-1][t.last]  # the words on either side of each token's phrase
    whole = _whole(t, verbs, moves, *outer)
    found = Phrases(*map(np.append, whole, _changed(t, whole, moves, *outer)))
    fits = (found.first <= found.head) & (found.head <= found.last)
    fits &= (found.last < verbs.at[found.verb]) | (found.first > verbs.last[found.verb])
    found = _weighed(t, advised, _distinct(found.only(fits), verbs))
    likely = found.attached + found.closed + found.complete >= np.log(_LEAST)
    return found.only(likely | (found.own & (found.edge == Edge.SAME)))


def _whole(t: Tokens, verbs: Verbs, moves: _Moves, before: Array, after: Array) -> Phrases:
    """The phrases of the parse. One that holds its verb there gives up the verb's phrase."""
    parts = (~_NO_FILLER[t.role] & ~(t.is_verb & _PASSIVE[t.role])).nonzero()[0]
    head = np.append(parts, moves.word)
    verb = places_among(verbs.at, len(t.role))[np.append(t.governor[parts], moves.goal)]
    head, verb = head[verb >= 0], verb[verb >= 0]
    anchor, first, last = verbs.at[verb], t.first[head], t.last[head]
    above = (first <= anchor) & (anchor <= last)
    first = np.where(above & (head > anchor), after[anchor], first)
    last = np.where(above & (head < anchor), before[anchor], last)
    chance = ((t.governors[head] == anchor[:, None]) * t.attraction[head]).sum(1, dtype=float)
    own, same, blank = t.governor[head] == anchor, np.zeros_like(head), np.zeros(len(head))
    attached = np.log(np.maximum(chance, _FLOOR))
    return Phrases(verb, head, first, last, own, same, same - 1, attached, blank, blank)


def _changed(t: Tokens, whole: Phrases, moves: _Moves, before: Array, after: Array) -> Phrases:
    """Those phrases after each move of a word into them or out of them."""
    row, move = members(group_starts(t.sentence[moves.word], len(t.bounds)), t.sentence[whole.head])
    word, goal, first, last = moves.word[move], moves.goal[move], whole.first[row], whole.last[row]
    was_in, grows = (first <= word) & (word <= last), (first <= goal) & (goal <= last)
    kept = (was_in != grows) & (word != whole.head[row])
    kept &= np.exp(whole.attached)[row] * moves.chance[move] >= _LEAST / 2
    found, word, grows = whole.only(row[kept]), word[kept], grows[kept]
    later = word > found.head
    return found._replace(
        first=np.where(later, found.first, np.where(grows, t.first[word], after[word])),
        last=np.where(later, np.where(grows, t.last[word], before[word]), found.last),
        edge=Edge.CUT_AFTER + ~later + 2 * grows,
        moved=word,
    )


def _distinct(phrases: Phrases, verbs: Verbs) -> Phrases:
    """Each stretch once for a verb, and only the nearest where there are very many."""
    p, size = phrases, int(max(phrases.last.max(initial=0), verbs.at.max(initial=0))) + 1
    place = (p.verb * size + p.first) * size + p.last
    order = np.lexsort((-p.attached, ~p.own | (p.edge != Edge.SAME), place))
    p = p.only(order[run_starts(place[order])])
    middle = (p.verb * size + p.first).searchsorted(p.verb * size + verbs.at[p.verb])
    return p.only(np.abs(np.arange(len(middle)) - middle) <= _NEAREST)


def _weighed(t: Tokens, advised: Array, phrases: Phrases) -> Phrases:
    """With the chances that follow if each word picks its governor by the advice alone."""
    words, head = t.is_word[:-1].nonzero()[0], phrases.head
    row, word = members(group_starts(t.sentence[words], len(t.bounds)), t.sentence[head])
    first, last = phrases.first.astype(np.int32)[row], phrases.last.astype(np.int32)[row]
    inward = np.zeros(len(row), np.float32)
    for governor, chance in zip(advised[words].T, t.attraction[words].T, strict=True):
        chosen = governor.astype(np.int32).take(word)
        inward += chance.take(word) * ((first <= chosen) & (chosen <= last))
    word = words[word]
    inside = (first <= word) & (word <= last)
    cost = np.log(np.maximum(np.where(inside, inward, 1 - inward), _FLOOR)) * (word != head[row])
    return phrases._replace(
        closed=np.bincount(row, cost * inside, len(head)),
        complete=np.bincount(row, cost * ~inside, len(head)),
    )
