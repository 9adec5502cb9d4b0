"""The senses of words: from the TRIPS lexicon, else through WordNet, else the defaults.

A part of speech is n, v, a, r (adverbs and prepositions), pronoun or name. Words are in lower case,
with `_` between their parts.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from msgspec import Struct

from semparse.lexicon import wordnet
from semparse.logic.ontology import Kind, Ontology, RoleRestriction
from semparse.logic.templates import Slot, Template
from semparse.support.archive import Array

DEFAULTS = {"n": "REFERENTIAL-SEM", "v": "EVENT-OF-CHANGE", "a": "PROPERTY-VAL", "r": "PREDICATE"}
PLAIN = Template()
COST_UNIT = 100  # stored costs are whole numbers

_VERB_DEFAULTS = (Template("AGENT", (Slot("AFFECTED", ("np",)),)), Template("AFFECTED"))
_IN_USE = 0.3  # of the share of the likeliest type
_LATER_TEMPLATE = 0.05  # the cost of each place down a type's usual templates
_PRIOR = 0.7  # the weight of a sense's frequency


class Entry(NamedTuple):
    """One sense of a word with one template."""

    cost: float
    type: str
    template: Template


def cost_of(share: float) -> float:
    """The cost of a sense that has this share of its word's uses."""
    return -_PRIOR * math.log(min(share, 1.0))


def weighted_senses(word: str, pos: str) -> dict[int, float]:
    """A word's synsets, weighted by their counts and, where those are missing, by their order."""
    senses = wordnet.counted_senses(word, pos)
    senses = tuple(sense for sense in senses if not sense.capitalised) or senses
    return {s.synset: s.frequency + 2 / (rank + 1) ** 2 for rank, s in enumerate(senses)}


class Mappings:
    """The links from WordNet's synsets to TRIPS types."""

    def __init__(self, names: Sequence[str], numbers: Array) -> None:
        self._names, self._numbers = names, numbers.data  # -1 for a synset with no link

    def type_of(self, synset: int) -> str | None:
        """The type of a synset, or else of its nearest hypernym that has one."""
        head = wordnet.satellite_head(synset)
        nearest = [synset] if head is None else [synset, head]
        for above in nearest:
            if above < len(self._numbers) and (number := self._numbers[above]) >= 0:
                return self._names[number]
            nearest += wordnet.hypernyms(above)
        return None

    def shares(self, senses: dict[int, float]) -> dict[str, float]:
        """How weighted synsets divide among types."""
        total, found = sum(senses.values()), defaultdict[str, float](float)
        for synset, weight in senses.items():
            if name := self.type_of(synset):
                found[name] += weight / total
        return found


class Compiled(Struct):
    """What is compiled, apart from arrays."""

    kinds: dict[str, Kind]
    restrictions: list[RoleRestriction]
    templates: list[Template]
    words: list[str]
    usual: dict[str, list[int]]  # by type, the templates of its verbs


class TripsLexicon:
    """`rows` holds a cost, a type and a template; those of word number i begin at `starts[i]`."""

    def __init__(self, compiled: Compiled, arrays: dict[str, Array]) -> None:
        self.ontology = Ontology(compiled.kinds, compiled.restrictions)
        self._names, self._templates = list(compiled.kinds), compiled.templates
        self._usual = compiled.usual
        self.words = {word: number for number, word in enumerate(compiled.words)}  # as "eat v"
        self._starts, self._rows = arrays["starts"].data, arrays["rows"]
        self.mappings = Mappings(self._names, arrays["synsets"])

    def listed(self, word: str, pos: str) -> list[Entry]:
        """A word's entries in the TRIPS lexicon, cheapest first."""
        if (at := self.words.get(f"{word} {pos}")) is None:
            return []
        names, templates = self._names, self._templates
        rows = self._rows[self._starts[at] : self._starts[at + 1]].tolist()
        return [Entry(cost / COST_UNIT, names[n], templates[t]) for cost, n, t in rows]

    def known(self, word: str, pos: str) -> list[Entry]:
        """A word's entries, listed or derived."""
        return self.listed(word, pos) or self.derived(weighted_senses(word, pos), pos)

    def derived(self, senses: dict[int, float], pos: str) -> list[Entry]:
        """Entries for an unknown word with these synsets.

        Each is mapped to a type, the types above another are dropped, and a verb gets the templates
        of the listed verbs of each type that remains.
        """
        shares, is_a = self.mappings.shares(senses), self.ontology.is_a
        if pos != "v" and shares:  # else a rare sense would oust the usual one above it
            least = _IN_USE * max(shares.values())
            shares = {name: share for name, share in shares.items() if share >= least}
        kept = [a for a in shares if not any(a != b and is_a(b, a) for b in shares)]
        entries = [
            Entry(cost_of(shares[name]) + _LATER_TEMPLATE * rank, name, template)
            for name in kept
            for rank, template in enumerate(self._templates_of(name) if pos == "v" else (PLAIN,))
        ]
        return sorted(entries, key=lambda entry: entry.cost)

    def _templates_of(self, name: str) -> Sequence[Template]:
        for above in self.ontology.lineage(name):
            if above in self._usual:
                return [self._templates[number] for number in self._usual[above]]
        return _VERB_DEFAULTS


def default_entries(pos: str) -> list[Entry]:
    """The entries of a word that nothing knows."""
    return [Entry(0.0, DEFAULTS[pos], each) for each in (_VERB_DEFAULTS if pos == "v" else [PLAIN])]
