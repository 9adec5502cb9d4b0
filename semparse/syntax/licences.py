"""Which labels the phrase rules can build: a governor, a role, a dependent and its side."""

from functools import reduce
from operator import or_

from semparse.support.caching import Memo
from semparse.syntax.grammar import OPEN, bits, each_bit
from semparse.syntax.matcher import Matcher, Symbol
from semparse.syntax.tree import ROLES

# A governor, the number of a role, a dependent, and whether the dependent comes first.
Label = tuple[Symbol, int, Symbol, bool]

_MOST_LABELS = 30_000  # that are kept


class Licences(Memo[Label, bool]):
    """Whether some rule has a place for each of two chunks, with any tag that they can come to."""

    def __init__(self, phrases: Matcher) -> None:
        super().__init__(self._allows, _MOST_LABELS)
        self._phrases = phrases
        self._governors = [
            (bits(place.governors[0], automaton.base), bits(place.governors[1], automaton.base))
            for automaton in phrases.automata
            for place in automaton.rule.places
        ]
        self._retagging = [(a.heads, a.rule.result) for a in phrases.automata if a.rule.result]
        self._reach = Memo(self._reached)
        self._wanted = Memo(self._governors_of)

    def _allows(self, label: Label) -> bool:
        governor, role, dependent, comes_first = label
        wanted = self._wanted[self._reach[dependent, ROLES[role]]][comes_first]
        return bool(wanted & self._reach[governor, OPEN])

    def _reached(self, key: tuple[Symbol, str]) -> int:
        """The places that a chunk with this role can fill, as it is or as a phrase's head."""
        chunk, role = key
        tags = self.tags_of(chunk.tag, chunk.names, role)
        return reduce(or_, (self._phrases.places[tag, chunk.names, role] for tag in tags))

    def tags_of(self, own: str, names: frozenset[str], role: str) -> list[str]:
        """A chunk's tag, and those that rules can give the phrases that it heads."""
        tags = [own]
        for tag in tags:
            found = self._phrases.places[tag, names, role]
            tags += {new for heads, new in self._retagging if found & heads and new not in tags}
        return tags

    def _governors_of(self, places: int) -> tuple[int, int]:
        """The places of the governors that a node in any of these may have before and after it."""
        before = after = 0
        for at in each_bit(places):
            before, after = before | self._governors[at][0], after | self._governors[at][1]
        return before, after
