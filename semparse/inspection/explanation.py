"""How the annotator arrived at a sentence's record."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from msgspec.structs import replace

from semparse.analysis import Analyser
from semparse.annotator import Annotator
from semparse.domain.answer import tree_lines
from semparse.record.sentence import Sentence
from semparse.syntax.brackets import constituents
from semparse.syntax.parser import Evidence
from semparse.syntax.tree import Parse
from semparse.text.words import Words


@dataclass(frozen=True)
class Firing:
    """A rule, what it gave, and the first and last token that it covered."""

    level: str
    rule: str
    result: str
    first: int
    last: int


@dataclass(frozen=True)
class Explanation:
    """A record whose frames have their rules and rivals, and the parse behind it."""

    record: Sentence
    parse: Parse
    firings: list[Firing]
    domain_tree: list[str]  # a line a node, with a domain model


def switch_off(annotator: Annotator, sources: Iterable[str]) -> Annotator:
    """Make an annotator do without the named fields of `Evidence`."""
    annotator._analyser.parser.evidence = Evidence(**dict.fromkeys(sources, False))
    return annotator


def explanations(annotator: Annotator, text: str) -> Iterator[Explanation]:
    """One for each sentence of a text."""
    for segment in annotator._segments([text]):
        [record] = annotator._annotate([segment])
        parse, firings = derive(annotator._analyser, segment.words)
        [frames] = annotator._labeller.label([parse], alternatives=True, explain=True)
        tree = tree_lines(annotator._domain, parse) if annotator._domain else []
        yield Explanation(replace(record, frames=frames), parse, firings, tree)


def derive(analyser: Analyser, words: Words) -> tuple[Parse, list[Firing]]:
    """A sentence's parse with its rivals, and every rule that fired, level by level."""
    [parse], _ = analyser.interpret([words], rivals=True)
    levels = {rule.name: rule.level for rules in analyser.grammar.stages.values() for rule in rules}
    order = list(dict.fromkeys(levels.values()))
    firings = [Firing(levels[fired[0]], *fired) for fired in _fired(analyser, parse) if fired[0]]
    return parse, sorted(firings, key=lambda firing: order.index(firing.level))


def _fired(analyser: Analyser, parse: Parse) -> Iterator[tuple[str, str, int, int]]:
    parser, sentence = analyser.parser, [parse.words]
    [chunked] = parser.chunk(sentence, parser.tagger.tag(sentence))
    for at, leaf in enumerate(chunked.leaves):
        yield leaf.rule, leaf.tag, at, at
    for made in (each for top in constituents(parse) for each in top.walk()):
        yield made.rule, made.tag, made.first, made.last
    if parse.act == chunked.parse.act:
        yield parse.act_rule, parse.act, 0, len(parse.tags) - 1
