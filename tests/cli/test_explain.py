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
