"""Spanish words: their categories, features and default relations."""

import pytest

from semparse.language import load_language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of, verb_category
from semparse.lexicon.defaults import shipped_rules
from semparse.lexicon.features import adjective_features, noun_features
from semparse.lexicon.restrictions import match_common, parse_restriction, parse_verb_restriction
from semparse.support.errors import SemparseError
from semparse.training.lexicon.database import Database, Synset
from semparse.training.spanish.lexicon.offsets import read_members

SPANISH = load_language("es")


@pytest.mark.parametrize(
    ("lemma", "tag", "kind"),
    [
        ("juez", "NCMS", "person.n.01"),
        ("ministra", "NCFS", "persona"),
        ("empresa", "NCFS", "social_group.n.01"),
        ("martes", "NC", "time_period.n.01"),
        ("ciudad", "NCFS", "location.n.01"),
        ("fin de semana", "NCMS", "noun.time"),
        ("Lima", "NP", "city.n.01"),
        ("Buenos Aires", "NP", "city.n.01"),
        ("Julio", "NP", "person.n.01"),
        ("julio", "NCMS", "calendar_month.n.01"),
        ("Tribunal Superior de Aragón", "NP", "social_group.n.01"),
        ("parapentista", "NCCS", "person.n.01"),
        ("ayer", "RG", "time_adverb"),
        ("sin embargo", "RG", "linking_adverb"),
        ("1.500,25", "Z", "number.n.02"),
    ],
)
def test_a_head_is_commonly_of_its_kind_and_no_tool(lemma, tag, kind):
    category = category_of(lemma, tag, SPANISH)
    assert match_common(parse_restriction(kind, SPANISH), category)
    assert not match_common(parse_restriction("instrumentality.n.03", SPANISH), category)


@pytest.mark.parametrize(
    ("verb", "kind"),
    [
        ("decir", "verb.communication"),
        ("viajar", "verb.motion"),
        ("vender", "verb.possession"),
        ("beber", "verb.consumption"),
        ("arrepentir", "verb.emotion"),
    ],
)
def test_a_verb_is_commonly_of_its_kind(verb, kind):
    assert match_common(parse_verb_restriction(kind, SPANISH), verb_category(verb, SPANISH))


@pytest.mark.parametrize(
    ("lemma", "tag", "gender"),
    [
        ("Lucía", "NP", "female"),
        ("Andrés", "NP", "male"),
        ("Pérez", "NP", None),
        ("hijo", "NCMS", "male"),
        ("hijo", "NCMP", None),
        ("médico", "NCFS", "female"),
        ("víctima", "NCFS", None),
        ("mesa", "NCFS", None),
    ],
)
def test_gender_is_that_of_the_person(lemma, tag, gender):
    assert noun_features(lemma, tag, SPANISH).gender == gender


def test_words_lead_to_their_relatives():
    assert wordnet.related_verbs("destrucción", SPANISH)[0] == "destruir"
    assert "empezar" in wordnet.synonyms("comenzar", "v", SPANISH)
    assert adjective_features("lentamente", "RG", SPANISH).attributes[0] == "speed"
    assert adjective_features("nuclear", "AQCS", SPANISH).kind == "restrictive"


def test_relations_have_their_english_names():
    assert {rule.relation for rule in shipped_rules(SPANISH)} <= {
        rule.relation for rule in shipped_rules()
    }


def test_shifted_offsets_are_repaired_and_strange_ones_refused(tmp_path):
    synset = Synset(0, False, [], [], [], "", [])
    database = Database([], {("v", offset): synset for offset in (100, 218, 418)}, {})
    path = tmp_path / "senses30.src"
    path.write_text("00000100-v ir\n00000200-v ver\n00000400-v dar\n80000001-v tuitear\n")
    assert read_members(path, database) == {
        ("v", 100): ["ir"],
        ("v", 218): ["ver"],
        ("v", 418): ["dar"],
    }
    path.write_text("00000100-v ir\n00000300-v ver\n")
    with pytest.raises(SemparseError, match="00000300-v"):
        read_members(path, database)
