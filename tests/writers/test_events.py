"""The table of events."""

import csv
import io
import json
from pathlib import Path

import duckdb
import pytest

from semparse import Annotator
from semparse.writers.clauses import MOST_COMBINATIONS
from semparse.writers.events import event_rows

HEADER = """doc sentence start end type action tense modality negated factuality attributed_to
    speaker actor actor_head actor_name actor_type target target_head target_name target_type
    parameter time date location frame roleset text"""


@pytest.fixture(scope="module")
def cells():
    """Gives some columns of a text's rows, with a bar between cells."""
    annotator = Annotator(include=["entities"])

    def read(text, columns):
        rows = [row for sentence in annotator.annotate(text) for row in event_rows(sentence)]
        return ["|".join(str(getattr(r, c) or "") for c in columns.split()) for r in rows]

    return read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The bridge was closed by police.", ["police|close|The bridge|fact"]),
        ("Ann, who left, sold the mill.", ["Ann|leave||fact", "Ann|sell|the mill|fact"]),
        ("Ann tried to sell it.", ["Ann|try|sell it|fact", "Ann|sell|it|hypothetical"]),
        ("Close the door!", ["LISTENER|close|the door|hypothetical"]),
        ("The keys are in the drawer.", ["The keys|be|in the drawer|fact"]),
        ("Ann and Tom sold the mill.", ["Ann|sell|the mill|fact", "Tom|sell|the mill|fact"]),
        ("Ann or Tom sold it.", ["Ann|sell|it|hypothetical", "Tom|sell|it|hypothetical"]),
        ("Neither Ann nor Tom came.", ["Ann|come||negated", "Tom|come||negated"]),
        ("We found bread and no milk.", ["We|find|bread|fact", "We|find|no milk|negated"]),
        (
            "Ann and Tom bought a car and a boat, respectively.",
            ["Ann|buy|a car|fact", "Tom|buy|a boat|fact"],
        ),
        (
            "Paul drives a truck, and his wife a van.",
            ["Paul|drive|a truck|fact", "his wife|drive|a van|fact"],
        ),
        ("The <b>old</b>\nmayor sold **the** mill.", ["The old mayor|sell|the mill|fact"]),
    ],
)
def test_who_did_what(cells, text, expected):
    assert cells(text, "actor action target factuality") == expected


@pytest.mark.parametrize(
    ("text", "actions"),
    [
        ("She said that prices fell and wages rose.", ["say", "fall", "rise"]),
        ("Ann noticed and regretted that Tom left.", ["notice", "regret", "leave"]),
        ("The man who left opened the box and read it.", ["leave", "open", "read"]),
    ],
)
def test_a_clause_is_counted_once(cells, text, actions):
    assert cells(text, "action") == actions


def test_long_lists_give_a_bounded_number_of_rows(cells):
    things = "cats, dogs, hens, cows, pigs, goats, ducks, foxes, owls, bats, rats and frogs"
    rows = cells(f"The {things} chased {things}.", "actor")
    assert 12 <= len(rows) <= MOST_COMBINATIONS


def test_names_speakers_and_sources(cells):
    text = 'Anna Marsh arrived. "I sold the mill," she said. The bank said that prices fell.'
    assert cells(text, "action actor_name actor_type factuality attributed_to speaker") == [
        "arrive|Anna Marsh|person|fact||",
        "sell|Anna Marsh|person|reported|Anna Marsh|Anna Marsh",
        "say|Anna Marsh|person|fact||",
        f"say||{cells('The bank said so.', 'actor_type')[0]}|fact||",
        "fall|||reported|The bank|",
    ]


def test_setting_and_frames(cells):
    columns = "time date location frame roleset"
    assert cells("On 3 March 2021, Ann bought a mill. Tom slept in York.", columns) == [
        "On 3 March 2021|2021-03-03||Commerce_buy|buy.01",
        "||in York|Sleep|sleep.01",
    ]
    assert cells("Mia paid the bill, but Leo didn't.", "roleset") == ["pay.01", "pay.01"]


def test_the_columns_their_types_and_the_kept_fields(cli):
    Path("a.jsonl").write_text(
        json.dumps({"id": "x", "text": "Ann left.", "year": 1998, "date": 1})
    )
    words = ("annotate", "a.jsonl", "--keep-field", "year", "--keep-field", "date")
    header, row = csv.reader(io.StringIO(cli(*words, "--format", "events").stdout))
    assert header == [*HEADER.split(), "year", "meta_date"]
    assert row[:6] == ["x", "0", "0", "8", "EVENT", "leave"]
    assert cli(*words, "-o", "x.parquet").exit_code == 0
    table = duckdb.read_parquet("x.parquet").select("actor_name, negated, start, year")
    assert list(map(str, table.types)) == ["VARCHAR", "BOOLEAN", "BIGINT", "BIGINT"]
    assert table.fetchall() == [("Ann", False, 0, 1998)]
