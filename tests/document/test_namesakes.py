"""People who share a name, in a text long enough to have habits."""

import pytest

from semparse import Annotator


@pytest.fixture(scope="module")
def last():
    """The last mention with each text."""
    annotate = Annotator(frames=["none"], include=["entities"]).annotate
    return lambda text: {m.text: m for record in annotate(text) for m in record.mentions}


def test_a_passing_namesake_does_not_take_a_first_name_in_long_use(last):
    habit = "Susan lit the lamp. Susan read a letter. Susan sighed. Susan went to bed. "
    found = last(f"{habit}A card came from Lady Susan Orme. It rained. Night fell. Susan slept.")
    assert found["Susan"].entity != found["Lady Susan Orme"].entity
    assert found["Susan"].name == "Susan"


def test_a_surname_alone_is_the_mans(last):
    found = last("Mr. Ashley bowed. Miss Ashley played the harp. Then Ashley left the room.")
    assert found["Ashley"].entity == found["Mr. Ashley"].entity != found["Miss Ashley"].entity


def test_a_wife_is_not_one_who_may_be_a_man(last):
    found = last("Thorne Harding opened the door. Mrs. Harding was waiting in the hall.")
    assert found["Thorne Harding"].entity != found["Mrs. Harding"].entity


def test_a_woman_keeps_her_name_under_a_title(last):
    found = last("Margaret Harding won the seat. Mrs. Harding thanked the voters.")
    assert found["Mrs. Harding"].name == "Margaret Harding"


def test_a_rank_and_a_particle_belong_to_the_name(last):
    found = last("Captain Harding had no fortune. Mr. Harding dined with Jan van der Meer.")
    assert found["Captain Harding"].entity != found["Mr. Harding"].entity
    assert found["Jan van der Meer"].type == "person"


def test_a_longer_name_is_another_place(last):
    found = last("They lived in Ohio. They fished in the Ohio River. They loved Ohio.")
    assert found["Ohio"].name == "Ohio"


def test_a_title_does_not_rename_a_first_name_in_long_use(last):
    habit = "Lucy lit the lamp. Lucy read a letter. Lucy sighed. "
    assert last(f"{habit}The maid called Miss Lucy. Lucy rose.")["Lucy"].name == "Lucy"


def test_a_relative_does_not_rename_one_long_known_by_a_title(last):
    habit = "Captain Orme rowed. Captain Orme swore. Captain Orme slept. "
    found = last(f"{habit}Tibby Orme had died in June. Captain Orme woke.")
    assert found["Captain Orme"].name == "Captain Orme"
    assert found["Tibby Orme"].entity != found["Captain Orme"].entity


def test_a_family_is_not_its_daughters(last):
    found = last("We met the Miss Hardings at church. Later we dined with the Hardings.")
    assert found["the Hardings"].name == "Hardings"
