"""A run's files: who can read them, who can write them, and what a failed rename leaves."""

import errno
import os
import stat
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from semparse.annotator import Pipeline
from semparse.batch import locking

RUN = ("annotate", "a.csv", "--frames", "none")


@pytest.fixture(autouse=True)
def table(cli):
    Path("a.csv").write_text("id,text\n1,Ann left. We stayed.\n2,too,many\n")
    umask = os.umask(0o022)
    yield
    os.umask(umask)


@pytest.fixture
def held_open(monkeypatch):
    """Names that cannot be replaced, as on Windows while Excel has the file open."""
    names, replace = set(), Path.replace

    def refusing(source, target):
        if Path(target).name in names:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)
    return names


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def modes():
    return {p.name: stat.S_IMODE(p.stat().st_mode) for p in Path().iterdir() if p.name != "a.csv"}


@pytest.mark.parametrize("output", ["x.csv", "x.html", "x.jsonl.zst", "x.parquet"])
@pytest.mark.parametrize("held", ["output", "rejects"])
def test_a_failed_rename_is_resumed_with_no_more_analysis(
    cli, held_open, monkeypatch, output, held
):
    words = (*RUN, "-o", output, "--rejects", "bad.jsonl")
    cli(*words)
    unbroken = files()
    Path(output).write_text("earlier")
    held_open.add(name := output if held == "output" else "bad.jsonl")
    result = cli(*words)
    assert (result.exit_code, Path(output).read_text()) == (1, "earlier")
    assert f"{name}: cannot be replaced: Access is denied" in result.stderr
    assert "run again with --resume" in result.stderr
    monkeypatch.delattr(Pipeline, "records")
    assert "cannot be replaced" in cli(*words, "--resume").stderr
    held_open.clear()
    assert "resuming after 2 sentences" in cli(*words, "--resume").stderr
    assert files() == unbroken


@pytest.mark.parametrize(("output", "kept"), [("x.csv", ".part"), ("x.parquet", ".new.part")])
def test_a_search_that_cannot_take_its_name_says_where_it_is(cli, held_open, output, kept):
    cli("search", "a.csv", "-o", output)
    unbroken = files()
    held_open.add(output)
    assert f"is in {output}{kept}" in cli("search", "a.csv", "-o", output).stderr
    assert files() == unbroken | {output + kept: unbroken[output]}
    held_open.clear()
    cli("search", "a.csv", "-o", output)
    assert files() == unbroken


def test_a_search_does_not_write_over_its_input(cli):
    Path("x.csv.part").write_text("Mine.")
    assert cli("search", "x.csv.part", "-o", "x.csv").exit_code == 2
    assert Path("x.csv.part").read_text() == "Mine."


@pytest.mark.parametrize("mode", [0o600, 0o640])
def test_all_that_a_private_output_leaves_is_private(cli, held_open, mode):
    words = (*RUN, "-o", "x.xlsx", "--rejects", "bad.jsonl")
    cli(*words)
    assert modes() == {"x.xlsx": 0o644, "bad.jsonl": 0o644}
    Path("x.xlsx").chmod(mode)
    Path("x.xlsx.part").write_text("left by an earlier run")
    held_open.add("x.xlsx")
    cli(*words)
    working = ["x.xlsx.part", "x.xlsx.new.part", "x.xlsx.resume", "bad.jsonl.part"]
    assert modes() == dict.fromkeys(["x.xlsx", "bad.jsonl", *working], mode)
    held_open.clear()
    cli(*words, "--resume")
    assert modes() == {"x.xlsx": mode, "bad.jsonl": mode}


def test_another_group_gains_nothing(cli, monkeypatch):
    others = set(os.getgroups() if os.geteuid() else [1, 2]) - {os.getegid()}
    if not others:
        pytest.skip("this user has only one group")
    Path("x.csv").touch(0o640)
    os.chown("x.csv", -1, group := others.pop())
    cli(*RUN, "-o", "x.csv")
    assert (Path("x.csv").stat().st_gid, modes()) == (group, {"x.csv": 0o640})

    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(os, "fchown", refuse)
    cli(*RUN, "-o", "x.csv")
    assert modes() == {"x.csv": 0o600}


def test_windows_takes_a_lock(cli, monkeypatch):
    """With a stand-in for msvcrt, whose locks are on bytes counted from the file's position."""
    taken = set()

    def take(descriptor, mode, size):
        region = (os.fstat(descriptor).st_ino, os.lseek(descriptor, 0, os.SEEK_CUR), size)
        if region in taken:
            raise PermissionError
        taken.add(region)

    monkeypatch.setattr(locking, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=take, LK_NBLCK=2))
    with (path := Path("x.csv.part")).open("a+b", buffering=0) as first:
        assert locking.lock(first, path)
        first.write(b"begun")
        assert "another run is writing" in cli(*RUN, "-o", "x.csv").stderr
    assert path.read_bytes() == b"begun"
    taken.clear()
    cli(*RUN, "-o", "x.csv")
    assert Path("x.csv").read_text().startswith("doc,")


def test_a_file_that_another_run_has_just_finished_is_not_taken():
    with (path := Path("x.part")).open("a+b") as file:
        path.replace("x")
        assert not locking.lock(file, path)
