"""Shi and Mihalcea's matcher, for every reading of every target in a batch.

A constituent that meets an entry's syntactic features and its restriction earns 3, and one that
meets only the features earns 2. A rule with entries left over loses 1. Subjects and objects must
agree in number, type and position, or the rule does not apply; the others may be anywhere.
"""

from typing import NamedTuple

import numpy as np

from semparse.frames.batch import TargetBatch
from semparse.frames.columns import find, first_best, members
from semparse.frames.inventory import Inventory
from semparse.frames.rules import SHAPE_BITS
from semparse.frames.targets import Readings
from semparse.support.archive import Array

EXACT, PARTIAL, LEFT_OVER = 3, 2, -1


class Assignments(NamedTuple):
    """The roles that the best rules give, sorted by reading."""

    reading: Array
    candidate: Array
    role: Array
    exact: Array


class Matches(NamedTuple):
    """The best rule of each reading. Where none applies, the rule is -1 and the score 0."""

    rule: Array
    score: Array
    pooled: Array  # whether the rule comes from other words of the frame
    assignments: Assignments


def match_rules(
    inventory: Inventory, batch: TargetBatch, readings: Readings, restrictions: Array
) -> Matches:
    """`restrictions` holds the selector's number for the restriction of each role."""
    constituents, target = batch.constituents, batch.target_at[readings.anchor]
    own, shape = inventory.sense_own[readings.sense], constituents.shape[target]
    groups = find(inventory.group_keys, own.astype(np.int64) << SHAPE_BITS | shape)
    pooled = groups < 0
    pools = inventory.sense_pooled[readings.sense[pooled]].astype(np.int64)
    groups[pooled] = find(inventory.group_keys, pools << SHAPE_BITS | shape[pooled])

    applicable = (groups >= 0).nonzero()[0]
    owners, rules = members(inventory.group_starts, groups[applicable])
    reading = applicable[owners]
    trials, entries = members(inventory.rule_starts, rules)
    slots = inventory.slot_codes[inventory.entry_slots[entries]]
    fillers = constituents.filling(target[reading][trials], slots)
    filled = fillers >= 0
    left_over = np.bincount(trials[~filled], minlength=len(rules)) > 0
    trials, fillers, roles = trials[filled], fillers[filled], inventory.entry_roles[entries[filled]]
    exact = inventory.role_restrictions[roles] == 0
    tested = (~exact).nonzero()[0]
    heads = constituents.head[fillers[tested]]
    exact[tested] = batch.tokens.fillers.choose(heads, restrictions[roles[tested]]) >= 0
    points = np.bincount(trials, np.where(exact, EXACT, PARTIAL), len(rules)).astype(np.int64)
    totals = points + LEFT_OVER * left_over

    best = first_best(totals, reading)  # a group's rules are sorted, the most frequent first
    rule, score = np.full(len(groups), -1), np.zeros(len(groups), np.int64)
    rule[applicable], score[applicable] = rules[best], totals[best]
    chosen = np.zeros(len(rules), bool)
    chosen[best] = True
    rows = chosen[trials].nonzero()[0]
    candidates = constituents.candidate[fillers[rows]]
    given = Assignments(reading[trials[rows]], candidates, roles[rows], exact[rows])
    return Matches(rule, score, pooled & (rule >= 0), given)
