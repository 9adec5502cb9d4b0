"""Everyday constructions, from everyday.tsv and factuality.tsv."""

from pathlib import Path

import pytest

from semparse import Annotator
from tests.meaning.claims import cases_in, wrong_claims

TABLES = [Path(__file__).with_name(name) for name in ("everyday.tsv", "factuality.tsv")]
CASES = cases_in(*TABLES)
# The tagger misreads a word in these, and no rule mends it yet.
MISREAD = {
    "I wanted to love this blender, but it broke in a week.",
    "The committee recommended that the school close.",
    "Their failure to warn the town cost lives.",
    "Jack teaches maths, Sue physics, and Tim history.",
    "He ordered a pizza to celebrate.",
}


@pytest.fixture(scope="module")
def sentences():
    found = Annotator(frames=(), split="none").pipe((text, text) for text in CASES)
    return {sentence.doc: sentence for sentence in found}


@pytest.mark.parametrize(
    "text",
    [pytest.param(t, marks=[pytest.mark.xfail(reason="misread")] * (t in MISREAD)) for t in CASES],
)
def test_a_sentence_gives_what_is_claimed(sentences, text):
    assert wrong_claims(CASES[text], sentences[text]) == []
