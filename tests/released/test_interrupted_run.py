"""A run that the release left unfinished goes on, or is refused by name and left as it was."""

import gzip
import json
import shutil
from pathlib import Path

import pytest

from semparse import Sentence, __version__
from semparse.batch.fingerprint import installation

RUN = ("annotate", "in.txt.gz", "--input-format", "lines", "--frames", "none", "-o", "out.jsonl.gz")
NOTE = Path("out.jsonl.gz.resume")


@pytest.fixture
def note(cli):
    """Puts the run in the current folder. Its note names no other."""
    shutil.copytree(Path(__file__).with_name("run"), ".", dirs_exist_ok=True)
    return json.loads(NOTE.read_text())


def begun_by(note, words):
    note["setup"]["installation"] = " ".join(words)
    NOTE.write_text(json.dumps(note))


def refusal(cli):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = cli(*RUN, "--resume")
    assert result.exit_code == 2
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
    [line] = result.stderr.splitlines()
    assert "finish it with the installation that began it, or run without --resume" in line
    return line


def test_the_run_is_refused_for_its_grammar_and_models(cli, note):
    assert "the shipped grammar has changed and the models have changed" in refusal(cli)


@pytest.mark.parametrize(
    ("at", "reason"),
    [
        (0, f"the release has changed from 0.9 to {__version__}"),
        (1, "the shipped grammar has changed"),
        (2, "the models have changed"),
    ],
)
def test_only_what_differs_is_named(cli, note, at, reason):
    words = installation().split()
    words[at] = "0.9"
    begun_by(note, words)
    assert f"cannot resume: {reason};" in refusal(cli)


def test_the_run_goes_on_if_nothing_differs(cli, note):
    [(size, _)] = note["position"]["marks"]
    written = Path("out.jsonl.gz.part").read_bytes()[:size]
    begun_by(note, installation().split())
    result = cli(*RUN, "--resume")
    assert (result.exit_code, "resuming after" in result.stderr) == (0, True)
    output = Path("out.jsonl.gz").read_bytes()
    assert output.startswith(written)
    texts = [Sentence.from_json(line).text for line in gzip.decompress(output).splitlines()]
    assert texts == gzip.decompress(Path("in.txt.gz").read_bytes()).decode().splitlines()
