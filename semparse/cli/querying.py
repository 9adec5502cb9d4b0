"""What `semparse search` and `semparse ask` share: their input, output and exit status."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from stat import S_ISREG
from typing import TYPE_CHECKING, Any

import click

from semparse.batch.destination import STANDARD_OUTPUT, Destination
from semparse.cli.messages import SOME_FAILED, complain, wrong_usage
from semparse.cli.options import (
    Command,
    annotator_options,
    given,
    input_options,
    output_option,
    reading_of,
)
from semparse.query.corpus import Sieve, read_sentences
from semparse.readers.inputs import STANDARD_INPUT, find_inputs
from semparse.readers.items import Remark
from semparse.record.sentence import Sentence
from semparse.support.errors import SemparseError
from semparse.writers.formats import format_for
from semparse.writers.terminal import painter, wants_colour

if TYPE_CHECKING:
    from semparse.annotator import Pipeline

_FORMATS = ("text", "jsonl", "csv")
_BUFFER = 1 << 16


def query_options(command: Command) -> Command:
    """Add the flags for output, input and annotation. Pass their values to `running`."""
    flags: list[Callable[[Command], Command]] = [
        click.option(
            "--format",
            "form",
            type=click.Choice(_FORMATS),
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

    def __init__(self, paths: tuple[str, ...], flags: dict[str, Any]) -> None:
        output = flags.pop("output")
        output = STANDARD_OUTPUT if output == "/dev/stdout" else output
        if not output:
            raise SemparseError("the name of the output file is empty")
        self._on_screen = output == STANDARD_OUTPUT and sys.stdout.isatty()
        usual = "text" if self._on_screen else "jsonl"
        self.form: str = flags.pop("form") or format_for(output) or usual
        if self.form not in _FORMATS:
            raise SemparseError(f"{output}: give --format, one of {', '.join(_FORMATS)}")
        self.paint = painter(self._on_screen and wants_colour(sys.stdout))
        self.failed = False
        self._quiet = flags.pop("quiet")
        self._inputs = find_inputs(paths or (STANDARD_INPUT,), flags["glob"])
        self._reading = reading_of(flags)
        self.pipeline = cache(lambda: _pipeline(given(flags)))
        for path in self._inputs:
            if isinstance(path, str) and _is_same_file(path, output):
                raise SemparseError(f"{path} is an input of this run; write the output elsewhere")
        if given(flags):
            self.pipeline()  # a wrong flag should stop the run before it starts
        self._pending = bytearray()
        self.destination = Destination(output, staged=True)

    def sentences(self, sieve: Sieve | None = None) -> Iterator[Sentence]:
        """The corpus. What cannot be read is reported and passed over."""
        if STANDARD_INPUT in self._inputs and os.isatty(0):
            self.remark("reading the keyboard: type some text, then Ctrl-D to end")
        for item in read_sentences(self._inputs, self._reading, self.pipeline, sieve):
            if isinstance(item, Sentence):
                yield item
            elif item is None:
                self.flush()
            elif isinstance(item, Remark):
                self.remark(str(item))
            else:
                self.failed = True
                complain(str(item))

    def remark(self, message: str) -> None:
        """Say something on standard error, unless told to be quiet."""
        if not self._quiet:
            complain(message)

    def write(self, data: bytes) -> None:
        """Add to the output."""
        self._pending += data
        if self._on_screen or len(self._pending) >= _BUFFER:
            self.flush()

    def flush(self) -> None:
        """Write what is waiting."""
        self.destination.write(bytes(self._pending))
        self._pending.clear()


@contextmanager
def running(paths: tuple[str, ...], flags: dict[str, Any]) -> Iterator[Run]:
    """A run whose output file appears only when it is complete, and which exits with its status."""
    with wrong_usage():
        run = Run(paths, flags)
    try:
        yield run
        run.flush()
        run.destination.commit()
    except BaseException:
        run.destination.discard()
        raise
    finally:
        run.destination.close()
    sys.exit(SOME_FAILED if run.failed else 0)


def _pipeline(arguments: dict[str, Any]) -> "Pipeline":
    from semparse.annotator import Pipeline

    return Pipeline(**arguments)


def _is_same_file(path: str, output: str) -> bool:
    try:
        read = os.stat(0 if path == STANDARD_INPUT else path)  # noqa: PTH116
        written = os.stat(1 if output == STANDARD_OUTPUT else output)  # noqa: PTH116
    except OSError:
        return False
    return S_ISREG(read.st_mode) and os.path.samestat(read, written)
