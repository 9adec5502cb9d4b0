import gzip
import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from semparse.annotator import Pipeline
from semparse.batch import processes
from semparse.text.sentences import split_sentences


@pytest.mark.parametrize("output", ["out.jsonl", "out.csv.gz", "out.parquet"])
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


def test_workers_end_with_their_parent(spawn, long_corpus, until):
    process = spawn(*long_corpus, "--jobs", 2)
    until(lambda: len(psutil.Process(process.pid).children()) == 2)
    process.kill()
    _, errors = process.communicate(timeout=60)  # the workers hold these pipes while they live
    assert b"Traceback" not in errors


# The command with spawned workers, as on macOS. Each of them meets a fault while it is starting.
SPAWNING = """
import os, signal
from semparse.batch import processes, work
from semparse.cli.main import main

processes._FORKS = False
if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    main()
else:
    {}
"""


def spawning(fault):
    Path("a.txt").write_text("Ann left.")
    Path("spawning.py").write_text(SPAWNING.format(fault))
    words = ("annotate", "a.txt", "--frames", "none", "--jobs", "2")
    return subprocess.run([sys.executable, "spawning.py", *words], capture_output=True, text=True)


def test_the_first_spawned_worker_leaves_ctrl_c_to_its_parent(cli):
    result = spawning("os.kill(os.getpid(), signal.SIGINT)")
    assert (result.returncode, result.stderr) == (0, "")
    assert json.loads(result.stdout)["text"] == "Ann left."


def test_a_spawned_worker_that_cannot_load_says_why(cli):
    result = spawning("work.Pipeline = lambda **options: open('model')")
    assert result.stderr == "semparse: a worker failed: model: No such file or directory\n"
    assert result.returncode == 1


@pytest.mark.skipif(sys.platform != "linux", reason="so many workers are quick only if forked")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_windows_can_have_more_than_63_workers(monkeypatch):
    """With stand-ins for its limit on a wait, and for its switch that ignores Ctrl-C."""
    wait, switched = processes.wait, []

    def limited(pipes, timeout):
        assert len(pipes) <= 63
        return wait(pipes, timeout)

    kernel = SimpleNamespace(SetConsoleCtrlHandler=lambda handler, ignore: switched.append(ignore))
    monkeypatch.setattr(processes, "wait", limited)
    monkeypatch.setattr(processes, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr("ctypes.windll", SimpleNamespace(kernel32=kernel), raising=False)
    gate, opening = os.pipe()
    worker = SimpleNamespace(result=lambda number: os.read(gate, 1) and number)
    pool = processes.Processes(None, worker, 70)
    try:
        tickets = [pool.submit(number) for number in range(70)]
        os.write(opening, bytes(70))
        assert [pool.result(ticket) for ticket in tickets] == list(range(70))
    finally:
        pool.close()
        os.close(gate)
        os.close(opening)
    assert switched == [True, False] * 70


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
