"""What `semparse search` and `semparse ask` share: their input, output and exit status."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import islice
from stat import S_ISREG
from typing import TYPE_CHECKING, Any

import click
from msgspec.structs import replace

from semparse.batch.destination import (
    CONVERTED,
    PARTIAL,
    STANDARD_OUTPUT,
    Conversion,
    Destination,
    beside,
    is_plain_file,
)
from semparse.batch.spool import packing
from semparse.cli.messages import SOME_FAILED, complain, wrong_usage
from semparse.cli.options import (
    Command,
    annotator_options,
    given,
    input_options,
    output_option,
    reading_of,
)
from semparse.cli.output import chosen_output
from semparse.language import ENGLISH, Language
from semparse.query.corpus import Sieve, read_sentences, stored_language
from semparse.readers.inputs import STANDARD_INPUT, find_inputs
from semparse.readers.items import Problem, Remark
from semparse.readers.names import field_names
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.writers.formats import FORMATS
from semparse.writers.table import Column, Row, encoded, heading
from semparse.writers.terminal import painter, wants_colour

if TYPE_CHECKING:
    from semparse.annotator import Pipeline

QUERY_FORMATS = ("text", "jsonl", "csv")
_BUFFER = 1 << 16
_FILES_TRIED = 3  # for a record that tells the language


def query_options(command: Command, formats: Sequence[str] = QUERY_FORMATS) -> Command:
    """Add the flags for output, input and annotation. Pass their values to `running`."""
    flags: list[Callable[[Command], Command]] = [
        click.option(
            "--format",
            "form",
            type=click.Choice(formats),
            help="[default: by the suffix of -o, else text on a terminal and jsonl in a pipe]",
        ),
        output_option,
        click.option("-q", "--quiet", is_flag=True, help="No warnings."),
        input_options,
        annotator_options,
    ]
    for flag in reversed(flags):
        command = flag(command)
    return command


class Run:
    """The corpus to read and the place to write, as the flags describe them."""

    def __init__(
        self,
        paths: tuple[str, ...],
        flags: dict[str, Any],
        others: Sequence[str],
        formats: Sequence[str],
        entities: bool,
    ) -> None:
        if not flags["output"]:
            raise SemparseError("the name of the output file is empty")
        self._quiet = flags.pop("quiet")
        output, self.form, self._file_type, compression, self._on_screen = chosen_output(
            flags.pop("output"), flags.pop("form"), formats, self._quiet
        )
        self.paint = painter(self._on_screen and wants_colour(sys.stdout))
        self.failed = False
        self._inputs = find_inputs(paths or (STANDARD_INPUT,), flags["glob"])
        self._flags, self._reading = flags, reading_of(flags)
        self.kept = (*self._reading.keep_fields, *field_names(self._reading.name_fields))
        self.needs_entities = entities or "entities" in FORMATS[self.form].needs
        self.pipeline = cache(lambda: _pipeline(given(flags), self.needs_entities))
        self.writes_file = is_plain_file(output)
        self.is_live = self._on_screen or not all(
            is_plain_file(each) for each in self._inputs if isinstance(each, str)
        )
        self.source = ""  # the input that is being read
        working = (PARTIAL, CONVERTED) if self.writes_file else ()
        written = [output, *(str(beside(output, suffix)) for suffix in working)]
        for path in (*self._inputs, *others):
            if isinstance(path, str) and any(_is_same_file(path, each) for each in written):
                raise SemparseError(f"{path} is an input of this run; write the output elsewhere")
        if given(flags):
            self.pipeline()  # a wrong flag should stop the run before it starts
        self._pending = bytearray()
        self._name = output
        self._pack: Conversion | None = None
        self.destination = Destination(output, True, compression)
        self.destination.discard()  # what a killed run has left

    def choose_language(self, told: Language | None) -> None:
        """Unless --language is given, take this one, or else that of the stored records."""
        if self._reading.language:
            return
        files = (p for p in self._inputs if isinstance(p, str) and is_plain_file(p))
        language = told or stored_language(islice(files, _FILES_TRIED), self._reading) or ENGLISH
        if language is not ENGLISH:
            self._flags["language"] = language.code
            self._reading = replace(self._reading, language=language.code)
            self.pipeline.cache_clear()

    def sentences(self, sieve: Sieve | None = None) -> Iterator[Sentence]:
        """The corpus. What cannot be read is reported and passed over."""
        if STANDARD_INPUT in self._inputs and os.isatty(0):
            self.remark("reading the keyboard: type some text, then Ctrl-D to end")
        for item in read_sentences(self._each_input(), self._reading, self.pipeline, sieve):
            if isinstance(item, Sentence):
                yield item
            elif item is None:
                self.flush()
            else:
                self.report(item)

    def report(self, problem: Problem) -> None:
        """Say what could not be read, which makes the run fail, or give a warning."""
        if isinstance(problem, Remark):
            self.remark(str(problem))
        else:
            self.failed = True
            complain(str(problem))

    def _each_input(self) -> Iterator[str | Problem]:
        for path in self._inputs:
            self.source = path if isinstance(path, str) else ""
            yield path

    def remark(self, message: str) -> None:
        """Say something on standard error, unless told to be quiet."""
        if not self._quiet:
            complain(message)

    def write(self, data: bytes) -> None:
        """Add to the output."""
        self._pending += data
        if self._on_screen or len(self._pending) >= _BUFFER:
            self.flush()

    def begin_table(self, columns: Sequence[Column]) -> None:
        """Make the output a table."""
        self._pack = packing(columns, self._file_type)
        self.write(heading(columns, self._file_type))

    def write_rows(self, rows: Iterable[Row]) -> None:
        """Add to the table."""
        self.write(encoded(rows, self._file_type))

    def finish(self) -> None:
        """Complete the output."""
        self.flush()
        for warning in self.destination.commit(self._pack):
            self.remark(f"warning: {self._name}: {warning}")

    def flush(self) -> None:
        """Write what is waiting."""
        self.destination.write(bytes(self._pending))
        self._pending.clear()


@contextmanager
def running(
    paths: tuple[str, ...],
    flags: dict[str, Any],
    others: Sequence[str] = (),
    formats: Sequence[str] = QUERY_FORMATS,
    entities: bool = False,
) -> Iterator[Run]:
    """A run whose output file appears only when it is complete, and which exits with its status.

    `others` are files besides the corpus that it reads, and so must not write over. Texts are
    annotated with entities if those are asked for, or if the format shows them.
    """
    with wrong_usage():
        run = Run(paths, flags, others, formats, entities)
    try:
        yield run
        run.finish()
    finally:
        run.destination.discard()
        run.destination.close()
    sys.exit(SOME_FAILED if run.failed else 0)


def _pipeline(arguments: dict[str, Any], entities: bool) -> "Pipeline":
    from semparse.annotator import Pipeline

    if entities:
        arguments["include"] = (*arguments.get("include", ()), "entities")
    return Pipeline(**arguments)


def _is_same_file(path: str, output: str) -> bool:
    try:
        read = os.stat(0 if path == STANDARD_INPUT else path)  # noqa: PTH116
        written = os.stat(1 if output == STANDARD_OUTPUT else output)  # noqa: PTH116
    except OSError:
        return False
    return S_ISREG(read.st_mode) and os.path.samestat(read, written)
