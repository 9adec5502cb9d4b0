"""The rival attachments of a sentence's phrases, as they stand in its record."""

from itertools import groupby

from semparse.meaning.analysis import Analysis
from semparse.meaning.modifiers import CIRCUMSTANCES
from semparse.record.frames import Target
from semparse.record.sentence import Ambiguity, Attachment
from semparse.syntax.tree import TOP, Rival


def ambiguities(analysis: Analysis) -> tuple[Ambiguity, ...]:
    """Each contested phrase of a sentence whose parse was traced."""
    found, parse, words = [], analysis.parse, analysis.parse.words
    for head, rivals in groupby(parse.trace.rivals if parse.trace else (), lambda each: each.head):
        start, end = words.starts[parse.nodes[head].first], words.ends[parse.nodes[head].last]
        readings = tuple(_attachment(rival, analysis) for rival in rivals)
        found.append(Ambiguity(start, end, words.text[start:end], readings))
    return tuple(found)


def _attachment(rival: Rival, analysis: Analysis) -> Attachment:
    if (above := rival.governor) == TOP:
        return Attachment(rival.role, rival.weight)
    node, words, relation = analysis.parse.nodes[rival.head], analysis.parse.words, None
    if rival.role in CIRCUMSTANCES:
        relation = analysis.relation_of(node, above, node.marker)
    start, end = words.starts[above], words.ends[above]
    return Attachment(rival.role, rival.weight, Target(start, end, words.text[start:end]), relation)
