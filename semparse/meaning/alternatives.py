"""The rival attachments of a sentence's phrases, as they stand in its record."""

from itertools import groupby

from semparse.meaning.lexis import Lexis
from semparse.meaning.modifiers import CIRCUMSTANCES
from semparse.meaning.sharing import CLAUSES
from semparse.record.frames import Target
from semparse.record.sentence import Ambiguity, Attachment
from semparse.syntax.tree import Parse, Rival


def ambiguities(parse: Parse, lexis: Lexis) -> tuple[Ambiguity, ...]:
    """Each contested phrase of a sentence that was parsed with its rivals."""
    found, words = [], parse.words
    for head, rivals in groupby(parse.rivals, lambda rival: rival.head):
        start, end = words.starts[parse.nodes[head].first], words.ends[parse.nodes[head].last]
        readings = tuple(_attachment(rival, parse, lexis) for rival in rivals)
        found.append(Ambiguity(start, end, words.text[start:end], readings))
    return tuple(found)


def _attachment(rival: Rival, parse: Parse, lexis: Lexis) -> Attachment:
    if (above := rival.governor) < 0:
        return Attachment(rival.role, rival.weight)
    node, words, relation = parse.nodes[rival.head], parse.words, None
    if rival.role in CIRCUMSTANCES:
        head = (
            ("", "VB") if node.tag in CLAUSES else (parse.lemmas[node.head], parse.pos[node.head])
        )
        relation = lexis.relation(node.marker, *head, parse.lemmas[above], parse.pos[above])
    start, end = words.starts[above], words.ends[above]
    return Attachment(rival.role, rival.weight, Target(start, end, words.text[start:end]), relation)
