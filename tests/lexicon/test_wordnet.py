import random

import pytest

from semparse.lexicon import wordnet
from semparse.lexicon.tables import Strings, pack_strings


def names(synsets):
    return [wordnet.name(synset) for synset in synsets]


def test_senses_come_in_order_of_frequency():
    assert names(wordnet.senses("dog", "n"))[:2] == ["dog.n.01", "frump.n.01"]
    assert [sense.frequency for sense in wordnet.counted_senses("dog", "n")][:2] == [42, 0]
    assert wordnet.senses("New York", "n") == wordnet.senses("new_york", "n") != ()


@pytest.mark.parametrize("word", ["", "zzzzzz", "\0", "\ud800", "é"])
def test_unknown_word_has_nothing(word):
    assert wordnet.senses(word, "n") == wordnet.related_verbs(word) == ()
    assert wordnet.by_name(f"{word}.n.01") is wordnet.by_key(f"{word}%1:05:00::") is None


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("dog%1:05:00::", "dog.n.01"),
        ("attenuate%2:30:00", "attenuate.v.02"),
        ("earth%1:17:00::", "earth.n.01"),
        ("earth%1:17:02::", "earth.n.01"),
        ("huge%5:00:01:large:00", "huge.a.01"),
    ],
)
def test_sense_keys(key, name):
    assert wordnet.name(wordnet.by_key(key)) == name


def test_relations():
    london = wordnet.by_name("london.n.01")
    assert wordnet.is_instance(london)
    assert wordnet.lexname(london) == "noun.location"
    assert wordnet.by_name("city.n.01") in wordnet.ancestors(london)
    assert "travel.v.01" in names(wordnet.lineage(wordnet.by_name("stroll.v.01")))
    assert "purchase" in wordnet.synonyms("buy", "v")
    assert wordnet.related_verbs("destruction")[0] == "destroy"
    assert names(wordnet.antonyms(wordnet.by_name("hot.a.01"))) == ["cold.a.01"]


def test_names_lead_back_and_lineages_run_upwards():
    for synset in random.Random(0).sample(range(117_659), 500):
        assert wordnet.by_name(wordnet.name(synset)) == synset
        lineage = wordnet.lineage(synset)
        for place, member in enumerate(lineage):
            assert set(wordnet.hypernyms(member)) <= set(lineage[place + 1 :])


def test_string_table_finds_exactly_what_it_holds():
    generator = random.Random(0)
    words = ["".join(generator.choices("abé😀", k=generator.randrange(6))) for _ in range(300)]
    held = sorted(set(words[:150]))
    table = Strings(pack_strings("words", held), "words")
    for word in words:
        assert table.find(word) == (held.index(word) if word in held else None)
