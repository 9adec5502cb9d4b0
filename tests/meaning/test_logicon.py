"""The worked examples and the two tables of the LOGICON paper."""

import pytest

from semparse import And, Annotator, Concept, Confirm, Explain, Link, Operation, Or, Quantify
from semparse.meaning.analysis import Analyser
from semparse.syntax.attachment import Evidence
from semparse.syntax.brackets import bracketed
from semparse.text.tokens import split_tokens

TREES = {
    "The man opened the door": "(EV (C (Q The) (C man)) (V opened) (C (Q the) (C door)))",
    "Who wrote The Moon is a Harsh Mistress?": (
        "(EV (C Who) (V wrote) (LN (C (Q The) (C Moon)) (AUX is) (C (Q a) (C Harsh Mistress))))"
    ),
    "Who was the lead singer for the Commodores?": (
        "(LN (C Who) (AUX was) (C (C (Q the) (C lead singer)) (P for) (C (Q the) (C Commodores))))"
    ),
    "the man in the picture on the wall": (
        "(C (C (Q the) (C man)) (P in) (C (C (Q the) (C picture)) (P on) (C (Q the) (C wall))))"
    ),
    "hundreds of millions in every drop": (
        "(C (C (C hundreds) (P of) (C millions)) (P in) (C (Q every) (C drop)))"
    ),
}


@pytest.fixture(scope="module")
def meaning():
    annotator = Annotator(frames=(), split="none")

    def only(text):
        [sentence] = annotator.annotate(text)
        [node] = sentence.meaning
        return node

    return only


@pytest.mark.parametrize("attachment", [False, True])
def test_the_papers_trees(attachment):
    parser = Analyser(evidence=Evidence(attachment)).parser
    parses = parser.parse([split_tokens(text) for text in TREES])
    assert [bracketed(parse).removesuffix(" (SYM ?)") for parse in parses] == list(TREES.values())


def test_an_event(meaning):
    event = meaning("Jack helped John")
    slots = (event.actor.text, event.action.lemma, event.tense, event.target.text)
    assert slots == ("Jack", "help", "PAST", "John")


def test_a_link(meaning):
    link = meaning("The apple is red")
    assert (link.source.head, link.source.reference, link.target.head) == (
        "apple",
        "SPECIFIC",
        "red",
    )


def test_pronouns_and_possession(meaning):
    event = meaning("You broke my car")
    assert (event.actor.keyword, event.action.lemma, event.tense) == ("LISTENER", "break", "PAST")
    assert (event.target.head, event.target.of.keyword) == ("car", "SPEAKER")
    assert meaning("They left.").actor.keyword == "OTHER"


def test_a_link_inside_an_event(meaning):
    event = meaning("Who said time is money?")
    assert (event.actor.keyword, event.action.lemma) == ("UNKNOWN", "say")
    assert (event.target.source.text, event.target.target.text) == ("time", "money")


def test_a_title_inside_a_question(meaning):
    event = meaning("Who wrote ‘The Moon is a Harsh Mistress?’")
    source, target = event.target.source, event.target.target
    assert (event.actor.keyword, event.action.lemma, event.tense) == ("UNKNOWN", "write", "PAST")
    assert (source.reference, source.head) == ("SPECIFIC", "Moon")
    assert (target.reference, target.text) == ("GENERAL", "a Harsh Mistress")


def test_a_headline_needs_no_verb(meaning):
    link = meaning("Storm victims safe in shelters")
    assert isinstance(link, Link)
    assert (link.source.text, link.target.head) == ("Storm victims", "safe")


@pytest.mark.parametrize(
    ("text", "kind"), [("Is the sky blue?", Confirm), ("Why is the sky blue?", Explain)]
)
def test_questions_about_a_link(meaning, text, kind):
    question = meaning(text)
    assert isinstance(question, kind)
    assert isinstance(question.content, Link)
    assert (question.content.source.head, question.content.target.head) == ("sky", "blue")


@pytest.mark.parametrize(("text", "head"), [("many eggs", "egg"), ("much milk", "milk")])
def test_quantify(meaning, text, head):
    asked = meaning(f"How {text} did Jack buy?").target
    assert isinstance(asked, Quantify)
    assert asked.content.head == head


def test_parameter_location_and_time(meaning):
    assert meaning("Jack gave Mary a book.").parameter.text == "a book"
    assert [p.head for p in meaning("Jack put the book on the table").location] == ["table"]
    assert [t.text for t in meaning("Jack left at 2pm.").time] == ["at 2pm"]


def test_a_concept_stands_alone(meaning):
    concept = meaning("Jack’s house")
    assert isinstance(concept, Concept)
    assert (concept.head, concept.of.text) == ("house", "Jack")


@pytest.mark.parametrize(
    ("modal", "modality"),
    [("might", "POSSIBLE"), ("will", "EXPECTED"), ("should", "RECOMMENDED"), ("must", "REQUIRED")],
)
def test_modality(meaning, modal, modality):
    assert meaning(f"Jack {modal} eat").modality == modality


def test_a_modifier_and_a_negation(meaning):
    assert [modifier.value.text for modifier in meaning("Jack ate quickly").modifiers] == [
        "quickly"
    ]
    assert meaning("Jack did not eat").negated


def test_and_and_or(meaning):
    both = meaning("Jack and Mary are clever").source
    command = meaning("Eat the apple or the orange")
    assert isinstance(both, And)
    assert [item.text for item in both.items] == ["Jack", "Mary"]
    assert isinstance(command.target, Or)
    assert [item.head for item in command.target.items] == ["apple", "orange"]
    assert command.actor == Concept(keyword="LISTENER", person="second")


def test_operations_respect_precedence(meaning):
    simple, mixed = meaning("2 + 2"), meaning("What is 1 + 2 * 3?").target
    assert isinstance(simple, Operation)
    assert (simple.operator, [operand.text for operand in simple.operands]) == ("+", ["2", "2"])
    assert (mixed.operator, mixed.operands[1].operator) == ("+", "*")
