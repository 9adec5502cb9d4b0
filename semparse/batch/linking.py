"""The document stage in a run.

A worker links the documents that open in its batch, and hands on the last of them if it may
go on. The parent links what later batches add to that one. Both do it with a `Relay`.
"""

from collections.abc import Callable, Iterable, Sequence

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from semparse.batch.faults import fault, isolated, lost_sentence
from semparse.document.stage import Linker
from semparse.document.stream import Document, Observed
from semparse.readers.items import Problem
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage


class OpenDocument(Struct):
    """A document of which more may come, with its place for messages."""

    source: str = ""
    line: int = 0
    faulted: bool = False
    document: Document = msgspec.field(default_factory=Document)


class Handover(Struct):
    """What a worker leaves to the parent."""

    continued: list[Observed]  # the batch's first sentences, if their document opened before it
    opened: OpenDocument | None  # what takes that document's place, if it ends in the batch


class Relay:
    """Links one document after another, and renders their records as they are settled."""

    def __init__(self, linker: Linker, render: Callable[[Sequence[Sentence]], bytes]) -> None:
        self._linker, self._render = linker, render
        self._open = OpenDocument()
        self._data: list[bytes] = []
        self._problems: list[Problem] = []
        self._lost = 0

    def begin(
        self,
        sentences: Sequence[Observed | None],
        openings: Sequence[tuple[int, Passage]],
        closes: bool,
    ) -> Handover:
        """A worker's part. A sentence that failed is None, and `openings` index the sentences."""
        edges = [*(at for at, _ in openings), len(sentences)]
        for (at, passage), end in zip(openings, edges[1:], strict=True):
            self.close()
            self._open = OpenDocument(passage.source, passage.line)
            self._take(filter(None, sentences[at:end]))
        if closes:
            self.close()
        continued = [*filter(None, sentences[: edges[0]])]
        return Handover(continued, self._open if openings or closes else None)

    def carry_on(self, handover: Handover, shift: int) -> None:
        """The parent's part. `shift` makes the provisional numbers of sentences true."""
        self._take((replace(r, sentence=r.sentence + shift), o) for r, o in handover.continued)
        if handover.opened:
            self.close()
            self._open = handover.opened

    def close(self) -> None:
        """The open document has ended."""
        if self._open.document.waiting:
            self._write(self._guarded(self._open.document.finish))
        self._open = OpenDocument()

    def drained(self) -> tuple[bytes, list[Problem], int]:
        """Since the last call: the bytes, the problems, and how many records were not rendered."""
        drained = b"".join(self._data), self._problems, self._lost
        self._data, self._problems, self._lost = [], [], 0
        return drained

    def stored(self) -> bytes:
        """The open document, for the note of a run."""
        own = self._open
        return msgspec.msgpack.encode((own.source, own.line, own.faulted, own.document.stored()))

    def restore(self, stored: bytes) -> None:
        """The inverse of `stored`."""
        source, line, faulted, rest = msgspec.msgpack.decode(
            stored, type=tuple[str, int, bool, bytes]
        )
        self._open = OpenDocument(source, line, faulted, Document.restored(rest))

    def _take(self, sentences: Iterable[Observed]) -> None:
        take = self._open.document.take
        self._write([record for each in sentences for record in self._guarded(take, *each)])

    def _guarded(self, step: Callable[..., list[Sentence]], *arguments: object) -> list[Sentence]:
        """A fault costs the links of the sentences that wait. It is reported once a document."""
        own = self._open
        try:
            return step(self._linker, *arguments)
        except SemparseError:
            raise
        except Exception as error:
            records = own.document.abandon()
            if not own.faulted:
                own.faulted = True
                what = f"some sentences from character {records[0].start} have no entities"
                reason = f"{what}: linking {fault(error)}"
                self._problems.append(Problem(own.source, reason, own.line))
            return records

    def _write(self, records: list[Sentence]) -> None:
        def failed(record: Sentence, error: Exception) -> list[bytes]:
            place = self._open.source, self._open.line, record.start
            self._problems.append(lost_sentence(*place, record.text, error))
            self._lost += 1
            return []

        if records:
            self._data += isolated(lambda some: [self._render(some)], records, failed)
