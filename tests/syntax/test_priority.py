"""A rule with a priority applies wherever it matches, whatever the advice."""

import random
import re
import shutil
from collections import Counter

import pytest

from semparse import Annotator, Concept, SemparseError
from semparse.language import ENGLISH
from semparse.syntax.overruling import Overruler
from semparse.syntax.screening import Screen

SOUP = "She ate soup with a spoon."
WITH_SOUP = 'head{"soup"} handle{"with"} modifier{C}'
TEXTS = [
    SOUP,
    "We met marks and wells.",
    "The old man, who was tired, didn't see her duck in the park with Mary.",
    "Mary's friends said that the soup was eaten by a big dog and a cat!",
    "With what did you stir it (and why)?",
    "Soup",
    "... , !",
]


@pytest.fixture
def with_rules(tmp_path):
    """An annotator with a copy of the grammar, and rules added as the first level of a stage."""

    def load(**rules):
        folder = shutil.copytree(ENGLISH.grammar, tmp_path / "mine", dirs_exist_ok=True)
        for stage, text in rules.items():
            (folder / f"0-{stage}-mine.lark").write_text(f"{text}\n")
        return Annotator(grammar=folder, frames=(), include=["tokens", "tree"], split="none")

    return load


def target(annotator, text):
    [sentence] = annotator.annotate(text)
    [event] = sentence.meaning
    return event.target


def token(annotator, text, word):
    [found] = [each for each in annotator.annotate(text)[0].tokens if each.text == word]
    return found


def test_a_phrase_rule_overrules_attachment(with_rules):
    assert target(with_rules(), SOUP).text == "soup"
    mine = with_rules(phrases='mine.2: head{"soup"} handle{"with"} modifier{C}')
    assert target(mine, SOUP).text == "soup with a spoon"


def test_without_a_priority_the_same_rule_leaves_the_choice_to_attachment(with_rules):
    assert target(with_rules(phrases=f"mine: {WITH_SOUP}"), SOUP).text == "soup"


def test_a_chunk_rule_overrules_the_advice_on_roles(with_rules):
    text = "We met marks and wells."
    assert not isinstance(target(with_rules(), text), Concept)
    mine = with_rules(chunks='firm.2: compound{"marks"} compound{"and"} head{"wells"} -> c')
    firm = target(mine, text)
    assert isinstance(firm, Concept)
    assert firm.text == "marks and wells"


@pytest.mark.parametrize("result", ["v", "vb"])
def test_a_tag_rule_overrules_the_tagger_and_the_parse_follows(with_rules, result):
    text = "I saw the man duck."
    assert token(with_rules(), text, "duck").tag == "N"
    mine = with_rules(tags=f'mine.2: "man" head{{"duck"}} -> {result}')
    duck = token(mine, text, "duck")
    assert (duck.tag, duck.pos[:2]) == ("V", "VB")
    assert '"lemma":"duck","start":14' in mine.annotate(text)[0].to_json()
    assert token(mine, "I saw the duck.", "duck").tag == "N"


def test_sentences_that_a_rule_does_not_match_keep_their_records(with_rules):
    shipped = list(with_rules().pipe(TEXTS))
    edited = list(with_rules(phrases=f"mine.2: {WITH_SOUP}").pipe(TEXTS))
    assert edited[0] != shipped[0]
    assert edited[1:] == shipped[1:]


@pytest.mark.parametrize(("first", "second"), [(3, 2), (2, 3), (10, 9)])
def test_the_higher_priority_wins(with_rules, first, second):
    tags = f'one.{first}: "duck" -> nnp\nother.{second}: "duck" -> nns'
    chunks = (
        f'left.{first}: head{{"stone"}} compound{{"wall"}} -> c\n'
        f'right.{second}: compound{{"wall"}} head{{"builders"}} -> c'
    )
    phrases = (
        f'near.{first}: {WITH_SOUP}\nfar.{second}: head{{"soup"}} aside{{"with"}} apposition{{C}}'
    )
    mine = with_rules(tags=tags, chunks=chunks, phrases=phrases)
    assert token(mine, "I saw a duck.", "duck").pos == ("NNP" if first > second else "NNS")
    chunk = "(C stone wall)" if first > second else "(C wall builders)"
    assert chunk in mine.annotate("We met the stone wall builders.")[0].tree
    [modifier] = [m for m in target(mine, SOUP).modifiers if m.value.head == "spoon"]
    assert (modifier.relation == "apposition") == (second > first)


@pytest.mark.parametrize(
    ("pattern", "met", "unmet"),
    [
        (
            f'context{{"ate"}} {WITH_SOUP}',
            "She ate soup with a spoon",
            "She stirred soup with a spoon",
        ),
        (f'{WITH_SOUP} context{{"!"}}', "She ate soup with a spoon!", "She ate soup with a spoon."),
        (f'context{{lemma{{"eat"}}}} {WITH_SOUP}', SOUP, "She stirred soup with a spoon."),
        (
            'head{"soup"} handle{"with"} modifier{sense{C, "tableware.n.01"}}',
            SOUP,
            "She ate soup with a friend.",
        ),
        (f"{WITH_SOUP} context{{EDGE}}", SOUP, "She ate soup with a spoon yesterday."),
        (f"context{{EDGE}} context{{V}} {WITH_SOUP}", "Eat soup with a spoon.", SOUP),
        (
            'head{"soup"} handle{"with"} modifier{having{C, attribute{ANY}}}',
            "She ate soup with a big spoon.",
            SOUP,
        ),
        (
            'head{"soup"} handle{"with"} modifier{CAPITALISED}',
            "She ate soup with Friends.",
            "She ate soup with friends.",
        ),
    ],
)
def test_a_condition_limits_a_rule(with_rules, pattern, met, unmet):
    mine = with_rules(phrases=f"mine.2: {pattern}")
    assert target(mine, met).text == met[met.index("soup") :].rstrip(".!")
    assert target(mine, unmet).text == "soup"


