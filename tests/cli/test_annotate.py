import gzip
import json
import os
import pty
import select
import subprocess
import sys
from pathlib import Path

import pytest

import semparse
from semparse.cli.main import COMMANDS

QUICK = ("annotate", "--frames", "none")


def texts(output):
    return [json.loads(line)["text"] for line in output.splitlines()]


def test_help_and_version(cli):
    assert cli("--version").stdout == f"semparse {semparse.__version__}\n"
    for command in COMMANDS:
        assert command in cli("--help").stdout
        assert cli(command, "--help").exit_code == 0
    assert "Examples:" in cli("annotate", "--help").stdout


@pytest.mark.parametrize(
    ("words", "absent"),
    [
        (["annotate", "--help"], "numpy msgspec rich"),
        (["annotate"], "rich multiprocessing csv nltk torch distributed semparse.training"),
    ],
)
def test_only_what_is_needed_is_imported(words, absent):
    command = [sys.executable, "-X", "importtime", "-m", "semparse", *words]
    log = subprocess.run(command, input="Go.", capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in loaded
    assert not loaded & set(absent.split())


def test_a_pipe_a_file_and_python_agree(cli, spawn, prose):
    text = prose(70_000, gaps=" \n")
    Path("a.txt").write_text(text, encoding="utf-8")
    piped, errors = spawn(*QUICK).communicate(text.encode())
    assert errors == b""
    assert piped == cli(*QUICK, "a.txt").stdout_bytes.replace(b'"doc":"a.txt"', b'"doc":"-"')
    sentences = semparse.Annotator(frames=[]).annotate(text)
    assert piped.decode().splitlines() == [sentence.to_json() for sentence in sentences]


@pytest.mark.parametrize("name", ["a.txt", "a.jsonl", "a.csv", "a.conllu"])
def test_empty_input_gives_empty_output(cli, name):
    Path(name).write_text(" \n")
    result = cli(*QUICK, name, "--format", "csv")
    assert (result.exit_code, result.output) == (0, "")


def test_bad_input_is_reported_and_the_rest_is_written(cli):
    Path("a.jsonl").write_text('{"text": "One."}\n{oops\n{"text": "Two."}\n')
    result = cli(*QUICK, "no\x1b.txt", "a.jsonl", "--rejects", "bad.jsonl")
    assert (result.exit_code, texts(result.stdout)) == (1, ["One.", "Two."])
    missing, broken = result.stderr.splitlines()
    assert missing == "semparse: no\\x1b.txt: No such file or directory"
    assert broken.startswith("semparse: a.jsonl:2: not valid JSON")
    reject = json.loads(Path("bad.jsonl").read_text().splitlines()[1])
    assert (reject["file"], reject["line"], reject["record"]) == ("a.jsonl", 2, "{oops")


@pytest.mark.parametrize(
    ("words", "named"),
    [
        (["--frames", "framnet"], "framnet"),
        (["--include", "all"], "tokens"),
        (["--encoding", "hex"], "hex"),
        (["--resume"], "-o FILE"),
        (["--grammar", "nowhere"], "nowhere"),
        (["-o", "nowhere/out.jsonl"], "nowhere/out.jsonl"),
        (["-o", "x", "--rejects", "nowhere/y"], "nowhere/y"),
        (["-o", "."], "directory"),
        (["-o", "x", "--rejects", "./x"], "--rejects"),
        (["--jobs", "2", "--scheduler", "x"], "not both"),
    ],
)
def test_wrong_usage(cli, words, named):
    Path("a.txt").write_text("Hello.")
    result = cli("annotate", "a.txt", *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert named in result.stderr
    assert [path.name for path in Path().iterdir()] == ["a.txt"]


def test_the_suffix_chooses_the_format_and_compression(cli):
    Path("a").write_text("Go home.")
    assert "annotated 1 sentence (3 tokens)" in cli(*QUICK, "a", "-o", "b.txt.gz").stderr
    assert gzip.decompress(Path("b.txt.gz").read_bytes()).startswith(b"Go home.\nEVENT:\n")
    assert cli(*QUICK, "a", "-o", "b.txt", "--format", "jsonl", "--quiet").stderr == ""
    assert texts(Path("b.txt").read_text()) == ["Go home."]


def test_other_languages_get_a_warning(cli):
    lines = ["Il pleut sur la ville.", "Oscar de la Hoya won.", "Это не английский текст."]
    Path("a").write_text("\n".join(lines), encoding="utf-8")
    result = cli(*QUICK, "a", "--input-format", "lines")
    assert ["not-english" in line for line in result.stdout.splitlines()] == [True, False, True]
    assert result.exit_code == 0
    assert result.stderr.startswith("semparse: warning: a:1: this does not look like English")


@pytest.mark.parametrize(
    ("words", "line"),
    [
        ([], "It rained."),
        (["--input-format", "lines", "--jobs", "2"], "It rained."),
        ([], '{"text": "It rained."}'),
    ],
)
def test_a_slow_pipe_is_answered_line_by_line(spawn, words, line):
    process = spawn(*QUICK, *words, bufsize=0)
    for _ in range(2):
        process.stdin.write(f"{line}\n".encode())
        assert select.select([process.stdout], [], [], 60)[0]
        assert texts(process.stdout.readline()) == ["It rained."]
    assert process.communicate() == (b"", b"")


def test_a_closed_pipe_is_silent(spawn, tmp_path, prose):
    (tmp_path / "a.txt").write_text(prose(100_000), encoding="utf-8")
    process = spawn(*QUICK, "a.txt", "--jobs", "2")
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize("no_colour", ["", "1"])
def test_a_terminal_gets_text_in_colour_unless_told_not_to(spawn, no_colour):
    screen, terminal = pty.openpty()
    environment = os.environ | {"NO_COLOR": no_colour, "TERM": "xterm"}
    spawn(*QUICK, stdout=terminal, env=environment).communicate(b"Go home.")
    shown = os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    assert b"EVENT:" in shown
    assert (b"\x1b[" in shown) == (not no_colour)


def test_the_progress_bar_shows_the_rate_and_the_time_left(capsys, monkeypatch):
    from semparse.batch.resume import Totals
    from semparse.cli import progress

    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "_BAR_AFTER_SECONDS", 0)
    reporter = progress.Reporter(size=200, bar=True, quiet=False, rejects=None)
    reporter.advanced(100, Totals(sentences=1234))
    reporter.close()
    shown = capsys.readouterr().err
    assert all(part in shown for part in ("1,234 sentences", "/s", "50%", "left"))
