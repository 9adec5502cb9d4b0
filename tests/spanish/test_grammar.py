"""The Spanish cascade: its examples, what it overrules, and the notation that it brought."""

import random
import shutil

import numpy as np
import pytest

from semparse import Annotator, SemparseError
from semparse.inspection.checking import OUTWEIGHED, examples_in, failures
from semparse.language import load_language
from semparse.syntax.loader import load_grammar
from semparse.syntax.relaxation import ROLE_CONSTRAINTS, Models, Problem, Weights, choose, relax
from semparse.syntax.tree import TOP

SPANISH = load_language("es")
RULES = load_grammar(SPANISH.grammar)
ANNOTATOR = Annotator(language="es", frames=(), include=["tokens"])


def sentence(text):
    [found] = ANNOTATOR.annotate(text)
    return found


def test_every_rule_has_an_example_and_takes_its_words():
    examples = examples_in(SPANISH.grammar)
    names = {rule.name for rules in RULES.stages.values() for rule in rules}
    assert names == {example.rule for example in examples}
    failed = failures(SPANISH.grammar, examples, SPANISH)
    assert [(example.rule, outcome) for example, outcome in failed if outcome != OUTWEIGHED] == []


def test_no_phrase_rule_takes_whatever_it_is_given():
    for rule in RULES.stages["phrases"]:
        assert "ANY" not in {RULES.tests[place.test].name for place in rule.places}, rule.name


@pytest.mark.parametrize(
    ("text", "word", "pos", "lemma"),
    [
        ("Olvidé el paraguas.", "Olvidé", "VIS1S", "olvidar"),
        ("Mañana firmaremos el acta.", "firmaremos", "VIF1P", "firmar"),
        ("Cuento los días.", "Cuento", "VIP1S", "contar"),
        ("Guárdalo en el cajón.", "Guárda", "VM2S", "guardar"),
        ("Pienso venderla mañana.", "la", "PC", "la"),
        ("Mis tíos fueron al teatro.", "fueron", "VIS3P", "ir"),
        ("Luisa se fue.", "fue", "VIS3S", "ir"),
        ("La cena fue a las nueve.", "fue", "VIS3S", "ser"),
        ("Fue un desastre.", "Fue", "VIS3S", "ser"),
    ],
)
def test_a_word_has_the_tag_and_lemma_that_its_form_and_place_allow(text, word, pos, lemma):
    [token] = [token for token in sentence(text).tokens if token.text == word]
    assert (token.pos, token.lemma) == (pos, lemma)


@pytest.mark.parametrize(
    ("text", "act"),
    [
        ("Abre el grifo.", "command"),
        ("Marta, riega las plantas.", "command"),
        ("Baja la persiana, por favor.", "command"),
        ("Trabaja en un hospital.", "assertion"),
        ("Marta abre el grifo.", "assertion"),
        ("Hola, buenas tardes.", "greeting"),
        ("Mil gracias, señora.", "thanks"),
        ("Claro que no.", "response"),
        ("Perdóname.", "apology"),
        ("Hasta mañana.", "farewell"),
    ],
)
def test_acts(text, act):
    assert sentence(text).act == act


@pytest.fixture
def mine(tmp_path):
    return shutil.copytree(SPANISH.grammar, tmp_path / "mía")


def test_a_rule_can_ask_for_classes_of_tags_readings_and_case(mine):
    rule = 'motto: pos{/NC.P/} "y" where{reading{"VIP1S"}, LOWER_CASE} -> motto\n'
    (mine / "0-acts-mine.lark").write_text(rule)
    annotator = Annotator(language="es", grammar=mine, frames=())
    texts = ["Escuelas y trabajo.", "Escuela y trabajo.", "Escuelas y pan.", "Escuelas y Trabajo."]
    assert [each.act == "motto" for each in annotator.pipe(texts)] == [True, False, False, False]


def test_pos_refuses_a_declared_name(mine):
    (mine / "0-acts-mine.lark").write_text("motto: pos{NCMS} -> motto\n")
    with pytest.raises(SemparseError, match=r"0-acts-mine.lark:1:12: pos takes words or a class"):
        load_grammar(mine)


def solved(sentences, labels, weights, doubles=None):
    """Labels are (chunk, governor, slot, evidence), and slot 0 is unique."""
    chunk, governor, slot, evidence = map(np.array, zip(*labels, strict=True))
    none = Models(np.zeros(0, int), np.zeros(0), np.zeros((0, 1), int), np.zeros((0, 1), int))
    known = np.zeros(len(chunk)), evidence, np.ones(1), none
    problem = Problem(np.array(sentences), chunk, governor, slot, *known, doubles=doubles)
    roles = tuple(weights.get(name, 0) for name in ROLE_CONSTRAINTS)
    solution = relax(problem, Weights(roles, (0, 0, 0, 0)))
    return solution, choose(problem, solution.roles).tolist()


@pytest.mark.parametrize("seed", range(20))
def test_the_arcs_that_pay_for_crossing_are_those_that_cross(seed):
    chance, sentences, arcs, labels = random.Random(seed), [], [], []
    for number in range(3):
        own = range(len(sentences), len(sentences) + chance.randint(1, 7))
        for at in own:
            above = chance.choice(own)
            labels.append((at, TOP if above == at else above, 1, 0.0))
            arcs.append(sorted((at, own.start - 0.5 if above == at else above)))
            sentences.append(number)
    crossing = [any(a < c < b < d or c < a < d < b for c, d in arcs) for a, b in arcs]
    assert (solved(sentences, labels, {})[0].role_constraints[-1] > 0).tolist() == crossing


def test_only_a_clitic_shares_its_role_with_a_phrase():
    labels = [(0, 1, 0, 0.0), (1, TOP, 1, 0.0), (2, 1, 0, 1.0), (2, 1, 1, 0.0)]
    unique = {"role uniqueness": -4}
    assert solved([0] * 3, labels, unique)[1] == [0, 1, 3]
    assert solved([0] * 3, labels, unique, np.array([True, False, False, False]))[1] == [0, 1, 2]
