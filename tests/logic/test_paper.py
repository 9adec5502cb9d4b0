"""The worked examples of Allen and Teng, "Broad Coverage, Domain-Generic Deep Semantic Parsing"."""

import copy

import pytest

from semparse.logic.forms import Formaliser
from semparse.meaning.analysis import Analyser
from semparse.text.tokens import split_tokens


def test_control_shares_one_variable(form):
    found = form("The man tried to leave.")
    assert [(t.specifier, t.type) for t in found.terms] == [
        ("SPEECHACT", "ONT::SA_TELL"),
        ("F", "ONT::TRY"),
        ("THE", "ONT::MALE-PERSON"),
        ("F", "ONT::DEPART"),
    ]
    assert found.filler(found.act, "CONTENT") is found["try"]
    assert found.roles("try") == {"AGENT": "man", "FORMAL": "leave"}
    assert found.filler(found["leave"], "AGENT") is found.filler(found["try"], "AGENT")


@pytest.mark.parametrize(
    ("word", "above"),
    [
        ("push", "APPLY-FORCE"),
        ("shove", "PUSH"),
        ("pull", "APPLY-FORCE"),
        ("yank", "PULL"),
        ("grasp", "BODY-MANIPULATION"),
        ("grab", "BODY-MANIPULATION"),
        ("kiss", "KISSING"),
        ("touch", "TOUCH"),
        ("become", "BECOME"),
        ("feel", "PERCEPTION"),
        ("be", "HAVE-PROPERTY"),
        ("eat", "CONSUME"),
        ("drink", "CONSUME"),
        ("ingest", "CONSUME"),
        ("nibble", "CONSUME"),
    ],
)
def test_the_fragment_of_the_ontology(lexicon, word, above):
    assert any(lexicon.ontology.is_a(entry.type, above) for entry in lexicon.listed(word, "v"))


def test_roles_are_inherited(lexicon):
    kinds = lexicon.ontology.kinds
    assert {"AGENT", "AFFECTED"} <= kinds["PUSH"].roles.keys()
    assert {"EXPERIENCER", "NEUTRAL"} <= kinds["PERCEPTION"].roles.keys()
    assert all(kinds[k.parent].roles.keys() <= k.roles.keys() for k in kinds.values() if k.parent)


def test_comestibles_suit_consuming(lexicon):
    ontology = lexicon.ontology
    eaten = ontology.kinds["CONSUME"].roles["AFFECTED"]
    assert ontology.distances[eaten, "FOOD"] < 0 < ontology.distances[eaten, "VEHICLE"]
    assert ontology.distances[eaten, "VEHICLE"] < ontology.distances[eaten, "TEMPERATURE-SCALE"]


def test_a_template_links_subject_and_object(form):
    assert form("The boy ate an apple.").roles("eat") == {"AGENT": "boy", "AFFECTED": "apple"}


def test_restrictions_are_only_preferences(form, lexicon):
    found = form("My car drinks gas.")
    assert lexicon.ontology.is_a(found.type("drink"), "CONSUME")
    assert found.roles("drink") == {"AGENT": "car", "AFFECTED": "gas"}


def test_the_senses_of_have(form, lexicon):
    assert lexicon.ontology.is_a(form("We had a pie.").type("have"), "CONSUME")
    assert form("We had a car.").type("have") == "HAVE"
    found = form("Have him open the door.")
    assert found.type("have") == "MAKE-IT-SO"
    assert found.roles("have") == {"AGENT": None, "AFFECTED": "him", "FORMAL": "open"}
    assert found.roles("open") == {"AGENT": "him", "AFFECTED": "door"}


@pytest.mark.parametrize(
    ("phrase", "specifier"),
    [
        ("the boy", "THE"),
        ("a boy", "A"),
        ("the boys", "THE-SET"),
        ("boys", "INDEF-SET"),
        ("some boys", "INDEF-SET"),
        ("every boy", "QUANTIFIER"),
    ],
)
def test_quantifiers_are_kept(form, phrase, specifier):
    boy = form(f"She saw {phrase}.")["boy"]
    assert boy.specifier == specifier
    assert bool(boy.roles) == phrase.startswith("some")


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("They attenuated the pressure.", ["AGENT", "AFFECTED"]),
        ("The pressure attenuated.", ["AFFECTED"]),
        ("They attenuated the pressure to 4.", ["AGENT", "AFFECTED", "RESULT"]),
    ],
)
def test_an_unknown_verb_goes_through_wordnet(lexicon, text, roles):
    reduced, analyser = copy.copy(lexicon), Analyser()
    reduced.words = {word: at for word, at in lexicon.words.items() if word != "attenuate v"}
    assert lexicon.listed("attenuate", "v") and not reduced.listed("attenuate", "v")
    [analysis] = analyser.analyse([split_tokens(text)])
    event = Formaliser(analyser.lexicon, trips=reduced).form(analysis)[1]
    assert (event.word, event.type) == ("attenuate", "ONT::WEAKEN")
    assert [each.role for each in event.roles] == roles


