"""A pool of worker processes, each on a pipe of its own.

The standard library's pools share one queue among their workers, and can wait for ever on one that
is killed while it writes. Here a death is the end of a pipe, and so is the parent's.
"""

import ctypes
import multiprocessing
import signal
import sys
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from semparse.batch.work import Job, Outcome, Worker, WorkerLostError, own_failures, spare_collector
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

ATTEMPTS = 3
_FORKS = sys.platform == "linux"  # a forked worker shares the loaded models
_MOST_AWAITED = 63  # pipes in one wait: Windows allows 64 handles, and Ctrl-C takes one
_TURN_SECONDS = 0.005  # of waiting for one group of pipes, while the others go unwatched


@dataclass
class _Task:
    passages: Sequence[Passage]
    attempts: int = 0
    answer: Outcome | Exception | None = None


class Processes:
    """Starts workers as they are needed, and again when they die."""

    def __init__(self, job: Job, worker: Worker, size: int, forks: bool = True) -> None:
        self._job, self._worker, self._size = job, worker, size
        self._forks = _FORKS and forks
        self._processes: dict[Connection, BaseProcess] = {}
        self._busy: dict[Connection, _Task] = {}
        self._waiting: deque[_Task] = deque()

    def capacity(self) -> int:
        return 3 * self._size

    def submit(self, passages: Sequence[Passage]) -> _Task:
        self._waiting.append(task := _Task(passages))
        self._exchange(patient=False)
        return task

    def result(self, ticket: _Task) -> Outcome:
        while ticket.answer is None:
            self._exchange(patient=True)
        if isinstance(ticket.answer, Exception):
            raise ticket.answer
        return ticket.answer

    def close(self) -> None:
        for pipe in list(self._processes):
            self._dismiss(pipe)

    def _exchange(self, patient: bool) -> None:
        """Take the answers that are ready, and give work to whoever has none."""
        for pipe in _ready(list(self._busy), patient):
            task = self._busy.pop(pipe)
            try:
                task.answer = pipe.recv()
            except (EOFError, OSError):
                self._dismiss(pipe)
                if task.attempts < ATTEMPTS:
                    self._waiting.appendleft(task)
                else:
                    task.answer = WorkerLostError()
        while self._waiting and len(self._busy) < self._size:
            pipe = next((p for p in self._processes if p not in self._busy), None) or self._start()
            task = self._busy[pipe] = self._waiting.popleft()
            task.attempts += 1
            with suppress(OSError):  # a dead worker shows as the end of its pipe
                pipe.send(task.passages)

    def _start(self) -> Connection:
        context: Any = multiprocessing.get_context("fork" if self._forks else "spawn")
        ours, theirs = multiprocessing.Pipe()
        inherited = ([ours, *self._processes], self._worker) if self._forks else ([], None)
        process = context.Process(target=_serve, args=(theirs, self._job, *inherited), daemon=True)
        with _interrupts_held(self._forks), theirs:
            process.start()
            self._processes[ours] = process
        return ours

    def _dismiss(self, pipe: Connection) -> None:
        process = self._processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()


def _ready(pipes: list[Connection], patient: bool) -> list[Any]:
    """The pipes that have an answer, or have ended. If `patient`, wait until there is one."""
    if sys.platform != "win32" or len(pipes) <= _MOST_AWAITED:
        return wait(pipes, None if patient else 0) if pipes else []
    groups = [pipes[at : at + _MOST_AWAITED] for at in range(0, len(pipes), _MOST_AWAITED)]
    while not (ready := [pipe for group in groups for pipe in wait(group, 0)]) and patient:
        wait(groups[0], _TURN_SECONDS)
    return ready


@contextmanager
def _interrupts_held(forks: bool) -> Iterator[None]:
    """Ctrl-C reaches every process of the terminal, and only the parent should answer it."""
    if sys.platform == "win32":
        ignore = ctypes.windll.kernel32.SetConsoleCtrlHandler  # a new process inherits this
        ignore(None, True)
        try:
            yield
        finally:
            ignore(None, False)
        return
    if not forks:  # the first spawn would start this helper, and that unblocks the signal
        resource_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(pipe: Connection, job: Job, others: list[Connection], worker: Worker | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for other in others:
        other.close()
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            passages = pipe.recv()
            try:
                if worker is None:
                    with own_failures("a worker"):
                        worker = Worker(job)
                    spare_collector()
                pipe.send(worker.result(passages))
            except SemparseError as error:
                pipe.send(error)
