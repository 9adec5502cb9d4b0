"""What a worker does: a batch of passages in, the bytes of their records out."""

import ctypes
import gc
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from semparse.annotator import Pipeline
from semparse.batch.compression import compress
from semparse.batch.faults import fault, isolated, lost_sentence, refusal
from semparse.language import Language
from semparse.readers.foreign import foreign_documents
from semparse.readers.items import Problem
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage
from semparse.text.segments import Segment, batches, segments_of
from semparse.writers.formats import Layout, writer

if TYPE_CHECKING:
    from semparse.batch.linking import Handover, Relay
    from semparse.document.stream import Observed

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
    handover: "Handover | None" = None  # with entities; `data` then needs no renumbering

    def renumbered(self, number: int) -> tuple[bytes, int]:
        """The data and `following`, given the true number of the first sentence."""
        if not self.base:
            return self.data, self.following
        shift = number - self.base
        data = self.data
        if not self.handover:
            provisional = re.compile(rb"%d\d{6}" % (self.base // _PROVISIONAL))
            data = provisional.sub(lambda found: b"%d" % (int(found[0]) + shift), data)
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
        self._writer, self._layout = writer(job.format), job.layout
        self._compression = job.compression

    def capacity(self) -> int:
        return 0

    def submit(self, passages: Sequence[Passage]) -> Sequence[Passage]:
        return passages

    def result(self, ticket: Sequence[Passage]) -> Outcome:
        """Annotate passages. A sentence on which a stage fails is reported, and costs no other."""
        work, relay = _Work(ticket, self._pipeline.language), self.relay()
        data, handover = [], None
        if relay:
            observed = [each for batch in work.batches() for each in self._observed(batch, work)]
            handover = relay.begin(observed, work.openings, ticket[-1].closes)
            settled, problems, lost = relay.drained()
            data.append(settled)
            work.problems += problems
            work.sentences -= lost
        else:
            data += [part for batch in work.batches() for part in self._rendered(batch, work)]
        outcome = Outcome(
            b"".join(data), work.sentences, work.tokens, work.problems, work.base, work.number
        )._replace(handover=handover)
        if self._compression and outcome.data and (handover or not work.base):
            return outcome._replace(data=compress(outcome.data, self._compression), compressed=True)
        return outcome

    def without(self, passage: Passage, why: str) -> Outcome:
        """The outcome of a passage that could not be annotated at all."""
        base = 0 if passage.opens else 1  # leaves the count of sentences where it was
        relay = self.relay()
        openings = [(0, passage)] if passage.opens else []
        handover = relay.begin([], openings, passage.closes) if relay else None
        return Outcome(b"", 0, 0, [refusal(passage, why)], base, base, handover=handover)

    def relay(self) -> "Relay | None":
        """A new one, if entities were asked for."""
        if not self._pipeline.linker:
            return None
        from semparse.batch.linking import Relay

        return Relay(self._pipeline.linker, self._render)

    def close(self) -> None:
        pass

    def _render(self, records: Sequence[Sentence]) -> bytes:
        data: bytes = self._writer.render(records, self._layout)
        return data

    def _rendered(self, batch: Sequence[Segment], work: "_Work") -> list[bytes]:
        data = []

        def step(segments: Sequence[Segment]) -> list[Sentence]:
            records = self._pipeline.records(segments)
            data.append(self._render(records))
            return records

        work.count([record for record in isolated(step, batch, work.failed) if record])
        return data

    def _observed(self, batch: Sequence[Segment], work: "_Work") -> Sequence["Observed | None"]:
        observed: Sequence[Observed | None] = isolated(self._pipeline.observed, batch, work.failed)
        work.count([each[0] for each in observed if each])
        return observed


class _Work:
    """The sentences of some passages, and the account of what became of them."""

    def __init__(self, passages: Sequence[Passage], language: Language) -> None:
        self._passages, self._language = passages, language
        self._places = {passage.doc: passage for passage in reversed(passages)}
        provisional = (10**12 + int.from_bytes(os.urandom(5))) * _PROVISIONAL
        self.base = self.number = 0 if passages[0].opens else provisional
        self.sentences = self.tokens = 0
        self.problems: list[Problem] = []
        self.openings: list[tuple[int, Passage]] = []  # of documents, after so many sentences

    def batches(self) -> Iterator[list[Segment]]:
        return batches(self._segments())

    def count(self, records: Sequence[Sentence]) -> None:
        self.sentences += len(records)
        self.problems += foreign_documents(records, self._places, self._language)

    def failed(self, segment: Segment, error: Exception) -> list[None]:
        own, text = self._places[segment.doc], segment.words.text
        self.problems.append(lost_sentence(own.source, own.line, segment.start, text, error))
        return [None]

    def _segments(self) -> Iterator[Segment]:
        count = 0
        for passage in self._passages:
            if passage.opens:
                self.number = 0
                self.openings.append((count, passage))
            try:
                for segment in segments_of(passage, self.number, self._language):
                    self.number, count = self.number + 1, count + 1
                    self.tokens += len(segment.words.forms)
                    yield segment
            except SemparseError:
                raise
            except Exception as error:
                self.problems.append(refusal(passage, fault(error)))


@contextmanager
def own_failures(worker: str) -> Iterator[None]:
    """Keeps what goes wrong on a worker's machine from passing for a broken connection."""
    try:
        yield
    except OSError as error:
        cause = ": ".join(str(part) for part in (error.filename, error.strerror or error) if part)
        raise SemparseError(f"{worker} failed: {cause or type(error).__name__}") from error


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
