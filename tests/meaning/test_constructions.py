"""Runs the catalogue in docs/constructions.md."""

from pathlib import Path

import pytest

from semparse import Annotator
from tests.meaning.claims import catalogue_in, missing_nodes

PAGE = (Path(__file__).parents[2] / "docs" / "constructions.md").read_text(encoding="utf-8")
ROWS = catalogue_in(PAGE)


@pytest.fixture(scope="module")
def annotator():
    return Annotator(frames=(), split="none")


@pytest.mark.parametrize(("example", "claims"), ROWS, ids=[row[0] for row in ROWS])
def test_construction(annotator, example, claims):
    [sentence] = annotator.annotate(example)
    assert missing_nodes(claims, sentence) == [], sentence.to_json()
