"""A dictionary that computes what it lacks and never outgrows a limit."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """Faster than `functools.lru_cache` on a hit, and `map(memo.__getitem__, keys)` stays in C."""

    def __init__(self, compute: Callable[[Key], Value], limit: int = 20_000) -> None:
        self._compute, self._limit = compute, limit

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._limit:
            self.clear()
        value = self[key] = self._compute(key)
        return value
