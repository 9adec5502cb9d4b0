"""Everyday constructions, from everyday.tsv and factuality.tsv."""

from pathlib import Path

import pytest

from semparse import Annotator, Event, Link
from semparse.record.walk import walk

TABLES = [Path(__file__).with_name(name) for name in ("everyday.tsv", "factuality.tsv")]
LINES = [line for table in TABLES for line in table.read_text(encoding="utf-8").splitlines()]
CASES = dict(line.split("\t", 1) for line in LINES if line and not line.startswith("#"))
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


def verb_of(node):
    return node.action.lemma if isinstance(node, Event) else "be"


def shown(value, text):
    """Each way in which a claim may name a value."""
    if isinstance(value, tuple):
        return {each for item in value for each in shown(item, text)}
    if not hasattr(value, "start"):
        return {value} if value else set()
    words = "" if value.start is None else text[value.start : value.end].lower()
    bare = words.removeprefix(f"{getattr(value, 'marker', '')} ")
    verb = verb_of(value) if isinstance(value, Event | Link) else words
    return {words, bare, verb, getattr(value, "keyword", None)}


def holds(claim, sentence):
    subject, _, wanted = claim.partition("=")
    verb, _, field = subject.partition(".")
    for node in walk(sentence.meaning):
        if isinstance(node, Event | Link) and verb_of(node) == verb:
            modifiers = tuple(modifier.value for modifier in node.modifiers)
            value = modifiers if field == "with" else getattr(node, field, None)
            if not field or (wanted in shown(value, sentence.text) if wanted else value):
                return True
    return False


@pytest.mark.parametrize(
    "text",
    [pytest.param(t, marks=[pytest.mark.xfail(reason="misread")] * (t in MISREAD)) for t in CASES],
)
def test_a_sentence_gives_what_is_claimed(sentences, text):
    claims = CASES[text].split("\t")
    wrong = [c for c in claims if holds(c.lstrip("!"), sentences[text]) == c.startswith("!")]
    assert wrong == []
