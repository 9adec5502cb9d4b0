"""Learns the weight of each constraint, by making the right labels likely."""

from collections.abc import Mapping

import numpy as np

from semparse.support.archive import Array
from semparse.syntax.attachment import Attacher
from semparse.syntax.knowledge import SLOT_OF_ROLE, SLOTS
from semparse.syntax.relaxation import (
    MODEL_CONSTRAINTS,
    ROLE_CONSTRAINTS,
    Models,
    Variables,
    relax,
)
from semparse.syntax.tree import TOP
from semparse.training.attachment.examples import Examples

_PASSES = 4
_SETTLED = 1e-6  # a smaller step changes no weight as it is stored


def fit_choices(
    features: Array, owner: Array, right: Array, start: Array | None = None
) -> list[float]:
    """Conditional logistic regression by Newton's method, on variables with one right label."""
    usable = (np.bincount(owner, right) == 1)[owner] & (np.bincount(owner) > 1)[owner]
    features, right, variables = features[usable], right[usable], Variables(owner[usable])
    weights = np.zeros(features.shape[1]) if start is None else start

    def merit(trial: Array) -> float:
        chances = variables.normalise(features @ trial)[right > 0]
        return float(np.log(chances + np.finfo(float).tiny).sum() - trial @ trial / 2)

    for _ in range(12):
        chance = variables.normalise(features @ weights)
        mean = np.add.reduceat(features * chance[:, None], variables.starts)[variables.of]
        spread = (features - mean).T @ ((features - mean) * chance[:, None])
        slope = features.T @ (right - chance) - weights
        step, before = np.linalg.solve(spread + np.eye(len(weights)), slope), merit(weights)
        if np.abs(step).max() < _SETTLED:
            break
        while merit(weights + step) < before and np.abs(step).max() > _SETTLED:
            step /= 2
        weights = weights + step
    return [round(float(weight), 4) for weight in weights]


def _right_models(examples: Examples, models: Models) -> Array:
    """Whether each model fits the roles that its chunk really has."""
    filled = np.zeros((len(examples.role) + 1, len(SLOTS) + 1), np.int8)
    filled[examples.governor, SLOT_OF_ROLE[examples.role]] = 1
    own = filled[models.chunk, :-1]
    return np.asarray(((models.requires <= own) & (own <= models.allows)).all(1))


def learn_weights(
    attacher: Attacher, examples: Examples, costs: Mapping[str, float], factor: float
) -> None:
    """Relax with the present weights, fit new ones to the constraints' final values, and repeat.

    The `costs` then replace the weights of their constraints, and all others but the advice's are
    multiplied by `factor`. Arcs may cross unless that has a cost.
    """
    knowledge, advised = attacher.knowledge, attacher.evidence.advice
    names = [name for name in ROLE_CONSTRAINTS if name != "no crossing" or name in costs]
    proposed = attacher.proposed(examples.chunks, examples.advice)
    labels = attacher.licensed(examples.chunked, examples.chunks, proposed)
    evidence = knowledge.evidence(examples.chunks, labels)
    weights = knowledge.weights["advised" if advised else "unadvised"] = {
        "evidence": [1.0, 1.0] + [0.0] * (len(evidence) - 2),
        "roles": [0.0] * len(names),
        "models": [1.0] + [0.0] * (len(MODEL_CONSTRAINTS) - 1),
    }
    right = (labels.governor == examples.governor[labels.chunk]) & (
        (labels.role == examples.role[labels.chunk]) | (labels.governor == TOP)
    )
    for _ in range(_PASSES):
        problem, current = knowledge.problem(examples.chunks, labels, advised, attracted=True)
        solution = relax(problem, current)
        fitted = fit_choices(np.stack(evidence + solution.role_constraints, 1), labels.chunk, right)
        weights["evidence"], weights["roles"] = fitted[: len(evidence)], fitted[len(evidence) :]
        weights["models"] = fit_choices(
            np.stack(solution.model_constraints, 1),
            problem.models.chunk,
            _right_models(examples, problem.models),
        )
    weights["evidence"][2:] = [factor * weight for weight in weights["evidence"][2:]]
    weights["roles"] = [
        costs.get(name, factor * weight)
        for name, weight in zip(names, weights["roles"], strict=True)
    ]
