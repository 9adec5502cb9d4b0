import random
from itertools import chain

import pytest

from semparse import Annotator

WORDS = "the firm ran a mill in fact on time she left old light books by hand"


@pytest.fixture(scope="module")
def framed():
    annotator = Annotator(frames="framenet")
    return lambda text: {
        f.target.text for record in annotator.annotate(text) for f in record.frames
    }


@pytest.mark.parametrize(
    ("word", "without", "with_frame"),
    [
        pytest.param(
            "Lake",
            "She works for Lake Forest Holdings.",
            "Lake water is cold.",
            marks=pytest.mark.xfail(reason="the judge has seen this capital only in names"),
        ),
        ("place", "Why ask in the first place?", "This is a quiet place."),
        ("part", "For the most part, they agree.", "She sold a part of the farm."),
        ("repaired", "They repaired the roof.", "They repaired to the garden."),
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


def test_the_words_of_a_name_have_no_frames(framed):
    assert not {"Lake", "Forest"} & framed("She works for Lake Forest Holdings.")
    assert {"lake", "forest"} <= framed("She swam in the lake near the forest.")


def test_titles_dates_and_units_of_several_words_keep_theirs(framed):
    assert {"President", "took place", "March"} <= framed(
        "The visit of President Vance took place on Monday March 3."
    )


@pytest.fixture(scope="module")
def confidence():
    """Of a FrameNet frame in a text, and 0 if it is not given."""
    annotator = Annotator(frames="framenet")
    return lambda text, name: max(
        (f.confidence for r in annotator.annotate(text) for f in r.frames if f.name == name),
        default=0,
    )


@pytest.mark.parametrize(
    ("frame", "wrong", "right"),
    [
        ("Interior_profile_relation", "In fact, he left.", "The keys are in the box."),
        ("Spatial_contact", "She wrote a book on birds.", "The cat slept on the table."),
        ("Businesses", "He kept a firm grip.", "The firm hired a lawyer."),
        ("Locale_by_use", "Of course he came.", "She walked to the farm."),
        ("Body_parts", "On the other hand, it is cheap.", "She washed her hands."),
        ("Self_motion", "She repaired the lamp.", "She walked to the station."),
    ],
)
def test_a_frame_is_likely_only_in_its_own_sense(confidence, frame, wrong, right):
    assert confidence(wrong, frame) < 0.5 < confidence(right, frame)


def test_a_word_with_one_frame_is_not_sure_of_it_for_that_reason(confidence):
    assert 0.5 < confidence("Harlow sold my mill.", "Businesses") < 0.99


def test_confidences_do_not_depend_on_the_batch():
    annotator, chance = Annotator(frames="framenet", include="alternatives"), random.Random(1)
    words = WORDS.split()
    texts = [" ".join(chance.choices(words, k=chance.randint(1, 12))) for _ in range(40)]
    alone = [record.frames for text in texts for record in annotator.annotate(text)]
    assert [record.frames for record in annotator.pipe(texts)] == alone
    for frame in chain.from_iterable(alone):
        assert 0 < frame.confidence + sum(rival.confidence for rival in frame.alternatives) <= 1.01
