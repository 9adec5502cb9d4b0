import csv
import io
import json
import random
from pathlib import Path

import pandas
import pytest
from msgspec.structs import replace

from semparse import Annotator

TEXTS = {
    "a": (
        "Mara Quill founded Brindle Mills in March 1998. She bought a farm. "
        '"I sold the farm," Quill said.',
        {"year": "1998", "stars": 5, "tags": ["mills", "farms"]},
    ),
    "b": (
        "Brindle Mills and Tern Bank hired Otto Fenn on 3 May 2001. "
        "Otto Fenn visited Paris between 1990 and 1995. Zoë Strauß is a banker. "
        "Otto Fenn or Zoë Strauß bought a boat.",
        {"year": "2001", "stars": 10.0, "seen": "2001-06-30"},
    ),
}
ALL = "found buy sell say hire visit be buy"


@pytest.fixture(scope="module")
def records():
    annotator = Annotator(include=["entities"])
    return [
        replace(sentence, meta=meta).to_json()
        for doc, (text, meta) in TEXTS.items()
        for sentence in annotator.annotate(text, doc)
    ]


@pytest.fixture
def search(cli, records):
    Path("c.jsonl").write_text("\n".join(records) + "\n", encoding="utf-8")
    return lambda flags, path="c.jsonl": cli("search", path, *flags.split())


def table(result):
    return list(csv.DictReader(io.StringIO(result.stdout)))


@pytest.mark.parametrize(
    ("flags", "actions"),
    [
        ("--name quill", "found buy sell say"),
        ("--name Fenn --slot target", "hire"),
        ("--name STRAUSS", "be buy"),
        ("--name Qui", ""),
        ("--name Quill --type place", ""),
        ("--slot actor_name=Zoë", "be buy"),
        ("--slot actor_type=organisation --slot target_type=person", "hire"),
        ("--slot target_head=farm", "buy sell"),
        ("--type place --meta year=2001", "visit"),
        ("--frame Commerce_buy --role Buyer --name Mara", "buy"),
        ("--speaker Quill", "sell"),
        ("--speaker Fenn", ""),
        ("--date 1998", "found"),
        ("--date 2001-05", "hire"),
        ("--date 1998-03-03", ""),
        ("--date 1992", ""),
        ("--date 1990..1998", "found visit"),
        ("--date 1990/1998-02", "visit"),
        ("--date 1998..", "found hire"),
        ("--date ..1995 --date 2001", "hire visit"),
        ("--date 199*", "found visit"),
        ("--meta year=1998 --action buy,hire", "buy"),
        ("--meta year=1998 --meta year=2001", ALL),
        ("--meta year=1998 --meta stars=10", ""),
        ("--meta stars=10", "hire visit be buy"),
        ("--meta stars=6..20", "hire visit be buy"),
        ("--meta seen=2000..2001", "hire visit be buy"),
        ("--meta seen=..2001-05", ""),
        ("--meta seen", "hire visit be buy"),
        ("--meta seen=", "found buy sell say"),
        ("--meta tags=FARM*", "found buy sell say"),
    ],
)
def test_filters(search, records, flags, actions):
    escaped = "\n".join(json.dumps(json.loads(line)) for line in records)
    Path("ascii.jsonl").write_text(escaped)
    for path in ("c.jsonl", "ascii.jsonl"):
        result = search(f"{flags} --format csv", path)
        assert " ".join(row["action"] for row in table(result)) == actions
        assert result.stderr.startswith("semparse: no match") == (not actions)


@pytest.mark.parametrize(
    ("flags", "rows"),
    [
        ("--action buy --factuality fact --count-by actor_name", ["1,Mara Quill"]),
        ("--action hire --count-by target_name,actor_type", ["1,Otto Fenn,organisation"]),
        ("--name Tern --count-by actor_name,target_head", ["1,Tern Bank,Fenn"]),
        ("--role Employer --name Tern --count-by name", ["1,Tern Bank"]),
        ("--action hire --count-by type", ["1,organisation", "1,person"]),
        ("--count-by speaker,attributed_to,action", ["1,Mara Quill,Mara Quill,sell"]),
        ("--count-by date.year", ["1,1990/1995", "1,1998", "1,2001"]),
        ("--action hire --count-by meta.year,date", ["1,2001,2001-05-03"]),
        ("--count-by Speaker", ["1,Quill"]),
        ("--frame Statement --count-by speaker", ["1,Quill"]),
    ],
)
def test_counts(search, flags, rows):
    assert search(f"{flags} --format csv").stdout.splitlines()[1:] == rows


