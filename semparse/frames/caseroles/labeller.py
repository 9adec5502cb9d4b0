"""Gives each verb a frame: its model, and the phrases that fill its roles."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from msgspec.structs import replace

from semparse.frames.caseroles.advice import Network
from semparse.frames.caseroles.assembly import Assembly
from semparse.frames.caseroles.constraints import KINDS, Constrainer
from semparse.frames.caseroles.features import Scene
from semparse.frames.caseroles.models import load_models
from semparse.frames.caseroles.phrases import propose
from semparse.frames.caseroles.relaxation import Problem, Weights, relax
from semparse.frames.caseroles.sentences import Describer
from semparse.frames.columns import group_starts, ordinals
from semparse.frames.tokens import Categorise
from semparse.language import Language
from semparse.record.frames import Frame
from semparse.support.archive import Array
from semparse.syntax.knowledge import load_knowledge
from semparse.syntax.tree import Parse

_LEAST_RIVAL, _MOST_RIVALS = 0.01, 3  # of a verb's other models


def weights_name(kinds: Sequence[str]) -> str:
    """Under which the weights for these kinds of constraint are stored."""
    return ", ".join(kind for kind in KINDS if kind in kinds)


def scene_of(parses: Sequence[Parse], describer: Describer) -> Scene:
    """The verbs of a batch, with their candidate phrases."""
    tokens = describer.tokens(parses)
    verbs = describer.verbs(parses, tokens)
    return Scene(tokens, verbs, propose(tokens, verbs))


class CaseRoleLabeller:
    """One inventory, with some of the `KINDS` of constraint. Threads may share it."""

    def __init__(
        self, name: str, language: Language, categorise: Categorise, kinds: Sequence[str]
    ) -> None:
        self._meta, arrays = load_models(name, language)
        stored: Mapping[str, Weights] = self._meta["weights"]
        self._weights = stored[weights_name(kinds)]
        self._describer = Describer(language, categorise, self._meta["units"])
        self._constrainer = Constrainer(self._meta, arrays, load_knowledge(language))
        self._network = Network(arrays) if "advice" in kinds else None

    def label(
        self,
        parses: Sequence[Parse],
        least: float = 0.0,
        rivals: bool = False,
        explain: bool = False,
    ) -> list[tuple[Frame, ...]]:
        """Each sentence's frames whose confidence is `least` or more."""
        scene = scene_of(parses, self._describer)
        if not len(scene.verbs.at):
            return [()] * len(parses)
        opinion = self._network.opinion(scene) if self._network else None
        problem = self._constrainer.problem(scene, opinion)
        solution = relax(problem, self._weights)
        known = self._constrainer.knows(scene.verbs)
        assembly = Assembly(self._meta, parses, scene, problem, solution.models, known, explain)
        order, rank = (
            np.lexsort((-solution.models, problem.model_verb)),
            ordinals(problem.model_verb),
        )
        best = order[rank == 0]
        frames = assembly.frames(best, solution.roles)
        for place in range(1, 1 + _MOST_RIVALS * rivals):
            labels = order[(rank == place) & (solution.models[order] >= _LEAST_RIVAL)]
            others = assembly.frames(labels, self._roles_given(problem, best, labels))
            for verb, other in zip(problem.model_verb[labels].tolist(), others, strict=True):
                frames[verb] = replace(
                    frames[verb], alternatives=(*frames[verb].alternatives, other)
                )
        kept = [verb for verb, frame in enumerate(frames) if frame.confidence >= least]
        starts = group_starts(scene.tokens.sentence[scene.verbs.at[kept]], len(parses)).tolist()
        return [tuple(frames[verb] for verb in kept[start:end]) for start, end in pairwise(starts)]

    def _roles_given(self, problem: Problem, best: Array, others: Array) -> Array:
        """The weights of the roles, if some verbs had other models than their best."""
        chosen, given = best.copy(), np.zeros(len(problem.model))
        chosen[problem.model_verb[others]] = others
        given[chosen] = 1
        return relax(problem, self._weights, given).roles
