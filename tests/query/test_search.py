import csv
import gzip
import io
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

from semparse.query.corpus import read_sentences
from semparse.query.search import Searcher
from semparse.query.sieves import sieve_for
from semparse.query.terms import SearchTerms, parse_condition, parse_filler
from semparse.readers.items import Reading

TEXT = """The company bought a farm. Ann bought two cars. Ann did not sell the house.
The children could not open the door. I must sell the farm. The door is green.
Zoë and Ann opened the shop because they needed money."""


@pytest.fixture(scope="module")
def records(annotator):
    return [sentence.to_json() for sentence in annotator.annotate(TEXT, "news")]


@pytest.fixture
def search(cli, records):
    Path("c.jsonl").write_text("\n".join(records) + "\n", encoding="utf-8")
    return lambda flags, path="c.jsonl": cli("search", path, *flags.split())


def numbers(result):
    return [json.loads(line)["sentence"] for line in result.stdout.splitlines()]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--action buy", [0, 1]),
        ("--action buy,SELL --slot actor=ann", [1, 2]),
        ("--action be --slot source=door", [5]),
        ("--frame commerce_buy --role Buyer --category organisation", [0]),
        ("--frame Commerce_* --role Goods=farm", [0, 4]),
        ("--frame buy.* --role ARG0:person --role ARG1:vehicle", [1]),
        ("--frame Commerce_sell --negated", [2]),
        ("--inventory verbnet", []),
        ("--negated", [2, 3]),
        ("--action sell --not-negated", [4]),
        ("--modality any", [3, 4]),
        ("--modality required --slot actor=SPEAKER", [4]),
        ("--action open --modality none", [6]),
        ("--filler child", [3]),
        ("--filler ZOË", [6]),
        ("--slot reason", [6]),
        ("--slot actor --filler farm", []),
        ("--action buy --limit 1", [0]),
    ],
)
def test_filters(search, flags, expected):
    result = search(flags)
    assert (numbers(result), result.exit_code) == (expected, 0)
    assert ("no match" in result.stderr) == (not expected)


def test_jsonl_is_the_records_themselves(search, records):
    assert search("--action buy").stdout.splitlines() == records[:2]


def test_concordance_aligns_its_keywords_and_names_the_place(search):
    first, about, second, _ = search("--action buy --format text").stdout.splitlines()
    assert first.strip() == "The company [bought] a farm."
    assert first.index("[") == second.index("[")
    assert about.split("  ")[1:] == ["news#0", "buy", "actor=The company", "target=a farm"]


def test_counts_split_lists_and_rank_by_frequency(search):
    rows = search("--action buy,sell,open --count-by actor --format csv").stdout.splitlines()
    assert rows[:2] == ["count,actor", "3,Ann"]
    assert "1,Zoë" in rows
    line = search("--frame Commerce_sell --count-by frame,Goods --limit 1").stdout
    assert json.loads(line) == {"count": 1, "frame": "Commerce_sell", "Goods": "farm"}


def test_csv_has_a_column_for_a_named_role_and_no_formulas(search, records):
    Path("f.jsonl").write_text(records[0].replace('"news"', '"=1+1"'))
    assert search("--role Buyer -o out.csv", "f.jsonl").exit_code == 0
    [row] = csv.DictReader(io.StringIO(Path("out.csv").read_text()))
    assert (row["doc"], row["Buyer"], row["action"]) == ("'=1+1", "The company", "buy")


@pytest.mark.parametrize("flags", ["--action sell", "--frame Commerce_sell", "--slot target"])
def test_damaged_lines_are_reported_whether_or_not_they_would_match(search, records, flags):
    newer = records[0].replace('"schema":1', '"schema":9')
    lines = [records[0][:-40], "[1]", records[0].replace('"roles":[', '"roles":', 1), "", newer]
    Path("d.jsonl").write_bytes("\n".join([*lines, records[2], "\0\0"]).encode())
    result = search(flags, "d.jsonl")
    assert (numbers(result), result.exit_code) == ([2], 1)
    assert [line.split(":")[2] for line in result.stderr.splitlines()] == ["1", "2", "3", "5", "7"]


@pytest.mark.parametrize(
    "save",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: "\n".join(
            json.dumps(json.loads(line), sort_keys=True) for line in text.splitlines()
        ).encode(),
    ],
)
def test_records_however_they_are_saved(search, records, save):
    Path("other").write_bytes(save("\n".join(records)))
    assert search("--filler Zoë", "other").stdout.splitlines() == [records[6]]


def test_plain_text_and_tables_are_annotated_first(search):
    Path("a.txt").write_text(TEXT, encoding="utf-8")
    assert numbers(search("--action buy", "a.txt")) == [0, 1]
    Path("a.csv").write_text("body,stars\nAnn bought a car.,5\n")
    result = search("--text-field body --keep-field stars --count-by meta.stars", "a.csv")
    assert json.loads(result.stdout) == {"count": 1, "meta.stars": "5"}


@pytest.mark.parametrize(
    "flags", ["--category wibble", "--role =x", "--count-by ,", "-o c.jsonl", "--frames x"]
)
def test_wrong_usage_is_one_line_and_harms_nothing(search, records, flags):
    result = search(flags)
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert Path("c.jsonl").read_text(encoding="utf-8").splitlines() == records


def test_a_missing_file_does_not_stop_the_rest(search):
    result = search("c.jsonl --action buy", "missing.jsonl")
    assert (numbers(result), result.exit_code) == ([0, 1], 1)


def test_records_on_standard_input_load_no_model(records):
    command = [sys.executable, "-X", "importtime", "-m", "semparse", "search", "--action", "buy"]
    done = subprocess.run(command, input="\n".join(records).encode(), capture_output=True)
    assert done.stdout.count(b"\n") == 2
    assert b"onnxruntime" not in done.stderr
    assert b"semparse.annotator" not in done.stderr


def test_the_sieve_never_loses_a_hit(search):
    pick = random.Random(0).choice
    for _ in range(300):
        words = pick([[], ["child"], ["the farm"], ["speaker"], ["zoë", "CAR"], ["need"]])
        wanted = SearchTerms(
            actions=pick([(), (), ("buy",), ("Sell", "open"), ("be",), ("b*",)]),
            frames=(frames := pick([(), (), ("commerce*",), ("open.01", "Closure")])),
            conditions=pick([(), (), (parse_condition("actor=Ann", False),)]),
            filler=parse_filler(words, []),
            negated=pick([None, None, True, False]),
            modalities=pick([(), (), ("POSSIBLE",), ("", "REQUIRED")]),
            of_frames=bool(frames),
        )
        searcher = Searcher(wanted)
        sieved, whole = (
            [
                hit
                for s in read_sentences(["c.jsonl"], Reading(), None, sieve)
                for hit in searcher.hits(s)
            ]
            for sieve in (sieve_for(wanted), None)
        )
        assert sieved == whole
