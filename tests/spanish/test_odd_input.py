"""Odd Spanish text goes through every stage, and none of its words is lost."""

import random
import unicodedata
from pathlib import Path

import pytest

from semparse import Annotator
from tests.meaning.claims import cases_in

WORDS = " ".join(cases_in(Path(__file__).with_name("meaning.tsv"))).split()
LOOSE = [*'—–-¿¡«»"(),.:?!\n😀', "se", "lo", "le", "me", "del", "al", "que", "a", "\n—", "--"]
LONG = {
    "words": " ".join(random.Random(0).choices([w for w in WORDS if w.isalpha()], k=5000)),
    "de": "Vio la casa " + "de la hija " * 300,
    "que": "Ana dijo " + "que Luis dijo " * 300,
    "bare": "de que " * 300,
    "clitics": "dá" + "selo" * 200 + " se lo" * 200,
    "dashes": "—Sí. " * 100 + "— " * 300,
}


def decomposed(text):
    return unicodedata.normalize("NFD", text)


def unaccented(text):
    return "".join(each for each in decomposed(text) if not unicodedata.combining(each))


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", include="tokens,tree,alternatives,checks,entities")


def assert_whole(annotator, texts):
    kept = [""] * len(texts)
    for sentence in annotator.pipe(texts):
        assert texts[int(sentence.doc)][sentence.start : sentence.end] == sentence.text
        assert sentence.to_json()
        kept[int(sentence.doc)] += sentence.text
    for text, found in zip(texts, kept, strict=True):
        assert [*filter(str.isalpha, found)] == [*filter(str.isalpha, text)]


@pytest.mark.parametrize("spelled", [str, str.upper, decomposed, unaccented])
def test_word_salad(annotator, spelled):
    chance = random.Random(spelled.__name__)
    pools = [WORDS, LOOSE, WORDS + LOOSE * 40] * 15
    texts = [" ".join(chance.choices(pool, k=chance.randint(1, 20))) for pool in pools]
    assert_whole(annotator, [spelled(text) for text in (*texts, *LOOSE)])


@pytest.mark.parametrize("kind", LONG)
def test_a_very_long_sentence(annotator, kind):
    assert_whole(annotator, [LONG[kind]])
