"""Keeps a fault in semparse to the sentence or passage that met it."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from semparse.readers.items import Problem
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

Given = TypeVar("Given")
Made = TypeVar("Made")


def isolated(
    step: Callable[[Sequence[Given]], Sequence[Made]],
    batch: Sequence[Given],
    failed: Callable[[Given, Exception], Sequence[Made]],
) -> Sequence[Made]:
    """What a step makes of a batch, which is halved until an item that fails stands alone."""
    try:
        return step(batch)
    except SemparseError:  # a model or rule file: every sentence would fail
        raise
    except Exception as error:
        if len(batch) == 1:
            return failed(batch[0], error)
    halves = (batch[: len(batch) // 2], batch[len(batch) // 2 :])
    return [each for half in halves for each in isolated(step, half, failed)]


def fault(error: Exception) -> str:
    """An exception as the end of a message."""
    return f"met a fault in semparse ({type(error).__name__}: {str(error)[:200]})"


def lost_sentence(source: str, line: int, start: int, text: str, error: Exception) -> Problem:
    """A sentence as a problem."""
    return Problem(source, f"the sentence at character {start} {fault(error)}", line, text)


def refusal(passage: Passage, what: str) -> Problem:
    """A passage as a problem."""
    text = passage.text[passage.start : passage.end]
    return Problem(passage.source, f"this text {what}", passage.line, text)
