import errno
import json
import logging
import os
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest

from semparse.batch import cluster
from semparse.language import ENGLISH

pytest.importorskip("distributed")


@pytest.fixture
def dask(tmp_path_factory):
    """Starts `dask scheduler` or `dask worker` on loopback, in a folder with none of the input."""
    folder, started = tmp_path_factory.mktemp("cluster"), []

    def start(role, *words):
        command = [sys.executable, "-m", "dask", role, "--scheduler-file", "scheduler.json"]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        started.append(subprocess.Popen([*command, *words], cwd=folder, stderr=subprocess.DEVNULL))
        return started[-1]

    start.file = folder / "scheduler.json"
    yield start
    for process in started:
        process.kill()
        process.wait()


def test_a_cluster_gives_the_same_bytes_though_a_worker_dies(
    cli, spawn, long_corpus, dask, until, has_progressed
):
    from distributed import Client

    scheduler = dask("scheduler", "--port", "0")
    workers = [dask("worker", "--no-nanny", "--nthreads", "1") for _ in range(2)]
    shutil.copytree(ENGLISH.grammar, "grammar")
    words = (*long_corpus, "--grammar", "grammar")
    expected = cli(*words).stdout_bytes
    until(lambda: dask.file.exists() and dask.file.read_text().endswith("}"))
    address = json.loads(dask.file.read_text())["address"]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=120)

    process = spawn(*words, "--scheduler", address, "-o", "out.jsonl")
    until(lambda: has_progressed("out.jsonl") or process.poll())
    workers[0].kill()
    assert process.poll() is None
    errors = process.communicate(timeout=120)[1].decode()
    assert len(errors.splitlines()) == 2, errors  # the bad row, and the summary
    assert Path("out.jsonl").read_bytes() == expected

    tables = [f"{name}.parquet" for name in ("here", "there")]
    small = ("annotate", "in/a.csv", "--frames", "none", "-o")
    cli(*small, tables[0])
    spawn(*small, tables[1], "--scheduler", address).wait(timeout=120)
    assert Path(tables[0]).read_bytes() == Path(tables[1]).read_bytes()

    process = spawn(*words, "--scheduler", address, "-o", "out.jsonl")
    until(lambda: has_progressed("out.jsonl") or process.poll())
    scheduler.kill()
    errors = process.communicate(timeout=120)[1].decode()
    assert process.returncode == 1
    assert "lost the scheduler" in errors
    assert "Traceback" not in errors
    assert "resuming after" in cli(*words, "-o", "out.jsonl", "--resume").stderr
    assert Path("out.jsonl").read_bytes() == expected


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.ETIMEDOUT])
def test_a_workers_own_failure_is_not_a_lost_scheduler(cli, monkeypatch, code):
    from distributed import LocalCluster

    def fail(*arguments):
        raise OSError(code, os.strerror(code), "scratch")

    monkeypatch.setattr(cluster, "restored", fail)
    monkeypatch.setattr(logging, "disable", lambda level: None)
    Path("a.txt").write_text("Hello.")
    places = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, processes=False, silence_logs=logging.CRITICAL, **places) as own:
        result = cli("annotate", "a.txt", "--frames", "none", "--scheduler", own.scheduler_address)
    assert result.exit_code == 1
    assert (
        f"a worker on {socket.gethostname()} failed: scratch: {os.strerror(code)}" in result.stderr
    )


def test_without_dask_the_extra_is_named(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    Path("a.txt").write_text("Hello.")
    result = cli("annotate", "a.txt", "--frames", "none", "--scheduler", "unused")
    assert (result.exit_code, "[dask]" in result.stderr) == (2, True)
