"""PARDON's labelling problem for case roles, and its solver.

A verb has a model variable. The head of a phrase has a role variable, whose labels are a role for
one of its phrases under some verb, or TOP. TOP's support is always zero. The update is that of
attachment: exponential in the support, for a fixed number of rounds.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from semparse.support.archive import Array
from semparse.syntax.relaxation import Variables

Constraints = dict[str, Array]  # how far each bears on each label
Weights = Mapping[str, float]  # of the constraints in use

ROUNDS = 3
_DAMPING = 0.7  # the share of a new weight that a round takes over
_MOST_SUPPORT = 30.0


class Problem(NamedTuple):
    """Role labels are a row for each phrase and a column for each role."""

    verb: Array  # of each phrase
    variable: Array
    on_roles: Constraints  # those that hold in any context
    overlaps: tuple[Array, Array]  # phrases of one verb that share words, but not their head
    core: Array  # for each role, whether it is an argument
    model_verb: Array  # of each model label, in order
    model: Array
    on_models: Constraints
    takes: Array  # for each model label, the chance that it has each role
    pair_phrase: Array  # each phrase with each model label of its verb
    pair_model: Array
    form: Array  # for each pair, how much likelier the model makes each role
    selection: Array  # and how much likelier the phrase's category then makes it
    complement: Array  # how much likelier such a phrase makes the model


class Solution(NamedTuple):
    """The final weight of each label, and the constraints of the last round."""

    roles: Array
    models: Array
    on_roles: Constraints
    on_models: Constraints


def _support(constraints: Constraints, weights: Weights, shape: tuple[int, ...]) -> Array:
    total = np.zeros(shape)
    for name, constraint in constraints.items():
        if name in weights:
            total += weights[name] * constraint
    return total


def _sums(owners: Array, rows: Array, size: int) -> Array:
    """The sum of each owner's rows, in a fixed order."""
    width = rows.shape[1]
    cells = (owners[:, None] * width + np.arange(width)).ravel()
    return np.bincount(cells, rows.ravel(), size * width).reshape(size, width)


def _normalised(problem: Problem, support: Array) -> Array:
    odds = np.exp(np.minimum(support, _MOST_SUPPORT))
    total = 1 + np.bincount(problem.variable, odds.sum(1))
    weights: Array = odds / total[problem.variable, None]
    return weights


def relax(problem: Problem, weights: Weights, given: Array | None = None) -> Solution:
    """Weigh the labels of every variable. With `given`, the models keep those weights."""
    p, variables = problem, Variables(problem.model_verb)
    verbs, shape, labels = len(variables.starts), (len(p.verb), len(p.core)), p.model.shape
    role_evidence = _support(p.on_roles, weights, shape)
    model_evidence = _support(p.on_models, weights, labels)
    roles = _normalised(p, role_evidence)
    wanted, refused = -np.log(1 - p.takes * p.core), -np.log(p.takes) * p.core
    _, slot = np.unique(p.variable * verbs + p.verb, return_inverse=True)
    for _ in range(ROUNDS):
        filled, whole = _sums(p.verb, roles, verbs), roles.sum(1)
        present, paired = np.minimum(filled, 1)[p.model_verb], roles[p.pair_phrase]
        on_models = {
            "model support": np.bincount(p.pair_model, (paired * p.form).sum(1), *labels),
            "complements": np.bincount(p.pair_model, whole[p.pair_phrase] * p.complement, *labels),
            "model inconsistence": (wanted * (1 - present) + refused * present).sum(1),
        }
        models = variables.normalise(model_evidence + _support(on_models, weights, labels))
        models = models if given is None else given
        share = models[p.pair_model, None]
        rivals = filled[p.verb] - _sums(slot, roles, len(slot))[slot]
        expected = _sums(p.model_verb, models[:, None] * wanted, verbs)[p.verb]
        on_roles = {
            "role support": _sums(p.pair_phrase, share * p.form, shape[0]),
            "selection": _sums(p.pair_phrase, share * p.selection, shape[0]),
            "role inconsistence": _sums(p.model_verb, models[:, None] * refused, verbs)[p.verb],
            "compulsory role": expected * np.maximum(1 - rivals, 0),
            "role uniqueness": rivals * p.core,
            "no overlap": np.bincount(p.overlaps[0], whole[p.overlaps[1]], shape[0])[:, None],
        }
        fresh = _normalised(p, role_evidence + _support(on_roles, weights, shape))
        roles = roles + _DAMPING * (fresh - roles)
    return Solution(roles, models, p.on_roles | on_roles, p.on_models | on_models)