def test_events_are_the_rows_of_export_that_meet_the_search(search, cli):
    exported = cli("export", "c.jsonl", "--format", "events")
    assert table(search("--format events")) == table(exported)
    pick = random.Random(0).choice
    for _ in range(12):
        name, kind = pick(["Quill", "Tern", "Fenn", "Zoë"]), pick(["person", "organisation"])
        factuality = pick(["fact", "hypothetical", "reported"])
        flags = f"--slot actor_name={name} --slot actor_type={kind} --factuality {factuality}"
        wanted = [
            (row["text"], row["actor"])
            for row in table(exported)
            if name in row["actor_name"]
            and (row["actor_type"], row["factuality"]) == (kind, factuality)
        ]
        assert [
            (r["text"], r["actor"]) for r in table(search(f"{flags} --format events"))
        ] == wanted


def test_a_clause_with_two_matching_frames_has_one_row(search):
    rows = table(search("--frame Commerce_buy,buy.01 --name Quill --format events"))
    assert [(row["actor"], row["actor_name"]) for row in rows] == [("She", "Mara Quill")]


@pytest.mark.parametrize(
    ("output", "read"),
    [
        ("x.parquet", pandas.read_parquet),
        ("x.xlsx", pandas.read_excel),
        ("x.tsv --format events", lambda name: pandas.read_csv(name, sep="\t")),
    ],
)
def test_events_in_each_file_type(search, output, read):
    assert search(f"--action found,hire --limit 2 -o {output}").stderr == ""
    found = read(output.split()[0])
    assert found[["actor_name", "stars"]].values.tolist() == [
        ["Mara Quill", 5],
        ["Brindle Mills", 10],
    ]


def test_csv_gains_columns_only_at_its_end(search):
    rows = table(search("--action hire,found --slot time --format csv"))
    assert list(rows[0]) == [
        *("doc", "sentence", "word", "start", "end", "action", "inventory", "frame", "negated"),
        *("modality", "actor", "target", "parameter", "filler", "time", "sentence_text"),
        *("factuality", "tense", "actor_head", "target_head", "parameter_head"),
        *("year", "stars", "tags", "seen"),
    ]
    assert [rows[1][name] for name in ("tense", "actor_head", "year", "tags")] == [
        *("PAST", "Mills; Bank", "2001", ""),
    ]


def test_a_field_that_comes_late_is_in_a_file_and_is_named_in_a_pipe(search, records):
    Path("long.jsonl").write_text("\n".join([records[0]] * 1000 + records), encoding="utf-8")
    assert "'seen'" in search("--format csv", "long.jsonl").stderr
    assert search("--format csv --keep-field seen", "long.jsonl").stderr == ""
    assert search("-o x.csv", "long.jsonl").stderr == ""
    assert pandas.read_csv("x.csv").seen.count() == 4


@pytest.mark.parametrize("flags", ["--name Quill", "--count-by actor_name", "--format events"])
def test_raw_text_gets_entities_and_records_without_them_one_line(search, annotator, flags):
    Path("a.txt").write_text(TEXTS["a"][0])
    result = search(flags, "a.txt")
    assert (result.stdout.count("Mara Quill") > 0, result.stderr) == (True, "")
    Path("old.jsonl").write_text(annotator.annotate(TEXTS["a"][0])[0].to_json())
    for others in ("", "c.jsonl"):
        result = search(f"{others} {flags}", "old.jsonl")
        [line] = result.stderr.splitlines()
        assert ("old.jsonl have no entities" in line, result.exit_code) == (True, 0)


@pytest.mark.parametrize(
    ("flags", "lack"),
    [
        ("--date 1998", "dates"),
        ("--count-by date.year", "dates"),
        ("--format events", "entities or factuality"),
    ],
)
def test_what_released_records_lack_is_named(search, flags, lack):
    [line] = search(flags, Path(__file__).parents[1] / "released/records.jsonl").stderr.splitlines()
    assert f"have no {lack};" in line


def test_a_field_that_no_record_has_is_named(search):
    assert "no record has the field 'yaer'" in search("--meta yaer=1998").stderr
    assert "field" not in search("--meta year=1066").stderr
    assert "meta.year" in search("--count-by year").stderr


@pytest.mark.parametrize(
    "flags",
    [
        *("--date May", "--date 1998-13", "--date 2001..1990", "--date ..", "--meta =1"),
        *("--type animal", "--slot actor_name", "--name ?", "--count-by action --format events"),
    ],
)
def test_wrong_usage_is_one_line(search, flags):
    result = search(flags)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
