"""What a run is to do, and the checks that it will not write over what it reads."""

import hashlib
import os
import stat
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from msgspec.structs import asdict

from semparse.batch.destination import CONVERTED, PARTIAL, STANDARD_OUTPUT, beside, is_plain_file
from semparse.batch.fingerprint import content_digest, files_under, installation, options_digest
from semparse.batch.resume import NOTE, Setup
from semparse.readers.inputs import STANDARD_INPUT, find_inputs
from semparse.readers.items import Problem, Reading
from semparse.support.errors import SemparseError

if TYPE_CHECKING:
    from semparse.batch.work import Job


class Plan(NamedTuple):
    """The arguments of a run."""

    paths: tuple[str, ...]
    globs: tuple[str, ...]
    reading: Reading
    job: "Job"
    output: str = STANDARD_OUTPUT
    rejects: str | None = None
    resume: bool = False
    jobs: int = 1
    scheduler: str | None = None


def safe_inputs(plan: Plan) -> list[str | Problem]:
    """The files to read, less the run's own working files. Raise if one would be overwritten."""
    named = [v for v in plan.job.options.values() if isinstance(v, Path)]
    return inputs_apart(plan.paths, plan.globs, plan.output, plan.rejects, named)


def inputs_apart(
    paths: Sequence[str],
    globs: Sequence[str],
    output: str,
    rejects: str | None = None,
    named: Sequence[Path] = (),
) -> list[str | Problem]:
    """The same for any command. `named` are the files and folders that its options name."""
    outputs = [name for name in (output, rejects) if name]
    if len(outputs) > 1 and (
        rejects == output
        or (is_plain_file(output) and os.path.realpath(outputs[1]) in map(str, _own(output)))
    ):
        raise SemparseError("--rejects must differ from the output")
    written = {_identity(1 if name == STANDARD_OUTPUT else name): name for name in outputs}
    working = {
        _identity(p): str(p) for name in outputs if is_plain_file(name) for p in _own(name)[1:]
    }
    working |= {key: name for key, name in written.items() if name == STANDARD_OUTPUT}
    written |= working
    written.pop(None, None)
    inputs = find_inputs(paths, globs)
    if not written:
        return inputs
    settings = [str(path) for value in named for _, path in files_under(value)]
    given, own = {*paths, *settings}, set()
    for path in [*settings, *(each for each in inputs if isinstance(each, str))]:
        identity = _identity(0 if path == STANDARD_INPUT else path)
        if identity in written:
            if identity not in working or path in given:
                raise SemparseError(f"{path} is an input of this run; write the output elsewhere")
            own.add(path)
    return [each for each in inputs if each not in own]


def setup_of(plan: Plan, inputs: list[str | Problem]) -> Setup:
    """What a resumed run must share with the one that it goes on with."""
    digest = hashlib.sha256()
    for each in inputs:
        known = isinstance(each, str) and each != STANDARD_INPUT
        digest.update(ascii((each, known and content_digest(Path(str(each))))).encode())
    reading = asdict(plan.reading)
    del reading["plain_format"]  # it follows from --domain
    del reading["globs"]  # what they choose is compared as input
    del reading["language"]  # it is among the job's options
    if not reading["name_fields"]:  # the notes of release 1.0 lack it
        del reading["name_fields"]
    reading["keep_field"] = reading.pop("keep_fields")
    rejects = plan.rejects and Path(plan.rejects).name
    options = {**reading, **plan.job.options, "format": plan.job.format, "rejects": rejects}
    if plan.job.layout.factuality:
        options["factuality"] = plan.job.layout.factuality
    return Setup(digest.hexdigest(), options_digest(options), installation(plan.reading.language))


def stored_size(inputs: list[str | Problem]) -> int | None:
    """How many bytes there are to read, or None if a pipe makes that unknown."""
    total = 0
    for path in inputs:
        try:
            if isinstance(path, str):
                status = os.stat(0 if path == STANDARD_INPUT else path)  # noqa: PTH116
                if not stat.S_ISREG(status.st_mode):
                    return None
                total += status.st_size
        except OSError:  # the reader will report it
            continue
    return total


def _own(output: str) -> list[Path]:
    return [beside(output, suffix) for suffix in ("", PARTIAL, CONVERTED, NOTE, NOTE + PARTIAL)]


def _identity(file: str | Path | int) -> tuple[int, int] | None:
    """What an ordinary file shares with its links."""
    try:
        status = os.stat(file)  # noqa: PTH116
    except OSError:
        return None
    return (status.st_dev, status.st_ino) if stat.S_ISREG(status.st_mode) else None
