import datetime
import gzip
import io
import json
import zipfile

import openpyxl
import pandas
import pytest
import zstandard

from semparse import Annotator
from semparse.batch import ledger

FRAME = pandas.DataFrame(
    {
        "id": [7, 8, 9],
        "Text": ["Ann left.\nBo came.", None, "Cy paid."],
        "stars": [4.5, float("nan"), 1.5],
        "day": [datetime.date(2021, 3, day) for day in (1, 2, 3)],
    }
)


def saved(kind, frame=FRAME):
    out = io.BytesIO()
    options = {"orient": "records", "date_format": "iso"} if kind == "json" else {"index": False}
    getattr(frame, f"to_{kind}")(out, **options)
    return out.getvalue()


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zstandard.compress])
@pytest.mark.parametrize("kind", ["parquet", "excel", "json"])
def test_a_data_frame_is_read_however_it_is_saved(read, kind, pack):
    found = read("a", pack(saved(kind)), keep_fields=("stars", "day"))
    assert found.documents == [("7", "Ann left.\nBo came."), ("8", ""), ("9", "Cy paid.")]
    assert [meta["stars"] for meta in found.meta] == [4.5, None, 1.5]
    assert found.meta[0]["day"].startswith("2021-03-01")
    assert (found.problems, found.remarks) == ([], [])


@pytest.mark.parametrize("kind", ["parquet", "excel"])
def test_a_wrong_column_or_a_cut_file_is_one_message(read, kind):
    [problem] = read("a", saved(kind), text_field="body").problems
    assert problem.endswith("choose with --text-field among 'id', 'Text', 'stars', 'day'")
    [problem] = read("a", saved(kind)[:-50]).problems
    assert "damaged or cut short" in problem
    [problem] = read("a", saved(kind), input_format="csv").problems
    assert "leave out --input-format" in problem


def test_every_visible_sheet_with_the_column_is_read(read):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    for title in ("May", "Old"):
        sheet = book.create_sheet(title)
        for row in (["Text"], [], ["n", "text"], [1, "One_x000D_\ntwo."], [2, "#REF!"]):
            sheet.append(row)
    sheet.sheet_state = "hidden"
    book.save(out)
    found = read("a.xlsx", out.getvalue())
    assert found.documents == [("a.xlsx/May:4", "One\ntwo."), ("a.xlsx/May:5", "")]
    assert found.remarks[0].startswith("a.xlsx/Sheet: this sheet is skipped")


