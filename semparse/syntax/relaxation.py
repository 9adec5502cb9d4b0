"""PARDON's consistent labelling problem, and its solver. Nothing here is about one language.

Every chunk has a role variable, whose labels are a role under some governor or TOP, and a model
variable, whose labels say which roles it takes, or NONE. Each round gives every label the support
that the constraints draw from the weights of all other labels, and reweighs the labels of each
variable in proportion to the exponential of their support.

A problem may hold many sentences. The number of rounds is fixed and all sums run in a fixed order,
so a sentence's result does not depend on the others.
"""

import numpy as np
from msgspec import Struct

from semparse.support.archive import Array
from semparse.syntax.tree import TOP

ROUNDS = 4
_DAMPING = 0.7  # the share of a new weight that a round takes over
_LONGEST_CYCLE = 5  # longer ones are left to `choose`

ROLE_CONSTRAINTS = (
    "role support", "role similarity", "role inconsistence", "role uniqueness",
    "TOP uniqueness", "TOP existence", "no cycles", "no crossing",
)  # fmt: skip
MODEL_CONSTRAINTS = ("model prior", "model support", "model inconsistence", "NONE support")


class Models(Struct, frozen=True):
    """The labels of the model variables, sorted by chunk. NONE is the model that allows nothing."""

    chunk: Array
    prior: Array
    allows: Array  # (labels, slots), 0 or 1
    requires: Array


class Problem(Struct, frozen=True):
    """The labels of the role variables, sorted by chunk. Every chunk has at least one."""

    sentence: Array  # of each chunk
    chunk: Array
    governor: Array  # a chunk, or TOP
    slot: Array  # the role's column in the models; one past the last for a role that needs no model
    similarity: Array  # of the chunk to what the role asks for, from -1 to 1
    evidence: Array  # the sum of the constraints that hold in any context
    unique: Array  # for each slot, 1 if only one chunk may fill it
    models: Models
    loose: Array | bool = False  # a TOP label that is there only for want of any other
    doubles: Array | None = None  # 1 for a label that may share its role, as a clitic's does


class Weights(Struct, frozen=True):
    """The compatibility of each constraint, in the order of the names above.

    Arcs may cross freely if `roles` ends before that constraint.
    """

    roles: tuple[float, ...]
    models: tuple[float, ...]


class Solution(Struct, frozen=True):
    """The final weight of each label, and how far each constraint bore on it in the last round."""

    roles: Array
    models: Array
    role_constraints: list[Array]
    model_constraints: list[Array]


class Variables:
    """Labels grouped by the variable that they belong to."""

    def __init__(self, owner: Array) -> None:
        begins = np.diff(owner, prepend=-1) != 0
        self.starts, self.of = np.flatnonzero(begins), np.cumsum(begins) - 1

    def normalise(self, support: Array) -> Array:
        """Weights that sum to one in each variable."""
        if not len(support):
            return support
        weights = np.exp(support - np.maximum.reduceat(support, self.starts)[self.of])
        normalised: Array = weights / np.bincount(self.of, weights)[self.of]
        return normalised

    def best(self, weights: Array) -> Array:
        """The first of the heaviest labels of each variable."""
        heaviest = np.flatnonzero(weights == np.maximum.reduceat(weights, self.starts)[self.of])
        first: Array = heaviest[np.diff(self.of[heaviest], prepend=-1) != 0]
        return first


def _weighted(weights: tuple[float, ...], constraints: list[Array]) -> Array:
    total: Array = weights[0] * constraints[0]
    for weight, constraint in zip(weights[1:], constraints[1:], strict=True):
        total = total + weight * constraint
    return total


