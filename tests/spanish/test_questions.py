"""`ask` and `search` on Spanish text and records."""

import json
from pathlib import Path

import pytest

from semparse import Annotator
from semparse.annotator import Pipeline
from semparse.query.answers import best_answers
from semparse.query.questions import read_question

LINES = Path(__file__).with_name("questions.tsv").read_text(encoding="utf-8").splitlines()
PAIRS = [line.split("\t") for line in LINES if not line.startswith("#")]


@pytest.fixture(scope="module")
def pipeline():
    return Pipeline(language="es", frames=(), include=["entities"])


@pytest.fixture(scope="module")
def settled(pipeline):
    """For each pair, the answers that a reader would take as settled."""

    def answers(passage, question):
        found = best_answers(read_question(question, pipeline), pipeline.pipe([passage]), 5)
        return [a.answer for a in found if a.status == "fact" or a.answer in ("yes", "no")]

    return [(question, answers(passage, question), wanted) for passage, question, wanted in PAIRS]


def test_nothing_false_is_given_as_fact(settled):
    assert [row for row in settled if row[1] and row[1][0].lower() != row[2].lower()] == []


def test_most_questions_are_answered(settled):
    answerable = [found for _, found, wanted in settled if wanted != "-"]
    assert sum(map(bool, answerable)) >= 0.85 * len(answerable)


def test_an_unspoken_subject_with_a_rival_is_no_fact(pipeline):
    records = Annotator(language="es", frames=()).annotate("Ana llamó a Pedro. Compró el molino.")
    [found] = best_answers(read_question("¿Quién compró el molino?", pipeline), records, 5)
    assert (found.answer, found.status) == ("Ana", "partial")


@pytest.fixture(scope="module")
def mixed(pipeline):
    english = Annotator(frames=()).annotate("Vance bought the mill.", "en")
    spanish = pipeline.pipe([("es", "El alcalde compró el molino. La lluvia mojó la calle.")])
    return [each.to_json() + "\n" for each in (*english, *spanish)]


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("Who bought the mill?", "Vance"),
        ("¿Quién compró el molino?", "El alcalde"),
        ("quién compró el molino", "El alcalde"),
    ],
)
def test_a_question_is_put_to_the_records_of_its_language(cli, mixed, question, answer):
    Path("c.jsonl").write_text("".join(mixed), encoding="utf-8")
    result = cli("ask", question, "c.jsonl")
    assert [json.loads(line)["answer"] for line in result.stdout.splitlines()] == [answer]
    assert result.stderr == ""


def test_the_records_tell_the_language_where_the_question_does_not(cli, mixed):
    Path("c.jsonl").write_text("".join(mixed[1:]), encoding="utf-8")
    assert json.loads(cli("ask", "quien compró el molino", "c.jsonl").stdout)["status"] == "fact"
    assert "--language es" in cli("ask", "Who bought the mill?", "c.jsonl").stderr


@pytest.mark.parametrize(
    ("flags", "docs"),
    [
        ("--action comprar,buy", ["en", "es"]),
        ("--slot actor:persona --action comprar,mojar", ["es"]),
        ("--slot actor:person --action comprar,mojar", ["es"]),
        ("--slot target=calle", ["es"]),
    ],
)
def test_a_mixed_file_is_searched_with_no_flag(cli, mixed, flags, docs):
    Path("c.jsonl").write_text("".join(mixed), encoding="utf-8")
    result = cli("search", "c.jsonl", *flags.split())
    assert [json.loads(line)["doc"] for line in result.stdout.splitlines()] == docs


def test_a_record_in_an_unknown_language_costs_no_other(cli, mixed):
    lines = [mixed[1].replace('"language":"es"', '"language":"xx"'), mixed[2]]
    Path("c.jsonl").write_text("".join(lines), encoding="utf-8")
    result = cli("search", "c.jsonl", "--slot", "actor")
    assert (result.exit_code, len(result.stdout.splitlines())) == (1, 1)
    assert "c.jsonl:1: language: 'xx' is not one of en, es" in result.stderr
