"""What holds of factuality in any sentence. factuality.tsv has the cases of each construction."""

import random

import pytest

from semparse import Annotator, Event, Link

WORDS = """Ann she nobody no the plan claim said knew failed refused managed asked left leave
leaving is was had could would not never allegedly almost perhaps according to that who why if or
and but without before too tired tomorrow , , . ? : " " '""".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def annotator():
    return Annotator(frames=(), split="none")


def clauses(sentence):
    return [node for node in sentence.nodes() if isinstance(node, Event | Link)]


def test_every_clause_has_a_factuality_and_no_fact_has_a_source(annotator):
    chance = random.Random(0)
    texts = [" ".join(chance.choices(WORDS, k=chance.randint(1, 16))) for _ in range(400)]
    found = [clause for sentence in annotator.pipe(texts) for clause in clauses(sentence)]
    assert {each.factuality for each in found} == {"fact", "negated", "reported", "hypothetical"}
    assert {e.factuality for e in found if e.attributed_to} == {"reported", "hypothetical"}


def test_a_source_is_brief_and_is_not_one_more_node(annotator):
    [sentence] = annotator.annotate("The man who owns the mill said that prices fell.")
    verbs = [each.action.lemma for each in clauses(sentence)]
    source = clauses(sentence)[verbs.index("fall")].attributed_to
    assert sorted(verbs) == ["fall", "own", "say"]
    assert (source.head, source.modifiers) == ("man", ())
    assert not any(node is source for node in sentence.nodes())


def test_a_quotation_that_opens_or_closes_elsewhere_is_reported(annotator):
    for sentence in annotator.pipe(['"The roof leaked.', 'The roof leaked."']):
        assert [each.factuality for each in clauses(sentence)] == ["reported"]
