import time
from pathlib import Path

import pytest


@pytest.fixture
def corpus(cli, prose):
    """A long text with no blank line, a table with a bad row, and the words to annotate both."""
    Path("in").mkdir()
    Path("in/a.csv").write_text("id,text\n1,It rained. We left.\n2,too,many\n")
    Path("in/b.txt").write_text(prose(200_000, gaps=" \n"), encoding="utf-8")
    return ("annotate", "in", "--frames", "none")


@pytest.fixture
def long_corpus(corpus, prose):
    """The same, with enough text that a run can be stopped on its way."""
    Path("in/b.txt").write_text(prose(400_000, gaps=" \n"), encoding="utf-8")
    return corpus


@pytest.fixture
def until():
    """Waits for something to become true."""

    def wait(condition):
        deadline = time.monotonic() + 120
        while not (value := condition()):
            assert time.monotonic() < deadline
            time.sleep(0.005)
        return value

    return wait


@pytest.fixture
def has_progressed():
    """Whether the run that writes a file has noted a finished batch."""

    def check(output):
        note = Path(f"{output}.resume")
        return note.exists() and b'"batches":0' not in note.read_bytes()

    return check
