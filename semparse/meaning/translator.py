"""The translator: a recursive map from a tree to its meaning, with one function for each tag."""

from msgspec.structs import replace

from semparse.meaning.acts import asks_reason, main_node
from semparse.meaning.analysis import Analysis
from semparse.meaning.concepts import concept, operation
from semparse.meaning.events import statement
from semparse.meaning.translation import Builder, Translation
from semparse.record.nodes import Confirm, Event, Explain, Meaning
from semparse.syntax.tree import CLAUSES, TAGS, Node

_BUILDERS: dict[str, Builder] = dict.fromkeys(TAGS, concept) | {
    "EV": statement,
    "LN": statement,
    "OP": operation,
}


def translate(analysis: Analysis) -> tuple[Meaning, ...]:
    """The meaning of each top node."""
    work, parse = Translation(analysis, _BUILDERS), analysis.parse
    meanings: list[Meaning] = []
    for top in parse.tops:
        own, *beside = _with_asides(work, top)
        if analysis.act == "yn-question" and top is main_node(parse):
            own = Confirm(own.start, own.end, own)
        elif analysis.asks and any(asks_reason(parse, part, work.lexicon) for part in top.parts):
            own = Explain(own.start, own.end, own)
        meanings += (own, *beside)
    if len(meanings) > 1:
        meanings.sort(key=lambda meaning: meaning.start or 0)
    return tuple(meanings)


def _with_asides(work: Translation, top: Node) -> list[Meaning]:
    """A top node's meaning and those of the clauses set beside it.

    A clause of reporting, as in "Prices, he said, fell", takes the main one as its target.
    """
    meanings = [work.meaning(top, top.tag not in CLAUSES)]
    for part in top.parts if top.tag in CLAUSES else ():
        if part.role == "aside" and part.tag in CLAUSES:
            aside, main = work.meaning(part), meanings[0]
            reports = work.lemmas[part.head] in work.words["reporting"]
            if reports and isinstance(aside, Event) and aside.actor and not aside.target:
                reported = _less(work, main, top, part)
                meanings[0] = replace(aside, start=main.start, end=main.end, target=reported)
            else:
                meanings.append(aside)
    return meanings


def _less(work: Translation, meaning: Meaning, node: Node, part: Node) -> Meaning:
    """A node's meaning, with a span that leaves out a part at its edge."""
    others = [each for each in node.parts if each is not part]
    first = max(node.first, min([node.head, *(each.first for each in others)]))
    last = min(node.last, max([node.head, *(each.last for each in others)]))
    return replace(meaning, start=work.starts[first], end=work.end(first, last))
