"""The work of `semparse export`: a survey of the records where one is needed, then the writing."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from msgspec.structs import replace

from semparse.batch.destination import STANDARD_OUTPUT, is_plain_file
from semparse.batch.faults import fault, isolated
from semparse.batch.spool import destination_for, packing_for
from semparse.cli.output import Output
from semparse.query.corpus import Sieve, read_sentences
from semparse.query.survey import Survey
from semparse.readers.inputs import STANDARD_INPUT, shown
from semparse.readers.items import Problem, Reading, Remark, listed
from semparse.readers.streams import stored_bytes
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.writers.formats import FORMATS, Layout, edge, writer

_BATCH = 64  # sentences; a larger one would not stay in the processor's cache
_BUFFER = 1 << 18  # bytes that are written, and compressed, together


class Export:
    """Making one raises SemparseError if it cannot be carried out. `met` is told each problem."""

    def __init__(
        self,
        inputs: list[str | Problem],
        globs: tuple[str, ...],
        output: Output,
        layout: Layout,
        met: Callable[[Problem], None],
        closing: ExitStack,
    ) -> None:
        self.written = self.rejected = 0
        self._inputs, self._reading = inputs, Reading(globs=globs)
        self._output, self._layout, self._tell = output, layout, met
        self._name = "standard output" if output.name == STANDARD_OUTPUT else output.name
        self._format, self._writer = FORMATS[output.format], writer(output.format)
        self._piped: dict[str, str] = {}  # the copy of each pipe, and the pipe's name
        self._file = destination_for(output.name, True, output.compression, output.file_type)
        closing.callback(self._file.close)
        closing.callback(self._file.discard)
        self._file.discard()  # what a killed run has left
        if self._format.table or self._format.needs:
            self._inputs = [self._rereadable(each, closing) for each in inputs]
            self._survey()

    def run(self) -> None:
        """Write. If nothing could be read, any earlier output is left alone."""
        gc.freeze()
        pending = bytearray()
        for batch, pauses in self._batches():
            had_begun = self.written > 0
            data = b"".join(isolated(self._rendered, batch, self._failed))
            if self.written and not had_begun:
                pending += edge(self._writer, "header", self._layout)
            pending += data
            if pauses or len(pending) >= _BUFFER:
                self._file.write(bytes(pending))
                pending.clear()
        if not self.written and self.rejected:
            return
        if self.written or is_plain_file(self._output.name):
            pending += b"" if self.written else edge(self._writer, "header", self._layout)
            self._file.write(bytes(pending) + edge(self._writer, "footer", self._layout))
        for warning in self._file.commit(
            packing_for(self._writer, self._layout, self._output.name)
        ):
            self._warn(warning)
        if too_long := self._format.too_long(self._output.format, self.written):
            self._warn(too_long)

    def _read(self, sieve: Sieve | None = None) -> Iterator[Sentence | Problem | None]:
        return read_sentences(self._inputs, self._reading, None, sieve)

    def _batches(self) -> Iterator[tuple[list[Sentence], bool]]:
        """The records, and whether a pipe has paused after them."""
        batch: list[Sentence] = []
        for item in self._read():
            if isinstance(item, Problem):
                self._met(item)
                continue
            batch += [item] if item else []
            if item is None or len(batch) == _BATCH:
                yield batch, item is None
                batch = []
        yield batch, False

    def _rendered(self, batch: Sequence[Sentence]) -> list[bytes]:
        data = self._writer.render(batch, self._layout) if batch else b""
        self.written += len(batch)
        return [data]

    def _failed(self, record: Sentence, error: Exception) -> list[bytes]:
        self._met(Problem(record.doc, f"sentence {record.sentence} {fault(error)}"))
        return []

    def _met(self, problem: Problem) -> None:
        self.rejected += not isinstance(problem, Remark)
        for copy, name in self._piped.items():
            if problem.file.startswith(copy):
                problem = replace(problem, file=name + problem.file.removeprefix(copy))
        self._tell(problem)

    def _warn(self, reason: str) -> None:
        self._tell(Remark(self._name, reason))

    def _rereadable(self, path: str | Problem, closing: ExitStack) -> str | Problem:
        """The file itself, or a private copy of what a pipe holds."""
        if isinstance(path, Problem) or (path != STANDARD_INPUT and is_plain_file(path)):
            return path
        try:
            copy = Path(closing.enter_context(TemporaryDirectory(prefix="semparse-")), "records")
            with copy.open("wb") as file:
                file.writelines(stored_bytes(path, False, lambda size: None))
        except SemparseError as error:
            return Problem(shown(path), str(error))
        except OSError as error:
            cause = f"a temporary file in {gettempdir()} failed ({error.strerror})"
            raise SemparseError(f"{shown(path)}: {cause}") from error
        self._piped[shown(str(copy))] = shown(path)
        return str(copy)

    def _survey(self) -> None:
        """Fit the layout to the records, and say what the format will miss in them."""
        survey, form, layout = Survey(), self._format, self._layout
        for _ in self._read(survey):  # the second reading reports the problems
            pass
        kept = layout.kept or tuple(survey.kept)
        self._layout = layout._replace(kept=kept, frames="frames" in survey.held)
        if not survey.records:
            return
        if unknown := [name for name in kept if name not in survey.kept]:
            self._warn(f"no record has the field {listed(unknown)}")
        missing = [name for name in form.needs if name not in survey.held]
        remedy = "annotate the texts again" + f" with --include {','.join(missing)}" * bool(missing)
        if missing and form.shows_only_needs:
            lack = f"these records have no {missing[0]}, which --format {self._output.format} shows"
            raise SemparseError(f"{lack}; {remedy}")
        if survey.lacks_factuality and "entities" in form.needs:
            missing.append("factuality")
        if missing:
            lack = f"records lack {' and '.join(missing)}"
            self._warn(f"{lack}, so the output does too; {remedy}")
