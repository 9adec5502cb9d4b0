"""Learns each role's selectional restriction from the categories of its fillers."""

from collections import Counter, defaultdict
from collections.abc import Mapping

import numpy as np

from semparse.frames.compiler import RoleSpec
from semparse.frames.selection import restriction_classes
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.lexicon.categories import Category
from semparse.lexicon.restrictions import ANY
from semparse.support.archive import Array
from semparse.training.frames.catalogue import Catalogue

_LEAST_FILLERS = 8
_MOST_ALTERNATIVES = 4
_LEAST_GAIN = 0.07  # the share of fillers that an alternative must add
_ENOUGH = 0.7  # the share of fillers that a restriction must admit
_TOO_WIDE = 0.8  # a restriction that admits this share of all fillers says nothing
_BREADTH_COST = 0.8
_WILD = ("any", "nonperson", "unknown", "adjective")
_CLAUSE = "clause"

Seen = Mapping[tuple[str, str], Counter[Category]]


class _Terms:
    """The conjunctions that a restriction may use: a class, perhaps less one that lies in it."""

    def __init__(self, background: Counter[Category]) -> None:
        names = restriction_classes(ENGLISH)
        self._pairs = [(wide, -1) for wide in names] + [
            (wide, narrow)
            for narrow in names
            for wide in wordnet.lineage(narrow)[1:]
            if wide in names
        ]
        self.texts = [names[a] + (f" & !{names[b]}" if b >= 0 else "") for a, b in self._pairs]
        self.texts.append(_CLAUSE)
        self.cost = np.array([0.03 * (b >= 0) for _, b in self._pairs] + [0.0])
        self._senses: dict[frozenset[int], Array] = {}
        self._rows: dict[Category, Array] = {}
        merged = Counter[bytes]()
        for category, count in background.items():
            merged[self.admitting(category).tobytes()] += count
        self.background = np.array([np.frombuffer(row, bool) for row in merged])
        self.shares = np.array(list(merged.values())) / merged.total()

    def admitting(self, category: Category) -> Array:
        """Which conjunctions admit one of the category's common senses."""
        if category not in self._rows:
            row = np.zeros(len(self.texts), bool)
            row[-1] = category.kind == _CLAUSE
            for sense in () if row[-1] else category.senses[: category.common]:
                above = wordnet.ancestors(sense).intersection(restriction_classes(ENGLISH))
                if above not in self._senses:
                    met = [wide in above and narrow not in above for wide, narrow in self._pairs]
                    self._senses[above] = np.array([*met, False])
                row |= self._senses[above]
            self._rows[category] = row
        return self._rows[category]


def learn_restrictions(catalogue: Catalogue, seen: Seen) -> dict[str, list[RoleSpec]]:
    """A role with few fillers keeps what its lexicon states, or backs off through its traits."""
    pooled: dict[str, Counter[Category]] = defaultdict(Counter)
    background = Counter[Category]()
    for key, fillers in seen.items():
        typed = {c: n for c, n in fillers.items() if n and c.senses and c.kind not in _WILD}
        background.update(typed)
        for trait in catalogue.role_traits.get(key, ()):
            pooled[trait].update(typed)
    terms = _Terms(background)
    sizes = {trait: fillers.total() for trait, fillers in pooled.items()}
    learned: dict[str, str] = {}

    def restriction(role: RoleSpec) -> str:
        for rank, trait in enumerate(catalogue.role_traits[role.owner, role.label]):
            if sizes.get(trait, 0) >= _LEAST_FILLERS:
                if trait not in learned:
                    learned[trait] = _cover(pooled[trait], terms)
                return learned[trait]
            if rank == 0 and role.restriction != ANY:
                break
        return role.restriction

    return {
        frame: [RoleSpec(r.owner, r.label, r.core, restriction(r)) if r.owner else r for r in roles]
        for frame, roles in catalogue.frames.items()
    }


def _cover(fillers: Counter[Category], terms: _Terms) -> str:
    """Greedily add the conjunction that admits the most fillers for the least breadth."""
    rows = np.array([terms.admitting(category) for category in fillers])
    left = np.array(list(fillers.values())) / fillers.total()
    outside, chosen = terms.shares.copy(), []
    for _ in range(_MOST_ALTERNATIVES):
        gain = left @ rows
        worth = gain - _BREADTH_COST * (outside @ terms.background) - terms.cost
        best = int(np.where(gain >= _LEAST_GAIN, worth.round(9), -1).argmax())
        if gain[best] < _LEAST_GAIN or worth[best] <= 0:
            break
        chosen.append(terms.texts[best])
        left, outside = left * ~rows[:, best], outside * ~terms.background[:, best]
    if 1 - left.sum() < _ENOUGH or 1 - outside.sum() > _TOO_WIDE:
        return ANY
    return " | ".join(sorted(chosen))
