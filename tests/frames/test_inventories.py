"""The shipped inventories, with their learned ranking."""

import random
from itertools import combinations

import pytest

from semparse import Annotator
from semparse.frames.inventory import load_inventory
from semparse.frames.labeller import Labeller
from semparse.support.errors import SemparseError

SENTENCES = [
    "The committee, which met on Tuesday, decided to raise the price of bread.",
    "She gave him a book and he thanked her.",
    "Prices rose sharply after the government announced its decision.",
    "Why did you throw the old letters away?",
    "There are three reasons for the delay.",
    "Hello!",
    "...",
    "He was afraid of the dog that his neighbour had bought.",
]


def roles(frame):
    return {role.role: role.text for role in frame.roles}


@pytest.mark.parametrize(
    ("inventory", "agent", "patient", "instrument", "alone"),
    [
        ("framenet", "Agent", "Whole_patient", "Instrument", "Whole"),
        ("propbank", "ARG0", "ARG1", "ARG2", "ARG1"),
        ("verbnet", "Agent", "Patient", "Instrument", "Patient"),
    ],
)
def test_the_hammer_and_the_window(frame_of, inventory, agent, patient, instrument, alone):
    def found(text):
        return roles(frame_of(text, "broke", inventory))

    assert found("I broke the window with a hammer.") == {
        agent: "I",
        patient: "the window",
        instrument: "with a hammer",
    }
    assert found("The hammer broke the window.") == {
        instrument: "The hammer",
        patient: "the window",
    }
    assert found("The window broke.") == {alone: "The window"}


@pytest.mark.parametrize(
    ("text", "target", "inventory", "name", "expected"),
    [
        ("She sold him a car.", "sold", "framenet", "Commerce_sell", {"Buyer": "him"}),
        ("She sold him a car.", "sold", "verbnet", "give-13.1-1", {"Recipient": "him"}),
        ("The car was sold by Ann.", "sold", "propbank", "sell.01", {"ARG0": "by Ann"}),
        (
            "I will not go today.",
            "go",
            "propbank",
            "go.02",
            {"ARGM-MOD": "will", "ARGM-NEG": "not"},
        ),
        ("The man who died was old.", "died", "propbank", "die.01", {"R-ARG1": "who"}),
        ("He seems to be happy.", "seems", "propbank", "seem.01", {"C-ARG1": "to be happy"}),
        ("We found out the truth.", "found out", "propbank", "find_out.03", {"ARG1": "the truth"}),
        ("He picked the box up.", "picked", "propbank", "pick_up.04", {"ARG1": "the box"}),
        ("The fair took place in May.", "took place", "framenet", "Event", {"Time": "in May"}),
        ("She made a decision.", "decision", "framenet", "Deciding", {"Cognizer": "She"}),
        ("She made a decision.", "decision", "propbank", "decide.01", {"ARGM-LVB": "made"}),
        ("He is afraid of dogs.", "afraid", "framenet", "Fear", {"Experiencer": "He"}),
    ],
)
def test_targets_and_labels(frame_of, text, target, inventory, name, expected):
    frame = frame_of(text, target, inventory)
    assert frame.name == name
    assert expected.items() <= roles(frame).items()


def test_a_role_reports_the_sense_that_met_its_restriction(frame_of):
    frame = frame_of("The children ate the dates.", "ate", "verbnet")
    assert [role.sense for role in frame.roles] == ["child.n.01", "date.n.08"]


def test_a_verb_borrows_through_its_class_and_then_through_synonyms(frame_of):
    by_class = frame_of("He lopped the branch from the tree.", "lopped", "framenet")
    assert (by_class.name, by_class.via) == ("Removing", "verbnet:remove-10.1")
    assert roles(by_class) == {"Agent": "He", "Theme": "the branch", "Source": "from the tree"}
    by_synonym = frame_of("They will gaol the thief.", "gaol", "framenet")
    assert (by_synonym.name, by_synonym.via) == ("Imprisonment", "wordnet:imprison")
    own = frame_of("He sauntered to the door.", "sauntered", "framenet")
    assert own.via is None
    assert by_class.confidence < 0.7 < own.confidence


