import csv
import io
import json
from pathlib import Path

import jsonschema
import pytest

import semparse
from semparse.annotator import EXTRAS
from semparse.support.files import DATA
from semparse.writers.formats import FORMATS, Layout, writer
from semparse.writers.notation import notation
from semparse.writers.schema import record_schema

SCHEMA = DATA / "record.schema.json"
SAMPLE = DATA / "sample.txt"


@pytest.fixture(scope="module")
def plain():
    return semparse.Annotator(frames=[])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "You broke my car.",
            "EVENT:|  ACTOR: LISTENER|  ACTION: break|  TIME: PAST|  TARGET: car OF SPEAKER",
        ),
        (
            "Who said time is money?",
            "EVENT:|  ACTOR: UNKNOWN|  ACTION: say|  TIME: PAST|  TARGET: LINK:"
            "|    SOURCE: time|    TARGET: money",
        ),
        (
            "The Moon is a Harsh Mistress.",
            "LINK:|  SOURCE: SPECIFIC Moon|  TARGET: GENERAL Harsh Mistress",
        ),
        ("Is the sky blue?", "CONFIRM: LINK:|  SOURCE: SPECIFIC sky|  TARGET: blue"),
        (
            "Jack and Mary should not eat quickly.",
            "NOT EVENT:|  ACTOR: AND:|    Jack|    Mary|  ACTION: eat|  MODALITY: RECOMMENDED"
            "|  MODIFIER: quickly (speed)",
        ),
        ("Jack's old house", "CONCEPT: old house OF Jack"),
        ("a book about the war", "CONCEPT: GENERAL book|  MODIFIER: about SPECIFIC war (topic)"),
    ],
)
def test_logicon_notation(plain, text, expected):
    [sentence] = plain.annotate(text)
    assert notation(sentence.meaning[0], text) == expected.split("|")


def test_a_preposition_after_an_adverb_is_written_once(cli):
    Path("a.txt").write_text("She lives just outside Paris.")
    done = cli("annotate", "a.txt", "--format", "text")
    assert "LOCATION: just outside Paris\n" in done.stdout


def test_the_shipped_schema_is_that_of_the_types():
    assert SCHEMA.read_bytes() == record_schema(), "run: make schema"


def test_real_output_fits_the_schema_and_a_wrong_record_does_not(cli):
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA.read_text()))
    output = cli("annotate", SAMPLE, "--include", ",".join(EXTRAS)).stdout
    records = [json.loads(line) for line in output.splitlines()]
    assert len(records) == 8
    for record in records:
        validator.validate(record)
        assert semparse.Sentence.from_dict(record).to_dict() == record
    assert not validator.is_valid({**records[0], "meaning": [{"type": "THING"}]})
    assert not validator.is_valid({k: v for k, v in records[0].items() if k != "frames"})


@pytest.mark.parametrize("form", FORMATS)
def test_users_text_never_steers_a_terminal(cli, form):
    Path("a.txt").write_text(
        "Ann met Bo and wrote \x1b]0;x\x07 [bold]this[/bold] to \x9b31m Bo\u2028today."
    )
    output = cli("annotate", "a.txt", "--format", form).stdout
    assert "bold" in output
    assert not set(output) & set("\x1b\x07\x9b\u2028")


def test_colour_adds_only_styles(plain):
    from rich.text import Text

    sentences = plain.annotate("She likes [red]wine[/red] :smile:.")
    coloured, bare = (writer("text").render(sentences, Layout(c)).decode() for c in (True, False))
    assert "\x1b[" in coloured
    assert Text.from_ansi(coloured).plain.strip() == bare.strip()
    assert bare.startswith("She likes [red]wine[/red] :smile:.\n")


def test_a_tree_is_a_line_a_sentence(cli):
    Path("a.txt").write_text("Jack helped\nJohn. Go!")
    first, _ = cli("annotate", "a.txt", "--format", "tree").stdout.splitlines()
    assert first.startswith("(EV (C Jack) (V helped) (C John))")


def test_csv_has_a_row_for_each_role(cli):
    records = map(json.loads, cli("annotate", SAMPLE).stdout.splitlines())
    roles = [
        (str(r["sentence"]), f["name"], role["role"], str(role["start"]))
        for r in records
        for f in r["frames"]
        for role in f["roles"]
    ]
    rows = csv.DictReader(io.StringIO(cli("annotate", SAMPLE, "--format", "csv").stdout))
    assert [(r["sentence"], r["frame"], r["role"], r["start"]) for r in rows] == roles != []


def test_csv_without_frames_has_slots_and_no_formulas(cli):
    record = {"id": "=1+1", "text": "@Bo helped John.", "role": " +x", "n": -2}
    Path("a.jsonl").write_text(json.dumps(record))
    kept = ["--keep-field", "role", "--keep-field", "n"]
    assert cli("annotate", "a.jsonl", "--frames", "none", *kept, "-o", "out.csv").exit_code == 0
    rows = list(csv.DictReader(io.StringIO(Path("out.csv").read_text())))
    assert (rows[-1]["frame"], rows[-1]["role"], rows[-1]["text"]) == ("help", "TARGET", "John")
    assert [rows[0][name] for name in ("doc", "sentence_text", "meta_role", "n")] == [
        *("'=1+1", "'@Bo helped John.", "' +x", "-2")
    ]
