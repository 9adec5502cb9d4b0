"""The network of who acts on whom."""

import io
import json
from pathlib import Path

import pytest

networkx = pytest.importorskip("networkx")

STORY = """Anna Marsh praised Tom Reed. She praised him again. Anna Marsh met Tom Reed and Bo Lind.
Tom Reed did not help Anna Marsh. Bo Lind may hire Tom Reed. Bo Lind was arrested by the police."""


def weights(graph):
    return {(actor, target): weight for actor, target, weight in graph.edges(data="weight")}


def test_facts_are_counted_by_name_with_an_example(cli):
    Path("a.txt").write_text(STORY)
    assert cli("annotate", "a.txt", "-o", "x.graphml").exit_code == 0
    graph = networkx.read_graphml("x.graphml")
    assert type(graph) is networkx.DiGraph
    assert weights(graph) == {
        ("Anna Marsh", "Tom Reed"): 3,
        ("Anna Marsh", "Bo Lind"): 1,
        ("police", "Bo Lind"): 1,
    }
    assert graph.edges["Anna Marsh", "Tom Reed"] == {
        "label": "praise",
        "weight": 3,
        "actions": "praise: 2; meet: 1",
        "example": "Anna Marsh praised Tom Reed.",
        "doc": "a.txt",
        "sentence": 0,
    }
    assert graph.nodes["Anna Marsh"] == {"label": "Anna Marsh", "type": "person", "named": True}
    assert graph.nodes["police"]["named"] is False


def test_other_clauses_can_be_asked_for(cli):
    Path("a.txt").write_text(STORY)
    words = ("annotate", "a.txt", "--factuality", "negated", "--factuality", "hypothetical")
    graph = networkx.parse_graphml(cli(*words, "--format", "graphml").stdout)
    assert weights(graph) == {("Tom Reed", "Anna Marsh"): 1, ("Bo Lind", "Tom Reed"): 1}
    assert len(cli(*words, "--format", "events").stdout.splitlines()) == 3
    refused = cli(*words, "--format", "jsonl")
    assert (refused.exit_code, "--factuality is for" in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    "text", ["", "He saw the dog. They sold it. Someone fed the cat. The cat likes this."]
)
def test_a_pronoun_with_no_name_is_no_node(cli, text):
    Path("a.txt").write_text(text)
    assert not networkx.parse_graphml(cli("annotate", "a.txt", "--format", "graphml").stdout)


def test_any_text_gives_valid_xml(cli):
    odd = '<&"]]>\x1b\uffff'
    Path("a.jsonl").write_text(json.dumps({"id": odd, "text": f"AT&T sued the city {odd}."}))
    assert cli("annotate", "a.jsonl", "-o", "x.graphml.gz").exit_code == 0
    [(actor, _, edge)] = networkx.read_graphml("x.graphml.gz").edges(data=True)
    assert (actor, edge["doc"]) == ("AT&T", r'<&"]]>\x1b\uffff')


def test_workers_and_streams_give_the_same_bytes(cli, spawn, prose):
    Path("a.txt").write_text(prose(45_000), encoding="utf-8")
    cli("annotate", "a.txt", "-o", "x.graphml")
    piped, _ = spawn("annotate", "a.txt", "--format", "graphml", "--jobs", "2").communicate()
    assert piped == Path("x.graphml").read_bytes()
    assert networkx.read_graphml(io.BytesIO(piped)).edges
