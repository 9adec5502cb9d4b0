"""A Dask cluster as a pool. Its workers need semparse installed, and none of the user's files."""

import logging
import socket
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from semparse.batch.fingerprint import installation, options_digest
from semparse.batch.work import Job, Outcome, Worker, WorkerLostError, own_failures, spare_collector
from semparse.support.copies import Copies, copies_of, restored
from semparse.support.errors import SemparseError
from semparse.text.passages import Passage

WORKERLESS_SECONDS = 120  # how long to wait for a cluster that has no workers
_CONNECT_SECONDS = 15
_POLL_SECONDS = 2


class _Parcel(NamedTuple):
    """A job with the content of the files that its options name."""

    key: str
    installation: str
    job: Job
    files: Copies


class Cluster:
    """Keeps a few batches a worker in flight. Dask gives a dead worker's batches to another."""

    def __init__(self, job: Job, address: str) -> None:
        try:
            import distributed
        except ImportError as error:
            raise SemparseError(
                "--scheduler needs Dask: install semparse with its extra, pip install '.[dask]'"
            ) from error
        logging.disable(logging.ERROR)  # Dask logs a traceback for each failure reported here
        self._dask: Any = distributed
        self._address, self._parcel = address, _pack(job)
        try:
            self._client = self._dask.Client(address, timeout=_CONNECT_SECONDS)
        except (OSError, ValueError) as error:
            raise SemparseError(f"--scheduler {address}: cannot connect ({error})") from error
        self._workers, self._counted = 0, -float("inf")

    def capacity(self) -> int:
        return 3 * max(1, self._count_workers())

    def submit(self, passages: Sequence[Passage]) -> Any:
        with self._connected():
            return self._client.submit(_annotate, self._parcel, _Sealed(passages), pure=False)

    def result(self, ticket: Any) -> Outcome:
        staffed = time.monotonic()
        while True:
            with self._connected(), suppress(TimeoutError):
                outcome: Outcome = ticket.result(timeout=_POLL_SECONDS)
                return outcome
            if self._count_workers():
                staffed = time.monotonic()
            elif time.monotonic() - staffed > WORKERLESS_SECONDS:
                raise SemparseError(f"{self._address}: no worker for {WORKERLESS_SECONDS} seconds")

    def close(self) -> None:
        with suppress(OSError, CancelledError):
            self._client.close(timeout=_POLL_SECONDS)

    def _count_workers(self) -> int:
        if time.monotonic() - self._counted >= _POLL_SECONDS:
            with self._connected():
                self._workers = len(self._client.nthreads())
            self._counted = time.monotonic()
        return self._workers

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except self._dask.KilledWorker as error:
            raise WorkerLostError from error
        except SemparseError:
            raise
        except Exception as error:
            lost = self._client.status != "running" or isinstance(error, OSError | CancelledError)
            what = "lost the scheduler" if lost else f"the cluster failed ({error!r})"
            raise SemparseError(f"{self._address}: {what}") from error


class _Sealed:
    """Dask looks inside lists and tuples for tasks of its own, and not inside this."""

    def __init__(self, passages: Sequence[Passage]) -> None:
        self.passages = passages


def _pack(job: Job) -> _Parcel:
    key = repr((options_digest(job.options), job._replace(options={})))
    return _Parcel(key, installation(job.options.get("language")), job, copies_of(job.options))


_LOCK = threading.Lock()
_loaded: dict[str, Worker] = {}  # what a Dask worker last loaded


def _annotate(parcel: _Parcel, sealed: _Sealed) -> Outcome:
    with _LOCK, own_failures(f"a worker on {socket.gethostname()}"):
        if parcel.installation != installation(parcel.job.options.get("language")):
            raise SemparseError("a worker has another version of semparse or of its models")
        if parcel.key not in _loaded:
            _loaded.clear()
            with restored(parcel.job.options, parcel.files) as options:
                _loaded[parcel.key] = Worker(parcel.job._replace(options=options))
            spare_collector()
        worker = _loaded[parcel.key]
    return worker.result(sealed.passages)
