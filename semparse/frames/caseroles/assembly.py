"""Turns the weights of the labels into the frames of a record."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from semparse.frames.caseroles.features import Scene
from semparse.frames.caseroles.models import rule_of
from semparse.frames.caseroles.relaxation import Problem
from semparse.frames.columns import first_best, group_starts, places_among
from semparse.frames.tokens import role_set
from semparse.record.frames import Frame, Role, Target
from semparse.support.archive import Array
from semparse.syntax.tree import Parse

LEAST_ROLE = 0.36  # a lighter label is left out: about half of F, where F is highest
_ALLOWED, _COMPULSORY = 0.05, 0.9  # the share of a model's cases that have a role
_OBJECTS = role_set("object", "recipient")
_BORROWED = "wordnet:class"


def chosen_roles(scene: Scene, problem: Problem, weights: Array) -> tuple[Array, Array]:
    """The phrases that get a role, and those roles. No two of a verb overlap.

    The corpus gives no role to a clitic that is joined to its verb, so there the parse decides.
    """
    arguments = np.where(problem.core, weights, 0).argmax(1)
    role, weight = np.where(scene.enclitic, arguments, weights.argmax(1)), weights.max(1)
    weight[scene.enclitic] = (_OBJECTS[scene.function] & scene.phrases.own)[scene.enclitic]
    kept, order = np.zeros(len(role), bool), problem.variable.argsort(kind="stable")
    if len(order):
        kept[order[first_best(weight[order], problem.variable[order])]] = True
    kept &= weight >= LEAST_ROLE
    one, other = problem.overlaps
    lighter = (weight[one] < weight[other]) | ((weight[one] == weight[other]) & (one > other))
    kept[one[kept[other] & lighter]] = False
    return kept.nonzero()[0], role[kept]


class Assembly:
    """What the frames of a batch have in common. `known` tells the verbs that the corpus has."""

    def __init__(
        self,
        meta: Mapping[str, Any],
        parses: Sequence[Parse],
        scene: Scene,
        problem: Problem,
        confidence: Array,
        known: Array,
        with_rules: bool,
    ) -> None:
        self._meta, self._parses, self._scene, self._problem = meta, parses, scene, problem
        self._confidence, self._known, self._with_rules = confidence.round(3), known, with_rules

    def frames(self, labels: Array, weights: Array) -> list[Frame]:
        """A frame for each of some model labels, given the weights of the role labels."""
        scene, problem, meta = self._scene, self._problem, self._meta
        verbs, verb = scene.verbs, problem.model_verb[labels]
        phrase, role = chosen_roles(scene, problem, weights)
        owner = places_among(verb, len(verbs.at))[problem.verb[phrase]]
        phrase, role, owner = phrase[owner >= 0], role[owner >= 0], owner[owner >= 0]
        names = [meta["roles"][each] for each in role.tolist()]
        spans = self._spans(scene.phrases.first[phrase], scene.phrases.last[phrase])
        roles = tuple(map(Role, names, *spans))
        groups = [slice(*ends) for ends in pairwise(group_starts(owner, len(verb)).tolist())]
        filled = np.zeros((len(verb), len(problem.core)), bool)
        filled[owner, role] = True
        takes = problem.takes[labels] * problem.core
        score = (filled & (takes >= _ALLOWED)).sum(1) - (~filled & (takes >= _COMPULSORY)).sum(1)
        return [
            Frame(
                meta["name"],
                f"{verbs.units[own]}.{meta['models'][model]}",
                points,
                confidence,
                target,
                roles[group],
                None if self._known[own] else _BORROWED,
                str(
                    rule_of(self._parses, scene, own, zip(phrase[group], names[group], strict=True))
                )
                if self._with_rules
                else None,
            )
            for own, model, points, confidence, target, group in zip(
                verb.tolist(),
                problem.model[labels].tolist(),
                score.tolist(),
                self._confidence[labels].tolist(),
                map(Target, *self._spans(verbs.at[verb], verbs.last[verb])),
                groups,
                strict=True,
            )
        ]

    def _spans(self, first: Array, last: Array) -> tuple[list[int], list[int], list[str]]:
        tokens, parses = self._scene.tokens, self._parses
        starts, ends = tokens.starts[first].tolist(), tokens.ends[last].tolist()
        places = zip(tokens.sentence[first].tolist(), starts, ends, strict=True)
        return starts, ends, [parses[number].words.text[start:end] for number, start, end in places]
