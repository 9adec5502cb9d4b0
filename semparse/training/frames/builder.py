"""Takes one inventory from its catalogue to its rules, restrictions, priors and instances."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from semparse.frames.compiler import LexicalUnit, Numbering, compile_inventory
from semparse.frames.inventory import Inventory
from semparse.frames.rules import FrameRule
from semparse.frames.selection import Selector
from semparse.frames.targets import UnitCue, cue_keys
from semparse.language import ENGLISH
from semparse.meaning.analysis import Analysis
from semparse.support.archive import Array
from semparse.training.frames import extraction
from semparse.training.frames.alignment import (
    FOLDS,
    align,
    batches_of,
    observed_cues,
    participle_cues,
)
from semparse.training.frames.catalogue import Catalogue
from semparse.training.frames.instances import Instances, instances_of, joined
from semparse.training.frames.model import Traits
from semparse.training.frames.preferences import learn_restrictions

_CuedUnits = Sequence[tuple[UnitCue, LexicalUnit]]


class InventoryBuilder:
    """Making one aligns the corpus. Then call `extract`, and after it the other methods."""

    def __init__(self, catalogue: Catalogue, analyses: Mapping[str, Analysis]) -> None:
        self.catalogue, self._selector = catalogue, Selector((), ENGLISH)
        self._frames = catalogue.frames
        self._rules: list[Counter[tuple[LexicalUnit, FrameRule]]] = []
        batches = list(batches_of(catalogue, analyses, self._selector))
        stated = list(dict.fromkeys(catalogue.cues))
        observed = (
            participle_cues(stated, (each.parse for each in analyses.values()))
            if catalogue.silent
            else []
        )
        observed += observed_cues(catalogue, batches, self._compile(stated + observed))
        self._stated = set(stated)
        self.cues = _in_key_order(list(dict.fromkeys(stated + observed)))
        inventory = self._compile(self.cues)
        counts = extraction.cue_counts(inventory, [align(b, inventory)[0] for b in batches])
        idle = extraction.idle_cues(inventory, counts)
        self.cues = [pair for pair, dropped in zip(self.cues, idle, strict=True) if not dropped]
        self._bare = self._compile(self.cues)
        self.corpus = [align(batch, self._bare)[0] for batch in batches]
        if not catalogue.silent:
            self.corpus = [aligned.annotated() for aligned in self.corpus]
        self._counts = extraction.cue_counts(self._bare, self.corpus)

    def extract(self, useful: Array) -> None:
        """Find the rules and the restrictions."""
        self._rules, fillers = extraction.extract(self.catalogue, self._bare, self.corpus, useful)
        self._frames = learn_restrictions(self.catalogue, fillers)

    def instances(self, useful: Array, words: tuple[Array, Array]) -> Instances:
        """Each fold is matched against the rules of the others, as new text will be."""
        parts = []
        for fold in range(FOLDS):
            inventory = self._compile(self.cues, self._rules[:fold] + self._rules[fold + 1 :])
            restrictions = self._selector.register(inventory)
            priors = self._priors(self._counts.sum(axis=0) - self._counts[fold])
            parts += [
                instances_of(a, inventory, restrictions, priors, useful, words)
                for a in self.corpus
                if a.batch.fold == fold and a.right
            ]
        return joined(parts)

    def popularity(self) -> Counter[LexicalUnit]:
        """How often each sense was annotated; running text counts for more."""
        examples, running = self._counts.sum(axis=0)[:, 1]
        totals = Counter[LexicalUnit]()
        for (_, sense), count in zip(self.cues, examples + 5 * running, strict=True):
            totals[sense] += int(count)
        return totals

    def traits(self) -> Traits:
        """In the order of the compiled inventory's rows."""
        frames, roles = self.catalogue.frame_traits, self.catalogue.role_traits
        senses = dict.fromkeys(sense for _, sense in self.cues)
        specs = dict.fromkeys(role for specs in self._frames.values() for role in specs)
        return Traits(
            _padded([frames[name] for name in self._frames]),
            _padded([[f"{s.frame} {s.lemma}.{s.pos}", *frames[s.frame]] for s in senses]),
            _padded([roles[role.owner, role.label] for role in specs]),
        )

    def finish(self, borrowed: _CuedUnits) -> tuple[Inventory, Array]:
        """The inventory with all its rules, and the priors of its cues."""
        cues = [*self.cues, *borrowed]
        priors = self._priors(self._counts.sum(axis=0))
        priors = np.vstack([priors, np.zeros((len(borrowed), priors.shape[1]), np.uint8)])
        order = cue_keys([cue for cue, _ in cues]).argsort(kind="stable")
        return self._compile(cues, self._rules), priors[order]

    def _priors(self, counts: Array) -> Array:
        observed = np.array([pair not in self._stated for pair in self.cues])
        leanings = np.array([self.catalogue.leanings.get(sense, 0.0) for _, sense in self.cues])
        return extraction.prior_levels(self._bare, counts, observed, leanings)

    def _compile(
        self, cues: _CuedUnits, folds: Sequence[Counter[tuple[LexicalUnit, FrameRule]]] = ()
    ) -> Inventory:
        catalogue = self.catalogue
        rules = extraction.rule_sets(catalogue, folds) if folds else {}
        return compile_inventory(catalogue.name, self._frames, cues, rules, catalogue.most_rules)


def _in_key_order(cues: _CuedUnits) -> list[tuple[UnitCue, LexicalUnit]]:
    """So that a cue's place in the list is its row in the inventory."""
    return [cues[at] for at in cue_keys([cue for cue, _ in cues]).argsort(kind="stable")]


def _padded(traits: Sequence[Sequence[str]]) -> Array:
    numbers, width = Numbering([""]), max(map(len, traits))
    return np.array([[*map(numbers, row), *[0] * (width - len(row))] for row in traits])