@pytest.mark.parametrize(
    ("stage", "rule", "pointed", "message"),
    [
        ("phrases", "mine: context{V} head{C} P", "context", "only a rule with a priority"),
        ("phrases", "mine: head{having{C, P}} P", "having", "only a rule with a priority"),
        ("phrases", "mine.2: head{C} context{P} C", "context", "open or close"),
        ("phrases", 'mine: head{sense{C, "food"}} P', "sense", "only a rule with a priority"),
        ("phrases", 'mine.2: head{sense{C, "fooood"}} P', "sense", "no noun 'fooood'"),
        ("phrases", "mine.2: head{sense{C, NN}} P", "sense", "in double quotes"),
        ("phrases", "mine.2: head{lemma{NN}} P", "NN", "class of words"),
        ("phrases", "mine.2: context{C}", "mine", "exactly one head"),
        ("phrases", "mine.2: head{C} having{C}", "mine", "number of template arguments"),
        ("phrases", "mine.2: head{C} P EDGE", "EDGE", "write context"),
        ("chunks", "mine.2: head{EDGE} N", "EDGE", "write context"),
        ("chunks", "mine.2: head{N} N -> nnp", "nnp", "not one of the tags"),
        ("tags", 'mine.2: "her" "duck" -> v', "mine", "exactly one head"),
        ("tags", 'mine.2: "duck" -> edge', "edge", "not one of the tags"),
        ("tags", 'mine.2: "duck" -> capitalised', "capitalised", "not one of the tags"),
        ("tags", 'mine: "duck" -> vb', "vb", "not one of the tags"),
        ("acts", 'mine.2: context{EDGE} "duck" -> warning', "mine", "no context"),
    ],
)
def test_misuse_is_named_with_its_place(with_rules, stage, rule, pointed, message):
    with pytest.raises(SemparseError, match=message) as caught:
        with_rules(**{stage: rule})
    place, line, caret = str(caught.value).split("\n")
    assert f"0-{stage}-mine.lark:1:" in place
    assert line[caret.index("^") :].startswith(pointed)


def random_rule(chance, name, stage):
    nodes = ["ANY", "ANY", "ANY", "N", "V", "C", "P", "Q", "EV", "SYM", "POS", "NN", "CAPITALISED"]
    roles = ["subject", "object", "handle", "modifier", "compound", "conjunct", "coordinator"]
    roles += ["owner", "aside", "marker", "relative", "passive", "top", "punctuation"]

    def node():
        shape = chance.choice(["%s"] * 6 + ["having{%s, ANY}", "unless{%s, V}", "settled{%s}"])
        return shape % chance.choice(nodes)

    def parts():
        repeats = chance.choices(["", "", "?", "*", "+"], k=chance.randint(0, 2))
        return [f"{chance.choice(roles)}{{{node()}}}{repeat}" for repeat in repeats]

    def context():
        return chance.choice(["", "", "", "context{EDGE}", f"context{{{node()}}}"])

    head = chance.choice([node(), node(), f"{chance.choice(roles)}{{{node()}}}"])
    results = ["c", "v", "ev", "ln", "mod", "p", "sym", "op", "pos"]
    result = chance.choice(results + (["nnp", "vbd", "fw"] if stage == "tags" else [""] * 6))
    pattern = [context(), *parts(), f"head{{{head}}}", *parts(), context()]
    return f"{name}.{chance.randint(1, 3)}: {' '.join(pattern)} {result and '->'} {result}"


@pytest.mark.parametrize("seed", range(12))
def test_random_rules_lose_no_word(with_rules, seed):
    chance = random.Random(seed)
    rules = {
        stage: "\n".join(random_rule(chance, f"{stage}_{n}", stage) for n in range(count))
        for stage, count in (("tags", seed % 2), ("chunks", seed % 3), ("phrases", 3))
    }
    sentences = list(with_rules(**rules).pipe(TEXTS))
    assert [sentence.text for sentence in sentences] == TEXTS
    for sentence in sentences:
        leaves = re.sub(r"\(\w+ |\)", "", sentence.tree).replace("-LRB-", "(").replace("-RRB-", ")")
        assert Counter(leaves.split()) == Counter(each.text for each in sentence.tokens), rules


@pytest.mark.parametrize("seed", range(4))
def test_screening_sentences_loses_no_match(with_rules, monkeypatch, seed):
    chance = random.Random(seed)
    rules = {
        stage: "\n".join(random_rule(chance, f"{stage}_{n}", stage) for n in range(count))
        for stage, count in (("tags", seed % 2), ("chunks", 2), ("phrases", 3))
    }
    mine = with_rules(**rules)
    screened = list(mine.pipe(TEXTS))

    def every(overruler, *_):
        return tuple(range(len(overruler.rules)))

    monkeypatch.setattr(Overruler, "candidates", every)
    monkeypatch.setattr(Overruler, "in_order", every)
    monkeypatch.setattr(Screen, "rules", lambda own, _: [every(stage) for stage, _ in own._stages])
    assert list(mine.pipe(TEXTS)) == screened, rules