class _Network:
    """The constraints of a problem, as index arrays that each round uses again."""

    def __init__(self, problem: Problem, projective: bool) -> None:
        self.problem, models = problem, problem.models
        self.count, self.width = len(problem.sentence), len(problem.unique) + 1
        self.roles, self.models = Variables(problem.chunk), Variables(models.chunk)
        self.is_top = ((problem.governor == TOP) & np.logical_not(problem.loose)).astype(float)
        self.sentence = problem.sentence[problem.chunk]
        self.place = problem.governor % (self.count + 1) * self.width + problem.slot
        self.needs_model = (problem.slot < self.width - 1).astype(float)
        self.unique = np.append(problem.unique, 0)[problem.slot]
        self.allowing, slots = np.nonzero(models.allows)
        self.allowed = models.chunk[self.allowing] * self.width + slots
        self.required = models.requires[self.allowing, slots].astype(float)
        self.is_none = np.bincount(self.allowing, minlength=len(models.chunk)) == 0
        self.contested = np.flatnonzero(np.bincount(problem.chunk)[problem.chunk] > 1)
        self.crossing = _crossing_pairs(problem) if projective else None

    def filled(self, weights: Array) -> Array:
        """The weight with which each slot of each governor is filled."""
        return np.bincount(self.place, weights, (self.count + 1) * self.width)

    def model_constraints(self, weights: Array, filled: Array) -> list[Array]:
        models = self.problem.models
        own, size = np.minimum(filled[self.allowed], 1), len(models.chunk)
        taken = np.bincount(self.place // self.width, weights * self.needs_model, self.count + 1)
        return [
            models.prior,
            np.bincount(self.allowing, own, size),
            np.bincount(self.allowing, (1 - own) * self.required, size),
            self.is_none * np.maximum(1 - taken[models.chunk], 0),
        ]

    def role_constraints(self, weights: Array, filled: Array, models: Array) -> list[Array]:
        licensed = np.bincount(self.allowed, models[self.allowing], len(filled))[self.place]
        tops = np.bincount(self.sentence, weights * self.is_top)[self.sentence]
        rivals = filled[self.place] - weights
        if (doubles := self.problem.doubles) is not None:
            rivals = (rivals - self.filled(weights * doubles)[self.place]) * (1 - doubles)
        constraints = [
            licensed,
            licensed * self.problem.similarity,
            self.needs_model - licensed,
            rivals * self.unique,
            (tops - weights) * self.is_top,
            self.is_top,
            self._cycles(weights),
        ]
        if self.crossing:
            own, other = self.crossing
            constraints.append(np.minimum(np.bincount(own, weights[other], len(weights)), 1))
        return constraints

    def _cycles(self, weights: Array) -> Array:
        """For each label, the weight of a chain of best governors back to its chunk."""
        problem = self.problem
        above = np.append(problem.governor[self.roles.best(weights)], TOP)
        same = problem.governor == above[problem.chunk]
        strength = np.bincount(problem.chunk, weights * same, self.count + 1)
        own, at = problem.chunk[self.contested], problem.governor[self.contested]
        chain, closed = np.ones(len(own)), np.zeros(len(own))
        for _ in range(_LONGEST_CYCLE - 1):
            chain, at = chain * strength[at], above[at]
            closed = np.maximum(closed, chain * (at == own))
        cycles = np.zeros(len(weights))
        cycles[self.contested] = closed
        return cycles


def _crossing_pairs(problem: Problem) -> tuple[Array, Array]:
    """Each two labels whose arcs cross, both ways round. TOP stands before its sentence."""
    opening = np.searchsorted(problem.sentence, problem.sentence)[problem.chunk] - 1
    above = np.where(problem.governor == TOP, opening, problem.governor)
    above = np.where(problem.loose, problem.chunk, above)
    low, high = np.minimum(problem.chunk, above), np.maximum(problem.chunk, above)
    order = np.flatnonzero(high - low > 1)
    order = order[np.argsort(low[order], kind="stable")]
    low, high = low[order], high[order]
    starts = np.searchsorted(low, low, "right")  # of the arcs that begin under each
    counts = np.searchsorted(low, high) - starts
    outer = np.repeat(np.arange(len(order)), counts)
    inner = np.arange(len(outer)) + (starts - counts.cumsum() + counts)[outer]
    crosses = high[inner] > high[outer]
    outer, inner = order[outer[crosses]], order[inner[crosses]]
    return np.append(outer, inner), np.append(inner, outer)


def relax(problem: Problem, weights: Weights, rounds: int = ROUNDS) -> Solution:
    """Weigh the labels of every variable, in at least one round."""
    network = _Network(problem, len(weights.roles) == len(ROLE_CONSTRAINTS))
    roles = network.roles.normalise(problem.evidence)
    for _ in range(rounds):
        filled = network.filled(roles)
        on_models = network.model_constraints(roles, filled)
        models = network.models.normalise(_weighted(weights.models, on_models))
        on_roles = network.role_constraints(roles, filled, models)
        fresh = network.roles.normalise(problem.evidence + _weighted(weights.roles, on_roles))
        roles = roles + _DAMPING * (fresh - roles)
    return Solution(roles, models, on_roles, on_models)


def choose(problem: Problem, weights: Array) -> Array:
    """The heaviest label of each chunk, less cycles; -1 makes a chunk a TOP by force."""
    variables = Variables(problem.chunk)
    chosen = variables.best(weights)
    above = np.append(problem.governor[chosen], TOP)
    reached = above
    for _ in range(int(np.bincount(problem.sentence).max()).bit_length()):
        reached = reached[reached]
    for start in sorted(set(reached[reached != TOP].tolist())):
        if cycle := _cycle_through(start, above):
            _break(cycle, problem, weights, variables, chosen, above)
    return chosen


def _cycle_through(start: int, above: Array) -> list[int]:
    seen = {start: None}
    while (at := int(above[next(reversed(seen))])) != TOP and at not in seen:
        seen[at] = None
    return sorted(seen) if at == start else []


def _break(
    cycle: list[int], problem: Problem, merit: Array, roles: Variables, chosen: Array, above: Array
) -> None:
    """Give one chunk of a cycle the label that leads out of it at the least loss."""

    def leads_out(at: int) -> bool:
        seen = set(cycle)
        while at != TOP and at not in seen:
            seen.add(at)
            at = int(above[at])
        return at not in cycle

    ends = np.append(roles.starts, len(merit))
    options = [(merit[chosen[chunk]] + 1, chunk, -1) for chunk in cycle] + [
        (merit[chosen[chunk]] - merit[label], chunk, label)
        for chunk in cycle
        for label in range(ends[chunk], ends[chunk + 1])
        if leads_out(int(problem.governor[label]))
    ]
    _, chunk, label = min(options)
    chosen[chunk], above[chunk] = label, problem.governor[label] if label >= 0 else TOP
