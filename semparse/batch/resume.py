"""The note, beside an unfinished output, of how far its run has come and what it was running."""

import os
from pathlib import Path

import msgspec
from msgspec import Struct

from semparse.batch.destination import PARTIAL, Mark
from semparse.batch.fingerprint import installation_changes
from semparse.support.errors import SemparseError
from semparse.support.files import DEFAULT_LANGUAGE
from semparse.support.privacy import as_private_as

FORMAT_VERSION = 1
NOTE = ".resume"
_AFRESH = "run without --resume to start again"
_AS_BEGUN = f"finish it with the installation that began it, or {_AFRESH}"


class Totals(Struct):
    """What a run has done."""

    sentences: int = 0
    tokens: int = 0
    rejected: int = 0
    empty: int = 0  # records whose text is blank or null


class Setup(Struct, frozen=True):
    """Digests of all that decides the output."""

    inputs: str
    options: dict[str, str]
    installation: str


class Position(Struct):
    """Where a run stands between two batches."""

    batches: int = 0
    digest: str = ""  # of the input in those batches, which is all that is known of a pipe
    number: int = 0  # of the next sentence, should the last document go on
    totals: Totals = msgspec.field(default_factory=Totals)
    marks: list[Mark] = []  # of the output and the rejects
    document: bytes = b""  # with entities: what is remembered of the last one, and what waits


class _Note(Struct):
    format: int
    setup: Setup
    position: Position


class CannotResumeError(SemparseError):
    """The unfinished run is not the one asked for."""

    def __init__(self, output: str, reason: str, remedy: str = _AFRESH) -> None:
        super().__init__(f"{output}: cannot resume: {reason}; {remedy}")


def save_note(path: Path, setup: Setup, position: Position, output: str) -> None:
    """Replace the note in one step. It is as private as the output."""
    draft = Path(f"{path}{PARTIAL}")
    try:
        with open(draft, "wb", opener=as_private_as([Path(output)])) as file:
            file.write(msgspec.json.encode(_Note(FORMAT_VERSION, setup, position)))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise SemparseError(f"{path}: cannot write: {error.strerror}") from error


def load_note(path: Path, setup: Setup, output: str) -> Position:
    """Where the run stood. Raise CannotResumeError unless it had this very setup."""
    try:
        content = msgspec.json.decode(path.read_bytes(), type=dict)
        if content.get("format") != FORMAT_VERSION:
            raise CannotResumeError(output, "another release of semparse began it", _AS_BEGUN)
        note = msgspec.convert(content, _Note)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise CannotResumeError(output, f"{path.name} is damaged") from error
    if (begun := _language(note.setup)) != _language(setup):
        reason = f"it was begun with --language {begun}"
        raise CannotResumeError(output, reason, f"give that, or {_AFRESH}")
    if note.setup.installation != setup.installation:
        changed = installation_changes(note.setup.installation, setup.installation)
        raise CannotResumeError(output, changed, _AS_BEGUN)
    if differing := set(note.setup.options.items()) ^ set(setup.options.items()):
        flags = sorted({"--" + name.replace("_", "-") for name, _ in differing})
        raise CannotResumeError(output, f"options have changed ({', '.join(flags)})")
    if note.setup.inputs != setup.inputs:
        raise CannotResumeError(output, "the input has changed")
    return note.position


def _language(setup: Setup) -> str:
    return setup.options.get("language", DEFAULT_LANGUAGE).strip("'")
