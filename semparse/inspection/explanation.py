"""How the pipeline arrived at a sentence's record."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.annotator import Pipeline
from semparse.domain.answer import tree_lines
from semparse.meaning.analysis import Analysis
from semparse.record.sentence import Sentence
from semparse.syntax.brackets import constituents
from semparse.syntax.grammar import Grammar
from semparse.syntax.tree import Parse, Trace


class Firing(NamedTuple):
    """A rule, what it gave, and the first and last token that it covered."""

    level: str
    rule: str
    result: str
    first: int
    last: int


class Explanation(NamedTuple):
    """A record whose frames have their rules and rivals, and the parse behind it."""

    record: Sentence
    parse: Parse
    trace: Trace
    firings: list[Firing]
    domain_tree: list[str]  # a line a node, with a domain model


def explanations(pipeline: Pipeline, text: str) -> Iterator[Explanation]:
    """One for each sentence of a text."""
    for segment in pipeline.segments([text]):
        [analysis] = pipeline.analyser.analyse([segment.words], traced=True)
        [frames] = pipeline.labeller.label([analysis], alternatives=True, explain=True)
        record, parse = pipeline.record(segment, analysis, frames), analysis.parse
        tree = tree_lines(pipeline.domain, parse) if pipeline.domain else []
        assert parse.trace
        fired = firings(analysis, pipeline.analyser.grammar)
        yield Explanation(record, parse, parse.trace, fired, tree)


def firings(analysis: Analysis, grammar: Grammar) -> list[Firing]:
    """Every rule that made a part of a traced parse, level by level."""
    parse, trace = analysis.parse, analysis.parse.trace
    assert trace
    fired = [(rule, parse.tags[at], at, at) for at, rule in enumerate(trace.tag_rules)]
    for top in constituents(parse, flat=False):
        fired += [(made.rule, made.tag, made.first, made.last) for made in top.walk()]
    if analysis.act == parse.act:
        fired.append((trace.act_rule, parse.act, 0, len(parse.tags) - 1))
    levels = {rule.name: rule.level for rules in grammar.stages.values() for rule in rules}
    stages = (sorted({rule.level for rule in rules}) for rules in grammar.stages.values())
    order = [level for own in stages for level in own]
    found = [Firing(levels[each[0]], *each) for each in fired if each[0]]
    return sorted(found, key=lambda firing: order.index(firing.level))
