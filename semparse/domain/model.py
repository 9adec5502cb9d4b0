"""A learned domain model, and parsing with it."""

from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from semparse.domain.chart import Chart
from semparse.domain.concepts import ConceptTable, MrConcept
from semparse.domain.features import Observation, observe
from semparse.domain.forest import any_meaning, one_meaning, whole_forest
from semparse.domain.language import MeaningLanguage, MrTerm
from semparse.domain.mentions import Gazetteer
from semparse.domain.notation import read_term, write_term
from semparse.domain.scores import SpanIndex, Tables, activate, encode
from semparse.domain.tracing import Tracer, at_random, heaviest
from semparse.domain.tree import Phrase, UnresolvedError, build_mr
from semparse.support.errors import SemparseError
from semparse.syntax.tree import Parse

MAX_TOKENS = 80  # the chart's time grows with the cube of the length

_SAMPLES = 24  # trees drawn when the first meaning found is less probable than not
_UNRIVALLED = 0.5  # no other meaning can beat one that is more probable than this
_RIVALS = 4  # of the meanings drawn, how many are weighed exactly
_UNKNOWN_WORD = 0.6  # each null word that training never saw multiplies the confidence by this


class Description(Struct, frozen=True):
    """All of a model but its weights."""

    grammar: str  # the Lark source, for the record
    language: MeaningLanguage
    spacing: dict[str, str]
    names: Gazetteer
    concepts: tuple[MrConcept, ...]
    concept_features: tuple[str, ...]
    state_features: tuple[str, ...]


class Interpretation(NamedTuple):
    """A sentence's meaning in the domain, and the tree that it was built from."""

    mr: str
    confidence: float
    term: MrTerm
    tree: Phrase


class DomainModel:
    """Maps parsed sentences to a meaning language."""

    def __init__(self, description: Description, weights: Tables) -> None:
        self.description, self.weights = description, weights
        self.inventory = ConceptTable(description.language, description.concepts)
        self._forest = whole_forest(self.inventory)
        self._concept_features = {name: n for n, name in enumerate(description.concept_features)}
        self._state_features = {name: n for n, name in enumerate(description.state_features)}

    def read(self, parse: Parse) -> Interpretation | None:
        """The most probable meaning, summed over its trees. None if too long, or there is none."""
        if len(parse.pos) > MAX_TOKENS:
            return None
        seen = observe(self.description.language, self.description.names, parse)
        tables = activate(
            self.weights,
            encode(seen.concept_rows, self._concept_features),
            encode(seen.state_rows, self._state_features),
        )
        with np.errstate(all="ignore"):
            search = any_meaning(self.inventory, self._forest, seen.mentions)
            chart = Chart(search, SpanIndex(seen), tables)
            best = self._best(chart, seen, tables) if 0 < chart.total < np.inf else None
        if best is None:
            return None
        return best._replace(confidence=round(best.confidence * self._familiar(best.tree, seen), 3))

    def _best(self, chart: Chart, seen: Observation, tables: Tables) -> Interpretation | None:
        first = self._draw(Tracer(chart, self.inventory, seen, heaviest), 1)
        readings = [self._weigh(*found, chart, seen, tables) for found in first.values()]
        if not any(reading and reading.confidence > _UNRIVALLED for reading in readings):
            drawn = self._draw(Tracer(chart, self.inventory, seen, at_random(0)), _SAMPLES)
            rivals = [found for essence, found in drawn.items() if essence not in first]
            readings += [self._weigh(*found, chart, seen, tables) for found in rivals[:_RIVALS]]
        return max(filter(None, readings), key=lambda reading: reading.confidence, default=None)

    def _draw(self, tracer: Tracer, trees: int) -> dict[Hashable, tuple[MrTerm, Phrase]]:
        """The distinct meanings of some trees, the most frequent first."""
        found: dict[Hashable, tuple[MrTerm, Phrase]] = {}
        counts: Counter[Hashable] = Counter()
        for _ in range(trees):
            with suppress(UnresolvedError):
                tree = tracer.tree()
                term = build_mr(tree, self.inventory)
                essence = self.description.language.essence(term)
                found.setdefault(essence, (term, tree))
                counts[essence] += 1
        return {essence: found[essence] for essence, _ in counts.most_common()}

    def _weigh(
        self, term: MrTerm, tree: Phrase, whole: Chart, seen: Observation, tables: Tables
    ) -> Interpretation | None:
        language = self.description.language
        mr = write_term(language, self.description.spacing, term)
        try:
            read_term(language, mr)
        except SemparseError:  # a copied literal ran into the token after it
            return None
        own = Chart(one_meaning(self.inventory, term, seen.mentions), whole.layout, tables)
        return Interpretation(mr, min(own.total / whole.total, 1.0), term, tree)

    def _familiar(self, tree: Phrase, seen: Observation) -> float:
        if tree.children:
            return float(np.prod([self._familiar(child, seen) for child in tree.children]))
        known = tree.term or f"word:{seen.keys[tree.start]}" in self._state_features
        return 1.0 if known or not seen.keys[tree.start][0].isalpha() else _UNKNOWN_WORD
