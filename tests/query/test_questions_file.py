import csv
import io
import json
from pathlib import Path

import pytest

TEXTS = {"a": "Vance bought the mill.", "7": "Diaz bought the mill. Diaz sold a farm."}
CORPUS = "".join(json.dumps({"id": doc, "text": text}) + "\n" for doc, text in TEXTS.items())


@pytest.fixture
def asked(cli):
    def run(name, content, *flags):
        Path(name).write_text(content, encoding="utf-8")
        Path("corpus.jsonl").write_text(CORPUS, encoding="utf-8")
        return cli("ask", "--questions", name, "corpus.jsonl", *flags)

    return run


def pairs(result):
    return [(a["question"], a["answer"]) for a in map(json.loads, result.stdout.splitlines())]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "q.jsonl",
            '{"id": 1, "question": "Who bought the mill?", "doc": 7}\n'
            '{"id": "all", "question": "Who bought the mill?"}\n',
        ),
        ("q.csv", "id,question,doc\n1,Who bought the mill?,7\nall,Who bought the mill?,\n"),
    ],
)
def test_each_answer_has_its_question_and_keeps_to_its_doc(asked, name, content):
    result = asked(name, content)
    assert pairs(result) == [("1", "Diaz"), ("all", "Vance"), ("all", "Diaz")]
    assert (result.exit_code, result.stderr) == (0, "")


def test_a_table_gains_its_last_column_and_needs_no_doc(asked):
    result = asked("q.csv", "id,question\nx,What did Diaz sell?\n", "--format", "csv")
    header, row = csv.reader(io.StringIO(result.stdout))
    assert (header[-2:], row[0], row[-1]) == (["notes", "question"], "a farm", "x")
    assert result.stderr == ""


def test_a_bad_row_costs_only_itself(asked):
    rows = [
        '{"id": "a", "question": "the mill"}',
        '{"id": "b", "quest',
        '{"id": "c"}',
        '{"id": "d", "question": "What did Diaz sell?"}',
        '{"id": "d", "question": "Who left?"}',
        '{"id": "e", "question": null}',
        '{"id": "f", "question": "Who left?", "doc": ["a"]}',
    ]
    result = asked("q.jsonl", "\n".join(rows))
    assert (pairs(result), result.exit_code) == ([("d", "a farm")], 1)
    places = [line.split()[1] for line in result.stderr.splitlines()]
    assert places == [f"q.jsonl:{line}:" for line in (1, 2, 3, 5, 6, 7)]


def test_a_doc_that_is_not_there_is_named(asked):
    result = asked("q.csv", "id,question,doc\nx,Who bought the mill?,b\n")
    assert (result.stdout, result.exit_code) == ("", 0)
    assert "no doc 'b'" in result.stderr


@pytest.mark.parametrize(
    ("content", "flags"),
    [("", ()), ("id,text\n1,Who left?\n", ()), ("question\nWho left?\n", ("-o", "q.csv"))],
)
def test_wrong_usage(asked, content, flags):
    result = asked("q.csv", content, *flags)
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)
    assert Path("q.csv").read_text() == content


def test_the_corpus_is_read_once(spawn, tmp_path):
    (tmp_path / "q.csv").write_text("id,question\n1,Who bought the mill?\n2,What did Vance buy?\n")
    output, _ = spawn("ask", "--questions", "q.csv").communicate(b"Vance bought the mill.")
    assert [(a["question"], a["answer"]) for a in map(json.loads, output.splitlines())] == [
        ("1", "Vance"),
        ("2", "the mill"),
    ]
