import csv
import io
import json
import random
from pathlib import Path

import pytest

from semparse import SemparseError


def first(answers):
    return answers[0].answer, answers[0].status


@pytest.mark.parametrize(
    ("passage", "status", "word"),
    [
        ("Vance bought the mill.", "fact", "yes"),
        ("Vance managed to buy the mill.", "fact", "yes"),
        ("Vance did not fail to buy the mill.", "fact", "yes"),
        ("Vance failed to buy the mill.", "negated", "no"),
        ("Nobody bought the mill.", "negated", "no"),
        ("Vance did not buy the mill from Harlow.", "negated", "unknown"),
        ("Vance did not refuse to buy the mill.", "hypothetical", "unknown"),
        ("Vance might buy the mill.", "hypothetical", "unknown"),
        ("Harlow said that Vance did not buy the mill.", "reported", "unknown"),
    ],
)
def test_status_and_the_word_for_a_yes_no_question(ask, passage, status, word):
    assert first(ask("Did Vance buy the mill?", passage)) == (word, status)


def test_a_fact_outranks_a_closer_match_that_is_none(ask):
    passage = "Tom may buy the mill. Harlow sold the mill to Vance. Ann did not buy the mill."
    assert [(each.answer, each.status) for each in ask("Who bought the mill?", passage)] == [
        ("Vance", "fact"),
        ("Tom", "hypothetical"),
        ("Ann", "negated"),
    ]
    assert [each.answer for each in ask("Who did not buy the mill?", passage)] == ["Ann"]


def test_a_detail_that_the_text_lacks_is_named(ask):
    [found] = ask("Who bought the mill in 1990?", "Vance bought the mill.")
    assert (found.status, found.notes) == ("partial", ('the text does not say "in 1990"',))


def test_a_resolved_pronoun_is_named_and_never_crosses_documents(ask, cli):
    [found] = ask("Who sold the farm?", "Maria moved to Madrid. She sold the farm.")
    assert (found.answer, found.span.text) == ("Maria", "She")
    assert found.notes == ('"She" is taken as "Maria"',)
    Path("a.txt").write_text("Maria moved to Madrid.\nShe sold the farm.\n")
    result = cli("ask", "Who sold the farm?", "a.txt", "--input-format", "lines")
    assert json.loads(result.stdout)["answer"] == "She"


def test_no_stack_of_operators_with_a_doubt_in_it_gives_a_fact(ask):
    pick = random.Random(0).choice
    frames = ["{}", "Ann knew that {}", "It is true that {}"]
    doubts = [
        "Tom said that {}",
        "Tom hopes that {}",
        "It is possible that {}",
        "Nobody believes that {}",
    ]
    for _ in range(40):
        clause = pick(doubts).format(
            pick(["Vance bought the mill", "Vance managed to buy the mill"])
        )
        passage = pick(frames).format(clause) + "."
        assert all(each.status != "fact" for each in ask("Who bought the mill?", passage)), passage


def test_any_words_get_answers_or_a_clear_refusal(ask):
    rng = random.Random(1)
    words = (
        'who what whose which how many why did is not Ann she it the mill of and or to sell , " 5'
    )
    for _ in range(150):
        question, passage = (" ".join(rng.choices(words.split(), k=k)) for k in (5, 14))
        try:
            answers = ask(question, f"{question} {passage}. {passage}.")
        except SemparseError:
            continue
        assert all(a.text[a.span.start : a.span.end] == a.span.text for a in answers)


def test_records_with_a_damaged_line(cli):
    Path("a.txt").write_text("It rained. Harlow sold the mill to Vance.")
    cli("annotate", "a.txt", "--frames", "propbank", "-o", "a.jsonl")
    Path("a.jsonl").write_text('{"schema":1,"do\n' + Path("a.jsonl").read_text())
    result = cli("ask", "who bought the mill", "a.jsonl")
    found = json.loads(result.stdout)
    assert (found["answer"], found["doc"], found["sentence"], found["start"]) == (
        "Vance",
        "a.txt",
        1,
        11,
    )
    assert result.exit_code == 1
    assert result.stderr.startswith("semparse: a.jsonl:1: not a semparse record")


def test_no_answer_says_so_in_every_format(cli):
    Path("a.txt").write_text("It rained.")
    assert cli("ask", "Who left?", "a.txt", "--format", "text").stdout == "No answer found.\n"
    result = cli("ask", "Who left?", "a.txt")
    assert (result.stdout, result.stderr, result.exit_code) == (
        "",
        "semparse: no answer found\n",
        0,
    )


def test_users_text_is_no_formula_and_steers_no_terminal(cli):
    Path("a.jsonl").write_text(json.dumps({"id": "=A1\x1b[2J", "text": "Ann left."}))
    [row] = csv.DictReader(
        io.StringIO(cli("ask", "Who left?", "a.jsonl", "--format", "csv").stdout)
    )
    assert (row["answer"], row["doc"]) == ("Ann", "'=A1\\x1b[2J")
    assert "\x1b" not in cli("ask", "Who left?", "a.jsonl", "--format", "text").stdout


@pytest.mark.parametrize("question", ["", "the mill", "Who left? Who came?"])
def test_what_is_not_one_question_is_wrong_usage(cli, question):
    result = cli("ask", question, "missing.txt")
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)


def test_an_answer_never_only_repeats_the_question(ask):
    passage = "The architect, Sam Wu, designed the museum."
    assert [each.answer for each in ask("Who is Sam Wu?", passage)] == ["The architect"]
    assert first(ask("Who is the architect?", passage)) == ("Sam Wu", "fact")


def test_a_reflexive_answers_with_its_antecedent(ask):
    assert first(ask("Who did Ann blame?", "Ann blamed herself.")) == ("Ann", "fact")


def test_over_gives_a_reason_only_with_a_matter(ask):
    [found] = ask("Why did the minister resign?", "The minister resigned over the scandal.")
    assert found.answer == "over the scandal"
    assert ask("Why did the plane fly?", "The plane flew over the city.") == []


def test_acquiring_is_not_always_a_sale(ask):
    assert ask("Who sold the skill?", "Ann acquired the skill from her mother.") == []


def test_a_completed_name_is_noted_as_a_guess(ask):
    [found] = ask("Who won the prize?", "Marie Curie met Pierre Curie. Curie won the prize.")
    assert found.notes == ('"Curie" is taken as "Marie Curie"',)
