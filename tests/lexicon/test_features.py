import pytest

from semparse.language import ENGLISH
from semparse.lexicon.features import NounFeatures, adjective_features, noun_features


@pytest.mark.parametrize(
    ("lemma", "pos", "expected"),
    [
        ("dog", "NN", ("singular", "countable", None, "third")),
        ("apple", "NNS", ("plural", "countable", None, "third")),
        ("advice", "NN", ("singular", "uncountable", None, "third")),
        ("beer", "NN", ("singular", None, None, "third")),
        ("actress", "NNS", ("plural", "countable", "female", "third")),
        ("Ann", "NNP", ("singular", None, "female", "third")),
        ("London", "NNP", ("singular", None, None, "third")),
        ("he", "PRP", ("singular", None, "male", "third")),
        ("I", "PRP", ("singular", None, None, "first")),
        ("you", "PRP", (None, None, None, "second")),
        ("5", "CD", (None, None, None, None)),
    ],
)
def test_nouns(lemma, pos, expected):
    assert noun_features(lemma, pos) == NounFeatures(*expected)


@pytest.mark.parametrize(
    ("lemma", "pos", "kind", "attribute"),
    [
        ("old", "JJ", "attributive", "age"),
        ("slowly", "RB", "attributive", "speed"),
        ("spicy", "JJ", "attributive", "taste_property"),
        ("red", "JJ", "attributive", "color"),
        ("huge", "JJ", "attributive", "size"),
        ("really", "RB", "attributive", None),
        ("blorpy", "JJ", "attributive", None),
        ("Mexican", "JJ", "restrictive", None),
        ("musical", "JJ", "restrictive", None),
        ("dog", "NN", "restrictive", None),
        ("former", "JJ", "referential", None),
    ],
)
def test_modifiers(lemma, pos, kind, attribute):
    features = adjective_features(lemma, pos)
    assert (features.kind, next(iter(features.attributes), None)) == (kind, attribute)


def test_degree_and_gradability():
    degrees = [adjective_features("old", pos).degree for pos in ("JJ", "JJR", "JJS")]
    assert degrees == [None, "comparative", "superlative"]
    assert adjective_features("musical", "JJ").gradable
    assert not adjective_features("military", "JJ").gradable


def test_every_listed_word_has_valid_features():
    for tags, _, words in ENGLISH.table("features.tsv")[1:]:
        describe = adjective_features if tags in ("JJ", "RB") else noun_features
        assert all(describe(word, tags.split()[0]) is not None for word in words.split())
