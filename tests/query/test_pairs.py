"""Scores `ask` on the model-written pairs. `pytest -s` prints the figures and the misses."""

from pathlib import Path

import pytest

from semparse import Annotator, SemparseError

SPARE_WORDS = 3  # that an answer may have beyond the expected ones, such as a preposition


def pairs(name):
    lines = (Path(__file__).parent / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def asserted(answers):
    """The answers that a reader would take as settled."""
    return [each for each in answers if each.status == "fact" or each.answer in ("yes", "no")]


def is_right(answers, expected):
    if expected == "-":
        return not asserted(answers)
    if not asserted(answers[:1]):
        return False
    given = answers[0].answer
    spare = len(given.split()) - len(expected.split())
    return f" {expected.lower()} " in f" {given.lower()} " and spare <= SPARE_WORDS


def score(ask, name, frames):
    """The share of answerable questions answered rightly, and the traps that gave a fact."""
    reader, misses, rows = Annotator(frames=frames), [], pairs(name)
    for kind, question, passage, expected in rows:
        try:
            answers = ask(question, passage, reader)
        except SemparseError:
            answers = []
        if not is_right(answers, expected):
            misses.append((kind, question, passage, [(a.answer, a.status) for a in answers]))
    sprung = [miss for miss in misses if miss[0] == "trap"]
    traps = sum(row[0] == "trap" for row in rows)
    answerable, wrong = len(rows) - traps, len(misses) - len(sprung)
    print(*misses, sep="\n")
    print(f"{name}, frames {frames}: {answerable - wrong} of {answerable} answered rightly;")
    print(f"{len(sprung)} of {traps} traps gave a false fact")
    return 1 - wrong / answerable, sprung


@pytest.mark.parametrize("name", ["first", "second"])
@pytest.mark.parametrize("frames", ["framenet,propbank", "none"])
def test_most_first_answers_are_right_and_no_trap_gives_a_fact(ask, name, frames):
    right, sprung = score(ask, name, frames)
    assert right >= 0.85
    assert sprung == []