def test_an_unknown_verb_has_no_frame(frame_of):
    assert frame_of("He glorped the window.", "glorped", "propbank") is None


def test_alternatives_are_ranked_and_leave_the_best_alone(frame_of):
    text = "She made the bed."
    frame = frame_of(text, "made", "framenet", alternatives=True)
    confidences = [f.confidence for f in (frame, *frame.alternatives)]
    assert len(confidences) > 3
    assert confidences == sorted(confidences, reverse=True)
    assert sum(confidences) <= 1.01  # the rest is the chance that none fits
    assert frame.roles == frame_of(text, "made", "framenet").roles


def test_min_confidence_only_leaves_frames_out(analyse):
    parses = analyse(*SENTENCES)
    every = [frame for frames in Labeller().label(parses) for frame in frames]
    sure = [frame for frames in Labeller(min_confidence=0.9).label(parses) for frame in frames]
    assert sure == [frame for frame in every if frame.confidence >= 0.9] != every


def test_ranking_by_score_takes_the_highest_score(analyse):
    for frames in Labeller(ranking="score").label(analyse(*SENTENCES), alternatives=True):
        assert all(f.score >= rival.score for f in frames for rival in f.alternatives)


def test_the_category_hook_reaches_the_matcher():
    def score(hook):
        annotator = Annotator(frames=["verbnet"], category_hook=hook)
        return annotator.annotate("The teapot ate the bread.")[0].frames[0].score

    assert score(lambda lemma, _: "person.n.01" if lemma == "teapot" else None) == score(None) + 1


@pytest.mark.parametrize(
    "options", [{"inventories": ["amr"]}, {"ranking": "best"}, {"min_confidence": float("nan")}]
)
def test_wrong_options_are_refused(options):
    with pytest.raises(SemparseError):
        Labeller(**options)


@pytest.fixture(scope="module")
def jumbled(analyse):
    chance, words = random.Random(0), " ".join(SENTENCES).split()
    salads = [" ".join(chance.choices(words, k=chance.randint(1, 40))) for _ in range(60)]
    return analyse(*SENTENCES, *salads, "He ran " + "fast , " * 60 + "and won.")


def test_frames_depend_neither_on_the_batch_nor_on_other_inventories(labeller, jumbled):
    together = labeller.label(jumbled, alternatives=True)
    assert [labeller.label([parse], alternatives=True)[0] for parse in jumbled] == together
    assert labeller.label(jumbled[::-1] * 4, alternatives=True) == together[::-1] * 4
    alone = Labeller(["propbank"]).label(jumbled, alternatives=True)
    assert alone == [tuple(f for f in frames if f.inventory == "propbank") for frames in together]


def test_frames_are_well_formed(labeller, jumbled):
    for analysis, frames in zip(jumbled, labeller.label(jumbled), strict=True):
        starts = [frame.target.start for frame in frames]
        assert starts == sorted(starts)
        for frame in frames:
            assert 0 <= frame.confidence <= 1
            for span in (frame.target, *frame.roles):
                assert span.text == analysis.parse.words.text[span.start : span.end] != ""
            assert all(a.end <= b.start for a, b in combinations(frame.roles, 2))
            if frame.inventory == "propbank":
                numbered = [role.role for role in frame.roles if role.role[3:].isdigit()]
                assert len(numbered) == len(set(numbered))


def test_nearly_every_framenet_verb_has_rules():
    inventory = load_inventory("framenet")
    sets = set((inventory.group_keys >> 32).tolist())
    verbs = [sense for sense, unit in enumerate(inventory.units) if unit.endswith(".v")]
    ruled = [s for s in verbs if inventory.sense_pooled[s] in sets]
    assert len(verbs) > 5000
    assert len(ruled) > 0.95 * len(verbs)
