"""Names, and who pronouns and descriptions of the third person mean."""

import random

import msgspec
import pytest

from semparse import Annotator
from semparse.document import entities
from semparse.document.stage import Linker, Memory, Observer
from semparse.language import ENGLISH
from semparse.meaning.analysis import Analyser
from semparse.text.segments import segments


@pytest.fixture(scope="module")
def mentions():
    """The last mention with each text."""
    annotate = Annotator(frames=["none"], include=["entities"]).annotate
    return lambda text: {m.text: m for record in annotate(text) for m in record.mentions}


@pytest.fixture(scope="module")
def observe():
    analyser, observer = Analyser(), Observer(ENGLISH)

    def read(text):
        batch = list(segments(text, "-"))
        return observer.observe(batch, analyser.analyse([each.words for each in batch]))

    return read


def test_names_are_whole_chunks_with_a_type(mentions):
    found = mentions(
        "Prime Minister Helen Clark met Mr. Weston's sister at the Bank of England in Paris."
    )
    names = {text: (m.name, m.type) for text, m in found.items() if m.form == "name"}
    assert names == {
        "Prime Minister Helen Clark": ("Helen Clark", "person"),
        "Mr. Weston": ("Mr. Weston", "person"),
        "the Bank of England": ("Bank of England", "organisation"),
        "Paris": ("Paris", "place"),
    }


@pytest.mark.parametrize(
    ("text", "mention", "name"),
    [
        (
            "Clara Whitfield lived here. Everyone liked Miss Whitfield.",
            "Miss Whitfield",
            "Clara Whitfield",
        ),
        ("Clara Whitfield lived here. Everyone liked Clara.", "Clara", "Clara Whitfield"),
        ("Senator John F. Barlow resigned. Reporters followed Barlow.", "Barlow", "John F. Barlow"),
        ("Benjamin Okafor resigned. Nobody blamed Ben Okafor.", "Ben Okafor", "Benjamin Okafor"),
        (
            "The World Health Organization warned us. We thanked the WHO.",
            "the WHO",
            "World Health Organization",
        ),
        (
            "The National Farmers Union (NFU) objected. Ministers met the NFU.",
            "the NFU",
            "National Farmers Union",
        ),
        (
            "Norvik Systems Inc. raised prices. Customers sued Norvik.",
            "Norvik",
            "Norvik Systems Inc.",
        ),
        (
            "Deutsche Bank reported a loss. The bank will close branches.",
            "The bank",
            "Deutsche Bank",
        ),
        ("Microsoft reported a loss. The company will cut jobs.", "The company", "Microsoft"),
        ("Anna Berg, the new mayor, spoke first.", "the new mayor", "Anna Berg"),
        ("The new mayor, Anna Berg, spoke first. She thanked the voters.", "She", "Anna Berg"),
        ("Anna met Peter at the station. He was late.", "He", "Peter"),
        ("Anna met Peter at the station. She was late.", "She", "Anna"),
        ("Lena wrote to Mr. Hale. He never replied.", "He", "Mr. Hale"),
        ("The board thanked Omar Haddad. He resigned.", "He", "Omar Haddad"),
        ("Anna sold her house.", "her", "Anna"),
        ("Mary came in. Susan blamed herself.", "herself", "Susan"),
        ("Mary came in. Susan greeted her.", "her", "Mary"),
        ("In his first speech, Peter Olsen thanked the voters.", "his", "Peter Olsen"),
        ("Google said that it would appeal.", "it", "Google"),
        ("Mrs. George Hale came in. She sat down.", "She", "Mrs. George Hale"),
        ("Mr. Evelyn Hale came in. He sat down.", "He", "Mr. Evelyn Hale"),
        ("Alex Moreno lost their keys.", "their", "Alex Moreno"),
        ("Mr. and Mrs. Hale came in. He took off his hat.", "He", "Mr. Hale"),
    ],
)
def test_who_is_meant(mentions, text, mention, name):
    assert mentions(text)[mention].name == name


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Mr. Weston", "Mrs. Weston"),
        ("Mrs. Bates", "Miss Bates"),
        ("Dr. Grant", "Mrs. Grant"),
        ("Clara Whitfield", "Mr. Whitfield"),
        ("John Barlow", "Peter Barlow"),
        ("John Barlow", "John Fenwick"),
        ("John Barlow", "John Barlow Jr."),
    ],
)
def test_namesakes_stay_apart(mentions, one, other):
    found = mentions(f"{one} came early. We waited until {other} arrived.")
    assert found[one].entity != found[other].entity


