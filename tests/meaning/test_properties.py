"""What holds for any sentence, on seeded word salad."""

import random
import re

import pytest

from semparse import Annotator, Concept
from semparse.record.walk import walk

WORDS = [
    "the",
    "a",
    "my",
    "old",
    "dog",
    "Ann",
    "Bo",
    "who",
    "what",
    "that",
    "which",
    "is",
    "was",
    "not",
    "never",
    "did",
    "has",
    "to",
    "going",
    "and",
    "or",
    "but",
    "by",
    "of",
    "in",
    "on",
    "because",
    "if",
    "saw",
    "told",
    "gave",
    "broken",
    "leaving",
    "leave",
    "quickly",
    "there",
    "it",
    "'s",
    "2",
    "+",
    ",",
    ".",
    "?",
    '"',
    "(",
    ")",
    "how",
    "many",
]


def salad(seed, count):
    chance = random.Random(seed)
    return [" ".join(chance.choices(WORDS, k=chance.randint(1, 30))) for _ in range(count)]


@pytest.fixture(scope="module")
def annotator():
    return Annotator(frames=(), include=["tokens", "tree", "alternatives", "checks"], split="none")


def test_there_is_always_an_analysis_with_true_offsets(annotator):
    for sentence in annotator.pipe(salad(1, 1500)):
        words = [token for token in sentence.tokens if token.tag != "SYM"]
        assert sentence.meaning or not words
        assert len(re.findall(r" [^ ()]+", sentence.tree)) == len(sentence.tokens)
        for node in walk(sentence.meaning):
            assert node.start is None or 0 <= node.start < node.end <= len(sentence.text), (
                sentence.text
            )
            if isinstance(node, Concept) and node.text:
                assert sentence.text[node.start : node.end] == node.text


def test_a_sentence_does_not_depend_on_its_batch(annotator):
    texts = salad(2, 150)
    together = {sentence.text: sentence for sentence in annotator.pipe(("d", t) for t in texts)}
    assert all(annotator.annotate(text, "d") == [together[text]] for text in texts)


@pytest.mark.parametrize(
    "unit",
    [
        "he said that ",
        "the man who told ",
        "to try ",
        "of the ",
        "and ran ",
        "( ",
        "the dog that I saw , ",
        "1 + ",
    ],
)
def test_deep_nesting_stays_small(annotator, unit):
    text = "Ann " + unit * (195 // len(unit.split())) + "left."
    [sentence] = annotator.annotate(text)
    assert len(sentence.to_json()) < 2_000_000
    assert type(sentence).from_json(sentence.to_json()) == sentence
