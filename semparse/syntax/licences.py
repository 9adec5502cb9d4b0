"""Which labels the phrase rules can build: a governor, a role, a dependent and its side."""

from collections.abc import Callable

from semparse.support.caching import Memo
from semparse.syntax.grammar import HEAD, OPEN, Place, bits, each_bit
from semparse.syntax.matcher import Matcher, Symbol
from semparse.syntax.tree import CONNECTIVES, ROLES

# A governor, the number of a role, a dependent, and whether the dependent comes first.
Label = tuple[Symbol, int, Symbol, bool]

_MOST_LABELS = 30_000  # that are kept


class Licences(Memo[Label, bool]):
    """Whether some rule has a place for each of two chunks, with any tag that they can come to."""

    def __init__(self, phrases: Matcher) -> None:
        super().__init__(self._allows, _MOST_LABELS)
        self._phrases = phrases
        # For each place, those of the governors that a node there may have before it and after it.
        self._governors: list[tuple[int, int]] = []
        for automaton in phrases.automata:
            places = automaton.rule.places
            self._governors += [
                (
                    bits(_governing(places, at, lambda place: place.precede), automaton.base),
                    bits(_governing(places, at, lambda place: place.follow), automaton.base),
                )
                for at in range(len(places))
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
        tags, found = [chunk.tag], 0
        for tag in tags:
            found |= self._phrases.places[tag, chunk.names, role]
            tags += {new for heads, new in self._retagging if found & heads and new not in tags}
        return found

    def _governors_of(self, places: int) -> tuple[int, int]:
        before = after = 0
        for at in each_bit(places):
            before, after = before | self._governors[at][0], after | self._governors[at][1]
        return before, after


def _governing(
    places: tuple[Place, ...], at: int, onwards: Callable[[Place], tuple[int, ...]]
) -> set[int]:
    """The heads in one direction. A connective may also go to the nearest other part."""
    if places[at].label == HEAD:
        return set()

    def reached(passing: Callable[[str], bool]) -> list[int]:
        found = list(onwards(places[at]))
        for each in found:
            if passing(places[each].label):
                found += [other for other in onwards(places[each]) if other not in found]
        return [each for each in found if not passing(places[each].label)]

    heads = reached(lambda label: label != HEAD)
    bearers = reached(CONNECTIVES.__contains__) if places[at].label in CONNECTIVES else []
    return {*heads, *bearers}
