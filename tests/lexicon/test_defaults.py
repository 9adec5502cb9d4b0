import random

import pytest

from semparse.language import Language
from semparse.lexicon.categories import category_of, verb_category
from semparse.lexicon.defaults import Defaults, parse_default_rule, shipped_rules
from semparse.support.errors import SemparseError

CASES = """
walk/VB, on, Tuesday/NNP, time | put/VB, on, table/NN, location | walk/VB, on, street/NN, location
book/NN, on, history/NN, topic | book/NN, on, table/NN, location | report/NN, on, Monday/NNP, time
break/VB, with, hammer/NN, instrument | go/VB, with, Ann/NNP, accompaniment
see/VB, with, telescope/NN, instrument | man/NN, with, telescope/NN, possession
drive/VB, with, care/NN, manner | go/VB, with, he/PRP, accompaniment
live/VB, in, 1990/CD, time | live/VB, in, London/NNP, location | see/VB, in, park/NN, location
live/VB, in, Qwertyville/NNP, location | sit/VB, in, window/NN, location
sit/VB, in, it/PRP, location | sit/VB, in, here/RB, location | rain/VB, in, May/NNP, time
go/VB, to, school/NN, destination | speak/VB, to, Ann/NNP, recipient | go/VB, by, train/NN, means
come/VB, from, Paris/NNP, source | meet/VB, at, 5:30/CD, time | meet/VB, at, noon/NN, time
meet/VB, at, station/NN, location | wait/VB, for, hour/NNS, duration
cook/VB, for, I/PRP, beneficiary
buy/VB, for, $/$, amount | talk/VB, about, war/NN, topic | leave/VB, after, lunch/NN, time
leave/VB, , week/NN, time | leave/VB, , yesterday/NN, time | leave/VB, , now/RB, time
stay/VB, , here/RB, location | drive/VB, , slowly/RB, manner | drive/VB, , often/RB, frequency
old/JJ, , very/RB, degree | leave/VB, because, rain/VBD, reason | leave/VB, since, rain/VBD, reason
wait/VB, since, Monday/NNP, time | leave/VB, if, rain/VBZ, condition | run/VB, to, win/VB, purpose
run/VB, In order to, win/VB, purpose | run/VB, so_that, win/VB, purpose
run/VB, although, rain/VBD, concession | run/VB, when, rain/VBD, time
stay/VB, because of, rain/NN, reason | run/VB, qua, zzz/NN, modifier
"""


def category(word):
    return category_of(*word.split("/"))


@pytest.mark.parametrize("case", CASES.strip().replace("\n", "|").split("|"))
def test_phrase_gets_its_relation(case):
    governor, marker, head, relation = (part.strip() for part in case.split(","))
    assert Defaults().relation(marker, category(head), category(governor)) == relation


def test_user_rules_come_first():
    rule = parse_default_rule("On, upon: furniture @ verb -> support # note", "my.rules", 7)
    phrase = "on", category("desk/NN"), verb_category("sleep")
    assert Defaults([rule]).relation(*phrase) == "support"
    assert Defaults().relation(*phrase) == "location"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("on: any", "no '->'"),
        ("on any -> time", "no ':'"),
        (": any -> time", "marker is missing"),
        ("on: -> time", "restriction is empty"),
        ("on: any -> two words", "one word"),
        ("on: blorp -> time", "no noun 'blorp'"),
        ("on: any @ thing -> time", "verb, noun or adjective"),
        ("on: any @ verb dog.n.01 -> time", "no verb"),
    ],
)
def test_mistake_names_its_place_and_cause(text, cause):
    with pytest.raises(SemparseError, match=f"^my.rules:3: .*{cause}"):
        parse_default_rule(text, "my.rules", 3)


def test_damaged_rule_is_read_or_refused_cleanly():
    generator, refused = random.Random(1), 0
    for rule in shipped_rules() * 5:
        at = generator.randrange(len(rule.text))
        text = rule.text[:at] + generator.choice(':@|&!"#.,é\0 ') + rule.text[at + 1 :]
        try:
            assert parse_default_rule(text).relation
        except SemparseError:
            refused += 1
    assert refused > 100


def test_rule_file_needs_its_version(tmp_path):
    (tmp_path / "defaults.rules").write_text("version 2\non: any -> time\n")
    with pytest.raises(SemparseError, match="version 1"):
        shipped_rules(Language(tmp_path, tmp_path))
