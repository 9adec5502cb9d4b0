"""The table of triples."""

import csv
import io
from pathlib import Path

import pytest
from msgspec.structs import replace

from semparse import Annotator
from semparse.writers.triples import triple_rows


@pytest.fixture(scope="module")
def annotator():
    return Annotator(include=["entities"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ann sold the mill to Tom in May.", ["Ann|sold|the mill|to Tom in May"]),
        ("Ann left.", ["Ann|left||"]),
        ("Ann lives in York.", ["Ann|lives in|York|"]),
        ("In 1990, Ann resigned.", ["Ann|resigned in|1990|"]),
        ("The bridge was closed by police.", ["The bridge|was closed by|police|"]),
        ("She was given a prize.", ["She|was given|a prize|"]),
        ("The keys are not in the drawer.", ["The keys|are not in|the drawer|"]),
        ("It isn't ready.", ["It|isn't|ready|"]),
        ("The board didn’t approve it.", ["The board|didn’t approve|it|"]),
        ("She no longer teaches maths.", ["She|no longer teaches|maths|"]),
        ("You have to pay the fine.", ["You|have to pay|the fine|"]),
        ("Can Ann open the door?", ["Ann|can open|the door|"]),
        ('It would "distort" the budget.', ["It|would distort|the budget|"]),
        ("They did not eat or drink.", ["They|did not eat||", "They|did not drink||"]),
        ("We may sell it and buy a boat.", ["We|may sell|it|", "We|may buy|a boat|"]),
        ("Neither Ann nor Tom signed it.", ["Ann|not signed|it|", "Tom|not signed|it|"]),
        ("The firm failed to pay the tax.", ["The firm|failed to pay|the tax|"]),
        ("Ann told Tom to leave.", ["Ann|told|Tom|to leave"]),
        ("He left without paying the bill.", ["He|left||without paying the bill"]),
        ("They came up with a plan.", ["They|came up with|a plan|"]),
        ("This threw the plan off.", ["This|threw off|the plan|"]),
        ("She said that prices fell.", ["She|said|prices fell|", "prices|fell||"]),
        ("However, Ann bought apples and pears.", ["Ann|bought|apples|", "Ann|bought|pears|"]),
        ("Omar, our neighbour, sold it.", ["Omar|sold|it|", "Omar|is|our neighbour|"]),
        ("The mayor, Ann Lee, resigned.", ["The mayor|resigned||", "Ann Lee|is|The mayor|"]),
        ("Ann, who owns the mill, left.", ["Ann|owns|the mill|", "Ann|left||"]),
        ("Ann has\n<b>not</b> sold the mill.", ["Ann|has not sold|the mill|"]),
        ("Close the door!", []),
    ],
)
def test_statements_in_the_texts_words(annotator, text, expected):
    [sentence] = annotator.annotate(text)
    rows = triple_rows(sentence)
    assert ["|".join(cell or "" for cell in row[2:6]) for row in rows] == expected
    assert triple_rows(replace(sentence, frames=())) == rows


def test_the_columns_with_names_and_factuality(cli):
    Path("a.txt").write_text("Anna Marsh arrived. She may visit York.")
    header, _, row = csv.reader(io.StringIO(cli("annotate", "a.txt", "--format", "triples").stdout))
    assert dict(zip(header, row, strict=True)) == {
        "doc": "a.txt",
        "sentence": "1",
        "subject": "She",
        "relation": "may visit",
        "object": "York",
        "details": "",
        "subject_name": "Anna Marsh",
        "object_name": "York",
        "factuality": "hypothetical",
        "text": "She may visit York.",
    }