def test_they_may_be_a_coordination(mentions):
    found = mentions("Anna and Peter came home. They were tired.")
    assert found["They"].entity == found["Anna and Peter"].entity != found["Anna"].entity


def test_singular_they_of_someone_unnamed(mentions):
    found = mentions("A student left their bag on the bus.")
    assert found["their"].entity == found["A student"].entity


@pytest.mark.parametrize(
    "text", ["It is raining.", "Anna sold the car. It is clear that she needed money."]
)
def test_empty_it_is_no_mention(mentions, text):
    assert "It" not in mentions(text)


def test_a_name_is_the_fullest_so_far(mentions):
    found = mentions("Miss Fairfax sang. Everyone admired Jane Fairfax.")
    assert [found[each].name for each in ("Miss Fairfax", "Jane Fairfax")] == [
        "Miss Fairfax",
        "Jane Fairfax",
    ]
    assert found["Miss Fairfax"].entity == found["Jane Fairfax"].entity


def test_each_link_has_a_reason(observe):
    linker, memory = Linker(ENGLISH), Memory()
    for observation in observe("Mrs. Hale came in. She sat down."):
        assert linker.take(memory, observation, traced=True) == []
    [reason] = linker.finish(memory, traced=True)[1].reasons
    assert (reason.start, reason.end) == (0, 3)
    assert "1 sentence back as a subject, female by title" in reason.why


def story(seed, size):
    pick = random.Random(seed).choice
    who = ["Anna Berg", "Mr. Hale", "She", "He", "The doctor", "They", "Acme Corp", "Her brother"]
    whom = ["him", "her", "it", "the farm", "a letter", "Anna", "their friends", "Oslo", "his dog"]
    did, gaps = ["saw", "left", "found"], [" ", " ", "\n\n"]
    return "".join(f"{pick(who)} {pick(did)} {pick(whom)}.{pick(gaps)}" for _ in range(size))


def test_an_observation_does_not_depend_on_its_batch(observe):
    text = story(1, 30)
    alone = [observe(each.words.text)[0].candidates for each in segments(text, "-")]
    assert [each.candidates for each in observe(text)] == alone


def test_a_stored_memory_goes_on_alike(observe):
    def stored(value):
        return msgspec.msgpack.decode(msgspec.msgpack.encode(value), type=type(value))

    linker, memory, resumed = Linker(ENGLISH), Memory(), Memory()
    for observation in observe(story(2, 80)):
        resumed = stored(resumed)
        assert linker.take(resumed, stored(observation)) == linker.take(memory, observation)
    assert resumed == memory


def test_memory_is_bounded_and_keeps_a_main_character(observe):
    pick = random.Random(3).choices
    crowd = [f"Mr. Z{''.join(pick('aeklmnorst', k=6))} bought a hat.\n\n" for _ in range(1200)]
    text = "Clara Whitfield sang. Clara bowed.\n\n" + "".join(crowd) + "We thanked Miss Whitfield."
    linker, memory, links = Linker(ENGLISH), Memory(), []
    for observation in observe(text):
        links += linker.take(memory, observation)
        assert len(memory.entities.known) < entities.MOST_ENTITIES + 10
    last = (links + linker.finish(memory))[-1].mentions[-1]
    assert (last.entity, last.name) == (links[0].mentions[0].entity, "Clara Whitfield")


def test_a_bare_surname_is_not_a_titled_sisters(mentions):
    found = mentions("Mr. Ashby came in. Miss Ashby played for an hour. Everyone thanked Ashby.")
    assert found["Ashby"].entity == found["Mr. Ashby"].entity


def test_a_daughters_full_name_is_not_her_mothers(mentions):
    found = mentions("Mrs. Ashby came in. Lucy Grey smiled. We had known her as Lucy Ashby.")
    assert found["Lucy Ashby"].entity != found["Mrs. Ashby"].entity


def test_a_place_after_a_copula_is_not_its_subject(mentions):
    found = mentions("Dr. Ashby was in the parlour.")
    assert found["the parlour"].entity != found["Dr. Ashby"].entity