def test_the_more_general_type_of_an_unknown_word_is_dropped(lexicon):
    from semparse.lexicon.wordnet import by_name

    general, specific = by_name("change.v.01"), by_name("attenuate.v.02")
    assert lexicon.ontology.is_a("WEAKEN", lexicon.mappings.type_of(general))
    assert {entry.type for entry in lexicon.derived({general: 9, specific: 1}, "v")} == {"WEAKEN"}


def test_words_that_nothing_knows_get_the_defaults(form):
    found = form("They glorped the snarfle.")
    verb = found.filler(found.act, "CONTENT")
    assert (verb.type, found.type("snarfle")) == ("ONT::EVENT-OF-CHANGE", "REFERENTIAL-SEM")
    assert found.roles(verb.word) == {"AGENT": "they", "AFFECTED": "snarfle"}
    assert form("The snarfle has glorped.").roles(verb.word) == {"AFFECTED": "snarfle"}


def test_only_a_scale_noun_takes_its_events_argument(form):
    assert form("The melting temperature of ice").roles("melt") == {"AFFECTED": "ice"}
    found = form("The melting dog of ice")
    assert found.roles("of") == {"FIGURE": "dog", "GROUND": "ice"}


@pytest.mark.parametrize(
    ("text", "verb", "affected", "role", "result", "ground"),
    [
        ("He pushed the box into the room.", "push", "box", "RESULT", "into", "room"),
        ("He pushed it flat.", "push", "it", "RESULT", "flat", None),
        ("He combed his dog to sleep.", "comb", "dog", "RESULT", "to", "sleep"),
        ("He sneezed the dust off the table.", "sneeze", "dust", "RESULT", "off", "table"),
        ("He sang me out of the room.", "sing", "me", "RESULT", "out_of", "room"),
        ("The dog barked the cat up the tree.", "bark", "cat", "RESULT", "up", "tree"),
        ("He painted himself into a corner.", "paint", "himself", "RESULT", "into", "corner"),
        ("He talked me deaf.", "talk", "me", "RESULT", "deaf", None),
        ("He pushed it out of the truck.", "push", "it", "RESULT", "out_of", "truck"),
        ("He pushed it into the room.", "push", "it", "RESULT", "into", "room"),
        ("He pushed it along the path.", "push", "it", "TRANSIENT-RESULT", "along", "path"),
        ("He pushed it from the room.", "push", "it", "SOURCE", "from", "room"),
    ],
)
def test_resultatives(form, text, verb, affected, role, result, ground):
    found = form(text)
    agent = "dog" if verb == "bark" else "he"
    assert found.roles(verb) == {"AGENT": agent, "AFFECTED": affected, role: result}
    assert found.roles(result) == {"FIGURE": affected} | ({"GROUND": ground} if ground else {})
    assert verb != "push" or found.type(verb) == "PUSH"


def test_no_lexical_entry_gives_a_result(lexicon):
    entries = [entry for word in ("push", "put", "go") for entry in lexicon.listed(word, "v")]
    roles = {slot.role for entry in entries for slot in entry.template.slots}
    assert "AFFECTED" in roles and not roles & {"RESULT", "SOURCE", "TRANSIENT-RESULT"}


@pytest.mark.parametrize(
    ("text", "act", "kind", "content"),
    [
        ("uh-huh", "acknowledge", "SA_ACK", None),
        ("OK", "acknowledge", "SA_ACK", None),
        ("yes", "response", "SA_CONFIRM", None),
        ("no", "response", "SA_REJECT", None),
        ("good", "evaluate", "SA_EVALUATION", "good"),
        ("not bad", "evaluate", "SA_EVALUATION", "bad"),
        ("very sweet", "evaluate", "SA_EVALUATION", "sweet"),
        ("How about John?", "request-comment", "SA_SUGGEST", "john"),
        ("How about going out for coffee?", "request-comment", "SA_SUGGEST", "go_out"),
        ("Hello.", "greeting", "SA_GREET", None),
        ("Goodbye.", "farewell", "SA_CLOSE", None),
        ("Thanks for the gift.", "thanks", "SA_THANK", "gift"),
        ("I'm sorry.", "apology", "SA_APOLOGIZE", None),
    ],
)
def test_conversational_acts(form, text, act, kind, content):
    found = form(text)
    assert (found.sentence.act, found.act.type) == (act, f"ONT::{kind}")
    assert (found.filler(found.act, "CONTENT").word if found.act.roles else None) == content
