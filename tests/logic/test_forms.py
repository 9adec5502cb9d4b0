import random

import pytest

from semparse import Annotator, SemparseError, Sentence
from semparse.evaluation.logic.scoring import faults


@pytest.mark.parametrize(
    ("text", "word", "features"),
    [
        ("I had not seen the ice.", "see", {"TENSE": "PAST", "PERF": "+", "NEGATION": "+"}),
        ("She is eating.", "eat", {"TENSE": "PRES", "PROGR": "+"}),
        ("The door was opened.", "open", {"TENSE": "PAST", "PASSIVE": "+"}),
        ("They will leave.", "leave", {"TENSE": "FUT", "MODALITY": "ONT::FUTURE"}),
        ("I can't see it.", "see", {"TENSE": "PRES", "MODALITY": "ONT::ABILITY", "NEGATION": "+"}),
        ("I am going to run.", "run", {"TENSE": "PRES", "MODALITY": "ONT::GOING-TO"}),
        ("They will eat and drink.", "drink", {"TENSE": "FUT", "MODALITY": "ONT::FUTURE"}),
        ("Each man left.", "man", {"QUAN": "EACH"}),
        ("I met Jim Smith.", "jim_smith", {"NAME-OF": "JIM_SMITH"}),
        ("The tall man left.", "tall", {"SCALE": "ONT::HEIGHT-SCALE"}),
    ],
)
def test_features(form, text, word, features):
    assert form(text)[word].features == features


@pytest.mark.parametrize(
    ("text", "word", "kind", "roles"),
    [
        ("The truck was red.", "be", "HAVE-PROPERTY", {"NEUTRAL": "truck", "FORMAL": "red"}),
        ("She is a doctor.", "be", "BE", {"NEUTRAL": "she", "NEUTRAL1": "doctor"}),
        ("There is a problem.", "be", "EXISTS", {"NEUTRAL": "problem"}),
        ("I want a pizza.", "want", "WANT", {"EXPERIENCER": "i", "NEUTRAL": "pizza"}),
        ("The ice melted.", "melt", "LIQUEFY", {"AFFECTED": "ice"}),
        ("It seems that he left.", "seem", "SEEM", {"FORMAL": "leave"}),
        ("Ann told Bo to leave.", "leave", "DEPART", {"AGENT": "bo"}),
        ("I like the pie that she ate.", "eat", "EAT", {"AGENT": "she", "AFFECTED": "pie"}),
        ("The pie was eaten by a boy.", "eat", "EAT", {"AGENT": "boy", "AFFECTED": "pie"}),
        ("She sang in the room.", "in", "IN-LOC", {"FIGURE": "sing", "GROUND": "room"}),
        ("She sang in 1990.", "in", "TIME-IN-REL", {"FIGURE": "sing", "GROUND": None}),
        ("She is taller than Bo.", "tall", "MORE-VAL", {"FIGURE": "she", "COMPAR": "bo"}),
        ("In fact, she left.", "in_fact", "MODIFIER", {"FIGURE": "leave"}),
        ("Most of the men left.", "most", "MALE-PERSON", {"SIZE": None, "REFSET": "man"}),
        ("We saw the destruction of the city.", "destruction", "DESTROY", {"AFFECTED": "city"}),
    ],
)
def test_types_and_roles(form, text, word, kind, roles):
    found = form(text)
    assert (found.type(word), found.roles(word)) == (kind, roles)


@pytest.mark.parametrize(
    "text", ["She gave Tom a book.", "She gave a book to Tom.", "Tom was given a book by her."]
)
def test_alternations_have_the_same_roles(form, text):
    roles = form(text).roles("give")
    assert (roles["AFFECTED"], roles["AFFECTED-RESULT"]) == ("book", "tom")


@pytest.mark.parametrize(
    "text", ["She saw the cat from the window.", "She worked from noon.", "It made her happy."]
)
def test_what_only_looks_like_a_result(form, text):
    assert not {"RESULT", "SOURCE"} & {each.role for t in form(text).terms for each in t.roles}


def test_a_command_and_its_conjuncts_share_the_listener(form):
    found = form("Open the door and try to leave.")
    agents = {found.filler(found[verb], "AGENT").variable for verb in ("open", "try", "leave")}
    assert found.act.type == "ONT::SA_REQUEST" and len(agents) == 1
    assert found.filler(found["open"], "AGENT").specifier == "IMPRO"


