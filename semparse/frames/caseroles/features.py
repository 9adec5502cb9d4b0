"""What the network and the counted tables see of each verb and each phrase."""

import numpy as np

from semparse.frames.caseroles.phrases import Phrases
from semparse.frames.caseroles.sentences import Tokens, Verbs
from semparse.frames.columns import NO_MARKER, mix, ordinals, places_among
from semparse.frames.tokens import ROLE, role_set
from semparse.support.archive import Array

_DEPENDENTS = 5  # of a verb, that are seen one by one
_ARGUMENTS = ("subject", "object", "recipient", "complement", "controlled", "predicate", "agent")
_BITS = np.zeros(len(ROLE), np.int64)
_BITS[[ROLE[role] for role in _ARGUMENTS]] = 1 << np.arange(len(_ARGUMENTS))
_SEEN = role_set(*_ARGUMENTS, "oblique", "measure", "particle", "passive", "expletive")
_SIZES = np.array([1, 2, 3, 5, 8, 13, 21, 34])
_CHANCES = np.log([0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99])


class Scene:
    """A batch's tokens, verbs and phrases, and the columns that describe a phrase to its verb."""

    def __init__(self, tokens: Tokens, verbs: Verbs, phrases: Phrases) -> None:
        self.tokens, self.verbs, self.phrases = tokens, verbs, phrases
        t, head, self.anchor = tokens, phrases.head, verbs.at[phrases.verb]
        self.function, self.handle = t.role[head], t.handle[head]
        self.unit, self.voice = verbs.unit[phrases.verb], verbs.voice[phrases.verb]
        relative = t.is_relative[head] & (t.role[self.anchor] == ROLE["relative"])
        self.meant = np.where(relative, t.governor[self.anchor], head)  # a pronoun's antecedent
        self.lemma, self.category = t.lemma[self.meant], t.category[self.meant]
        self.agreement = mix(t.pos[self.meant], t.pos[verbs.finite[phrases.verb]])
        joined = (t.starts[head] == t.ends[head - 1]) & (t.sentence[head] == t.sentence[head - 1])
        self.enclitic = t.is_clitic[head] & joined & t.is_word[head - 1]
        self.route = 2 * phrases.edge + phrases.own
        self.distance = np.maximum(phrases.first - self.anchor, self.anchor - phrases.last)
        self.has_handle = (self.handle != NO_MARKER).astype(np.int64)

    def only(self, rows: Array) -> "Scene":
        """With some of the phrases."""
        return Scene(self.tokens, self.verbs, self.phrases.only(rows))


def _numbered(features: list[tuple[Array, ...]], first: int) -> list[Array]:
    return [mix(*columns, number) for number, columns in enumerate(features, first)]


def _shapes(t: Tokens) -> Array:
    """For each token, a bit for each kind of argument that it has."""
    shape = np.zeros(len(t.role), np.int64)
    np.bitwise_or.at(shape, t.governor, _BITS[t.role])
    return shape


def verb_features(scene: Scene) -> Array:
    """Codes, a row a verb. Zero stands for nothing."""
    t, verbs = scene.tokens, scene.verbs
    at, unit, voice, shape = verbs.at, verbs.unit, verbs.voice, _shapes(t)[verbs.at]
    own = [
        (t.lemma[at],), (unit,), (verbs.kind,), (verbs.kind, voice), (t.pos[at],),
        (t.role[at], t.handle[at]), (voice, shape), (unit, voice), (unit, shape >> 1),
        (np.where(verbs.finite == at, 0, t.lemma[verbs.finite]),), (t.pos[verbs.finite],),
    ]  # fmt: skip
    verb = places_among(at, len(t.role))[t.governor]
    child = ((verb >= 0) & _SEEN[t.role]).nonzero()[0]
    rank = ordinals(verb[child])
    child, rank = child[rank < _DEPENDENTS], rank[rank < _DEPENDENTS]
    verb, role, handle = verb[child], t.role[child], t.handle[child]
    each = [(role, handle), (role, handle, unit[verb]), (role, t.category[child])]
    dependents = np.zeros((len(at), _DEPENDENTS, len(each)), np.int64)
    dependents[verb, rank] = np.stack(_numbered(each, len(own)), 1)
    return np.column_stack([*_numbered(own, 0), dependents.reshape(len(at), -1)])


def phrase_features(scene: Scene) -> Array:
    """Codes, a row a phrase."""
    s, t, p = scene, scene.tokens, scene.phrases
    function, handle, head, anchor = s.function, s.handle, p.head, s.anchor
    side = ((head > anchor) & ~s.enclitic).astype(np.int64)
    inner = np.minimum(p.first + 1, p.last)
    previous = np.where(p.first > t.bounds[t.sentence[head]], p.first - 1, -1)
    following = np.where(t.sentence[p.last + 1] == t.sentence[head], p.last + 1, -1)
    coordinated = np.zeros(len(t.role), np.int64)
    coordinated[t.governor[t.role == ROLE["conjunct"]]] = 1
    first, second = t.governors[head, :2].T
    rival, lost = np.where(first == anchor, second, first), t.handle[p.moved]
    features = [
        (function, s.route), (handle,), (function, handle), (function, t.pos[head], side),
        (s.lemma,), (handle, s.lemma), (s.category,), (handle, s.category),
        (function, s.category, side), (s.unit, function, handle), (s.unit, handle, s.has_handle),
        (function, s.voice, side, _shapes(t)[anchor]), (function, s.agreement),
        (t.form[p.first],), (t.form[p.first], t.pos[inner]), (t.lemma[inner],),
        (t.pos[p.last], t.pos[following]), (t.pos[previous], t.pos[p.first], side),
        (t.lemma[following], t.is_word[following]),
        (function, _SIZES.searchsorted(p.last - p.first + 1)),
        (side, _SIZES.searchsorted(s.distance), s.has_handle),
        (p.edge, t.role[p.moved], lost), (p.edge, lost, t.category[p.moved]),
        (p.edge, lost, np.where(p.edge, s.unit, 0)), (p.edge, lost, t.lemma[t.governor[p.moved]]),
        (handle, t.is_verb[rival], rival > anchor, side), (handle, t.lemma[rival]),
        (function, side, t.role[anchor], coordinated[anchor], coordinated[head]),
        (_CHANCES.searchsorted(p.attached), p.own),
        (_CHANCES.searchsorted(p.closed + p.complete), p.edge),
    ]  # fmt: skip
    return np.column_stack(_numbered(features, 100))


def chances(phrases: Phrases) -> Array:
    """The advice's verdicts on each phrase, as numbers from about -1 to 1."""
    logs = np.column_stack([phrases.attached, phrases.closed, phrases.complete])
    whole = logs.sum(1, keepdims=True)
    return np.column_stack([np.maximum(logs / 4, -2), np.exp(logs), np.exp(whole)])
