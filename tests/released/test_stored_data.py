"""Records, a rule file, a grammar and a domain model of the release give the release's answers."""

import csv
import json
import shlex
import shutil
from pathlib import Path

import pytest

from semparse import Annotator, Sentence

HERE = Path(__file__).parent
GRAMMAR = HERE / "grammar"


def lines(name):
    return (HERE / name).read_text(encoding="utf-8").splitlines()


def records(name):
    return list(map(Sentence.from_json, lines(name)))


def answers():
    transcript = (HERE / "answers.txt").read_text(encoding="utf-8")
    exchanges = [each.splitlines() for each in transcript.split("$ ")[1:]]
    return [pytest.param(command, table, id=command) for command, *table in exchanges]


def test_records_open_whole():
    stored = list(map(json.loads, lines("records.jsonl")))
    assert [record.to_dict() for record in records("records.jsonl")] == stored
    assert [Sentence.from_dict(each) for each in stored] == records("records.jsonl")


def test_records_show_in_a_notebook():
    for record in records("records.jsonl"):
        view = record._repr_html_()
        assert all(role.role in view for frame in record.frames for role in frame.roles)


@pytest.mark.parametrize(("command", "table"), answers())
def test_records_give_the_same_answers(cli, monkeypatch, command, table):
    monkeypatch.chdir(HERE)
    result = cli(*shlex.split(command), "--format", "csv")
    released = list(csv.DictReader(table))
    found = csv.DictReader(result.stdout.splitlines())
    assert result.exit_code == 0
    assert [{column: row[column] for column in released[0]} for row in found] == released


def test_a_search_passes_records_on_whole(cli):
    found = cli("search", HERE / "records.jsonl", "--action", "sell", "--format", "jsonl")
    assert json.loads(found.stdout) == json.loads(lines("records.jsonl")[0])


def test_records_serve_as_gold(cli):
    result = cli("evaluate", "jsonl", HERE / "records.jsonl")
    assert result.exit_code == 0
    assert {"acts", "slots", "frames", "roles"} <= set(result.stdout.split())


def test_a_rule_file_gives_the_same_frames_restrictions_and_defaults():
    def ruled(record):
        frames = [f for f in record.frames if f.inventory == "user" or f.name == "Ingestion"]
        return (
            [(f.name, f.score, [(role.role, role.text) for role in f.roles]) for f in frames],
            [modifier.relation for modifier in record.meaning[0].modifiers],
        )

    annotator = Annotator(frames=["framenet"], rules=HERE / "own.rules")
    found = annotator.pipe(lines("sanctions.txt"))
    assert list(map(ruled, found)) == list(map(ruled, records("sanctions.jsonl")))


def test_a_domain_model_gives_the_same_meanings():
    found = Annotator(frames=(), domain=HERE / "house.model").pipe(lines("commands.txt"))
    assert [each.mr for each in found] == [each.mr for each in records("commands.jsonl")]


def test_the_edits_of_a_grammar_show():
    def seen(annotator):
        slept, ahoy = annotator.pipe(["He hardly slept.", "Ahoy there!"])
        return slept.meaning[0].negated, ahoy.act == "greeting"

    assert seen(Annotator(frames=(), grammar=GRAMMAR)) == (True, True)
    assert seen(Annotator(frames=())) == (False, False)


def test_a_grammar_gives_plain_sentences_the_shipped_meanings_and_logical_forms():
    texts = lines("text.txt")[:-1]  # the last line is ambiguous, and partly German
    own, shipped = (
        list(Annotator(frames=(), include=["lf"], grammar=grammar).pipe(texts))
        for grammar in (GRAMMAR, None)
    )
    assert all(record.lf for record in own)
    assert own == shipped


def test_a_grammar_explains_by_its_own_rules(cli):
    result = cli("explain", "The man in the picture hardly smiled.", "--grammar", GRAMMAR)
    assert {"noun_with_preposition", "negation"} <= set(result.stdout.split())


def test_a_grammar_serves_queries(cli):
    Path("a.txt").write_text("Ann hardly slept. Harlow sold the mill to Vance.")
    options = ("a.txt", "--grammar", GRAMMAR, "--format", "csv")
    found = cli("search", "--negated", "--count-by", "action", *options)
    assert found.stdout.split() == ["count,action", "1,sleep"]
    [answer] = csv.DictReader(cli("ask", "Who bought the mill?", *options).stdout.splitlines())
    assert (answer["answer"], answer["status"]) == ("Vance", "fact")


def test_the_examples_of_a_grammar_pass(cli):
    result = cli("grammar", GRAMMAR, "--check")
    assert result.exit_code == 0, result.stdout


@pytest.mark.parametrize("name", ["CAPITALISED", "EDGE"])
def test_a_grammar_keeps_its_own_class_of_a_name_since_built_in(tmp_path, name):
    folder = shutil.copytree(GRAMMAR, tmp_path / "mine")
    (folder / "0-tags-mine.lark").write_text(f'{name}: "rim"\nmine: {name} -> loc\n')
    [record] = Annotator(frames=(), include=["tokens"], grammar=folder).annotate("Ann saw the rim.")
    assert [token.text for token in record.tokens if token.tag == "LOC"] == ["rim"]
