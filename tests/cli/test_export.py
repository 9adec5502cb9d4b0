"""`semparse export`."""

import csv
import gzip
import io
import json
import random
from pathlib import Path

import pytest

from semparse.writers import events
from semparse.writers.formats import FORMATS

TESTS = Path(__file__).parents[1]
RELEASED = TESTS / "released" / "records.jsonl"
SENTENCES = (
    "Anna Marsh, the mayor, and Tom sold the mill in 1998.", "She may not\nbuy it.", "Go!",
    '"I paid <b>Bo</b>," he said.', "Zoë was praised by the council.", "=1+1 is two.", "Thanks.",
)  # fmt: skip


def table(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.fixture
def corpus(cli):
    """The words that annotate some seeded documents, each with some of the kept fields."""
    chance = random.Random(0)
    fields = [{"stars": 4.5}, {"year": 1998, "stars": 1}, {"year": None, "tags": ["a"]}, {}]
    fields += [{"year": 1, "stars": 2, "tags": []}]
    lines = (
        json.dumps({"id": f"d{n}", "text": " ".join(chance.choices(SENTENCES, k=5)), **own})
        for n, own in enumerate(fields)
    )
    Path("a.jsonl").write_text("\n".join(lines))
    return ("annotate", "a.jsonl", *(f"--keep-field={name}" for name in ("year", "stars", "tags")))


@pytest.mark.parametrize("form", FORMATS)
def test_exported_records_are_what_annotating_gives(cli, corpus, form):
    include = ",".join({"entities", *FORMATS[form].needs})
    cli(*corpus, "--include", include, "-o", "stored.jsonl.gz")
    direct = cli(*corpus, "--include", include, "--format", form)
    exported = cli("export", "stored.jsonl.gz", "--format", form)
    assert (exported.exit_code, exported.stderr) == (0, "")
    assert exported.stdout_bytes == direct.stdout_bytes != b""


@pytest.mark.parametrize("name", ["x.csv", "x.parquet"])
def test_so_are_files_made_without_frames(cli, corpus, name):
    words = (*corpus, "--frames", "none", "--include", "entities", "-o")
    cli(*words, "stored.jsonl")
    cli(*words, name)
    direct = Path(name).read_bytes()
    Path(name).write_text("to be replaced")
    assert cli("export", "stored.jsonl", "-o", name).exit_code == 0
    assert Path(name).read_bytes() == direct
    assert {path.name for path in Path().iterdir()} == {"a.jsonl", "stored.jsonl", name}


@pytest.mark.parametrize("path", [RELEASED, TESTS / "records-1.jsonl"])
def test_the_earliest_records_have_empty_cells_and_one_warning(cli, path):
    for form, name in ("events", "actor_name"), ("triples", "subject_name"):
        result = cli("export", path, "--format", form)
        assert {(row["factuality"], row[name]) for row in table(result)} == {("", "")}
        [warning] = result.stderr.splitlines()
        assert (result.exit_code, "lack entities and factuality" in warning) == (0, True)
    assert (
        '<edge source="Harlow" target="mill">' in cli("export", RELEASED, "--format=graphml").stdout
    )


@pytest.mark.parametrize(("form", "need"), [("tree", "tree"), ("lf", "lf"), ("penman", "lf")])
def test_a_format_that_the_records_cannot_give_is_refused(cli, form, need):
    record = json.loads(RELEASED.read_text().splitlines()[0])
    Path("a.jsonl").write_text(json.dumps({k: v for k, v in record.items() if k != need}))
    result = cli("export", "a.jsonl", "--format", form, "-o", "x")
    [line] = result.stderr.splitlines()
    assert (result.exit_code, line.endswith(f"--include {need}")) == (2, True)
    assert list(Path().iterdir()) == [Path("a.jsonl")]


def test_a_bad_line_of_a_compressed_pipe_costs_only_itself(cli, spawn):
    first, *rest = RELEASED.read_bytes().splitlines(keepends=True)
    process = spawn("export", "--format", "events", "-q")
    output, errors = process.communicate(gzip.compress(b"".join([first, first[:70], b"\n", *rest])))
    assert output == cli("export", RELEASED, "--format", "events").stdout_bytes
    [line] = errors.decode().splitlines()
    assert (process.returncode, line.startswith("semparse: -:2: not a semparse")) == (1, True)


def test_a_record_that_cannot_be_written_costs_only_itself(cli, monkeypatch):
    whole, rows = table(cli("export", RELEASED, "--format", "events")), events.rows
    monkeypatch.setattr(events, "rows", lambda s, layout: rows(s, layout) if s.sentence else 1 / 0)
    result = cli("export", RELEASED, "--format", "events")
    assert table(result) == [row for row in whole if row["sentence"] != "0"] != []
    assert (result.exit_code, "text.txt: sentence 0 met a fault" in result.stderr) == (1, True)


def test_a_folder_and_a_choice_of_kept_fields(cli):
    Path("in").mkdir()
    Path("in/a.jsonl").write_bytes(RELEASED.read_bytes())
    Path("in/b.jsonl.gz").write_bytes(gzip.compress(RELEASED.read_bytes()))
    Path("in/notes.txt").write_text("These are no records.")
    assert cli("export", "in", "--glob", "*.jsonl*").stdout_bytes == 2 * RELEASED.read_bytes()
    result = cli("export", "in", "--format", "csv", "--keep-field", "year")
    assert list(table(result)[0])[-2:] == ["sentence_text", "year"]
    assert "no record has the field 'year'" in result.stderr
    assert (result.exit_code, "notes.txt: this holds no semparse" in result.stderr) == (1, True)


def test_neither_an_input_nor_an_earlier_output_is_lost(cli):
    Path("a.jsonl").write_bytes(RELEASED.read_bytes())
    Path("link.jsonl").symlink_to("a.jsonl")
    for words in ("a.jsonl", "-o", "a.jsonl"), (".", "-o", "link.jsonl"):
        result = cli("export", *words)
        assert (result.exit_code, "is an input of this run" in result.stderr) == (2, True)
    assert cli("export", "missing.jsonl", "-o", "a.jsonl").exit_code == 1
    assert Path("a.jsonl").read_bytes() == RELEASED.read_bytes()


def test_annotating_records_again_gets_one_warning(cli):
    result = cli("annotate", RELEASED, "--frames", "none")
    assert (result.exit_code, result.stderr.count("`semparse export`")) == (0, 1)
