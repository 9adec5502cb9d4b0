"""Learns the weight of each constraint, on sentences that no other part has learned from."""

from collections.abc import Sequence

import numpy as np

from semparse.frames.caseroles.constraints import KINDS
from semparse.frames.caseroles.relaxation import Constraints, Problem, Weights, relax
from semparse.support.archive import Array
from semparse.training.attachment.weights import fit_choices
from semparse.training.spanish.roles.examples import Examples

_PASSES = 3
_LEAST_WEIGHT = 3e-4  # a lighter label that is wrong takes no part in a fit
_START = ("advised model", "advised phrase", "advised role"), ("model prior", "filler", "form")


def learn_weights(problem: Problem, examples: Examples, kinds: Sequence[str]) -> dict[str, float]:
    """Relax with the present weights, fit new ones to the constraints' final values, and repeat."""
    used = {"TOP", *(name for kind in kinds for name in KINDS[kind])}
    weights = dict.fromkeys(_START["advice" not in kinds], 1.0)
    right_roles = examples.exact[:, None] & (examples.role[:, None] == np.arange(len(problem.core)))
    right_models = examples.model[problem.model_verb] == problem.model
    for _ in range(_PASSES):
        solution = relax(problem, weights)
        labels = examples.judged[:, None] & (right_roles | (solution.roles >= _LEAST_WEIGHT))
        on_roles = {
            name: np.broadcast_to(values, labels.shape)[labels]
            for name, values in solution.on_roles.items()
            if name in used
        }
        on_models = {name: values for name, values in solution.on_models.items() if name in used}
        owner = problem.variable[labels.nonzero()[0]]
        of_roles = _fitted(weights, *_with_top(on_roles, owner, right_roles[labels]))
        weights = of_roles | _fitted(weights, on_models, problem.model_verb, right_models)
    return weights


def _with_top(
    constraints: Constraints, owner: Array, right: Array
) -> tuple[Constraints, Array, Array]:
    """With a label for each variable on which no constraint bears, right if no other is."""
    variables = np.unique(owner)
    top = np.bincount(owner, right)[variables] == 0
    owner, right = np.append(owner, variables), np.append(right, top)
    order = owner.argsort(kind="stable")
    padded = {name: np.pad(values, (0, len(top)))[order] for name, values in constraints.items()}
    return padded, owner[order], right[order]


def _fitted(
    present: Weights, constraints: Constraints, owner: Array, right: Array
) -> dict[str, float]:
    start = np.array([present.get(name, 0.0) for name in constraints])
    fitted = fit_choices(np.column_stack(list(constraints.values())), owner, right, start)
    return dict(zip(constraints, fitted, strict=True))