@pytest.mark.parametrize("method", [0, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_an_archive_is_a_folder(read, zipped, method):
    files = {
        "b/z.txt.gz": gzip.compress(b"Two."),
        "b.png": b"\x89PNG\r\n",
        "a.txt": "One.",
        "c.xlsx": saved("excel", FRAME[2:]),
        "__MACOSX/a.txt": "No.",
        "b/.hidden": "No.",
        "d.zip": zipped({"e.txt": "No."}),
    }
    found = read("x.zip", zipped(files, method))
    assert found.documents == [
        ("x.zip/a.txt", "One."),
        ("x.zip/b/z.txt.gz", "Two."),
        ("9", "Cy paid."),
    ]
    assert [problem.split(":")[0] for problem in found.problems] == ["x.zip/b.png", "x.zip/d.zip"]
    chosen = read("x.zip", zipped(files, method), globs=("*.zip", "*.txt"))
    assert (chosen.documents, chosen.problems) == ([("x.zip/a.txt", "One.")], [])


def test_a_damaged_or_encrypted_member_costs_only_itself(read, zipped):
    packed = zipped({"a.txt": "Wrong.", "b.txt": "Fine."}, zipfile.ZIP_STORED)
    flags = packed.index(b"PK\x01\x02") + 8
    encrypted = packed[:flags] + b"\x01" + packed[flags + 1 :]
    for content, reason in ((packed.replace(b"Wr", b"wr"), "damaged"), (encrypted, "encrypted")):
        found = read("x.zip", content)
        assert found.documents == [("x.zip/b.txt", "Fine.")]
        assert [reason in problem for problem in found.problems] == [True]


@pytest.mark.parametrize("name", ["a.txt", "word/document.xml", "xl/workbook.xml"])
def test_what_would_unpack_past_the_limit_is_refused_unread(read, zipped, name):
    found = read("a", zipped({name: b"a " * 26_000_000}))
    assert found.documents == []
    assert found.problems[0].endswith("unpack to 52 MB, past the limit of 200 times its size")


def test_records_in_an_archive_are_searched_as_they_are(cli, zipped, tmp_path):
    (tmp_path / "a.txt").write_text("Ann sold the boat.")
    (tmp_path / "a.xlsx").write_bytes(saved("excel", FRAME.assign(Text="Bo sold a car.")[:1]))
    (tmp_path / "x.zip").write_bytes(zipped({"a.jsonl": cli("annotate", "a.txt").stdout}))
    found = cli("search", "x.zip", "a.xlsx", "--frame", "Commerce_sell").stdout
    assert [json.loads(line)["doc"] for line in found.splitlines()] == ["a.txt", "7"]


def test_fields_come_from_names(cli, zipped, tmp_path):
    files = {"1961-John-F.txt.gz": gzip.compress(b"We left."), "notes.txt": "We came."}
    (tmp_path / "x.zip").write_bytes(zipped(files))
    words = ("annotate", "x.zip", "--name-fields", "{year}-{speaker}.txt")
    result = cli(*words)
    metas = [json.loads(line).get("meta") for line in result.stdout.splitlines()]
    assert metas == [{"year": "1961", "speaker": "John-F"}, None]
    assert "x.zip/notes.txt: the name does not fit" in result.stderr
    header, first, *_ = cli(*words, "--format", "csv").stdout.splitlines()
    assert header.endswith(",year,speaker")
    assert first.endswith(",1961,John-F")
    for pattern in ("year.txt", "{a}{b}", "{a}-{a}", "{a}-{b"):
        assert cli("annotate", "x.zip", "--name-fields", pattern).exit_code == 2


def test_missing_texts_are_empty_and_counted(cli, tmp_path):
    (tmp_path / "a.jsonl").write_text('{"text": null}\n{"text": NaN}\n{"text": "Ann left."}')
    (tmp_path / "a.csv").write_text("id,text\n1,\n2,NaN\n")
    result = cli("annotate", "a.jsonl", "a.csv", "-o", "out.jsonl")
    assert result.exit_code == 0
    assert result.stderr.startswith("semparse: annotated 1 sentence ")
    assert result.stderr.endswith("; 4 empty texts\n")
    texts = [None, float("nan"), pandas.NA, ("x", None), "Ann left."]
    assert [record.doc for record in Annotator(frames=()).pipe(texts)] == ["4"]


def test_jobs_and_a_resume_give_the_same_bytes(cli, zipped, drawn, prose, tmp_path, monkeypatch):
    word = f"<document><p><t>{prose(200)}</t></p></document>"
    padded = FRAME.assign(Text=FRAME["Text"] + " " * 20_000)  # so that there are many batches
    files = {kind: saved(kind, padded) for kind in ("excel", "json", "parquet")}
    files |= {"a.pdf": drawn([[(72, 700, "Ann left.")]]), "z.html": prose(200)}
    (tmp_path / "x.zip").write_bytes(zipped(files | {"w": zipped({"word/document.xml": word})}))
    words = ("annotate", "x.zip", "--frames", "none", "--name-fields", "{name}", "-o")
    assert cli(*words, "whole.jsonl").exit_code == 0
    enter = ledger.Ledger.enter

    def interrupted(self, *batch):
        if self.position.batches:
            raise KeyboardInterrupt
        return enter(self, *batch)

    with monkeypatch.context() as patch:
        patch.setattr(ledger.Ledger, "enter", interrupted)
        cli(*words, "resumed.jsonl")
    assert "resuming after" in cli(*words, "resumed.jsonl", "--resume", "--jobs", 2).stderr
    assert (tmp_path / "resumed.jsonl").read_bytes() == (tmp_path / "whole.jsonl").read_bytes()
