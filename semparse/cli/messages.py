"""Exit statuses, and messages on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from semparse.support.errors import SemparseError
from semparse.writers.terminal import harmless

SOME_FAILED = 1
WRONG_USAGE = 2
INTERRUPTED = 130
PIPE_CLOSED = 141  # what a shell reports for any filter whose reader has gone


def complain(message: str) -> None:
    """Tell the user something. File names and quoted input cannot steer the terminal."""
    print("semparse:", "\n".join(map(harmless, message.split("\n"))), file=sys.stderr)


@contextmanager
def wrong_usage() -> Iterator[None]:
    """Where a failure means that the run cannot start."""
    try:
        yield
    except SemparseError as error:
        complain(str(error))
        sys.exit(WRONG_USAGE)
