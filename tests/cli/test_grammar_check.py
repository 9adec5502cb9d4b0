"""`semparse grammar FOLDER --check`."""

import re
from pathlib import Path

import pytest

from semparse.language import ENGLISH

SOUP = "She ate soup with a spoon."
RULE = 'mine.2: head{"soup"} handle{"with"} modifier{C}\n'
CHANGE = """She ate soup with a spoon.
  before (assertion)
    EVENT:
      ACTOR: OTHER
      ACTION: eat
      TIME: PAST
      TARGET: soup
      MODIFIER: with GENERAL spoon (instrument)
  after (assertion)
    EVENT:
      ACTOR: OTHER
      ACTION: eat
      TIME: PAST
      TARGET: soup
        MODIFIER: with GENERAL spoon ("""


@pytest.fixture
def check(cli):
    """Checks the shipped rules, less their comments, with a level of the user's."""

    def run(level, *words, stage="phrases"):
        Path("mine").mkdir(exist_ok=True)
        for path in ENGLISH.grammar.glob("*.lark"):
            Path("mine", path.name).write_text(
                re.sub(r"(?m)^//.*", "", path.read_text("utf-8")), "utf-8"
            )
        Path(f"mine/0-{stage}-mine.lark").write_text(level)
        return cli("grammar", "mine", "--check", *words)

    return run


def test_a_fresh_copy_passes_and_changes_nothing(cli):
    cli("grammar", "mine")
    result = cli("grammar", "mine", "--check", SOUP)
    assert result.exit_code == 0
    assert re.fullmatch(
        r"(\d{3}) of \1 examples pass\n\n0 of 1 sentences differ.*\n", result.stdout
    )


@pytest.mark.parametrize("remark", ["", "// A spoon is served with it.\n"])
def test_a_users_example_is_run(check, remark):
    result = check(f"// She ate [soup with a spoon].\n{remark}{RULE}")
    assert (result.exit_code, result.stdout) == (0, "1 of 1 examples pass\n")


@pytest.mark.parametrize(
    ("example", "outcome"),
    [
        ("She ate [rice with a spoon].", "does not apply"),
        ("She [ate soup] with a spoon.", "takes [soup with a spoon]"),
    ],
)
def test_a_failing_example_is_named_and_fails_the_run(check, example, outcome):
    result = check(f"\n// {example}\n{RULE}")
    assert result.exit_code == 1
    assert result.stdout.splitlines() == [
        f"{Path('mine/0-phrases-mine.lark')}:2: mine {outcome} in: {example}",
        "0 of 1 examples pass",
    ]


def test_a_rule_that_is_only_outweighed_passes_with_a_note(check):
    result = check("// We saw [a house outside Paris].\nmine: head{C} handle{P} modifier{C}\n")
    assert result.exit_code == 0
    assert "mine applies only to a less likely reading in: We saw" in result.stdout


def test_changed_meanings_are_listed_before_and_after(check):
    Path("a.txt").write_text(f"He left. {SOUP}\n\nShe ate rice with a spoon.\n")
    result = check(RULE, "a.txt")
    assert result.exit_code == 0
    assert f"\na.txt#1: {CHANGE}" in result.stdout
    assert "rice" not in result.stdout
    assert result.stdout.splitlines()[-1].startswith("1 of 3 sentences differ")


def test_typed_sentences_are_numbered_in_turn(check):
    assert f"\n-#1: {CHANGE}" in check(RULE, "He left.", SOUP).stdout


def test_a_change_that_the_notation_hides_is_said_to_be_so(check):
    result = check(
        'mine.2: "sheep" -> nns', "I saw the sheep of Mary.", "A sheep left.", stage="tags"
    )
    assert "A sheep left.\n  the difference is in a field" in result.stdout


def test_an_unreadable_text_fails_the_run_and_the_rest_is_compared(check):
    result = check(RULE, "missing.txt", SOUP)
    assert result.exit_code == 1
    assert "missing.txt: No such file" in result.stderr
    assert CHANGE in result.stdout


def test_a_broken_grammar_is_wrong_usage(check):
    result = check("mine: head{C} NOSUCH")
    assert result.exit_code == 2
    assert "0-phrases-mine.lark:1:15: " in result.stderr


def test_text_without_check_is_wrong_usage_and_copies_nothing(cli):
    assert cli("grammar", "mine", SOUP).exit_code == 2
    assert not Path("mine").exists()
