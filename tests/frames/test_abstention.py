import pytest

from semparse import Annotator


@pytest.fixture(scope="module")
def framed():
    annotator = Annotator(frames="framenet")
    return lambda text: {
        f.target.text for record in annotator.annotate(text) for f in record.frames
    }


@pytest.mark.parametrize(
    ("word", "without", "with_frame"),
    [
        ("Lake", "She works for Lake Forest Holdings.", "Lake water is cold."),
        ("made", "The committee made a decision.", "The factory made a car."),
        ("on", "The farmers depend on the river.", "The cat slept on the table."),
        ("by", "The thief was seen by a guard.", "He escaped by climbing a wall."),
        ("of", "The death of the king was sudden.", "She ate half of the cake."),
        ("put", "They put off the meeting.", "They put the box on the table."),
        ("going", "It is going to rain.", "She is going to the station."),
    ],
)
def test_a_word_has_a_frame_only_where_it_has_its_own_meaning(framed, word, without, with_frame):
    assert (word in framed(without), word in framed(with_frame)) == (False, True)


def test_titles_dates_and_units_of_several_words_keep_theirs(framed):
    assert {"President", "took place", "March"} <= framed(
        "The visit of President Vance took place on Monday March 3."
    )
