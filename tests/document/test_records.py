"""What links say of the nodes of a meaning, and how people are shown them."""

from pathlib import Path

import pytest

from semparse import Annotator, Concept, Event, Link
from tests.writers.cards import cards_in

PASSAGE = "Anna Marsh sold the boat. “I needed the money,” she said."


@pytest.fixture(scope="module")
def annotate():
    return Annotator(frames=(), include=["entities"]).annotate


def events(record):
    return {node.action.lemma: node for node in record.nodes() if isinstance(node, Event)}


def test_a_concept_takes_the_mention_with_its_head(annotate):
    [record] = annotate("A friend of Anna Marsh slept in Lisbon.")
    sleep, named = events(record)["sleep"], {m.text: m.entity for m in record.mentions}
    assert (sleep.actor.of.entity, sleep.actor.of.name) == (named["Anna Marsh"], "Anna Marsh")
    assert sleep.actor.entity != named["Anna Marsh"]
    assert (sleep.location[0].text, sleep.location[0].name) == ("in Lisbon", "Lisbon")


def test_a_mention_inside_a_phrase_does_not_name_the_phrase(annotate):
    _, record = annotate("Anna Marsh came. Tom was younger than she was.")
    assert [each.text for each in record.mentions] == ["Tom", "she"]
    concepts = [node for node in record.nodes() if isinstance(node, Concept)]
    assert {each.text for each in concepts if each.entity is not None} <= {"Tom", "she"}


def test_each_of_a_list_has_its_own_entity(annotate):
    [record] = annotate("Anna Marsh and Tom Reyes left.")
    names = [each.name for each in events(record)["leave"].actor.items]
    assert names == ["Anna Marsh", "Tom Reyes"]


def test_a_repeated_participant_and_a_source_are_named_too(annotate):
    [record] = annotate("Anna Marsh tried to leave, and Tom Reyes said that prices fell.")
    assert events(record)["leave"].actor.name == "Anna Marsh"
    assert events(record)["fall"].attributed_to.name == "Tom Reyes"


def test_a_pronoun_keeps_its_words_and_a_command_has_no_entity(annotate):
    _, slept, command = annotate("Anna Marsh came. She slept. Close the door.")
    she = events(slept)["sleep"].actor
    assert (she.text, she.keyword, she.name) == ("She", "OTHER", "Anna Marsh")
    listener = events(command)["close"].actor
    assert (listener.keyword, listener.entity, listener.name) == ("LISTENER", None, None)


def test_a_quotation_is_its_speakers_word_in_every_sentence(annotate):
    text = "Anna Marsh said, “I sold the boat. Tom did not pay. He might leave. He is poor.”"
    first, denied, doubted, poor = annotate(text)
    say, sell, pay = events(first)["say"], events(first)["sell"], events(denied)["pay"]
    assert (say.factuality, say.attributed_to) == ("fact", None)
    assert (sell.factuality, sell.attributed_to) == ("reported", say.actor)
    speaker = Concept(entity=say.actor.entity, name="Anna Marsh")
    assert (pay.factuality, pay.negated, pay.attributed_to) == ("reported", True, speaker)
    [link] = poor.meaning
    assert isinstance(link, Link)
    assert (link.factuality, link.attributed_to) == ("reported", speaker)
    assert events(doubted)["leave"].factuality == "reported"  # as in "said that he might leave"


def test_what_a_quotation_leaves_open_stays_so_and_has_its_speaker(annotate):
    _, wish, _ = annotate("Anna Marsh said, “I waited. I want to leave. It is late.”")
    leave = events(wish)["leave"]
    assert (leave.factuality, leave.attributed_to.name) == ("hypothetical", "Anna Marsh")


def test_a_report_inside_a_quotation_keeps_its_own_source(annotate):
    _, inner, _ = annotate("Anna Marsh said, “I waited. Tom Reyes said that prices fell. I left.”")
    assert events(inner)["say"].attributed_to.name == "Anna Marsh"
    assert events(inner)["fall"].attributed_to.name == "Tom Reyes"


def test_a_passage_is_explained_with_a_reason_for_each_link(cli):
    lines = [" ".join(each.split()) for each in cli("explain", PASSAGE).stdout.splitlines()]
    for link in ("she #0 Anna Marsh pronoun, person ", "“I needed the money,” #0 Anna Marsh "):
        assert any(line.startswith(link) for line in lines), link


def test_the_text_and_the_page_show_mentions_and_quotes(cli):
    Path("a.txt").write_text(PASSAGE, encoding="utf-8")
    words = ("annotate", "a.txt", "--frames", "none", "--include", "entities", "--format")
    text, page = cli(*words, "text").stdout, "".join(cards_in(cli(*words, "html").stdout))
    assert "ACTOR: OTHER [Anna Marsh]" in text
    assert "she [#0 Anna Marsh]" in text
    assert "quote: “I needed the money,” [#0 Anna Marsh]" in text
    assert "<small>#0 Anna Marsh</small>\u00a0she</mark>" in page
    assert "<small>#0 Anna Marsh</small>\u00a0“I needed the money,”</mark>" in page
