import bz2
import gzip
import lzma
import random

import pytest
import zstandard

from semparse.readers.formats import read_inputs
from semparse.readers.inputs import find_inputs
from semparse.readers.items import MAX_RECORD, Reading

TEXT = "Zoë said “hello”.\nJOSÉ’s café – €5.\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_give_the_same_text(read, encoding, end):
    found = read("a.txt", TEXT.replace("\n", end).encode(encoding))
    assert (found.documents, found.problems) == ([("a.txt", TEXT)], [])
    assert ["--encoding" in remark for remark in found.remarks] == [True] * (encoding == "cp1252")


def test_an_encoding_can_be_named(read):
    found = read("a.txt", "café".encode("mac_roman"), encoding="mac_roman")
    assert (found.documents, found.remarks) == ([("a.txt", "café")], [])


def test_characters_and_line_ends_may_straddle_reads(read):
    text = "é😀\n" * 40_000
    assert read("a.txt", "a" + text.replace("\n", "\r\n")).documents == [("a.txt", "a" + text)]


def test_bad_bytes_in_utf8_cost_one_record(read):
    content = "café\n".encode() + b"bad \xff\nfine\n"
    found = read("a", content, input_format="lines")
    assert found.documents == [("a:1", "café"), ("a:3", "fine")]
    assert found.problems[0].startswith("a:2: ")
    assert "--encoding" in found.problems[0]
    found = read("a.txt", content)
    assert found.documents == [("a.txt", "café\nbad \ufffd\nfine\n")]
    assert found.problems[0].startswith("a.txt:2: ")


@pytest.mark.parametrize("packer", [gzip, bz2, lzma, zstandard])
def test_compression_is_known_by_content(read, packer):
    packed = packer.compress(TEXT.encode() * 9000) + packer.compress(b"End.") + bytes(8)
    assert read("a", packed).documents == [("a", TEXT * 9000 + "End.")]
    assert "cut short" in read("a", packed[:-20]).problems[0]
    assert "damaged" in read("a", packed[:10] + b"\xff" * 40 + packed[50:]).problems[0]


@pytest.mark.parametrize("stray", [b"\n", b"and then many more bytes"])
@pytest.mark.parametrize("packer", [gzip, bz2, lzma, zstandard])
def test_bytes_after_compressed_data_cost_no_record(read, packer, stray):
    found = read("a", packer.compress(b'{"text": "One."}\n{"text": "Two."}') + stray)
    assert found.documents == [("a:1", "One."), ("a:2", "Two.")]
    assert ["other bytes follow" in problem for problem in found.problems] == [True]


def test_what_precedes_damage_is_kept(read, prose):
    text = prose(30_000)
    found = read("a.txt.gz", gzip.compress(text.encode())[:-200])
    assert text.startswith(found.documents[0][1])
    assert len(found.documents[0][1]) > 15_000
    assert found.problems == ["a.txt.gz: the gzip data is cut short"]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"PK\x03\x04\x14\x00\n[Content_Types].xml", "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "Word"),
        (b"{\\rtf1\\ansi Hello}", "RTF"),
        (b"\x89PNG\r\n", "image"),
        (bytes(5000), "binary"),
        (random.Random(0).randbytes(5000), "binary"),
    ],
)
def test_binary_files_are_named(read, content, name):
    found = read("a.txt", content)
    assert found.documents == []
    assert [name in problem for problem in found.problems] == [True]


@pytest.mark.parametrize("text", ["BZh9 is a code.", "One\x00 stray byte.", "\x1b[1mBold\x1b[0m"])
def test_odd_text_is_still_text(read, text):
    assert read("a.txt", text).documents == [("a.txt", text)]


@pytest.mark.parametrize("form", ["lines", "jsonl", "csv", "conllu"])
def test_an_oversized_record_costs_only_itself(read, form):
    good = {"jsonl": '{"text": "Fine."}', "conllu": "# text = Fine."}.get(form, "Fine.")
    head = "text\n" * (form == "csv")
    found = read("a", f"{head}{'x' * (MAX_RECORD + 70_000)}\n\n{good}", input_format=form)
    assert [text for _, text in found.documents] == ["Fine."]
    assert ["limit of 10,000,000" in problem for problem in found.problems] == [True]


def test_folders_are_walked_in_order(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ["c/b/z.txt", "c/a.txt", "c/c.md", "c/.hidden.txt", "c/.git/x.txt"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("Hello.")
    (tmp_path / "c/b/loop").symlink_to(tmp_path / "c")
    assert find_inputs(["c"]) == ["c/a.txt", "c/b/z.txt", "c/c.md"]
    assert find_inputs(["c", "c/c.md"], ["**/*.txt"]) == ["c/a.txt", "c/b/z.txt", "c/c.md"]
    [problem] = read_inputs(find_inputs(["c"], ["*.csv"]), Reading())
    assert str(problem) == "c: no file here matches *.csv"
