"""What `--model` does without the transformer. tests/accurate has the rest."""

import sys
from pathlib import Path

import pytest

from semparse import Annotator, SemparseError
from semparse.batch.fingerprint import options_digest


@pytest.mark.parametrize(
    "words",
    [
        ("annotate", "a.txt"),
        ("explain", "It rained."),
        ("search", "a.txt", "--action", "rain"),
        ("ask", "Who left?", "a.txt"),
    ],
)
def test_without_the_extra_one_line_says_what_to_install(cli, monkeypatch, words):
    monkeypatch.setitem(sys.modules, "torch", None)
    monkeypatch.setenv("HF_HUB_DISABLE_TELEMETRY", "1")
    Path("a.txt").write_text("It rained.")
    done = cli(*words, "--model", "accurate")
    [line] = done.stderr.splitlines()
    assert (done.exit_code, "pip install 'semparse-annotator[accurate]'" in line) == (2, True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "large"}, "'large' is not one of fast, accurate"),
        ({"device": "cuda"}, "only the"),
    ],
)
def test_wrong_choices(options, message):
    with pytest.raises(SemparseError, match=message):
        Annotator(**options)


def test_naming_the_default_model_does_not_stop_a_resume():
    assert options_digest({"model": "fast", "device": "cpu"}) == options_digest({})
    assert options_digest({"model": "accurate"}) != options_digest({})
