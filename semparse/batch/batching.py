"""Groups what the readers yield into the batches that workers get and that a resume counts."""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

import msgspec
from msgspec.structs import astuple

from semparse.readers.formats import read_inputs
from semparse.readers.items import Problem, Reading
from semparse.text.passages import Passage

BATCH_BYTES = 60_000  # a fraction of a second of work
_NOTED_FIELDS = 10  # of a passage: those that the digest in a note of version 1 covers


class Batch(NamedTuple):
    """Passages, and the problems met while they were read."""

    passages: list[Passage]
    problems: list[Problem]
    read: int  # bytes of stored input so far
    digest: str  # of all items so far
    urgent: bool  # the input has paused, so nothing should wait


def read_batches(inputs: list[str | Problem], reading: Reading, pauses: bool) -> Iterator[Batch]:
    """Without `pauses`, the same input always gives the same batches."""
    passages: list[Passage] = []
    problems: list[Problem] = []
    read = size = 0
    digest = hashlib.sha256()

    def advance(count: int) -> None:
        nonlocal read
        read += count

    for item in read_inputs(inputs, reading, pauses, advance):
        if item is not None:
            noted = astuple(item)[:_NOTED_FIELDS] if isinstance(item, Passage) else item
            digest.update(encoded := msgspec.json.encode(noted))
            size += len(encoded)
            if isinstance(item, Passage):
                passages.append(item)
            else:
                problems.append(item)
        if item is None or size >= BATCH_BYTES:
            yield Batch(passages, problems, read, digest.hexdigest(), item is None)
            passages, problems, size = [], [], 0
    if size:
        yield Batch(passages, problems, read, digest.hexdigest(), False)
