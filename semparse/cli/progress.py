"""What `annotate` says on standard error: problems, a progress bar, and a closing summary."""

import sys
import time
from typing import Any

from semparse.batch.resume import Totals
from semparse.cli.messages import complain
from semparse.readers.items import Problem, Remark
from semparse.writers.terminal import harmless

_BAR_AFTER_SECONDS = 0.5  # a run that ends sooner never loads rich
_REDRAW_SECONDS = 0.1
_MOST_MESSAGES = 20  # of rejections that also go to a file, and of remarks with one reason


class Reporter:
    """Follows a run. `size` is the input's size in bytes, if that is known."""

    def __init__(self, size: int | None, bar: bool, quiet: bool, rejects: str | None) -> None:
        self._size, self._wants_bar, self._quiet, self._rejects = size, bar, quiet, rejects
        self._started = time.monotonic()
        self._next_drawing = self._started + _BAR_AFTER_SECONDS
        self._bar: Any = None
        self._before = 0  # sentences of the run that this one resumes
        self._counts: dict[str, int] = {}
        self._last: Problem | None = None
        self.has_begun = False

    def began(self, read: int, totals: Totals) -> None:
        self.has_begun, self._before = True, totals.sentences
        if totals.sentences and not self._quiet:
            complain(f"resuming after {counted(totals.sentences, 'sentence')}")

    def advanced(self, read: int, totals: Totals) -> None:
        if self._wants_bar and time.monotonic() >= self._next_drawing:
            self._next_drawing = time.monotonic() + _REDRAW_SECONDS
            self._bar = self._bar or _start_bar(self._size, read)
            figures = f"{counted(totals.sentences, 'sentence')}, {self._rate(totals):,.0f}/s"
            self._bar.update(
                self._bar.task_ids[0], completed=read, description=figures, refresh=True
            )

    def met(self, problem: Problem) -> None:
        if not isinstance(problem, Remark):
            count = self._count("") if self._rejects else 0
            self._say(str(problem), count, f"further rejections go only to {self._rejects}")
        elif not self._quiet and not self._repeats(problem):
            self._last = problem
            count = self._count(problem.reason)
            self._say(f"warning: {problem}", count, "further warnings of this kind are not shown")

    def close(self) -> None:
        """Take the bar off the screen."""
        if self._bar:
            self._bar.stop()
            self._bar = None

    def summarise(self, totals: Totals) -> None:
        """Say what the run did."""
        done = f"{counted(totals.sentences, 'sentence')} ({counted(totals.tokens, 'token')})"
        pace = f"{time.monotonic() - self._started:,.1f} s, {self._rate(totals):,.0f} a second"
        rejected = f"; {totals.rejected:,} rejected" if totals.rejected else ""
        empty = f"; {counted(totals.empty, 'empty text')}" if totals.empty else ""
        complain(f"annotated {done} in {pace}{empty}{rejected}")

    def _rate(self, totals: Totals) -> float:
        return (totals.sentences - self._before) / max(time.monotonic() - self._started, 1e-3)

    def _repeats(self, remark: Remark) -> bool:
        last = self._last
        return last is not None and (last.file, last.reason) == (remark.file, remark.reason)

    def _count(self, kind: str) -> int:
        self._counts[kind] = self._counts.get(kind, 0) + 1
        return self._counts[kind]

    def _say(self, message: str, count: int, enough: str) -> None:
        if count <= _MOST_MESSAGES + 1:
            complain(harmless(message if count <= _MOST_MESSAGES else enough))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _start_bar(size: int | None, read: int) -> Any:
    """The bar has no thread of its own, since workers may be forked while it shows."""
    from rich import progress
    from rich.console import Console

    known = [progress.TaskProgressColumn(), progress.TimeRemainingColumn(), "left"]
    bar = progress.Progress(
        progress.BarColumn(),
        "{task.description}",
        *(known if size else [progress.TimeElapsedColumn()]),
        console=Console(file=sys.stderr, soft_wrap=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task("", total=size, completed=read)
    bar.start()
    return bar
