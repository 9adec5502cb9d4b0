"""Standard streams that are closed, full, or no longer read."""

import os
from pathlib import Path

import pytest

RUN = ("annotate", "a.csv", "--frames", "none")


@pytest.fixture(autouse=True)
def table(cli):
    Path("a.csv").write_text("id,text\n1,too,many\n2,Ann left.\n")


def unread():
    reading, writing = os.pipe()
    os.close(reading)
    os.dup2(writing, 2)


def unwritable():
    os.dup2(os.open(os.devnull, os.O_RDONLY), 2)


@pytest.mark.parametrize("fault", [lambda: os.close(2), unread, unwritable])
def test_a_broken_standard_error_costs_only_the_messages(cli, spawn, fault):
    process = spawn(*RUN, preexec_fn=fault)
    assert (process.communicate()[0], process.returncode) == (cli(*RUN).stdout_bytes, 1)
    assert spawn("annotate", "--no-such-flag", preexec_fn=fault).wait() == 2


def test_a_file_is_written_with_every_stream_closed(cli, spawn):
    assert spawn(*RUN, "-o", "x.jsonl", "-j", 2, preexec_fn=lambda: os.closerange(0, 3)).wait() == 1
    assert Path("x.jsonl").read_bytes() == cli(*RUN).stdout_bytes


def test_a_closed_standard_output_is_named(spawn):
    process = spawn(*RUN, preexec_fn=lambda: os.close(1))
    errors = process.communicate()[1].decode()
    assert (process.returncode, "Traceback" in errors) == (1, False)
    assert "standard output: cannot write" in errors
