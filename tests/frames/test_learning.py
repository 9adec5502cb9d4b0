"""The corpus readers and what is counted from them, on corpora that are made up here."""

import json
from collections import Counter

import pytest

from semparse.frames.compiler import LexicalUnit, RoleSpec
from semparse.lexicon.categories import category_of
from semparse.lexicon.restrictions import match_common, parse_restriction
from semparse.training.corpora import framenet, propbank
from semparse.training.corpora.examples import Filler
from semparse.training.corpora.verbnet import Member, VerbClass
from semparse.training.frames.borrowing import Lender
from semparse.training.frames.catalogue import Catalogue
from semparse.training.frames.preferences import learn_restrictions


def sentence(text, attributes=""):
    return f"""<sentence {attributes} ID="1"><text>{text}</text>
    <annotationSet status="MANUAL" ID="2">
    <layer rank="1" name="FE"><label end="2" start="0" name="Sleeper"/>
    <label itype="INI" name="Place"/></layer>
    <layer rank="1" name="GF"><label end="2" start="0" name="Ext"/></layer>
    <layer rank="1" name="Target"><label end="8" start="4" name="Target"/></layer>
    </annotationSet></sentence>"""


@pytest.fixture
def sources(tmp_path):
    files = {
        "framenet-splits.json": json.dumps({"dev": ["C__dev.xml"], "test": ["C__test.xml"]}),
        "framenet_v17/fulltextIndex.xml": (
            '<index><corpus name="C"><document name="test" ID="7"/></corpus></index>'
        ),
        "framenet_v17/fulltext/C__dev.xml": sentence("Ann slept , I hear ."),
        "framenet_v17/fulltext/C__train.xml": sentence("Tom slept ."),
        "framenet_v17/lu/lu1.xml": '<lexUnit POS="V" name="sleep.v" frame="Sleep">'
        + sentence("Sam slept &amp; snored .")
        + sentence("Ann slept, I hear.")
        + sentence("Bob slept .", 'docID="7"')
        + sentence("Tom slept ."),
        "UD_English-EWT/en_ewt-ud-test.conllu": "# sent_id = a-1\n# text = Cats nap.\n",
        "propbank-frames/frames/nap.xml": """<roleset id="nap.01"><alias pos="v">nap</alias>
        <role n="0" f="PPT"/>
        <example><text>Dogs like *PRO*-1 to nap .</text><propbank><rel relloc="4"/>
        <arg type="ARG0" start="0" end="0">Dogs</arg></propbank></example>
        <example><text>Cats nap .</text></example></roleset>""",
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    return tmp_path


def test_held_out_sentences_are_left_out_by_text_and_by_document(sources):
    assert framenet.training_texts(sources) == ["Tom slept .", "Sam slept & snored ."]
    [example] = framenet.read_exemplars(sources)
    [annotation] = example.annotations
    assert (annotation.unit, annotation.frame, annotation.target) == ("sleep", "Sleep", ((4, 9),))
    assert annotation.fillers == (Filler("Sleeper", 0, 3, "Ext"),)


def test_propbank_examples_lose_their_traces_and_the_treebanks_sentences(sources):
    [roleset] = propbank.read_rolesets(sources)
    [example] = roleset.examples
    assert example.text == "Dogs like to nap ."
    assert example.text[slice(*example.annotations[0].target[0])] == "nap"


def test_restrictions_are_learned_from_fillers_and_back_off_through_traits():
    fillers = {
        "Eater": "man woman child dog horse teacher girl farmer cow boy",
        "Eaten": "bread soup cheese meat rice cake butter milk salad sandwich",
        "Thought": "idea plan theory car house reason city war stone week",
    }
    seen = {
        ("F", role): Counter(category_of(noun, "NN") for noun in nouns.split())
        for role, nouns in fillers.items()
    }
    catalogue = Catalogue(
        name="test",
        frames={f: [RoleSpec(f, role, True) for role in fillers] for f in "FG"},
        role_traits={(f, role): [f"{f} {role}", role] for f in "FG" for role in fillers},
        **{name: {} for name in ("cues", "examples", "frame_traits", "leanings", "instruments")},
    )
    learned = learn_restrictions(catalogue, seen)
    eater, eaten, _ = (parse_restriction(role.restriction) for role in learned["G"])
    lawyer, pasta = category_of("lawyer", "NN"), category_of("pasta", "NN")
    assert match_common(eater, lawyer) and not match_common(eater, pasta)
    assert match_common(eaten, pasta) and not match_common(eaten, lawyer)


def test_a_class_lends_before_a_synonym_does():
    senses = [LexicalUnit("Getting", verb, "v") for verb in ("get", "obtain")]
    members = tuple(Member(verb, (), ()) for verb in ("get", "obtain", "purchase"))
    known = [*senses, LexicalUnit("Buying", "buy", "v")]
    with_class = Lender(known, [VerbClass("get-13.5", "get-13.5", members, {}, ())], Counter())
    assert with_class.lend("purchase") == (senses[0], "verbnet:get-13.5")
    assert Lender(known, [], Counter()).lend("purchase") == (known[-1], "wordnet:buy")
    assert with_class.lend("sneeze") is None
