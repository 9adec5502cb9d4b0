"""Runs the catalogue in docs/constructions.md."""

import re
from pathlib import Path

import pytest

from semparse import Annotator, Concept, Event, Link
from semparse.record.walk import walk

PAGE = (Path(__file__).parents[2] / "docs" / "constructions.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\| (.+) \| (`.+`) \|$", PAGE, re.MULTILINE)


@pytest.fixture(scope="module")
def annotator():
    return Annotator(frames=(), split="none")


def name_of(node):
    return node.action.lemma if isinstance(node, Event) else node.__struct_config__.tag


def ways_to_show(value, text):
    if isinstance(value, tuple):
        return {shown for item in value for shown in ways_to_show(item, text)}
    if not hasattr(value, "start"):
        return {"" if value is True else value or "-"}
    words = text[value.start : value.end] if value.start is not None else None
    return {name_of(value), words, getattr(value, "keyword", None)}


def has(node, field, wanted, text):
    modifiers = tuple(m.value for m in node.modifiers if m.relation == field)
    return wanted in ways_to_show(getattr(node, field, modifiers), text)


@pytest.mark.parametrize(("example", "claims"), ROWS, ids=[row[0] for row in ROWS])
def test_construction(annotator, example, claims):
    [sentence] = annotator.annotate(example)
    nodes = [node for node in walk(sentence.meaning) if isinstance(node, Event | Link | Concept)]
    for name, fields in re.findall(r"`([\w-]+)(?:\((.*?)\))?`", claims):
        if not fields:
            assert sentence.act == name
            continue
        wanted = [field.partition("=") for field in re.split(r", (?=\w+=|negated)", fields)]
        assert any(
            name_of(node) == name and all(has(node, k, v, example) for k, _, v in wanted)
            for node in nodes
        ), f"{name}({fields}) is not in {sentence.to_json()}"
