"""The candidates that rules speak of, with their grammatical function and phrase type."""

from functools import cached_property

import numpy as np

from semparse.frames.candidates import RoleCandidates, Route
from semparse.frames.columns import NO_MARKER, codes, find
from semparse.frames.rules import FUNCTIONS, PHRASES, POSITIONS, Realisation, shapes, slot_codes
from semparse.frames.tokens import ADJECTIVE, ADVERB, ROLE, VERB, TokenColumns, role_set
from semparse.support.archive import Array
from semparse.syntax.tree import ROLES

_FUNCTION_OF_ROLE = {
    "subject": "ext", "recipient": "obj", "object": "obj", "complement": "obj",
    "controlled": "obj", "predicate": "obj", "agent": "comp", "oblique": "comp",
    "modifier": "comp", "qualifier": "comp", "owner": "gen", "compound": "mod",
}  # fmt: skip
_FUNCTIONS = np.array(
    [FUNCTIONS.index(f) if (f := _FUNCTION_OF_ROLE.get(r)) else -1 for r in ROLES]
)
_EXT, _OBJ, _COMP, _GEN, _HEAD, _MOD = range(len(FUNCTIONS))
_NP, _PP, _S, _VPTO, _VPING, _AJP = range(len(PHRASES))
_SLOT_KINDS = np.array(
    [[[Realisation(f, p, at).kind for at in POSITIONS] for p in PHRASES] for f in FUNCTIONS]
)
_PREPOSITIONAL = role_set("agent", "oblique", "modifier")
_SLOT_BITS = 40  # the high bits of a slot's code, which share a key with its target's number


class Constituents:
    """The paper's intermediate format, for every target of a batch."""

    def __init__(self, tokens: TokenColumns, anchors: Array, candidates: RoleCandidates) -> None:
        functions = _functions(tokens, anchors, candidates)
        self.candidate = (functions >= 0).nonzero()[0]
        self.function = functions[self.candidate]
        columns = candidates.target, candidates.head, candidates.role, candidates.route
        self.target, self.head, role, route = (column[self.candidate] for column in columns)
        shared = route == Route.SHARED
        self.after = np.where(shared, self.function != _EXT, self.head > anchors[self.target])
        self.after &= route != Route.GOVERNORS_SHARED
        # The preposition of a shared noun belongs to another verb; its own may be stranded.
        stranded = tokens.child_with(role_set("stranded"))[anchors[self.target]]
        self.marked = np.where(shared, stranded, self.head)
        self._shared = shared
        marker = np.where(shared, tokens.lemma[stranded], tokens.marker[self.head])
        self.phrase = _phrases(tokens, self.head, role, marker, shared)
        self.strict = self.function <= _OBJ
        self._named = (self.phrase == _PP) & ~self.strict
        kinds = _SLOT_KINDS[self.function, self.phrase, self.after.astype(np.int64)]
        self.slot = slot_codes(self.target, kinds, np.where(self._named, marker, NO_MARKER))
        self.shape = shapes(tokens.passive[anchors], self.target, self.slot, self.strict)
        self._tokens = tokens

    @cached_property
    def _index(self) -> tuple[Array, Array]:
        keys = _keys(self.target, self.slot)
        order = keys.argsort()
        return keys[order], np.append(order, -1)

    def filling(self, targets: Array, slots: Array) -> Array:
        """The constituent that each target has in a slot, or -1."""
        keys, order = self._index
        found: Array = order[find(keys, _keys(targets, slots))]
        return found

    def describe(self, row: int) -> Realisation:
        """The features of one constituent, as a rule would state them."""
        tokens, at, preposition = self._tokens, self.marked[row], ""
        if self._named[row] and at >= 0:
            preposition = (
                tokens.lemmas[at].lower() if self._shared[row] else tokens.nodes[at].marker
            )
        function, phrase = FUNCTIONS[self.function[row]], PHRASES[self.phrase[row]]
        return Realisation(function, phrase, POSITIONS[int(self.after[row])], preposition)


def _keys(targets: Array, slots: Array) -> Array:
    return targets << _SLOT_BITS | slots >> 64 - _SLOT_BITS & (1 << _SLOT_BITS) - 1


def _functions(tokens: TokenColumns, anchors: Array, candidates: RoleCandidates) -> Array:
    anchor, route, role = anchors[candidates.target], candidates.route, candidates.role
    functions = np.where(route <= Route.OWN, _FUNCTIONS[role], -1)
    adjective, link = tokens.kind[anchor] == ADJECTIVE, tokens.role[anchor]
    functions[adjective & (link == ROLE["attribute"]) & (route == Route.GOVERNOR)] = _HEAD
    raised = (route == Route.SIBLING) | (route == Route.GOVERNORS_SHARED)
    functions[adjective & (link == ROLE["predicate"]) & raised & (role == ROLE["subject"])] = _EXT
    # A target has one subject, and a relative pronoun gives way to the noun that it stands for.
    functions[tokens.stands_in[candidates.head]] = -1
    subjects = (functions == _EXT).nonzero()[0]
    functions[subjects[1:][np.diff(candidates.target[subjects]) == 0]] = -1
    return functions


def _phrases(tokens: TokenColumns, head: Array, role: Array, marker: Array, shared: Array) -> Array:
    kind, pos = tokens.kind[head], tokens.pos[head]
    phrase = np.where((kind == ADJECTIVE) | (kind == ADVERB), _AJP, _NP)
    phrase[role == ROLE["subject"]] = _NP
    bare = tokens.child_with(role_set("subject"))[head] < 0
    bare &= role != ROLE["complement"]
    gerunds = codes(tokens.language.tags["gerund"])
    verbal = np.where(bare, np.where(np.isin(pos, gerunds), _VPING, _VPTO), _S)
    phrase = np.where(kind == VERB, verbal, phrase)
    handled = (tokens.child_with(role_set("handle"))[head] >= 0) & ~shared & (role != ROLE["owner"])
    phrase[handled | (_PREPOSITIONAL[role] & (shared | (marker != NO_MARKER)))] = _PP
    return phrase
