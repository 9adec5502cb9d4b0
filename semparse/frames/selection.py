"""Tests many constituents against many selectional restrictions at once.

Restrictions mention few WordNet classes, so the senses that lie under the same ones form a group,
and a restriction is tested once for the whole group.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, groupby
from threading import Lock

import numpy as np

from semparse.frames.columns import code, members, run_starts, starts_of
from semparse.frames.inventory import Inventory
from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import Category, noun_sense
from semparse.lexicon.restrictions import (
    ANY,
    NONPERSON,
    Restriction,
    Term,
    match_each,
    parse_restriction,
    terms_in,
)
from semparse.support.archive import Array
from semparse.support.caching import Memo

_MOST_CATEGORIES = 16_000
_UNTESTED = -1
_SPARE_GROUPS = 64  # rows added to the table of verdicts ahead of need
_NAMELESS = frozenset((ANY, NONPERSON, "clause", "adjective"))

# A category's class, its groups, and the most frequent sense in each group.
_Profile = tuple[int, tuple[int, ...], tuple[int | None, ...]]


@cache
def restriction_classes(language: Language) -> dict[int, str]:
    """The WordNet classes that learned restrictions are made of."""
    rows = language.table("restriction-classes.tsv")
    return {noun_sense(row[0], language): row[0] for row in rows}


class Selector:
    """Remembers verdicts. `extra` holds the restrictions that go beyond `restriction_classes`.

    Threads may share it: a number that it has given to a group or a restriction never changes.
    """

    def __init__(self, extra: Iterable[str] = (), language: Language = ENGLISH) -> None:
        self.language, self._classes = language, restriction_classes(language)
        self._terms = terms_in(parse_restriction(t, language) for t in extra).union(self._classes)
        self._lock = Lock()
        self._restrictions: list[str] = []
        self._parsed = Memo[int, Restriction](
            lambda number: parse_restriction(self._restrictions[number], language)
        )
        self._under: dict[int, tuple[Term, ...]] = {}
        self._groups: dict[tuple[object, ...], int] = {}
        self._examples: list[Category] = []
        self._profiles: dict[Category, _Profile] = {}
        self._verdicts = np.zeros((0, 0), np.int8)

    def register(self, inventory: Inventory) -> Array:
        """Add an inventory's restrictions, and return the number of each role's."""
        with self._lock:
            first = np.int64(len(self._restrictions))
            self._restrictions += inventory.restrictions
        return inventory.role_restrictions + first

    def profiles(self, categories: Sequence[Category]) -> list[_Profile]:
        """What restrictions can tell about each category."""
        with self._lock:
            if len(self._profiles) > _MOST_CATEGORIES:
                self._profiles.clear()
                self._under.clear()
            known = self._profiles.get
            return [known(category) or self._profile(category) for category in categories]

    def verdicts(self, groups: Array, restrictions: Array) -> Array:
        """Whether each group meets its restriction."""
        with self._lock:
            rows, width = self._verdicts.shape
            if rows < len(self._examples) or width < len(self._restrictions):
                size = (len(self._examples) + _SPARE_GROUPS, len(self._restrictions))
                grown = np.full(size, _UNTESTED, np.int8)
                grown[:rows, :width] = self._verdicts
                self._verdicts, width = grown, size[1]
            cells, table = groups * width + restrictions, self._verdicts.ravel()
            untested = sorted(set(cells[table[cells] == _UNTESTED].tolist()))
            for group, own in groupby(untested, lambda cell: cell // width):
                columns = [cell % width for cell in own]
                asked = map(self._parsed.__getitem__, columns)
                self._verdicts[group, columns] = match_each(asked, self._examples[group])
            met: Array = table[cells].view(bool)
        return met

    def _profile(self, category: Category) -> _Profile:
        word = category.name if f'"{category.name}"' in self._terms else ""
        firsts: dict[int, int | None] = {}
        for sense in category.senses or (None,):
            key = (word, category.kind, sense is None or self._terms_of(sense))
            if key not in self._groups:
                self._groups[key] = len(self._examples)
                self._examples.append(
                    Category(word, () if sense is None else (sense,), 1, category.kind)
                )
            firsts.setdefault(self._groups[key], sense)
        above = self._terms_of(category.senses[0]) if category.senses else ()
        synsets = (term for term in above if isinstance(term, int))
        nearest = next(filter(None, map(self._classes.get, synsets)), "")
        profile = code(f"{category.kind} {nearest}"), tuple(firsts), tuple(firsts.values())
        self._profiles[category] = profile
        return profile

    def _terms_of(self, synset: int) -> tuple[Term, ...]:
        """The terms that hold of a synset, its nearest class first."""
        if (known := self._under.get(synset)) is None:
            parents = wordnet.hypernyms(synset)
            above = [t for parent in parents for t in self._terms_of(parent) if isinstance(t, int)]
            own: list[Term] = [synset, *above, wordnet.lexname(synset)]
            known = tuple(dict.fromkeys(term for term in own if term in self._terms))
            self._under[synset] = known
        return known


class HeadCategories:
    """The categories of some of a batch's tokens."""

    def __init__(
        self, selector: Selector, size: int, heads: Array, categories: Sequence[Category]
    ) -> None:
        profiles = selector.profiles(categories)
        self._selector = selector
        self.categories = dict(zip(heads.tolist(), categories, strict=True))
        self.classes = np.zeros(size, np.int64)  # a code for each token's likeliest class
        self.classes[heads] = [profile[0] for profile in profiles]
        counts = np.zeros(size, np.int64)
        counts[heads] = [len(profile[1]) for profile in profiles]
        self._starts = starts_of(counts)
        self._groups = np.fromiter(chain.from_iterable([p[1] for p in profiles]), np.int64)
        self._senses = list(chain.from_iterable([profile[2] for profile in profiles]))

    def choose(self, heads: Array, restrictions: Array) -> Array:
        """A handle on each head's most frequent sense that meets its restriction, or -1."""
        owners, rows = members(self._starts, heads)
        met = self._selector.verdicts(self._groups[rows], restrictions[owners]).nonzero()[0]
        firsts = met[run_starts(owners[met])]
        chosen = np.full(len(heads), -1)
        chosen[owners[firsts]] = rows[firsts]
        return chosen

    def sense_names(self, heads: Array, chosen: Array) -> list[str | None]:
        """The WordNet names of chosen senses. A word such as "it" or "they" has none."""
        senses, categories, name = self._senses, self.categories, wordnet.name
        return [
            None
            if row < 0 or (sense := senses[row]) is None or categories[head].kind in _NAMELESS
            else name(sense)
            for head, row in zip(heads.tolist(), chosen.tolist(), strict=True)
        ]
