"""Which places of some rules a node can fill, found without trying every condition."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from semparse.support.caching import Memo
from semparse.syntax.grammar import OPEN, Test, View, passes

_OTHER_ROLE = "?"  # one that no condition names
_ANY_ROLE = ("", OPEN)  # these bear on every condition that speaks of roles
_MOST_NODES = 10_000  # that are kept


class Places(Memo[tuple[str, frozenset[str], str], int]):
    """By a node's tag, names and role, the places whose tests it passes.

    A node differs from one with a name or a role less only in the tests that speak of that.
    """

    def __init__(self, tests: Iterable[Test], strict: bool) -> None:
        super().__init__(self._of_node, _MOST_NODES)
        self._strict, self._all = strict, defaultdict[Test, int](int)
        for at, test in enumerate(tests):
            self._all[test] |= 1 << at
        self._asking: dict[str, list[tuple[Test, int]]] = defaultdict(list)
        for test, places in self._all.items():
            for feature in {*test.names(), *_roles_in(test)}:
                self._asking[feature].append((test, places))
        self.names = frozenset(name for test in self._all for name in test.names())

    def _of_node(self, key: tuple[str, frozenset[str], str]) -> int:
        tag, names, role = key
        tests: Iterable[tuple[Test, int]]
        if not names <= self.names:
            return self[tag, names & self.names, role]
        if role != _OTHER_ROLE:
            found, tests = self[tag, names, _OTHER_ROLE], self._asking.get(role, ())
        elif names:
            rarest = min(names, key=lambda name: (len(self._asking[name]), name))
            found, tests = self[tag, names - {rarest}, role], self._asking[rarest]
        else:
            found, tests = 0, self._all.items()
        node = View(*key)
        for test, places in tests:
            found = found | places if passes(test, node, self._strict) else found & ~places
        return found


def _roles_in(test: Test) -> Iterator[str]:
    if test.role or test.settled:
        yield from (test.role, *_ANY_ROLE)
    for group in (test.never, *test.also):
        for other in group:
            yield from _roles_in(other)