def test_a_coordinated_subject_is_shared_whole(form):
    found = form("The dog and the cat tried to leave.")
    both = found.filler(found["leave"], "AGENT")
    assert both is found.filler(found["try"], "AGENT")
    assert (both.specifier, both.type) == ("THE-SET", "ONT::NONHUMAN-ANIMAL")
    assert [found.filler(both, role).word for role in ("SEQUENCE", "SEQUENCE1")] == ["dog", "cat"]


def test_a_question_has_a_focus(form):
    found = form("What did she eat?")
    focus = found.filler(found.act, "FOCUS")
    assert (found.act.type, focus.specifier) == ("ONT::SA_WH-QUESTION", "WH-TERM")
    assert found.filler(found["eat"], "AFFECTED") is focus


@pytest.mark.parametrize(
    ("words", "value"),
    [("five", "5"), ("two hundred", "200"), ("1,500", "1500"), ("twenty-one", "21")],
)
def test_numbers(form, words, value):
    found = form(f"She bought {words} apples.")
    assert found.filler(found["apple"], "SIZE").features == {"VALUE": value}


def test_amounts_and_dates(form):
    found = form("She paid $2.5 million on July 4, 1990.")
    assert found["dollar"].features["UNIT"] == "ONT::MONEY-UNIT"
    assert found.filler(found["dollar"], "AMOUNT").features == {"VALUE": "2500000"}
    day = found.filler(found["on"], "GROUND")
    assert day.features == {"MONTH": "JULY", "DAY": "4", "YEAR": "1990"}


def test_offsets_and_json(form):
    found = form("Zoë picked up the keys.")
    text = found.sentence.text
    assert [text[t.start : t.end] for t in found.terms[1:]] == ["picked", "Zoë", "keys"]
    assert Sentence.from_json(found.sentence.to_json()) == found.sentence


def test_preferred_types(form, formaliser):
    text = "She drew a table."
    assert form(text).type("table") == "TABLE"
    assert formaliser(prefer_types=["ont::chart"])(text).type("table") == "CHART"
    with pytest.raises(SemparseError, match=r"no type 'protien'.*PROTEIN"):
        formaliser(prefer_types=["protien"])
    with pytest.raises(SemparseError, match="include lf"):
        Annotator(frames=(), prefer_types=["chart"])


def test_listed_names(formaliser):
    form = formaliser(names={"Ras": "protein", "map kinase 1": "PROTEIN", "Gone Girl": "book"})
    found = form("Ras activates MAP kinase 1.")
    assert sorted(found.roles("activate").values()) == ["map_kinase_1", "ras"]
    assert found.type("ras") == found.type("map_kinase_1") == "PROTEIN"
    assert form("She read Gone Girl.").type("gone_girl") == "BOOK"
    assert "ONT::PROTEIN" not in {term.type for term in form("She saw the ras.").terms}


def test_a_names_file_has_its_mistakes_listed(formaliser, tmp_path):
    path = tmp_path / "names.tsv"
    path.write_text("# genes\r\nRas\tprotein\r\n", encoding="utf-16")
    assert formaliser(names=path)("Ras binds it.").type("ras") == "PROTEIN"
    path.write_text("Ras\tprotein\nRaf protein\nMek\tprotien\n")
    with pytest.raises(SemparseError, match=r"names.tsv:2: expected.*\n.*names.tsv:3: .*PROTEIN"):
        formaliser(names=path)


WORDS = (
    "the a every no some most of to into off up from by for about than and or but not who which "
    "that where how is was has going will can pushed leave eating had tried box men ice Ann Lee "
    "July 4 1990 $ five hundred at least flat bigger very it there 's , ( ) - ? thanks yes"
)


def test_any_words_give_a_well_formed_form(lexicon):
    pick, words = random.Random(0), WORDS.split()
    texts = [" ".join(pick.choices(words, k=pick.randint(1, 14))) for _ in range(400)]
    texts += ["very " * 190 + "old", "a box " + "in a box " * 64, "he said " * 99, "...", "9" * 999]
    names = {"the box": "box", "to leave ice": "person", "of": "book"}
    for options in ({}, {"names": names}):
        for found in Annotator(frames=(), include="lf", split="none", **options).pipe(texts):
            assert not list(faults(found.lf, lexicon.ontology)), found.text
            spans = [(t.start, t.end) for t in found.lf if t.start is not None]
            assert all(0 <= start < end <= len(found.text) for start, end in spans), found.text
