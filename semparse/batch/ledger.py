"""The files of a run: its output, its rejects, and the note from which it can be resumed."""

import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from typing import TYPE_CHECKING, BinaryIO

import msgspec

from semparse.batch.batching import Batch
from semparse.batch.compression import compression_for
from semparse.batch.destination import Destination, beside, is_plain_file
from semparse.batch.plan import Plan, setup_of
from semparse.batch.resume import NOTE, CannotResumeError, Position, load_note, save_note
from semparse.batch.spool import destination_for, packing_for
from semparse.batch.work import Outcome
from semparse.readers.items import Problem, Remark
from semparse.writers.formats import edge, writer

if TYPE_CHECKING:
    from semparse.batch.linking import Relay

_NOTE_SECONDS = 1.0  # about the most work that a kill can lose, besides batches in flight


class Ledger:
    """Writes batches in order. A resumed one first drops whatever its note does not vouch for."""

    def __init__(
        self, plan: Plan, inputs: list[str | Problem], closing: ExitStack, relay: "Relay | None"
    ) -> None:
        self._plan, self._writer, self._relay = plan, writer(plan.job.format), relay
        self.resumable = is_plain_file(plan.output)
        self._note = beside(plan.output, NOTE)
        self.found_unfinished = self.resumable and self._note.exists()
        self._setup = setup_of(plan, inputs) if self.resumable else None
        self.position = Position()
        if plan.resume and self._setup and self.found_unfinished:
            self.position = load_note(self._note, self._setup, plan.output)
            self._restore_document()
        job = plan.job
        self._files = [
            destination_for(plan.output, self.resumable, job.compression, job.layout.file_type)
        ]
        closing.callback(self._files[0].close)
        if name := plan.rejects:
            like = plan.output if self.resumable else None
            self._files.append(Destination(name, self.resumable, compression_for(name), like))
            closing.callback(self._files[1].close)
        marks = self.position.marks or [(0, 0)] * len(self._files)
        if len(marks) != len(self._files) or not all(map(Destination.holds, self._files, marks)):
            raise CannotResumeError(plan.output, "what was written is missing or has changed")
        self._save(marks)
        for file, mark in zip(self._files, marks, strict=True):
            file.rewind(mark)
        self._noted = 0.0

    def skip_done(self, batches: Iterator[Batch]) -> int:
        """Pass over the batches that are written already. Return the bytes of input in them."""
        digest, read = "", 0
        for batch in islice(batches, self.position.batches):
            digest, read = batch.digest, batch.read
        if digest != self.position.digest:
            raise CannotResumeError(self._plan.output, "the input has changed")
        return read

    def enter(self, batch: Batch, outcomes: list[Outcome]) -> list[Problem]:
        """Write a batch. Return its problems."""
        position, totals = self.position, self.position.totals
        output, problems = self._files[0], list(batch.problems)
        for outcome in outcomes:
            if outcome.sentences and not totals.sentences:
                output.write(self._edge("header"))
            if self._relay and outcome.handover:
                self._relay.carry_on(outcome.handover, position.number - outcome.base)
                problems += self._write_linked(self._relay)
            data, position.number = outcome.renumbered(position.number)
            output.write(data, outcome.compressed)
            problems += outcome.problems
            totals.sentences += outcome.sentences
            totals.tokens += outcome.tokens
        self._reject(problems)
        totals.empty += sum(each.whole and not each.text.strip() for each in batch.passages)
        position.batches, position.digest = position.batches + 1, batch.digest
        if time.monotonic() - self._noted >= _NOTE_SECONDS:
            self._save([file.mark for file in self._files])
            self._noted = time.monotonic()
        return problems

    def close_document(self) -> list[Problem]:
        """Write the sentences that wait for their links, as their document has ended."""
        if not self._relay:
            return []
        self._relay.close()
        self._reject(problems := self._write_linked(self._relay))
        return problems

    def finish(self) -> list[Remark]:
        """Complete the files. A run that could read nothing leaves any earlier output alone.

        Until the last of them has its name, all that a resume needs stays in place.
        """
        self._save([file.mark for file in self._files])
        output, *others = self._files
        totals = self.position.totals
        failed = totals.rejected and not totals.sentences
        if totals.sentences:
            output.write(self._edge("footer"))
        elif self.resumable and not failed:
            output.write(self._edge("header") + self._edge("footer"))
        for file in others:
            file.commit(_copy)
        pack = packing_for(self._writer, self._plan.job.layout, self._plan.output)
        warnings = [] if failed else output.commit(pack)
        if self.resumable:
            self._note.unlink(missing_ok=True)
        for file in self._files:
            file.discard()
        return [Remark(self._plan.output, warning) for warning in warnings]

    def _write_linked(self, relay: "Relay") -> list[Problem]:
        data, problems, lost = relay.drained()
        self._files[0].write(data)
        self.position.totals.sentences -= lost
        return problems

    def _reject(self, problems: list[Problem]) -> None:
        rejected = [problem for problem in problems if not isinstance(problem, Remark)]
        for rejects in self._files[1:]:
            rejects.write(msgspec.json.Encoder().encode_lines(rejected))
        self.position.totals.rejected += len(rejected)

    def _restore_document(self) -> None:
        try:
            if self._relay:
                self._relay.restore(self.position.document)
        except (msgspec.DecodeError, RecursionError, UnicodeError) as error:
            raise CannotResumeError(self._plan.output, f"{self._note.name} is damaged") from error

    def _edge(self, name: str) -> bytes:
        return edge(self._writer, name, self._plan.job.layout)

    def _save(self, marks: list[tuple[int, int]]) -> None:
        if self._setup:
            for file in self._files:
                file.sync()
            self.position.marks = marks
            self.position.document = self._relay.stored() if self._relay else b""
            save_note(self._note, self._setup, self.position, self._plan.output)


def _copy(source: BinaryIO, target: BinaryIO) -> list[str]:
    shutil.copyfileobj(source, target)
    return []
