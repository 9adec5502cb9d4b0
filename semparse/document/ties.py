"""What the syntax says of whom a mention may mean."""

from semparse.document.candidates import NOWHERE, Ties
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import TOP, Node

_OBJECTS = ("object", "recipient")
_FRONTED = ("adjunct", "oblique")


def partner_of(analysis: Analysis, node: Node) -> int:
    """The head of the phrase that this one renames: by apposition, or after a copula."""
    if node.role == "apposition":
        return node.governor
    return _subject(analysis, node.governor) if node.role == "predicate" else NOWHERE


def pronoun_ties(analysis: Analysis, node: Node, lemma: str) -> tuple[Ties, int]:
    """A pronoun's ties, and the token that it waits for: "Ann", in "In her speech, Ann said"."""
    nodes, at = analysis.parse.nodes, node.head
    subjects, waits, below = [], at, node
    while below.governor != TOP:
        subject = _subject(analysis, below.governor)
        if subject not in (NOWHERE, at):
            subjects.append(subject)
            named = analysis.parse.pos[subject] not in analysis.lexicon.tags["pronoun"]
            if waits == at < subject and below.role in _FRONTED and named:
                waits = subject
        below = nodes[below.governor]
    subject, upper, *_ = *dict.fromkeys(subjects), NOWHERE, NOWHERE
    free = node.role in _OBJECTS and lemma not in analysis.lexicon.words["reflexive"]
    clause = analysis.clauses.get(node.governor) if free else None
    own = clause.arguments.get("subject") if clause else None
    disjoint = subject if own and own.head != at and own.via in ("", "relative") else NOWHERE
    partner = partner_of(analysis, node)
    return Ties(node.governor, partner, NOWHERE, subject, upper, disjoint), waits


def _subject(analysis: Analysis, verb: int) -> int:
    clause = analysis.clauses.get(verb)
    subject = clause.arguments.get("subject") if clause else None
    return analysis.antecedents.get(subject.head, subject).head if subject else NOWHERE
