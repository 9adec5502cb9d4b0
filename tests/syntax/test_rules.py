"""Every shipped rule has an example, builds it, and is the only rule that does."""

import pytest
from msgspec.structs import replace

from semparse.inspection.checking import examples_in, failures
from semparse.language import ENGLISH
from semparse.syntax.loader import load_grammar
from semparse.syntax.parser import Parser
from semparse.syntax.tree import TOP, descendants
from semparse.text.tokens import split_tokens

GRAMMAR = load_grammar(ENGLISH.grammar)
EXAMPLES = {example.rule: example for example in examples_in(ENGLISH.grammar)}
SHIPPED = Parser(GRAMMAR, ENGLISH)


def names(stage):
    return [rule.name for rule in GRAMMAR.stages[stage]]


def test_every_rule_has_an_example():
    assert {name for stage in GRAMMAR.stages for name in names(stage)} == EXAMPLES.keys()


def test_each_rule_takes_its_bracketed_words():
    assert list(failures(ENGLISH.grammar, EXAMPLES.values())) == []


def test_no_phrase_rule_takes_whatever_it_is_given():
    for rule in GRAMMAR.stages["phrases"]:
        assert "ANY" not in {GRAMMAR.tests[place.test].name for place in rule.places}, rule.name


def without(rule):
    stages = {s: tuple(r for r in rules if r.name != rule) for s, rules in GRAMMAR.stages.items()}
    return Parser(replace(GRAMMAR, stages=stages), ENGLISH)


def construction(parse, rule):
    """The heads that a rule built on, each with its new tag, and the parts that it gave them."""
    made = []
    for node in parse.nodes:
        taken = 0
        for step in node.steps:
            if step.rule == rule:
                made.append((node.head, step.tag, node.parts[taken : taken + step.taken]))
            taken += step.taken
    return made


def link(node):
    return node.governor, node.role


@pytest.mark.parametrize("rule", names("phrases"))
def test_without_a_phrase_rule_its_construction_is_gone_and_the_rest_stands(rule):
    sentence = [split_tokens(EXAMPLES[rule].text)]
    [before], [after] = SHIPPED.parse(sentence, traced=True), without(rule).parse(sentence)
    made = construction(before, rule)
    assert made
    for head, tag, parts in made:
        same_parts = all(link(after.nodes[n.head]) == link(n) for n in (before.nodes[head], *parts))
        assert not (same_parts and tag in [step.tag for step in after.nodes[head].steps])
    heads = {head for head, _, _ in made}
    parts = {part.head for _, _, own in made for part in own}
    for old, new in zip(before.nodes, after.nodes, strict=True):
        involved = old.head in heads | parts or (
            old.governor in parts and old.role in ("handle", "coordinator")
        )
        needs_clause = old.governor in heads and after.nodes[old.governor].tag in ("V", "AUX", "C")
        builds_on_it = before.trace.deciders.get(old.head, "").startswith("priority rule")
        if old.governor != TOP and not (involved or needs_clause or builds_on_it):
            assert link(new) == link(old), before.words.forms[old.head]


@pytest.mark.parametrize("rule", names("chunks"))
def test_without_a_chunk_rule_its_chunk_is_gone_and_every_word_has_its_place(rule):
    sentence = [split_tokens(EXAMPLES[rule].text)]
    [[before], _], parser = SHIPPED.chunker.chunk(sentence), without(rule)
    [[after], _], [parse] = parser.chunker.chunk(sentence), parser.parse(sentence)

    def shapes(chunked):
        return {(*link(n), n.head, n.tag, len(n.steps)) for n in descendants(chunked.chunks)}

    assert shapes(before) != shapes(after)
    words = {at for at, tag in enumerate(parse.tags) if tag != "SYM"}
    assert words <= {node.head for node in descendants(parse.tops)}


@pytest.mark.parametrize("rule", names("tags"))
def test_without_a_tag_rule_only_its_words_change(rule):
    sentence = [split_tokens(EXAMPLES[rule].text)]
    [before], [after] = SHIPPED.parse(sentence, traced=True), without(rule).parse(sentence)
    old, new = (list(zip(each.tags, each.pos, strict=True)) for each in (before, after))
    changed = {before.trace.tag_rules[at] for at in range(len(old)) if old[at] != new[at]}
    if not changed:  # it gives a role
        pairs = zip(before.nodes, after.nodes, strict=True)
        changed = {
            before.trace.tag_rules[one.head] for one, other in pairs if one.role != other.role
        }
    assert rule in changed


@pytest.mark.parametrize("rule", names("acts"))
def test_without_an_act_rule_its_act_is_gone_and_the_tree_stands(rule):
    sentence = [split_tokens(EXAMPLES[rule].text)]
    [before], [after] = SHIPPED.parse(sentence), without(rule).parse(sentence)
    assert before.act != after.act
    assert list(map(link, before.nodes)) == list(map(link, after.nodes))
