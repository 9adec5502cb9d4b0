"""How the pipeline arrived at a sentence's record."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from semparse.annotator import Pipeline
from semparse.document.links import Reason
from semparse.domain.answer import tree_lines
from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.composition import stances_of
from semparse.meaning.factuality.stance import Stance
from semparse.record.sentence import Sentence
from semparse.syntax.brackets import constituents
from semparse.syntax.grammar import Grammar
from semparse.syntax.tree import Parse, Trace

if TYPE_CHECKING:
    from semparse.document.observations import Observation
    from semparse.document.stage import Linker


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
    stances: dict[int, Stance]  # of its clauses, by head
    reasons: tuple[Reason, ...] = ()  # for its mentions and quotations


def explanations(pipeline: Pipeline, text: str) -> Iterator[Explanation]:
    """One for each sentence of a text."""
    found, observations = [], []
    for segment in pipeline.segments([text]):
        [analysis] = pipeline.analyser.analyse([segment.words], traced=True)
        [frames] = pipeline.labeller.label([analysis], alternatives=True, explain=True)
        record, parse = pipeline.record(segment, analysis, frames), analysis.parse
        tree = tree_lines(pipeline.domain, parse) if pipeline.domain else []
        assert parse.trace
        fired = firings(analysis, pipeline.analyser.grammar)
        found.append(Explanation(record, parse, parse.trace, fired, tree, stances_of(analysis)))
        if pipeline.observer:
            observations += pipeline.observer.observe([segment], [analysis])
    return _linked(found, observations, pipeline.linker) if pipeline.linker else iter(found)


def _linked(
    found: list[Explanation], observations: list["Observation"], linker: "Linker"
) -> Iterator[Explanation]:
    from semparse.document.records import with_links
    from semparse.document.stage import Memory

    memory = Memory()
    links = [own for each in observations for own in linker.take(memory, each, traced=True)]
    links += linker.finish(memory, traced=True)
    for each, own in zip(found, links, strict=True):
        yield each._replace(record=with_links(each.record, own), reasons=own.reasons)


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
