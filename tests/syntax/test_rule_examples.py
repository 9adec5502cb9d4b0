"""The comment above each rule is an example, with the part that the rule takes in brackets."""

import re

import pytest

from semparse.inspection.explanation import derive
from semparse.language import ENGLISH
from semparse.meaning.analysis import Analyser
from semparse.syntax.attachment import Evidence
from semparse.text.tokens import split_tokens

RULES = [
    pytest.param(found[2], found[1], id=found[2])
    for path in sorted(ENGLISH.grammar.glob("[0-9]*.lark"))
    for found in re.finditer(r"^(?:// (.*)\n)?([a-z]\w*):", path.read_text(), re.MULTILINE)
]
ALONE = " (rule order alone)"


@pytest.fixture(scope="module")
def analysers():
    return Analyser(), Analyser(evidence=Evidence(attachment=False))


def test_every_rule_is_listed(analysers):
    names = {rule.name for rules in analysers[0].grammar.stages.values() for rule in rules}
    assert names == {param.id for param in RULES}


@pytest.mark.parametrize(("rule", "example"), RULES)
def test_the_rule_takes_the_bracketed_words(analysers, rule, example):
    before, inside, after = re.split(r"[][]", example.removesuffix(ALONE))
    words = split_tokens(re.sub(r" (?='s)", "", before + inside + after))
    _, firings = derive(analysers[example.endswith(ALONE)], words)

    def letters(text):
        return re.sub(r"\W", "", text) or text

    taken = [
        words.text[words.starts[f.first] : words.ends[f.last]] for f in firings if f.rule == rule
    ]
    assert letters(inside) in map(letters, taken), firings
