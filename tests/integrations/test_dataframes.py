import random
import subprocess
import sys
from pathlib import Path

import pandas
import polars
import pyarrow
import pytest

import semparse

TABLES = ("events", "roles", "triples")
STORY = "Mara Quill bought a farm in 1998. She did not sell it."
ACTIONS = {STORY: ["buy", "sell"], "Bo slept.": ["sleep"], "": [], "Hello!": [], None: []}


@pytest.mark.parametrize("table", TABLES)
def test_both_libraries_hold_the_table_of_the_command(cli, table):
    Path("a.txt").write_text(STORY)
    cli("annotate", "a.txt", "--format", table.replace("roles", "csv"), "-o", "a.parquet")
    written = polars.read_parquet("a.parquet")
    assert len(written)
    assert semparse.dataframe({"a.txt": STORY}, table, library="polars").equals(written)
    assert polars.from_pandas(semparse.dataframe([("a.txt", STORY)], table)).equals(written)


@pytest.mark.parametrize(
    "index",
    [
        pandas.Index([30, 10, 20], name="id"),
        pandas.Index([1, "1", None]),
        pandas.to_datetime(["2001-01-01", "1999-01-01", None], utc=True),
        pandas.MultiIndex.from_tuples([("a", 1), ("a", 2), ("b", 1)], names=["book", "page"]),
        pandas.CategoricalIndex(["x", "y", "z"]),
    ],
)
def test_rows_join_back_on_any_index(index):
    source = pandas.DataFrame({"body": [STORY, None, "Bo slept."], "stars": [5, 4, 3]}, index)
    events = semparse.dataframe(source.body)
    pandas.testing.assert_index_equal(events.index, index[[0, 0, 2]])
    joined = events.join(source)
    assert sorted(joined[["action", "stars"]].values.tolist()) == [
        *(["buy", 5], ["sell", 5], ["sleep", 3]),
    ]


def test_doc_tells_texts_apart_whatever_repeats_or_is_missing():
    pick = random.Random(0)
    for dtype in (object, "string", "category"):
        texts = pick.choices(list(ACTIONS), k=12)
        expected = [(at, action) for at, text in enumerate(texts) for action in ACTIONS[text]]
        column = pandas.Series(texts, pick.choices("ab", k=12), dtype)
        events = semparse.dataframe(column)
        assert list(zip(events.doc, events.action, strict=True)) == expected
        assert column.iloc[events.doc].index.equals(events.index)
    source = polars.DataFrame({"body": texts}).with_row_index("doc")
    joined = semparse.dataframe(source["body"]).join(source, on="doc", maintain_order="left")
    assert joined.select("doc", "action").rows() == expected
    assert all(text in body for text, body in joined.select("text", "body").rows())


def test_a_pronoun_has_the_name_from_its_own_text_only():
    events = semparse.dataframe(iter([STORY, "She slept."]))
    assert events.actor_name.tolist() == ["Mara Quill", "Mara Quill", pandas.NA]
    assert events[events.negated].action.tolist() == ["sell"]


@pytest.mark.parametrize("table", TABLES)
def test_an_empty_table_has_the_same_types(table):
    full = semparse.dataframe(STORY, table)
    assert (full.dtypes["sentence"], full.dtypes["text"]) == ("Int64", "string")
    for nothing in ([], pandas.Series([float("nan")]), pyarrow.array([None, ""])):
        assert semparse.dataframe(nothing, table).dtypes.equals(full.dtypes)
    schema = semparse.dataframe(STORY, table, library="polars").schema
    assert semparse.dataframe(polars.Series([None]), table).schema == schema


def test_options_are_those_of_the_annotator(tmp_path):
    (tmp_path / "names.csv").write_text("alias,name\nMara Quill,The Buyer\n")
    events = semparse.dataframe(STORY, aliases=tmp_path / "names.csv", frames="propbank")
    assert events.loc[:, ["actor_name", "frame", "roleset"]].iloc[0].tolist() == [
        *("The Buyer", pandas.NA, "buy.01"),
    ]
    assert semparse.dataframe("Bo slept.", "roles", frames=()).role.tolist() == ["ACTOR"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((pandas.DataFrame({"text": [STORY]}),), "one column"),
        ((polars.LazyFrame({"text": [STORY]}),), "one column"),
        ((["Bo slept.", 7],), "text 1 is int"),
        ((None,), "not NoneType"),
        ((STORY, "frames"), "not one of events, roles, triples"),
    ],
)
def test_what_is_wrong_is_named(arguments, message):
    with pytest.raises(semparse.SemparseError, match=message):
        semparse.dataframe(*arguments)


@pytest.mark.parametrize("library", ["pandas", "polars"])
def test_a_missing_library_is_one_line(monkeypatch, library):
    monkeypatch.setitem(sys.modules, library, None)
    with pytest.raises(semparse.SemparseError, match=rf"^[^\n]*annotator\[{library}\]'$"):
        semparse.dataframe([STORY], library=library)


def test_no_library_is_imported_before_it_is_needed():
    code = "import sys, semparse; semparse.dataframe; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pandas", "polars", "spacy"}.isdisjoint(loaded)
