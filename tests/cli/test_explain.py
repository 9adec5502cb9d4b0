import re
from pathlib import Path


def test_every_stage_is_shown_with_its_rules(cli):
    output = " ".join(
        cli("explain", "I saw the man in the park with the telescope.").stdout.split()
    )
    assert "V verb saw VBD see" in output
    assert "C determined_noun the telescope" in output
    assert "EV event I saw" in output
    assert "EV verb_with_object I saw the man" in output
    assert "oblique of saw" in output
    assert "ACTOR: SPEAKER" in output
    assert "see.01: score" in output
    assert "rule: active: ext np before ARG0" in output


def test_without_attachment_rule_order_decides(cli):
    output = cli("explain", "I saw the man with the telescope.", "--without", "attachment").stdout
    assert "rival" not in output
    assert "(C (C (Q the) (C man)) (P with) (C (Q the) (C telescope)))" in output


def test_an_act_names_its_rule(cli):
    assert "thanks thanks Thank you!" in " ".join(cli("explain", "Thank", "you!").stdout.split())


def test_escapes_in_the_sentence_stay_text(cli):
    assert "\x1b" not in cli("explain", "He said \x1b[31m no.").stdout


def test_an_empty_sentence_is_wrong_usage(cli):
    assert cli("explain", " ").exit_code == 2


def test_the_grammar_is_copied_but_never_over_other_files(cli):
    assert cli("grammar", "mine").exit_code == 0
    assert "ACTION: leave" in cli("explain", "He left.", "--grammar", "mine").stdout
    assert "already exists" in cli("grammar", "mine").stderr


def test_levels_are_shown_in_the_order_of_their_files(cli):
    output = cli("explain", "I saw the man in the park with the telescope.").stdout
    levels = [line for line in output.splitlines() if line.startswith("Level ")]
    assert len(levels) > 3
    assert levels == sorted(levels)


def decisions(cli, *words):
    """By word: its label, and what decided it."""
    section = cli("explain", *words).stdout.split("what decided each\n")[1].split("\n\n")[0]
    rows = [re.split(r"\s{2,}", line.strip()) for line in section.splitlines()]
    return {word: (label, decider) for word, label, decider in rows}


def test_the_advice_decides_where_nothing_opposes_it(cli):
    decided = decisions(cli, "She ate soup with a spoon.")
    assert decided.keys() == {"She", "ate", "soup", "with", "spoon"}
    assert decided["spoon"] == ("oblique of ate", "advice")


def test_a_priority_rule_is_named_for_what_it_decides(cli):
    cli("grammar", "mine")
    Path("mine/0-phrases-mine.lark").write_text('mine.2: head{"soup"} handle{"with"} modifier{C}')
    decided = decisions(cli, "She ate soup with a spoon.", "--grammar", "mine")
    assert decided["spoon"] == ("modifier of soup", "priority rule mine")
    assert decided["with"] == ("handle of spoon", "priority rule mine")
    assert decided["soup"] == ("object of ate", "advice")


def test_the_constraints_decide_where_no_rule_builds_what_is_advised(cli):
    cli("grammar", "mine")
    Path("mine/6-phrases-clauses.lark").unlink()
    label, decider = decisions(cli, "She ate soup.", "--grammar", "mine")["soup"]
    assert (label != "object of ate", decider) == (True, "constraints")


def test_without_attachment_the_order_of_rules_is_named(cli):
    decided = decisions(cli, "She ate soup.", "--without", "attachment")
    assert decided["soup"] == ("object of ate", "the order of rules")
