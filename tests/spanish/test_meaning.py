"""Spanish meanings: the cases of meaning.tsv, the catalogue in docs/spanish.md, and the checks."""

import random
from pathlib import Path

import pytest

from semparse import Annotator, Concept, Confirm, Explain
from semparse.record.walk import walk
from tests.meaning.claims import cases_in, catalogue_in, missing_nodes, wrong_claims

CASES = cases_in(Path(__file__).with_name("meaning.tsv"))
PAGE = (Path(__file__).parents[2] / "docs" / "spanish.md").read_text(encoding="utf-8")
CATALOGUE = dict(catalogue_in(PAGE.partition("## Meanings")[2].partition("\n## ")[0]))
# The tagger misreads a word or a role in these, and no rule mends it yet.
MISREAD = {
    "Se rio de mí.",
    "Corre más que nadie.",
    "Llevó a su hijo a ver el mar.",
}
ACTS = {
    "Ha llegado el tren.": "assertion",
    "Fueron detenidos.": "assertion",
    "¿Ha llegado el tren?": "yn-question",
    "¿Sabes quién ganó?": "yn-question",
    "¿Con quién hablaste?": "question",
    "Ana preguntó: «¿Quién ganó?»": "assertion",
    "Dime la verdad.": "command",
}
DISAGREEING = {
    "Los niños juega en el patio.": "'juega' does not agree with 'niños'",
    "Compré un casa.": "'un' does not agree with 'casa'",
    "Vendió las casas blanco.": "'blanco' does not agree with 'casas'",
}
AGREEING = [
    "El agua está fría.",
    "Los vecinos pagamos la obra.",
    "La mayoría de los socios votaron.",
    "El problema son los precios.",
]


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", frames=(), split="none", include="checks,alternatives")


@pytest.fixture(scope="module")
def sentences(annotator):
    texts = {*CASES, *CATALOGUE, *ACTS, *DISAGREEING, *AGREEING}
    return {each.doc: each for each in annotator.pipe((text, text) for text in sorted(texts))}


@pytest.mark.parametrize(
    "text",
    [pytest.param(t, marks=[pytest.mark.xfail(reason="misread")] * (t in MISREAD)) for t in CASES],
)
def test_a_sentence_gives_what_is_claimed(sentences, text):
    assert wrong_claims(CASES[text], sentences[text]) == []


@pytest.mark.parametrize("text", CATALOGUE)
def test_construction(sentences, text):
    assert missing_nodes(CATALOGUE[text], sentences[text]) == [], sentences[text].to_json()


@pytest.mark.parametrize("text", ACTS)
def test_a_question_is_known_by_its_marks_and_not_by_word_order(sentences, text):
    assert sentences[text].act == ACTS[text]


def test_questions_have_the_nodes_of_english(sentences):
    assert isinstance(sentences["¿Ha llegado el tren?"].meaning[0], Confirm)
    assert isinstance(sentences["¿Por qué dimitió el alcalde?"].meaning[0], Explain)


def test_an_unspoken_subject_has_a_person_and_a_number_but_no_words(sentences):
    [event] = sentences["Perdimos el tren."].meaning
    assert event.actor == Concept(keyword="SPEAKER", person="first", number="plural")


def test_words_in_concord_make_one_negation(sentences):
    nodes = walk(sentences["No compramos ningún libro."].meaning)
    assert [type(node).__name__ for node in nodes if node.negated] == ["Event"]


@pytest.mark.parametrize("text", [*DISAGREEING, *AGREEING])
def test_checks_find_just_the_words_that_disagree(sentences, text):
    found = [each.message for each in sentences[text].warnings if each.code == "agreement"]
    assert found == ([DISAGREEING[text]] if text in DISAGREEING else [])


def test_in_word_salad_a_node_lies_in_its_sentence_or_is_a_keyword(annotator):
    words, chance = " ".join(CASES).split(), random.Random(16)
    texts = [" ".join(chance.choices(words, k=chance.randint(1, 14))) for _ in range(200)]
    for sentence in annotator.pipe(texts):
        for node in walk(sentence.meaning):
            if node.start is None:
                assert node.keyword in ("SPEAKER", "LISTENER", "OTHER"), sentence.text
            else:
                assert 0 <= node.start < node.end <= len(sentence.text), sentence.text
