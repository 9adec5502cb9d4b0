import random

import pytest

from semparse.lexicon.categories import category_named, category_of
from semparse.lexicon.defaults import shipped_rules
from semparse.lexicon.restrictions import Screen, match, match_common, parse_restriction
from semparse.support.errors import SemparseError

THING = "object.n.01 & !person.n.01"


@pytest.mark.parametrize(
    ("text", "lemma", "pos", "sense"),
    [
        # the walk-through of Shi and Mihalcea
        ("person.n.01", "I", "PRP", "person.n.01"),
        ("instrumentality.n.03", "I", "PRP", None),
        ("instrumentality.n.03", "hammer", "NN", "hammer.n.01"),
        ("person.n.01", "hammer", "NN", None),
        (THING, "window", "NN", "window.n.01"),
        (THING, "boy", "NN", None),
        (f"{THING} | substance", "water", "NN", "water.n.01"),
        ("furniture", "table", "NN", "table.n.02"),
        ("noun.food", "pizza", "NN", "pizza.n.01"),
        ('"Dog" & animal', "dog", "NNS", "dog.n.01"),
        ("person", "Ann", "NNP", "person.n.01"),
        ("location", "Ann", "NNP", None),
        ("person", "Bill", "NNP", "person.n.01"),
        ("city", "London", "NNP", "london.n.01"),
        ("organization", "Qwertyco", "NNP", "organization.n.01"),
        ("food", "Qwertyco", "NNP", None),
        ("time_period", "1990", "CD", "year.n.01"),
        ("time_period", "17", "CD", None),
        ("clock_time", "5:30", "CD", "clock_time.n.01"),
        ("date", "2001-05-03", "CD", "date.n.01"),
        ("clause", "leave", "VBG", "event.n.01"),
        ("food", "it", "PRP", "nonperson"),
        ("worker", "it", "PRP", None),
        ("nonperson", "he", "PRP", None),
        ("food", "they", "PRP", "any"),
        ("any", "blorp", "NN", "unknown"),
        ("entity", "blorp", "NN", None),
    ],
)
def test_sense_chosen(text, lemma, pos, sense):
    assert match(parse_restriction(text), category_of(lemma, pos)) == sense


def test_common_matching_leaves_out_rare_senses_and_wildcards():
    time = parse_restriction("time_period")
    for category in (category_of("window", "NN"), category_of("it", "PRP")):
        assert match(time, category)
        assert not match_common(time, category)


def test_category_from_a_name():
    person = parse_restriction("person")
    assert match(person, category_named("person.n.01")) == "person.n.01"
    assert match(person, category_named("dog")) == "frump.n.01"
    assert match(person, category_named("dog.n.01")) is None
    with pytest.raises(SemparseError, match="no noun 'blorp'"):
        category_named("blorp")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "empty"),
        ("person |", "term is missing"),
        ("!", "term is missing"),
        ("(person)", "no brackets"),
        ("person animal", "between terms"),
        ("person.n.09", "only person.n.01 to person.n.03"),
        ("run.v.01", "not a noun"),
    ],
)
def test_mistakes(text, cause):
    with pytest.raises(SemparseError, match=cause):
        parse_restriction(text)


def test_operators_follow_logic_on_one_sense():
    generator = random.Random(0)
    nouns = ["person", "object", "animal", "dog", "artifact", "idea", "entity", "water", "hammer"]

    def holds(text, category):
        return match(parse_restriction(text), category) is not None

    for _ in range(200):
        a, b, c, head = generator.choices(nouns, k=4)
        one = category_named(f"{head}.n.01")
        expected = (holds(a, one) and not holds(b, one)) or holds(c, one)
        assert holds(f"{a} & !{b} | {c}", one) == expected


def test_a_screen_agrees_with_each_of_its_restrictions():
    restrictions = [rule.restriction for rule in shipped_rules()]
    screen = Screen(restrictions)
    nouns = "day window fact teacher bank money train rain meeting zzyzx weekend french"
    heads = [(noun, "NN") for noun in nouns.split()]
    heads += [("Paris", "NNP"), ("it", "PRP"), ("she", "PRP"), ("often", "RB"), ("1990", "CD")]
    for category in (category_of(*head) for head in heads):
        wanted = sum(match_common(each, category) << at for at, each in enumerate(restrictions))
        assert screen.met(category) == wanted, category.name
