"""What a worker does: a batch of passages in, the bytes of their records out."""

import ctypes
import gc
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple, Protocol

from semparse.annotator import Pipeline
from semparse.batch.compression import compress
from semparse.readers.items import Problem, Remark
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage
from semparse.text.segments import Segment, batches, segments_of
from semparse.writers.formats import Layout, writer

# A batch that begins inside a document cannot know how many sentences came before. It counts from
# a random multiple of this, of 19 digits, which `Outcome.renumbered` replaces with the true number.
_PROVISIONAL = 10**6
_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000  # more than the caches hold; analysis makes no cycles
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3


class Job(NamedTuple):
    """All that decides the bytes of a passage's records."""

    options: dict[str, Any]  # the arguments of Annotator; one that names a file is a Path
    format: str
    layout: Layout
    compression: str | None = None


class Outcome(NamedTuple):
    """The records of a batch, and what went wrong in it."""

    data: bytes
    sentences: int
    tokens: int
    problems: list[Problem]
    base: int  # the number given to the first sentence, if it is provisional, else 0
    following: int  # the number of the next sentence, should the last document go on
    compressed: bool = False  # a worker compresses all data that needs no renumbering

    def renumbered(self, number: int) -> tuple[bytes, int]:
        """The data and `following`, given the true number of the first sentence."""
        if not self.base:
            return self.data, self.following
        shift = number - self.base
        provisional = re.compile(rb"%d\d{6}" % (self.base // _PROVISIONAL))
        data = provisional.sub(lambda found: b"%d" % (int(found[0]) + shift), self.data)
        return data, self.following + (shift if self.following >= self.base else 0)


class WorkerLostError(Exception):
    """Every worker that was given this batch died."""


class Pool(Protocol):
    """Where batches are annotated."""

    def capacity(self) -> int:
        """How many batches to keep in flight."""

    def submit(self, passages: Sequence[Passage]) -> Any:
        """Begin a batch, and return its ticket."""

    def result(self, ticket: Any) -> Outcome:
        """Wait for a batch. Raise WorkerLostError if it cannot be had."""

    def close(self) -> None:
        """Drop what is unfinished."""


class Worker:
    """A pipeline and a writer. It is also the pool that works in this very process."""

    def __init__(self, job: Job) -> None:
        self._pipeline = Pipeline(**job.options)
        self._render, self._layout = writer(job.format).render, job.layout
        self._compression = job.compression

    def capacity(self) -> int:
        return 0

    def submit(self, passages: Sequence[Passage]) -> Sequence[Passage]:
        return passages

    def result(self, ticket: Sequence[Passage]) -> Outcome:
        """Annotate passages. A sentence on which a stage fails is reported, and costs no other."""
        base = 0 if ticket[0].opens else (10**12 + int.from_bytes(os.urandom(5))) * _PROVISIONAL
        number, sentences, tokens = base, 0, 0
        problems: list[Problem] = []
        data: list[bytes] = []
        places = {passage.doc: passage for passage in reversed(ticket)}

        def numbered() -> Iterator[Segment]:
            nonlocal number
            for passage in ticket:
                number = 0 if passage.opens else number
                try:
                    for segment in segments_of(passage, number, self._pipeline.language):
                        number += 1
                        yield segment
                except SemparseError:
                    raise
                except Exception as error:
                    problems.append(refusal(passage, _fault(error)))

        for batch in batches(numbered()):
            records = self._write(batch, data, problems, places)
            sentences += len(records)
            tokens += sum(len(segment.words.forms) for segment in batch)
            problems += _foreign_documents(records, places)
        outcome = Outcome(b"".join(data), sentences, tokens, problems, base, number)
        if self._compression and outcome.data and not base:
            return outcome._replace(data=compress(outcome.data, self._compression), compressed=True)
        return outcome

    def close(self) -> None:
        pass

    def _write(
        self,
        batch: Sequence[Segment],
        data: list[bytes],
        problems: list[Problem],
        places: dict[str, Passage],
    ) -> list[Sentence]:
        try:
            records = self._pipeline.records(batch)
            data.append(self._render(records, self._layout))
            return records
        except SemparseError:  # a model or rule file: every sentence would fail
            raise
        except Exception as error:
            if len(batch) == 1:
                place = places[batch[0].doc]
                reason = f"the sentence at character {batch[0].start} {_fault(error)}"
                problems.append(Problem(place.source, reason, place.line, batch[0].words.text))
                return []
        halves = (batch[: len(batch) // 2], batch[len(batch) // 2 :])
        return [each for half in halves for each in self._write(half, data, problems, places)]


@contextmanager
def own_failures(worker: str) -> Iterator[None]:
    """Keeps what goes wrong on a worker's machine from passing for a broken connection."""
    try:
        yield
    except OSError as error:
        cause = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
        raise SemparseError(f"{worker} failed: {cause or type(error).__name__}") from error


def refusal(passage: Passage, what: str) -> Problem:
    """A passage as a problem."""
    text = passage.text[passage.start : passage.end]
    return Problem(passage.source, f"this text {what}", passage.line, text)


def spare_collector() -> None:
    """Set aside what is loaded, seldom look for cycles, and keep memory for the next batch."""
    _keep_freed_memory()
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()


def _keep_freed_memory() -> None:
    """glibc would return each batch's arrays to the system, and fault them in again."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 16 << 20)
        mallopt(_M_TRIM_THRESHOLD, 64 << 20)


def _fault(error: Exception) -> str:
    return f"met a fault in semparse ({type(error).__name__}: {str(error)[:200]})"


def _foreign_documents(records: Sequence[Sentence], places: dict[str, Passage]) -> list[Remark]:
    """A remark on each document of which most of what is here was flagged as not English."""
    flagged = [
        r for r in records if r.warnings and any(w.code == "not-english" for w in r.warnings)
    ]
    balance = dict.fromkeys((record.doc for record in flagged), 0)
    for record in flagged:
        balance[record.doc] += 2 * len(record.text)
    for record in records if flagged else ():
        if record.doc in balance:
            balance[record.doc] -= len(record.text)
    reason = "this does not look like English, the only language that semparse reads"
    return [Remark(places[d].source, reason, places[d].line) for d in balance if balance[d] > 0]
