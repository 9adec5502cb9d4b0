"""Every table in every file type, read back by the programs that users open them with."""

import csv
import io
import json
import os
import re
import sys
from pathlib import Path

import duckdb
import openpyxl
import pandas
import pyarrow.parquet
import pytest
import zstandard
from hypothesis import given, settings
from hypothesis import strategies as st

from semparse.support.files import DATA
from semparse.writers import excel, parquet
from semparse.writers.table import encoded

SAMPLE = DATA / "sample.txt"
QUICK = ("annotate", "--frames", "none")


def records(*metas):
    """Writes a sentence with one slot for each set of fields, and gives the words that read it."""
    lines = (json.dumps({"text": "Ann left.", **meta}) + "\n" for meta in metas)
    Path("a.jsonl").write_text("".join(lines))
    return (*QUICK, "a.jsonl", "--format=csv", *(f"--keep-field={name}" for name in metas[0]))


def sheets(name):
    return [[list(row) for row in sheet.values] for sheet in openpyxl.load_workbook(name)]


@pytest.mark.parametrize(
    "command",
    [
        ("annotate", SAMPLE),
        (*QUICK, SAMPLE),
        ("search", SAMPLE, "--slot", "actor"),
        ("search", SAMPLE, "--count-by", "action"),
        ("ask", "Who bought the mill?", "a.txt"),
    ],
)
def test_the_suffix_chooses_the_file_type_of_the_same_table(cli, command):
    Path("a.txt").write_text('Ann bought the mill, "at last".')
    expected = pandas.read_csv(io.StringIO(cli(*command, "--format", "csv").stdout))
    assert len(expected)
    readers = {
        "x.tsv": lambda name: pandas.read_csv(name, sep="\t"),
        "x.csv.zst": pandas.read_csv,
        "X.TSV.GZ": lambda name: pandas.read_csv(name, sep="\t"),
        "x.parquet": pandas.read_parquet,
        "x.xlsx": pandas.read_excel,
    }
    for name, read in readers.items():
        result = cli(*command, "--format", "csv", "-o", name)
        assert (result.exit_code, "warning" in result.stderr) == (0, False)
        found = read(name).replace(r"\n", " ", regex=True)  # Parquet alone keeps line breaks
        assert found.to_json() == expected.astype(found.dtypes).to_json()
    assert {path.name for path in Path().iterdir()} == {"a.txt", *readers}


def test_zstandard_holds_any_format(cli):
    assert cli(*QUICK, SAMPLE, "-o", "x.jsonl.zst").exit_code == 0
    with zstandard.open("x.jsonl.zst") as file:
        assert file.read() == cli(*QUICK, SAMPLE).stdout_bytes


@pytest.mark.parametrize("command", [QUICK, ("search",), ("ask", "Who left?")])
def test_a_file_that_is_not_what_its_name_says_gets_a_warning(cli, command):
    Path("a.txt").write_text("Ann left.")

    def warnings(*words):
        result = cli(*command, "a.txt", "-o", *words)
        assert result.exit_code == 0
        return re.findall("warning: (.*)", result.stderr)

    assert warnings("x.xls") == ["x.xls: the suffix .xls is unknown; writing jsonl"]
    assert warnings("x.csv.lz4", "--format", "csv") == [
        "x.csv.lz4: the suffix .lz4 is unknown; writing csv"
    ]
    assert warnings("x.parquet", "--format", "jsonl") == [
        "x.parquet: the suffix .parquet is that of another format; writing jsonl"
    ]
    assert Path("x.parquet").read_bytes() == Path("x.xls").read_bytes() != b""
    for words in (["x"], ["x.gz"], ["x.txt", "--format", "csv"], ["x.xls", "-q"], [os.devnull]):
        assert warnings(*words) == []


def test_rejects_are_jsonl_whatever_their_name(cli):
    result = cli(*QUICK, SAMPLE, "--rejects", "bad.csv")
    assert "bad.csv: the suffix .csv is that of another format; writing jsonl" in result.stderr


@pytest.mark.parametrize("command", [QUICK, ("search",)])
def test_what_cannot_be_written_is_refused_before_the_run(cli, monkeypatch, command):
    os.mkfifo("pipe.xlsx")
    refusals = {"x.parquet.gz": "leave out .gz", "pipe.xlsx": "an ordinary file"}
    for name, reason in refusals.items():
        result = cli(*command, SAMPLE, "-o", name)
        assert (result.exit_code, reason in result.stderr) == (2, True)
    for name, library, extra in (
        ("x.parquet", "pyarrow", "parquet"),
        ("x.xlsx", "openpyxl", "excel"),
    ):
        monkeypatch.setitem(sys.modules, library, None)
        monkeypatch.delitem(sys.modules, f"semparse.writers.{extra}")
        result = cli(*command, SAMPLE, "-o", name)
        assert (result.exit_code, f"[{extra}]" in result.stderr) == (2, True)
    assert list(Path().iterdir()) == [Path("pipe.xlsx")]


