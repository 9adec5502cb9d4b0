"""The compiled matchers against Lark's own parser, and the cascade's guarantees."""

import random
from pathlib import Path

import pytest
from lark import Lark, Token
from lark.exceptions import UnexpectedInput
from lark.lexer import Lexer
from msgspec.structs import replace

from semparse.language import ENGLISH
from semparse.syntax.compiler import compile_grammar
from semparse.syntax.grammar import LEMMA
from semparse.syntax.loader import grammar_files
from semparse.syntax.matcher import Matcher, Symbol

TERMS = (ENGLISH.grammar / "terms.lark").read_text()
TAGS = ["C", "V", "P"]


class Given(Lexer):
    def __init__(self, _):
        pass

    def lex(self, names):
        return (Token(name, name) for name in names)


def compiled(level, name="1-phrases.lark"):
    return compile_grammar({Path("terms.lark"): TERMS, Path(name): level})


def lark_accepts(parser, rule, names):
    try:
        parser.parse(names, start=rule)
    except UnexpectedInput:
        return False
    return True


def random_pattern(chance, depth=0):
    if depth > 2 or chance.random() < 0.25:
        return chance.choice([*TAGS, "_helper"])
    one, other = random_pattern(chance, depth + 1), random_pattern(chance, depth + 1)
    shapes = ["{} {}", "({} | {})", "({})? {}", "({})* {}", "{} ({})+", "({})~2 {}"]
    return chance.choice([*shapes, "({} {})~0..2"]).format(one, other)


@pytest.mark.parametrize("seed", range(30))
def test_random_rules_accept_what_lark_accepts(seed):
    chance = random.Random(seed)
    level = (
        f"rule: {random_pattern(chance, 1)} head{{V}} {random_pattern(chance)} -> ev\n"
        f"_helper: {chance.choice(TAGS)} | {chance.choice(TAGS)} C [{chance.choice(TAGS)}]\n"
    )
    grammar = compiled(level)
    matcher, oracle = (
        Matcher(grammar, "phrases"),
        Lark(level + TERMS, start="rule", lexer=Given, maybe_placeholders=False),
    )
    rows = [chance.choices(TAGS, k=chance.randint(1, 7)) for _ in range(30)]
    rows += [walk(grammar, grammar.stages["phrases"][0], chance) for _ in range(10)]
    verdicts = [lark_accepts(oracle, "rule", row) for row in rows]
    symbols = [[matcher.symbol(tag, frozenset(), "", "free") for tag in row] for row in rows]
    assert [matcher.whole(row) is not None for row in symbols] == verdicts
    assert any(verdicts)


def terminal(grammar, place):
    return grammar.tests[place.test].name.removeprefix(LEMMA)


def walk(grammar, rule, chance):
    """The terminals along a random way through a rule."""
    path = [chance.choice(rule.first)]
    while rule.places[path[-1]].follow and (path[-1] not in rule.last or chance.random() < 0.5):
        path.append(chance.choice(rule.places[path[-1]].follow))
    return [terminal(grammar, rule.places[at]) for at in path]


FILES = grammar_files(ENGLISH.grammar)


@pytest.mark.parametrize("path", [p for p in FILES if p.stem != "terms"], ids=lambda p: p.stem)
def test_shipped_rules_accept_what_lark_accepts(path):
    """Lark knows nothing of roles and conditions, so each node here meets all of them."""
    chance, grammar = random.Random(0), compiled(FILES[path], path.name)
    [(stage, rules)] = [item for item in grammar.stages.items() if item[1]]
    oracle = Lark(
        f"{FILES[path]}\n{TERMS}",
        start=[rule.name for rule in rules],
        lexer=Given,
        maybe_placeholders=False,
    )
    spelled = {f'"{terminal.pattern.value}"': terminal.name for terminal in oracle.terminals}
    for rule in rules:
        matcher = Matcher(replace(grammar, stages={stage: (replace(rule, priority=0),)}), stage)
        names = [terminal(grammar, place) for place in rule.places]
        for trial in range(8):
            row = walk(grammar, rule, chance)
            if trial % 2:
                row[chance.randrange(len(row))] = chance.choice(names)
                row.insert(chance.randrange(len(row)), chance.choice(names))
            places = [sum(1 << at for at, own in enumerate(names) if own == name) for name in row]
            ours = matcher.whole([Symbol("", frozenset(), "", "free", p, 0, 0, 0) for p in places])
            theirs = lark_accepts(oracle, rule.name, [spelled.get(name, name) for name in row])
            assert (ours is not None) == theirs, (rule.name, row)


def plan(level, tags):
    matcher = Matcher(compiled(level), "phrases")
    return matcher.plan([matcher.symbol(tag, frozenset(), "", "free") for tag in tags])


def test_earlier_rules_come_first():
    left, right = "left: C head{V} -> ev\n", "right: head{V} C -> ev\n"
    assert plan(left + right, ["C", "V", "C"]).tops == (1, 2)
    assert plan(right + left, ["C", "V", "C"]).tops == (0, 1)


def test_rules_that_undo_each_other_still_end():
    level = "there: head{C} -> v\nback: head{V} -> c\nsame: head{ANY}\n"
    assert len(plan(level, ["C", "V"]).joins) == 2


def test_an_ambiguous_rule_does_not_backtrack():
    assert len(plan("rule: P (C | C | C C)* head{V} -> ev\n", ["C"] * 5000 + ["V"]).tops) == 5001


def test_a_long_chain_groups_from_the_right():
    steps = plan("rule: head{C} P C\n", ["C"] + ["P", "C"] * 2000).joins
    assert [step.head for step in steps] == list(range(3998, -1, -2))
