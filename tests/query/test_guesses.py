"""Questions as people put them, which often match no clause. The cases are model-written."""

import random

import pytest

from semparse import Annotator


@pytest.mark.parametrize(
    ("question", "passage", "expected"),
    [
        ("What kind of roof?", "The barn has a slate roof.", "a slate roof"),
        ("What type of engine is it?", "The boat, which Bo built, has a diesel engine.", "diesel"),
        ("Harlow sold what?", "Harlow sold the mill in May.", "the mill"),
        ("The mill was sold to whom?", "Harlow sold the mill to Vance.", "Vance"),
        ("How many looms?", "The two mills had about 40 looms in 1890.", "about 40"),
        ("Whose keys were wet?", "Police found a coat with Ann's wet keys in it.", "Ann"),
        ("What is Okafor's first name?", "Marta Okafor, a nurse, spoke first.", "Marta"),
        ("What is Marta's last name?", "Marta Okafor, a nurse, spoke first.", "Okafor"),
        ("What is Diaz director of?", "Luis Diaz, director of the museum, resigned.", "museum"),
        ("When was the sale of the mill?", "Harlow sold the mill in 1998.", "1998"),
        ("What threatens the harvest?", "Drought is a threat to the harvest.", "Drought"),
        ("Which city is the bridge in?", "Diaz painted the Tay bridge in Dundee.", "Dundee"),
        ("What year did Bo leave?", "Bo left after selling his farm in June 1992.", "1992"),
    ],
)
def test_the_first_answer(ask, question, passage, expected):
    found = ask(question, passage)[0].answer
    assert expected in found
    assert len(found.split()) <= len(expected.split()) + 2


def test_a_guess_is_marked_and_names_what_the_text_lacks(ask):
    [found] = ask("Who designed the stone bridge?", "The stone bridge is the work of Luis Diaz.")[
        :1
    ]
    assert found.status == "guess"
    assert "Luis Diaz" in found.answer
    assert found.notes[-1] == 'the text does not say "designed"'


def test_there_is_no_guess_beside_a_match(ask):
    passage = "The stone bridge is the pride of Ann. Diaz designed the stone bridge."
    assert [each.answer for each in ask("Who designed the stone bridge?", passage)] == ["Diaz"]


@pytest.mark.parametrize(
    ("question", "passage"),
    [
        ("Who discovered oxygen?", "Vance bought the mill."),
        ("Who burned the mill?", "Vance bought the mill."),
        ("Who did Ann hit?", "Bo hit Ann."),
        ("Who bought the old mill?", "Harlow sold the old mill."),
        ("Who bought the mill in 1990?", "Vance bought the mill in 1998."),
        ("What did Ann Vance sell?", "Robert Vance sold the clinic."),
        ("When did Vance buy the mill?", "Vance bought the mill."),
        ("How many mills did Vance buy?", "Vance bought mills."),
        ("Who did not buy the mill?", "Vance bought the mill."),
        ("Did Vance burn the old mill?", "Vance bought the old mill."),
    ],
)
def test_a_question_that_the_text_does_not_support_gets_nothing(ask, question, passage):
    assert ask(question, passage) == []


def test_a_guess_never_hides_how_its_clause_is_put_forward(ask):
    pick = random.Random(0).choice
    frames = {
        "{} did not install {}.": "negated",
        "{} failed to install {}.": "negated",
        "{} may install {}.": "hypothetical",
        "If {} installs {}, we will leave.": "hypothetical",
        "Tom said that {} installed {}.": "reported",
        "{} installed {}.": "guess",
    }
    for frame, status in [*frames.items()] * 3:
        kind, noun = pick(["steel", "wooden", "cheap"]), pick(["door", "gate", "roof"])
        passage = frame.format(pick(["Ann", "Vance"]), f"a {kind} {noun}")
        found = ask(f"What kind of {noun}?", passage)[0]
        assert (found.answer, found.status) == (f"a {kind} {noun}", status), passage
        assert any(note.startswith("a guess") for note in found.notes)


def test_entities_name_a_pronoun_far_from_its_name(ask):
    passage = "Maria Lopez came home. " + "She slept. " * 14 + "She sold the farm."
    [found] = ask("Who sold the farm?", passage, Annotator(include="entities"))
    assert (found.answer, found.notes) == ("Maria Lopez", ('"She" is taken as "Maria Lopez"',))
