"""Labels parsed sentences with the frames of any number of inventories."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from msgspec.structs import replace

from semparse.frames.assembly import Offsets, assemble
from semparse.frames.batch import TargetBatch
from semparse.frames.columns import first_best, group_starts, run_starts
from semparse.frames.inventory import Inventory, load_inventory
from semparse.frames.judge import rank_with_judge
from semparse.frames.listing import inventories_of
from semparse.frames.matcher import match_rules
from semparse.frames.network import Encoding, Ranker, load_network
from semparse.frames.ranking import (
    FrameAdviser,
    Matched,
    fill_by_rule,
    fill_by_weights,
    rank_by_score,
)
from semparse.frames.rulefile import UserRules
from semparse.frames.selection import Selector
from semparse.frames.targets import Contiguity, find_readings, phrases_of
from semparse.frames.tokens import Categorise, TokenColumns
from semparse.language import ENGLISH, Language
from semparse.lexicon.categories import category_of
from semparse.meaning.analysis import Analysis
from semparse.record.frames import Frame
from semparse.support.archive import Array
from semparse.support.errors import SemparseError

if TYPE_CHECKING:
    from semparse.frames.caseroles.labeller import CaseRoleLabeller

RANKINGS = ("learned", "score")
_BATCH_TOKENS = 4400  # enough to spread NumPy's cost a call, and few enough to stay in the cache


class _Opened(NamedTuple):
    inventory: Inventory
    restrictions: Array
    ranker: Ranker | None


class Labeller:
    """Opens its inventories at the first sentence. A sentence's frames never depend on its batch.

    `ranking="score"` does without the networks. `categorise` gives a constituent's category.
    Threads may share a labeller.
    """

    def __init__(
        self,
        inventories: Sequence[str] | None = None,
        *,
        min_confidence: float = 0.0,
        ranking: str = "learned",
        rules: UserRules | None = None,
        categorise: Categorise | None = None,
        adviser: FrameAdviser | None = None,
        language: Language = ENGLISH,
    ) -> None:
        listed = inventories_of(language)
        inventories = listed.default if inventories is None else inventories
        for name in inventories:
            if name not in listed.names:
                raise SemparseError(f"no inventory '{name}'; there are {', '.join(listed.names)}")
        if ranking not in RANKINGS:
            raise SemparseError(f"no ranking '{ranking}'; there are {' and '.join(RANKINGS)}")
        if not 0 <= min_confidence <= 1:
            raise SemparseError(f"the least confidence must be from 0 to 1, not {min_confidence}")
        self._names = tuple(name for name in dict.fromkeys(inventories) if name in listed.matched)
        self._relaxed = tuple(
            name for name in dict.fromkeys(inventories) if name not in self._names
        )
        self._least, self._learned = min_confidence, ranking == "learned"
        self._rules, self._language = rules or UserRules(), language
        self._categorise = categorise or (lambda lemma, pos: category_of(lemma, pos, language))
        self._rank = adviser.rank if adviser else rank_with_judge
        self._fill = adviser.fill if adviser else fill_by_weights
        self._opening, self._opened = Lock(), list[_Opened]()
        self._solvers: list[CaseRoleLabeller] = []

    def label(
        self, analyses: Sequence[Analysis], *, alternatives: bool = False, explain: bool = False
    ) -> list[tuple[Frame, ...]]:
        """Each sentence's frames, in the order of their targets and then of the inventories.

        `alternatives` gives each frame its rivals, and `explain` gives each its rule.
        """
        if not (self._names or self._relaxed or self._rules.inventory):
            return [()] * len(analyses)
        with self._opening:
            if analyses and not (self._opened or self._solvers):
                self._open()
        return [
            frames
            for batch in _batches(analyses)
            for frames in self._label(batch, alternatives, explain)
        ]

    def _open(self) -> None:
        if self._relaxed:
            from semparse.frames.caseroles.constraints import KINDS
            from semparse.frames.caseroles.labeller import CaseRoleLabeller

            kinds = [kind for kind in KINDS if self._learned or kind != "advice"]
            self._solvers = [
                CaseRoleLabeller(name, self._language, self._categorise, kinds)
                for name in self._relaxed
            ]
        if self._names or self._rules.inventory:
            self._open_matched()

    def _open_matched(self) -> None:
        self._selector = Selector(self._rules.restrictions, self._language)
        shipped = (load_inventory(name, self._language) for name in self._names)
        inventories = [self._rules.applied_to(inventory) for inventory in shipped]
        rankers = [Ranker(inventory) if self._learned else None for inventory in inventories]
        if own := self._rules.inventory:
            inventories, rankers = [*inventories, own], [*rankers, None]
        self._opened = [
            _Opened(inventory, self._selector.register(inventory), ranker)
            for inventory, ranker in zip(inventories, rankers, strict=True)
        ]

    def _label(
        self, analyses: Sequence[Analysis], rivals: bool, explain: bool
    ) -> list[tuple[Frame, ...]]:
        found = [self._matched(analyses, rivals, explain)] if self._opened else []
        for solver in self._solvers:
            found.append(solver.label([a.parse for a in analyses], self._least, rivals, explain))
        if len(found) == 1:
            return found[0]
        together = (chain(*own) for own in zip(*found, strict=True))
        return [tuple(sorted(own, key=lambda frame: frame.target.start)) for own in together]

    def _matched(
        self, analyses: Sequence[Analysis], rivals: bool, explain: bool
    ) -> list[tuple[Frame, ...]]:
        tokens = TokenColumns(analyses, self._selector, self._categorise)
        phrases = phrases_of(tokens)
        found = [(o, find_readings(o.inventory, tokens, phrases)) for o in self._opened]
        found = [(opened, readings) for opened, readings in found if len(readings.anchor)]
        if not found:
            return [()] * len(analyses)
        network, offsets = load_network(self._language), Offsets(tokens)
        batch = TargetBatch(tokens, [readings.anchor for _, readings in found], network.useful)
        encoding = network.encode(batch) if any(o.ranker for o, _ in found) else None
        frames, firsts = list[Frame](), list[Array]()
        for (inventory, restrictions, ranker), readings in found:
            matches = match_rules(inventory, batch, readings, restrictions)
            matched = Matched(inventory, restrictions, batch, readings, matches)
            some, first = self._frames(matched, ranker, encoding, offsets, rivals, explain)
            frames += some
            firsts.append(first)
        first = np.concatenate(firsts)
        ordered = tuple(map(frames.__getitem__, first.argsort(kind="stable").tolist()))
        starts = group_starts(tokens.sentence[first], len(analyses)).tolist()
        return [ordered[start:end] for start, end in pairwise(starts)]

    def _frames(
        self,
        matched: Matched,
        ranker: Ranker | None,
        encoding: Encoding | None,
        offsets: Offsets,
        rivals: bool,
        explain: bool,
    ) -> tuple[list[Frame], Array]:
        """One inventory's frames, and the first token of each one's target."""
        readings = matched.readings
        if ranker and encoding:
            ranks = self._rank(matched, ranker, encoding)
        else:
            ranks = rank_by_score(matched)
        confidence = ranks.confidence.round(3)
        best = first_best(ranks.merit, readings.anchor)
        best = best[ranks.wanted[best]]
        best = best[~_swallowed(matched, best) & (confidence[best] >= self._least)]
        chosen = best
        if rivals:
            chosen = np.lexsort((-ranks.merit, readings.anchor))
            kept = np.isin(readings.anchor, readings.anchor[best]) & ranks.wanted
            chosen = chosen[kept[chosen]]
        if ranker and encoding:
            filled = self._fill(matched, chosen, ranker, encoding)
        else:
            filled = fill_by_rule(matched, chosen)
        frames = assemble(matched, chosen, confidence[chosen], filled, offsets, explain)
        if rivals:
            starts = [*run_starts(readings.anchor[chosen]).tolist(), len(chosen)]
            frames = [
                replace(frames[start], alternatives=tuple(frames[start + 1 : end]))
                for start, end in pairwise(starts)
            ]
        return frames, readings.first[best]


def _swallowed(matched: Matched, best: Array) -> Array:
    """Which targets are only part of a longer one, as "place" is in "take place"."""
    readings = matched.readings
    anchor, first, last = readings.anchor[best], readings.first[best], readings.last[best]
    long = (last > first) & (readings.form[best] != Contiguity.APART)
    depth = np.zeros(matched.batch.tokens.size + 1, np.int64)
    np.add.at(depth, first[long], 1)
    np.add.at(depth, last[long] + 1, -1)
    swallowed: Array = (depth.cumsum()[anchor] > 0) & ~long
    return swallowed


def _batches(analyses: Sequence[Analysis]) -> Iterator[Sequence[Analysis]]:
    start = size = 0
    for end, analysis in enumerate(analyses, 1):
        size += len(analysis.parse.nodes)
        if size >= _BATCH_TOKENS or end == len(analyses):
            yield analyses[start:end]
            start, size = end, 0
