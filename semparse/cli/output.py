"""What `-o` and `--format` together ask for."""

import sys
from collections.abc import Collection
from pathlib import PurePath
from typing import NamedTuple

from semparse.batch.compression import compression_for, inner_suffix
from semparse.batch.destination import STANDARD_OUTPUT, is_plain_file
from semparse.batch.spool import SPOOL_COMPRESSION
from semparse.cli.messages import complain
from semparse.support.errors import SemparseError
from semparse.writers.formats import FORMATS, format_for
from semparse.writers.table import CSV, FILE_TYPES, is_spooled, packer


class Output(NamedTuple):
    """Where to write, and how."""

    name: str
    format: str
    file_type: str  # of a table
    compression: str | None
    on_screen: bool


def chosen_output(name: str, form: str | None, offered: Collection[str], quiet: bool) -> Output:
    """Warn if the file will not be what its name says, and raise if it cannot be written."""
    name = STANDARD_OUTPUT if name == "/dev/stdout" else name
    on_screen = name == STANDARD_OUTPUT and sys.stdout.isatty()
    suffix, compression = inner_suffix(name), compression_for(name)
    if not form:
        form = format_for(suffix) or ("text" if on_screen else "jsonl")
        form = "csv" if suffix in FILE_TYPES and form not in offered else form  # its own table
    if form not in offered:
        raise SemparseError(f"{name}: give --format, one of {', '.join(offered)}")
    file_type = FILE_TYPES.get(suffix, CSV) if FORMATS[form].table else CSV
    if own_type := FORMATS[form].file_type:
        file_type, compression = own_type, SPOOL_COMPRESSION
    elif is_spooled(file_type):
        if compression:
            outer = PurePath(name).suffix
            raise SemparseError(f"{name}: a {suffix} file is compressed already; leave out {outer}")
        if not is_plain_file(name):
            raise SemparseError(f"{name}: a {suffix} file must be an ordinary file")
        packer(file_type)  # a missing library should stop the run before it starts
        compression = SPOOL_COMPRESSION
    if not quiet:
        check_suffix(name, form)
    return Output(name, form, file_type, compression, on_screen)


def chosen_factuality(asked: tuple[str, ...], form: str) -> tuple[str, ...]:
    """That of the rows to write. Raise if the format has no such rows."""
    usual = FORMATS[form].factuality
    if asked and usual is None:
        able = ", ".join(name for name, each in FORMATS.items() if each.factuality is not None)
        raise SemparseError(f"--factuality is for the formats {able}")
    return tuple(sorted(set(asked))) or usual or ()


def check_suffix(name: str, form: str) -> None:
    """Warn if a file's suffix is unknown, or that of another format. Any format is text."""
    suffix, written = inner_suffix(name), FORMATS[form]
    own = FILE_TYPES if written.table and not written.file_type else written.suffixes
    fitting = ("", *FORMATS["text"].suffixes, *own)
    if suffix not in fitting and is_plain_file(name):
        known = "is that of another format" if format_for(suffix) else "is unknown"
        complain(f"warning: {name}: the suffix {suffix} {known}; writing {form}")
