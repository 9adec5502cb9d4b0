"""What is counted from annotated sentences: candidate patterns, rules, fillers and priors."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from semparse.frames.batch import TargetBatch
from semparse.frames.candidates import PATTERNS
from semparse.frames.compiler import LexicalUnit
from semparse.frames.features import REFERENCE
from semparse.frames.inventory import Inventory
from semparse.frames.rules import VOICES, FrameRule, Realisation, Valence
from semparse.lexicon.categories import Category
from semparse.support.archive import Array
from semparse.training.frames.alignment import FOLDS, Aligned, Span, place_fillers, target_batch
from semparse.training.frames.catalogue import Catalogue

_LEAST_YIELD, _LEAST_HITS = 0.025, 4  # of a pattern of candidates
_LEAST_POOLED = 2  # sightings of a rule that a frame lends to its other words
_FRAMENET_FUNCTIONS = {"ext": ("Ext",), "obj": ("Obj", "Dep", "Head")}
_RARELY_EVOKING, _WELL_SEEN = 0.02, 40


class Extract(NamedTuple):
    """What one corpus shows."""

    rules: list[Counter[tuple[LexicalUnit, FrameRule]]]  # for each fold
    fillers: dict[tuple[str, str], Counter[Category]]  # by frame and role


def useful_patterns(corpora: Iterable[Sequence[Aligned]]) -> Array:
    """The patterns that yield a filler often enough in some corpus, or that rules speak of."""
    useful = np.zeros(PATTERNS, bool)
    everything = np.ones(PATTERNS, bool)
    for corpus in corpora:
        offered, hits = np.zeros(PATTERNS), np.zeros(PATTERNS)
        for aligned in corpus:
            batch = target_batch(aligned, everything)
            patterns, weight = batch.candidates.pattern, 1.0 if aligned.batch.running else 0.3
            annotated = np.zeros(len(batch.anchors), bool)
            annotated[batch.target_at[aligned.readings.anchor[list(aligned.right)]]] = True
            np.add.at(offered, patterns[annotated[batch.candidates.target]], weight)
            found = [at for _, _, at, exact in place_fillers(aligned, batch) if exact]
            np.add.at(hits, patterns[found], weight)
            useful[patterns[batch.constituents.candidate]] = True
        useful |= (hits >= _LEAST_HITS) & (hits >= _LEAST_YIELD * offered)
        useful |= (hits >= 1) & (hits >= 8 * _LEAST_YIELD * offered)
    return useful


def extract(
    catalogue: Catalogue, inventory: Inventory, corpus: Sequence[Aligned], useful: Array
) -> Extract:
    """A rule from each annotation whose subjects and objects the parser found."""
    found = Extract([Counter() for _ in range(FOLDS)], defaultdict(Counter))
    labels = {f: {role.label: role for role in roles} for f, roles in catalogue.frames.items()}
    for aligned in corpus:
        batch = target_batch(aligned, useful)
        placed = {at: span for _, span, at, _ in place_fillers(aligned, batch) if at >= 0}
        starts = batch.constituents.target.searchsorted(np.arange(len(batch.anchors) + 1)).tolist()
        candidates, heads = batch.constituents.candidate.tolist(), batch.constituents.head.tolist()
        for row, gold in aligned.right.items():
            frame, anchor = gold.annotation.frame, aligned.readings.anchor[row]
            target, roles = batch.target_at[anchor], labels[frame]
            parts = []
            for at in range(starts[target], starts[target + 1]):
                span = placed.get(candidates[at])
                if span and (span.label not in roles or not roles[span.label].owner):
                    span = None  # a modifier that any frame can have belongs in no rule
                parts.append((batch.constituents.describe(at), span))
                if span and (category := batch.tokens.fillers.categories.get(heads[at])):
                    found.fillers[frame, span.label][category] += span.status != REFERENCE
            if rule := _rule(batch, anchor, parts, gold.spans):
                lemma, _, pos = inventory.units[aligned.readings.sense[row]].rpartition(".")
                found.rules[aligned.batch.fold][LexicalUnit(frame, lemma, pos), rule] += 1
    return found


def _rule(
    batch: TargetBatch,
    anchor: int,
    parts: Sequence[tuple[Realisation, Span | None]],
    spans: Sequence[Span],
) -> FrameRule | None:
    """None where the analysis is at odds with the annotation or with its grammatical functions."""
    for slot, span in parts:
        allowed = ("", *_FRAMENET_FUNCTIONS.get(slot.function, ()))
        if slot.strict and (span is None or span.function not in allowed):
            return None
    functions = {span.function for _, span in parts if span}
    if any(span.function == "Obj" for span in spans) and "Obj" not in functions:
        return None
    entries = tuple(
        Valence(slot, span.label)
        for slot, span in parts
        if span and (slot.strict or slot.preposition or slot.phrase != "pp")
    )
    return FrameRule(VOICES[batch.tokens.passive[anchor]], entries)


def rule_sets(
    catalogue: Catalogue, folds: Iterable[Counter[tuple[LexicalUnit, FrameRule]]]
) -> dict[LexicalUnit, dict[FrameRule, int]]:
    """The rules of each sense and of each frame."""
    sets: dict[LexicalUnit, dict[FrameRule, int]] = defaultdict(dict)
    for sense, stated in catalogue.stated_rules.items():
        sets[sense].update(stated)
    for fold in folds:
        for (sense, rule), count in fold.items():
            for owner in (sense, sense.pool) if catalogue.own_rules else (sense.pool,):
                sets[owner][rule] = sets[owner].get(rule, 0) + count
    if catalogue.own_rules:
        for sense in [sense for sense in sets if not sense.lemma]:
            common = {rule: n for rule, n in sets[sense].items() if n >= _LEAST_POOLED}
            sets[sense] = common or sets[sense]
    return sets


def cue_counts(inventory: Inventory, corpus: Sequence[Aligned]) -> Array:
    """By fold, kind of text (examples, running) and cue: times offered, and times right."""
    counts = np.zeros((FOLDS, 2, 2, len(inventory.cue_senses)))
    for aligned in corpus:
        offered, right = counts[aligned.batch.fold, int(aligned.batch.running)]
        np.add.at(offered, aligned.readings.cue, 1)
        np.add.at(right, aligned.readings.cue[list(aligned.right)], 1)
    return counts


def idle_cues(inventory: Inventory, counts: Array) -> Array:
    """The cues of words that running text often has and hardly ever marks as targets."""
    offered, right = counts.sum(axis=0)[1]
    starts, sizes = inventory.cue_starts[:-1], np.diff(inventory.cue_starts)
    seen, marked = np.maximum.reduceat(offered, starts), np.add.reduceat(right, starts)
    idle: Array = ((seen >= _WELL_SEEN) & (marked < _RARELY_EVOKING * seen)).repeat(sizes)
    return idle


def prior_levels(inventory: Inventory, counts: Array, observed: Array, leanings: Array) -> Array:
    """For each cue, a level for each kind of evidence that needs no context.

    They are its share of its word's frames in running text, in examples and by the lexicon; how
    often it is right where it is offered; and how well its frame does with other words.
    """
    starts, sizes = inventory.cue_starts[:-1], np.diff(inventory.cue_starts)

    def of_word(values: Array) -> Array:
        return np.add.reduceat(values, starts).repeat(sizes)

    def surprise(chance: Array, steps: float, most: int) -> Array:
        level: Array = np.minimum(np.rint(-steps * np.log(chance)), most)
        return level

    (_, shown), (offered, right) = counts
    even = 0.5 / sizes.repeat(sizes)
    known = np.digitize(of_word(right), [1, 3, 10, 40])
    frames = inventory.sense_frames[inventory.cue_senses]
    elsewhere = np.bincount(frames, right)[frames] - right
    levels = [
        known * 12 + surprise((right + even) / (of_word(right) + 0.5), 2, 11),
        (known * 2 + (of_word(shown) > 9)) * 6
        + surprise((shown + even) / (of_word(shown) + 0.5), 1, 5),
        known * 12 + surprise((leanings + even) / (of_word(leanings) + 0.5), 2, 11),
        (observed * 4 + np.digitize(offered, [1, 4, 16])) * 8
        + surprise((right + 0.4) / (offered + 1), 1.5, 7),
        known * 12 + np.digitize(elsewhere, [1, 3, 8, 20, 50, 120]),
    ]
    return np.stack(levels, axis=1).astype(np.uint8)
