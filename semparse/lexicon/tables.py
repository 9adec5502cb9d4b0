"""Rows of uneven length in a mapped model file, and a sorted list of strings built on them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain

import numpy as np

from semparse.support.archive import Array

_BLOCK = 48  # strings that are searched as one run of bytes


class RaggedRows:
    """Numbered rows of integers. The file holds their lengths, a byte each, and their values."""

    def __init__(self, arrays: Mapping[str, Array], name: str) -> None:
        self._lengths = arrays[f"{name}.lengths"]
        self._values = arrays[f"{name}.values"].data

    @cached_property
    def _starts(self) -> memoryview:
        starts = np.zeros(len(self._lengths) + 1, np.uint32)
        np.cumsum(self._lengths, dtype=np.uint32, out=starts[1:])
        return starts.data

    def __len__(self) -> int:
        return len(self._lengths)

    def __getitem__(self, row: int) -> memoryview:
        starts = self._starts
        return self._values[starts[row] : starts[row + 1]]


class Strings(RaggedRows):
    """Rows of UTF-8 bytes in sorted order."""

    def text(self, row: int) -> str:
        """The string in a row."""
        return str(self[row], "utf-8")

    def find(self, text: str) -> int | None:
        """The row that holds a string, if one does."""
        key, starts = text.encode(errors="replace"), self._starts
        first = max(bisect_right(self._guides, key) - 1, 0) * _BLOCK
        end = min(first + _BLOCK, len(self._lengths))
        base, size = starts[first], len(key)
        block, at = self._values[base : starts[end]].tobytes(), -1
        while (at := block.find(key, at + 1)) >= 0:
            row = bisect_left(starts, base + at + size, first + 1, end) - 1
            if starts[row] == base + at and starts[row + 1] == base + at + size:
                return row
        return None

    @cached_property
    def _guides(self) -> list[bytes]:
        """The first string of each block."""
        spans = zip(self._starts[::_BLOCK], self._starts[1::_BLOCK], strict=False)
        return [self._values[start:end].tobytes() for start, end in spans]


def pack_rows(name: str, rows: Sequence[Sequence[int]], dtype: str = "<u4") -> dict[str, Array]:
    """The arrays that `RaggedRows` reads. No row may be longer than 255."""
    return {
        f"{name}.lengths": np.array([len(row) for row in rows], np.uint8),
        f"{name}.values": np.array(list(chain.from_iterable(rows)), dtype),
    }


def pack_strings(name: str, ordered: Iterable[str]) -> dict[str, Array]:
    """The arrays that `Strings` reads, from strings that are already sorted."""
    return pack_rows(name, [text.encode() for text in ordered], "u1")
