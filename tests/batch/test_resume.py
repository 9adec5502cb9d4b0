import os
import re
import resource
import shutil
import signal
from pathlib import Path

import pandas
import pytest

from semparse.batch import plan
from semparse.language import ENGLISH

FILES = ("-o", "out.jsonl.gz", "--rejects", "bad.jsonl")


def names():
    return sorted(path.name for path in Path().iterdir())


def results():
    return Path("out.jsonl.gz").read_bytes(), Path("bad.jsonl").read_bytes()


def small_disk(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def as_at_a_terminal():
    """A shell's background job, which the tests may be, would ignore Ctrl-C."""
    os.setsid()
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def test_ctrl_c_a_kill_and_a_full_disk_all_resume_to_the_same_bytes(
    cli, spawn, long_corpus, until, has_progressed
):
    assert cli(*long_corpus, *FILES).exit_code == 1
    unbroken = results()
    for stop in (signal.SIGINT, signal.SIGKILL, None):
        Path("out.jsonl.gz").write_bytes(b"earlier")
        if stop:
            process = spawn(*long_corpus, *FILES, "--jobs", 2, preexec_fn=as_at_a_terminal)
            until(lambda: has_progressed("out.jsonl.gz"))
            os.killpg(process.pid, stop)
        else:
            process = spawn(*long_corpus, *FILES, preexec_fn=small_disk(len(unbroken[0]) // 2))
        errors = process.communicate()[1].decode()
        assert process.returncode == {signal.SIGINT: 130, signal.SIGKILL: -9, None: 1}[stop]
        assert "Traceback" not in errors
        assert "--resume" in errors or stop == signal.SIGKILL
        assert Path("out.jsonl.gz").read_bytes() == b"earlier"
        resumed = cli(*long_corpus, *FILES, "--resume")
        assert "resuming after" in resumed.stderr
        assert (resumed.exit_code, results()) == (1, unbroken)
        assert names() == ["bad.jsonl", "in", "out.jsonl.gz"]


@pytest.mark.parametrize(
    ("output", "read", "size", "whole"),
    [
        ("out.parquet", pandas.read_parquet, 200_000, False),
        ("out.xlsx", pandas.read_excel, 5_000, True),
    ],
)
def test_a_disk_that_fills_before_or_during_packing_is_resumed(
    cli, spawn, prose, output, read, size, whole
):
    Path("a.txt").write_text(prose(size), encoding="utf-8")
    words = ("annotate", "a.txt", "--frames", "none", "--format", "csv", "-o", output)
    cli(*words)
    unbroken = read(output)
    errors = spawn(*words, preexec_fn=small_disk(40_000)).communicate()[1].decode()
    assert re.fullmatch(f"semparse: {output}: cannot write: .* --resume\n", errors)
    assert ("a temporary file in" in errors) == whole
    assert "resuming after" in cli(*words, "--resume").stderr
    assert read(output).equals(unbroken)
    assert names() == ["a.txt", output]


def test_a_resume_refuses_any_change(cli, spawn, corpus, monkeypatch):
    shutil.copytree(ENGLISH.grammar, "grammar")
    words = (*corpus, "--grammar", "grammar", "-o", "out.jsonl")
    assert spawn(*words, preexec_fn=small_disk(1_200_000)).wait() == 1

    def refusal(*more):
        before = Path("out.jsonl.part").read_bytes()
        result = cli(*words, *more, "--resume")
        assert (result.exit_code, Path("out.jsonl.part").read_bytes()) == (2, before)
        return result.stderr

    assert "(--include)" in refusal("--include", "tokens")
    assert "(--text-field)" in refusal("--text-field", "id")
    assert "input has changed" in refusal("in/a.csv")
    for name, edit, reason in [
        ("in/b.txt", lambda content: content[:-3] + b"!!!", "input has changed"),
        ("grammar/terms.lark", lambda content: content + b"\n", "(--grammar)"),
        ("out.jsonl.part", lambda content: b"X" + content[1:], "what was written"),
        ("out.jsonl.resume", lambda content: content[:-9], "damaged"),
        ("out.jsonl.resume", lambda content: content.replace(b":1,", b":2,", 1), "another release"),
    ]:
        content = Path(name).read_bytes()
        Path(name).write_bytes(edit(content))
        assert reason in refusal()
        Path(name).write_bytes(content)
    monkeypatch.setattr(plan, "installation", lambda code: "other models")
    assert "models have changed" in refusal()


def test_a_pipe_resumes_only_with_the_same_text(cli, spawn, prose):
    words = ("annotate", "--frames", "none", "-o", "out.jsonl", "--resume")
    text = prose(100_000).encode()
    unbroken = spawn(*words[:3]).communicate(text)[0]
    spawn(*words, preexec_fn=small_disk(len(unbroken) - 1)).communicate(text)
    assert b"input has changed" in spawn(*words).communicate(b"X" + text)[1]
    assert b"resuming after" in spawn(*words).communicate(text)[1]
    assert Path("out.jsonl").read_bytes() == unbroken


def test_two_runs_cannot_write_one_file(cli, spawn, until):
    first = spawn("annotate", "--frames", "none", "-o", "out.jsonl")
    until(Path("out.jsonl.resume").exists)
    Path("a.txt").write_text("Second.")
    assert "another run" in cli("annotate", "a.txt", "-o", "out.jsonl").stderr
    first.communicate(b"First.")
    assert "First." in Path("out.jsonl").read_text()


@pytest.mark.parametrize(
    "words",
    [
        ["in/a.txt", "-o", "in/../in/a.txt"],
        ["in", "-o", "in/a.txt"],
        ["in/a.txt", "-o", "link"],
        ["in/a.txt", "--rejects", "hard"],
        ["other.txt", "--rules", "in/a.txt", "-o", "link"],
        ["x.part", "-o", "x"],
    ],
)
def test_an_input_is_never_overwritten(cli, words):
    Path("in").mkdir()
    Path("in/a.txt").write_text("Mine.")
    Path("link").symlink_to("in/a.txt")
    Path("hard").hardlink_to("in/a.txt")
    Path("x.part").hardlink_to("in/a.txt")
    result = cli("annotate", *words)
    assert (result.exit_code, Path("in/a.txt").read_text()) == (2, "Mine.")
    assert "is an input" in result.stderr


def test_a_run_does_not_read_its_own_output(spawn, tmp_path):
    (tmp_path / "a.txt").write_text("Mine.")
    with (tmp_path / "z.jsonl").open("wb") as output:
        assert spawn("annotate", ".", "--frames", "none", stdout=output).wait() == 0
    assert len((tmp_path / "z.jsonl").read_text().splitlines()) == 1


def test_a_run_that_reads_nothing_keeps_the_earlier_result(cli):
    Path("out.jsonl").write_text("earlier")
    assert cli("annotate", "typo.txt", "--frames", "none", "-o", "out.jsonl").exit_code == 1
    assert (names(), Path("out.jsonl").read_text()) == (["out.jsonl"], "earlier")
