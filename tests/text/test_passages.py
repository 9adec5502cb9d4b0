import random

import pytest

from semparse.text.passages import WINDOW, Passage, passages
from semparse.text.sentences import sentence_spans

MODEL = Passage("d", "", 0, 0)
BITS = [
    *["The man left.", "Dr.", "No. 5", "(It rained. ", ")", '"', "vitamin C.", "Doctors say so"],
    *["A Heading", "- item", "1.", "e.g.", "and so on", "Why?", "he said", ":)", "\t", "\n", "\n"],
]
RARE = ["\n\n", "\n \n", " " * 999, " " * 1000, " " * 70_000, "x" * 45_000, "on and " * 7000]


def spans(found):
    for passage in filter(None, found):
        for start, end, forced in sentence_spans(passage.text, passage.start, passage.resumed):
            if start >= passage.end:
                break
            yield passage.offset + start, passage.offset + end, forced


def chunked(text, size):
    return [text[at : at + size] for at in range(0, len(text), size)]


@pytest.mark.parametrize("seed", range(8))
def test_passages_give_the_sentences_of_the_whole_text(seed):
    chance = random.Random(seed)
    rate = chance.choice([0, 0.0003, 0.001])
    text = " ".join(chance.choice(RARE if chance.random() < rate else BITS) for _ in range(20_000))
    found = list(passages(MODEL, chunked(text, 4099)))
    assert len(found) > 2
    assert list(spans(found)) == list(sentence_spans(text))
    assert found == list(passages(MODEL, [text]))


@pytest.mark.parametrize("unit", ["x", "word ", " ", "\n", "(", "A b. "])
def test_a_passage_is_small_whatever_the_text(unit):
    text = unit * (300_000 // len(unit))
    found = list(passages(MODEL, chunked(text, 65_536)))
    assert max(len(passage.text) for passage in found) <= WINDOW + 1000
    assert len(found) < 12
    assert [passage.opens for passage in found] == [True] + [False] * (len(found) - 1)


@pytest.mark.parametrize(
    ("sent", "answered"),
    [
        ("It rained.\n", "It rained.\n"),
        ("A heading\n\nAnd then", "A heading"),
        ("We met Dr.\n", ""),
        ("a line that may be\n", ""),
        ("It cost 3.", ""),
    ],
)
def test_a_pause_answers_only_what_looks_finished(sent, answered):
    before = list(iter(passages(MODEL, [sent, ""]).__next__, None))
    assert "".join(passage.text[passage.start : passage.end] for passage in before) == answered