def test_parquet_has_real_types_and_exact_text(cli):
    columns = {
        "year": ([1998, None], "BIGINT", [1998, None]),
        "stars": ([4, 4.5], "DOUBLE", [4.0, 4.5]),
        "seen": ([True, False], "BOOLEAN", [True, False]),
        "note": (["=1+1;-2", "a\nb"], "VARCHAR", ["=1+1;-2", "a\nb"]),
        "mixed": ([1, True], "VARCHAR", ["1", "true"]),
        "tags": ([["a"], "007"], "VARCHAR", ['["a"]', "007"]),
        "huge": ([2**63, 1], "VARCHAR", [str(2**63), "1"]),
        "inexact": ([2**53 + 1, 0.5], "VARCHAR", [str(2**53 + 1), "0.5"]),
        "absent": ([None, None], "VARCHAR", [None, None]),
    }
    metas = [{name: each[0][at] for name, each in columns.items()} for at in (0, 1)]
    assert cli(*records(*metas), "-o", "x.parquet").exit_code == 0
    table = duckdb.read_parquet("x.parquet")
    types = dict(zip(table.columns, map(str, table.types), strict=True))
    assert [types[n] for n in ("doc", "start", "confidence")] == ["VARCHAR", "BIGINT", "DOUBLE"]
    for name, (_, kind, values) in columns.items():
        assert (types[name], [v for (v,) in table.select(name).fetchall()]) == (kind, values)


def test_parquet_is_written_in_row_groups(cli, monkeypatch):
    monkeypatch.setattr(parquet, "GROUP_BYTES", 1)
    cli(*records(*({"n": n} for n in [*range(599), 0.5])), "-o", "x.parquet")
    file = pyarrow.parquet.ParquetFile("x.parquet")
    assert file.num_row_groups == 3
    assert file.read()["n"].to_pylist() == [*range(599), 0.5]


def test_columns_of_one_name_are_told_apart(cli):
    cli(*records({"role": 1, "meta_role": 2}), "-o", "x.parquet")
    [row] = pyarrow.parquet.read_table("x.parquet").to_pylist()
    assert (row["role"], row["meta_role"], row["meta_role_"]) == ("ACTOR", 1, 2)


def test_parquet_and_excel_hold_events_and_have_their_columns_without_rows(cli):
    Path("a.txt").write_text("")
    for name, read in ("x.parquet", pandas.read_parquet), ("x.xlsx", pandas.read_excel):
        assert cli(*QUICK, "a.txt", "-o", name).exit_code == 0
        assert read(name).shape == (0, 27)


def test_excel_keeps_text_as_text(cli):
    same = ["=1+1", "-2", "#N/A", "007", "1/2", "TRUE", "a;=b", 12, 0.5, True]
    changed = {
        "a\nb\x1b": "a b\\x1b",
        10**15 + 1: "1000000000000001",
        "\uffff_x0041_": "_xFFFF__x005F_x0041_",  # which Excel reads back as it was
    }
    assert cli(*records(*({"v": v} for v in [*same, *changed])), "-o", "x.xlsx").exit_code == 0
    _, *cells = openpyxl.load_workbook("x.xlsx").active["O"]
    assert [cell.value for cell in cells] == [*same, *changed.values()]
    assert "".join(cell.data_type for cell in cells) == "sssssssnnbsss"


def test_excel_says_where_its_limits_were_met(cli, monkeypatch):
    monkeypatch.setattr(excel, "SHEET_ROWS", 3)
    result = cli(*records(*({"v": v} for v in [1, 2, 3, "😀" * 20_000])), "-o", "x.xlsx")
    assert [[row[-1] for row in sheet] for sheet in sheets("x.xlsx")] == [
        ["v", 1, 2],
        ["v", 3, "😀" * 16_383],
    ]
    assert "x.xlsx: a sheet holds 3 rows, so the table is on 2 sheets" in result.stderr
    assert "x.xlsx: a cell holds 32,767 characters; cells cut short: 1" in result.stderr


def test_a_semicolon_begins_no_formula(cli):
    output = cli(*records({"v": "sold;=1+1;to", "w": "a; b, -1"}), "--format", "csv").stdout
    assert output.endswith(""",sold;'=1+1;to,"a; b, -1"\n""")


CELLS = st.text('=+-@＝;,\t\r\n" a', max_size=6)


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.lists(CELLS | st.lists(CELLS, max_size=1), min_size=1, max_size=3), max_size=3))
def test_no_cell_is_a_formula_wherever_a_spreadsheet_splits(rows):
    for file_type in ("csv", "tsv"):
        text = encoded(rows, file_type).decode()
        for delimiter in ",;\t":
            for row in csv.reader(io.StringIO(text), delimiter=delimiter):
                assert not [cell for cell in row if cell.lstrip().startswith(tuple("=+-@＝"))]
