"""Annotated sentences that no corpus has, made from what the lexicons state."""

from collections.abc import Iterator, Mapping, Sequence

from semparse.frames.rules import FrameRule
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import Node, Parse
from semparse.training.corpora.examples import Annotation, Example, Filler
from semparse.training.corpora.verbnet import VerbClass
from semparse.training.frames.thematic import pattern_rules

_FUNCTIONS = {
    "subject": "ext", "recipient": "obj", "object": "obj", "complement": "obj",
    "controlled": "obj", "oblique": "comp",
}  # fmt: skip


def verbnet_texts(classes: Sequence[VerbClass]) -> list[str]:
    """The sentences that illustrate the patterns."""
    return [text for c in classes for pattern in c.patterns for text in pattern.examples if text]


def verbnet_examples(
    classes: Sequence[VerbClass], analyses: Mapping[str, Analysis]
) -> Iterator[Example]:
    """Each illustration of a member, where its analysis has the constituents of its pattern."""
    for verb_class in classes:
        members = {member.lemma for member in verb_class.members}
        for pattern in verb_class.patterns:
            for rule in pattern_rules(pattern, verb_class)[:1]:
                for analysis in (analyses[text] for text in pattern.examples if text):
                    parse, clauses = analysis.parse, analysis.clauses
                    for node in parse.nodes:
                        if node.head in clauses and clauses[node.head].passive:
                            continue
                        lemma = parse.lemmas[node.head]
                        if lemma in members and (fillers := _fillers(parse, node, rule)):
                            target = (_span(parse, node.head, node.head),)
                            annotation = Annotation(lemma, "v", verb_class.name, target, fillers)
                            yield Example(parse.words.text, (annotation,))


def _span(parse: Parse, first: int, last: int) -> tuple[int, int]:
    return parse.words.starts[first], parse.words.ends[last]


def _fillers(parse: Parse, verb: Node, rule: FrameRule) -> tuple[Filler, ...]:
    parts = sorted((part for part in verb.parts if part.role in _FUNCTIONS), key=lambda p: p.head)
    if [_FUNCTIONS[p.role] for p in parts] != [e.slot.function for e in rule.entries]:
        return ()
    return tuple(
        Filler(entry.role, *_span(parse, part.first, part.last))
        for part, entry in zip(parts, rule.entries, strict=True)
    )
