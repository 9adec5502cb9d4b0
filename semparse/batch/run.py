"""A run: read batches, have a pool annotate them, and write them in the order they came."""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import Any, Protocol

from semparse.batch.batching import Batch, read_batches
from semparse.batch.destination import STANDARD_OUTPUT
from semparse.batch.ledger import Ledger
from semparse.batch.plan import Plan
from semparse.batch.resume import Totals
from semparse.batch.work import Outcome, Pool, Worker, WorkerLostError
from semparse.readers.items import Problem, Remark
from semparse.text.passages import Passage
from semparse.writers.formats import FORMATS


class Observer(Protocol):
    """Who is told how a run goes."""

    def began(self, read: int, totals: Totals) -> None:
        """The run begins, or resumes after so many bytes of input."""

    def advanced(self, read: int, totals: Totals) -> None:
        """A batch has been written."""

    def met(self, problem: Problem) -> None:
        """Something was refused, or deserves a remark."""


def run(plan: Plan, inputs: list[str | Problem], worker: Worker, observer: Observer) -> Totals:
    """Annotate the inputs, which are those that `plan.safe_inputs` gives."""
    with ExitStack() as closing:
        pool = _pool(plan, worker)
        closing.callback(pool.close)
        ledger = Ledger(plan, inputs, closing, worker.relay())
        if plan.resume and not ledger.found_unfinished:
            observer.met(Remark(plan.output, "nothing to resume, so this run starts afresh"))
        elif ledger.found_unfinished and not plan.resume:
            observer.met(Remark(plan.output, "without --resume, an unfinished run starts afresh"))
        batches = read_batches(inputs, plan.reading, pauses=not ledger.resumable)
        observer.began(ledger.skip_done(batches), ledger.position.totals)
        form, warning = FORMATS[plan.job.format], None
        name = "standard output" if plan.output == STANDARD_OUTPUT else plan.output
        for batch, outcomes in _in_order(batches, pool, worker):
            for problem in ledger.enter(batch, outcomes):
                observer.met(problem)
            sentences = ledger.position.totals.sentences
            if not warning and (warning := form.too_long(plan.job.format, sentences)):
                observer.met(Remark(name, warning))
            observer.advanced(batch.read, ledger.position.totals)
        for problem in (*ledger.close_document(), *ledger.finish()):
            observer.met(problem)
        return ledger.position.totals


def _pool(plan: Plan, worker: Worker) -> Pool:
    if plan.scheduler:
        from semparse.batch.cluster import Cluster

        return Cluster(plan.job, plan.scheduler)
    if plan.jobs > 1:
        from semparse.batch.processes import Processes

        forks = plan.job.options.get("device", "cpu") == "cpu"  # a GPU survives no fork
        return Processes(plan.job, worker, plan.jobs, forks)
    return worker


def _in_order(
    batches: Iterator[Batch], pool: Pool, worker: Worker
) -> Iterator[tuple[Batch, list[Outcome]]]:
    flying: deque[tuple[Batch, Any]] = deque()

    def land(leave: int) -> Iterator[tuple[Batch, list[Outcome]]]:
        while len(flying) > leave:
            batch, ticket = flying.popleft()
            yield batch, _outcomes(batch.passages, ticket, pool, worker) if batch.passages else []

    for batch in batches:
        flying.append((batch, pool.submit(batch.passages) if batch.passages else None))
        yield from land(0 if batch.urgent else pool.capacity())
    yield from land(0)


def _outcomes(
    passages: Sequence[Passage], ticket: Any, pool: Pool, worker: Worker
) -> list[Outcome]:
    """A batch that kills its workers is halved until the passage to blame stands alone."""
    try:
        return [pool.result(ticket)]
    except WorkerLostError:
        if len(passages) == 1:
            return [
                worker.without(passages[0], "was given to several workers, and each of them died")
            ]
    halves = (passages[: len(passages) // 2], passages[len(passages) // 2 :])
    return [each for half in halves for each in _outcomes(half, pool.submit(half), pool, worker)]
