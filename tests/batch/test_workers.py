import gzip
import json
import os
import signal
import sys
from pathlib import Path

import psutil
import pytest

from semparse.annotator import Pipeline
from semparse.text.sentences import split_sentences


@pytest.mark.parametrize("output", ["out.jsonl", "out.csv.gz"])
def test_any_number_of_jobs_gives_the_same_bytes(cli, spawn, corpus, output):
    assert cli(*corpus, "-o", output).exit_code == 1
    alone = Path(output).read_bytes()
    Path(output).unlink()
    assert spawn(*corpus, "-o", output, "--jobs", 3).wait() == 1
    assert Path(output).read_bytes() == alone
    if output.endswith(".gz"):
        header, *rows = gzip.decompress(alone).decode().splitlines()
        numbers = [int(row.split(",")[1]) for row in rows if row.startswith("in/b.txt")]
        assert header.startswith("doc,sentence,")
        assert numbers == sorted(numbers)
        assert numbers[-1] + 1 == len(list(split_sentences(Path("in/b.txt").read_text("utf-8"))))


def test_a_killed_worker_is_replaced(cli, spawn, corpus, until):
    process = spawn(*corpus, "--jobs", 2)
    until(psutil.Process(process.pid).children)[0].kill()
    assert process.communicate()[0] == cli(*corpus).stdout_bytes


def test_workers_end_with_their_parent(spawn, corpus, until):
    process = spawn(*corpus, "--jobs", 2)
    until(lambda: len(psutil.Process(process.pid).children()) == 2)
    process.kill()
    _, errors = process.communicate(timeout=60)  # the workers hold these pipes while they live
    assert b"Traceback" not in errors


def die():
    os.kill(os.getpid(), signal.SIGKILL)


@pytest.mark.skipif(sys.platform != "linux", reason="the fault reaches workers by a fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    ("fault", "jobs", "reason"), [(die, 2, "each of them died"), (lambda: 1 / 0, 1, "ZeroDivision")]
)
def test_a_record_that_breaks_a_worker_costs_only_itself(cli, monkeypatch, fault, jobs, reason):
    annotate = Pipeline.records

    def faulty(self, batch):
        if any(segment.words.text == "Poison." for segment in batch):
            fault()
        return annotate(self, batch)

    monkeypatch.setattr(Pipeline, "records", faulty)
    Path("a").write_text("One.\nTwo.\nPoison.\nFour.\n")
    result = cli("annotate", "a", "--input-format", "lines", "--frames", "none", "--jobs", jobs)
    assert [json.loads(line)["doc"] for line in result.stdout.splitlines()] == ["a:1", "a:2", "a:4"]
    assert result.exit_code == 1
    assert result.stderr.startswith("semparse: a:3: ")
    assert reason in result.stderr
