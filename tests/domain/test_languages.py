import random
import re
from pathlib import Path

import pytest
from lark import Lark

from semparse import SemparseError
from semparse.domain.language import MrTerm
from semparse.domain.learning.grammar import compile_language
from semparse.domain.notation import read_term, spacing_of, write_term
from semparse.support.files import GRAMMARS

LITERALS = ["'new york'", '"Zone 1"', "7", "-2.5", "time"]
SUMS = """
start: sum
sum: sum "+" atom | atom
atom: INT | "[" (atom ";")* "]" | "{" (INT "=" INT)+ "}" | "(" sum "*" sum ")" -> commutative
%import common.INT
%ignore " "
"""


def grammar(name):
    return SUMS if name == "sums" else (GRAMMARS / "domains" / f"{name}.lark").read_text()


def language(name):
    return compile_language(grammar(name), Path(name))


def random_term(language, kind, pick, depth=0):
    members = language.members[kind]
    if depth > 3:
        members = sorted(members, key=lambda n: len(language.productions[n].slots))[:1]
    number = pick.choice(members)
    production = language.productions[number]
    if production.pattern:
        return MrTerm(number, (), next(t for t in LITERALS if re.fullmatch(production.pattern, t)))
    groups = [
        [
            random_term(language, s.kind, pick, depth + 1)
            for _ in range(s.least + s.many * depth % 2)
        ]
        for s in production.slots
    ]
    return MrTerm(number, tuple(map(tuple, groups)))


@pytest.mark.parametrize("name", ["geoquery", "clang", "sums"])
def test_any_term_is_written_as_lark_reads_it_and_reads_back(name):
    ours, theirs, pick = language(name), Lark(grammar(name)), random.Random(0)
    for _ in range(20):
        term = random_term(ours, ours.start, pick)
        text = write_term(ours, {}, term)
        theirs.parse(text)
        assert ours.essence(read_term(ours, text)) == ours.essence(term)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("(and (true) (playm bko) (false))", "(and (false)  (true) (playm bko))", True),
        ("(bowner (player our {2 10}))", "(bowner (player our {10 2}))", True),
        ("(bpos (pt 1.50 -0.0))", "(bpos (pt 1.5 0))", True),
        ("(bpos (pt 100.0 2))", "(bpos (pt 1 2))", False),
        ("(bpos (pt 1 2))", "(bpos (pt 2 1))", False),
        ("(and (true) (false))", "(or (true) (false))", False),
        ("(and (true) (true) (false))", "(and (true) (false))", False),
    ],
)
def test_meanings_match_up_to_commutative_order(one, other, same):
    clang = language("clang")
    assert (clang.essence(read_term(clang, one)) == clang.essence(read_term(clang, other))) == same


@pytest.mark.parametrize("comma", [", ", ",", " , "])
def test_spacing_follows_the_pairs(comma):
    geo = language("geoquery")
    seen, new = f"answer(cityid('a'{comma}_))", f"answer(size(cityid('b c'{comma}'d')))"
    spacing = spacing_of(geo, [(seen, read_term(geo, seen))])
    assert write_term(geo, spacing, read_term(geo, new)) == new


@pytest.mark.parametrize(
    ("mr", "cause"),
    [
        ("answer(len(state(all)))", "unexpected 'state.*character 12"),
        ("answer(state(all)", "ends too soon"),
        ("answer(" + "state(" * 500, "nested too deeply"),
    ],
)
def test_a_bad_mr_is_placed(mr, cause):
    with pytest.raises(SemparseError, match=cause):
        read_term(language("geoquery"), mr)


@pytest.mark.parametrize(
    ("text", "cause"),
    [('start: "a"\nb: (', r"g.lark:2:"), ("start: thing", "thing"), ('a: "a"', "'start'")],
)
def test_a_bad_grammar_is_placed(text, cause):
    with pytest.raises(SemparseError, match=cause):
        compile_language(text, Path("g.lark"))
