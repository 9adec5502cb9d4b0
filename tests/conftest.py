import gc
import random
import subprocess
import sys

import pytest
from click.testing import CliRunner

from semparse.cli.main import semparse


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder. It cannot be given standard input."""
    monkeypatch.chdir(tmp_path)
    threshold = gc.get_threshold()
    yield lambda *words: CliRunner().invoke(semparse, [*map(str, words)], catch_exceptions=False)
    gc.unfreeze()
    gc.set_threshold(*threshold)
    gc.enable()


@pytest.fixture
def spawn(tmp_path):
    """Starts the command as a process in the same folder, with pipes for its three streams."""
    started = []

    def start(*words, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "semparse", *map(str, words)]
        started.append(subprocess.Popen(command, cwd=tmp_path, **pipes | options))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def prose():
    """Made-up running text of about so many characters. Its long words make it quick to parse."""
    who = ["The superintendent", "Dr. Featherstonehaugh", "Her grandmother", "Zoë's photographer"]
    did = ["congratulated", "misunderstood", "has recommended", "will not underestimate"]
    whom = ["the representatives", "an administrator", "“Internationalisation”", "everybody"]

    def write(size, gaps=(" ", " ", "\n", "\n\n"), seed=0):
        pick = random.Random(seed).choice
        count = size // 55
        return "".join(f"{pick(who)} {pick(did)} {pick(whom)}.{pick(gaps)}" for _ in range(count))

    return write


@pytest.fixture
def eager_switching():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)
