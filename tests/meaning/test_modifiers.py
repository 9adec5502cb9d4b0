"""Modifiers, word features, hooks, checks and rival attachments, after Shi and Mihalcea."""

import pytest

from semparse import Annotator, SemparseError
from semparse.record.walk import walk


@pytest.fixture(scope="module")
def annotate():
    annotator = Annotator(frames=["framenet"], include=["checks", "alternatives"], split="none")
    return lambda text: annotator.annotate(text)[0]


def modifiers(sentence):
    return {
        (m.kind, m.relation, sentence.text[m.value.start : m.value.end])
        for node in walk(sentence.meaning)
        for m in getattr(node, "modifiers", ())
    }


def test_he_kicked_the_old_dog(annotate):
    sentence = annotate("He kicked the old dog.")
    [event] = sentence.meaning
    he, dog = event.actor, event.target
    assert (sentence.act, event.action.lemma, event.tense) == ("assertion", "kick", "PAST")
    assert (he.person, he.number, he.gender) == ("third", "singular", "male")
    assert (dog.head, dog.reference, dog.countability) == ("dog", "SPECIFIC", "countable")
    assert modifiers(sentence) == {("attributive", "age", "old")}


def test_the_mexican_food_sentence(annotate):
    sentence = annotate("I like to eat Mexican food because it is spicy.")
    [like] = sentence.meaning
    assert (like.actor.person, like.actor.number, like.tense) == ("first", "singular", "PRESENT")
    assert (like.target.action.lemma, like.target.target.head) == ("eat", "food")
    assert modifiers(sentence) == {
        ("restrictive", "type", "Mexican"),
        ("attributive", "reason", "it is spicy"),
    }
    [spicy] = [node for node in walk(sentence.meaning) if getattr(node, "head", "") == "spicy"]
    assert spicy.attribute == "taste_property"
    roles = {f.target.text: (f.name, {r.role: r.text for r in f.roles}) for f in sentence.frames}
    assert roles["like"][0] == "Experiencer_focus"
    assert roles["like"][1]["Experiencer"] == "I"
    assert roles["like"][1]["Content"].startswith("to eat Mexican food")
    assert (roles["eat"][0], roles["eat"][1]["Ingestibles"]) == ("Ingestion", "Mexican food")


@pytest.mark.parametrize(
    ("text", "modifier"),
    [
        ("She drives slowly.", ("attributive", "speed", "slowly")),
        ("He plays a musical instrument.", ("restrictive", "type", "musical")),
        ("The pizza I ordered is cold.", ("referential", "relative", "I ordered")),
        ("It is a book on Chinese history.", ("restrictive", "topic", "Chinese history")),
        ("I depend on him.", ("attributive", "theme", "him")),
        ("We will stay if it rains.", ("attributive", "condition", "it rains")),
        ("We stayed although it rained.", ("attributive", "concession", "it rained")),
        ("We left when it rained.", ("attributive", "time", "when it rained")),
        ("He saved money in order to buy a car.", ("attributive", "purpose", "buy a car")),
    ],
)
def test_modifier(annotate, text, modifier):
    assert modifier in modifiers(annotate(text))


def test_the_same_preposition_gives_time_or_place(annotate):
    [event] = annotate("On Tuesday I walked on the street.").meaning
    assert ([t.head for t in event.time], [p.head for p in event.location]) == (
        ["Tuesday"],
        ["street"],
    )


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        ("I have much apples.", "countability", "much apples"),
        ("She gave me many advice.", "countability", "many advice"),
        ("You has my car.", "agreement", "You has"),
        ("The dogs barks at night.", "agreement", "dogs barks"),
        ("I bought these book.", "agreement", "these book"),
        ("The technology is very military.", "restriction", "very military"),
        ("Colorless green ideas sleep furiously.", "restriction", "ideas sleep"),
    ],
)
def test_a_fault_is_a_warning_and_no_refusal(annotate, text, code, words):
    sentence = annotate(text)
    assert [(w.code, text[w.start : w.end]) for w in sentence.warnings] == [(code, words)]
    assert sentence.act == "assertion"


@pytest.mark.parametrize(
    "text",
    [
        "I have many apples.",
        "The committee have agreed.",
        "Ann and Bo are here.",
        "A number of people are waiting.",
        "The technology is very old.",
        "The baby sleeps.",
    ],
)
def test_good_sentences_get_no_warning(annotate, text):
    assert annotate(text).warnings == ()


def test_checks_are_off_by_default():
    assert Annotator(frames=()).annotate("You has my car.")[0].warnings == ()


def test_rival_attachments_are_ranked(annotate):
    sentence = annotate("I saw the man in the park with the telescope.")
    [phrase] = [each for each in sentence.alternatives if each.text == "with the telescope"]
    readings = {reading.governor.text: reading.relation for reading in phrase.readings}
    assert readings["saw"] == "instrument"
    assert "possession" in (readings.get("man"), readings.get("park"))
    assert sum(reading.confidence for reading in phrase.readings) == pytest.approx(1, abs=0.01)


def test_a_hook_replaces_a_category():
    def hook(lemma, category):
        return "time_period.n.01" if (lemma, category) == ("table", "table.n.01") else None

    [event] = Annotator(frames=(), category_hook=hook).annotate("We met on the table.")[0].meaning
    assert (len(event.time), len(event.location)) == (1, 0)


def test_a_hook_chooses_an_attribute():
    def hook(adjective, noun, attributes):
        return "vintage" if (adjective, noun) == ("old", "wine") and "age" in attributes else None

    [sentence] = Annotator(frames=(), attribute_hook=hook).annotate("The old man sold old wine.")
    assert {relation for _, relation, _ in modifiers(sentence)} == {"age", "vintage"}


def test_a_hook_that_names_no_category_is_reported():
    with pytest.raises(SemparseError, match="no noun 'qwzx'"):
        Annotator(frames=(), category_hook=lambda *_: "qwzx").annotate("We met on Tuesday.")
