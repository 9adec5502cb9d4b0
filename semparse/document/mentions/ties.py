"""What the syntax says of whom a mention may mean."""

from semparse.document.mentions.candidates import NOWHERE, Ties
from semparse.meaning.analysis import Analysis
from semparse.syntax.tree import TOP, Node, Parse

_OBJECTS = ("object", "recipient")
_SURE = ("", "relative", "coordination", "ending")  # the parse seldom errs in such a subject
_FRONTED = ("adjunct", "oblique")


def is_predicative(node: Node) -> bool:
    """Whether a phrase says what its subject is, and not where."""
    return node.role == "predicate" and not node.marker


def partner_of(analysis: Analysis, node: Node) -> int:
    """The head of the phrase that this one renames: by apposition, or after a copula."""
    if node.role == "apposition" and not node.marker:
        return node.governor
    return _subject(analysis, node.governor) if is_predicative(node) else NOWHERE


def pronoun_ties(analysis: Analysis, node: Node, lemma: str) -> tuple[Ties, int]:
    """A pronoun's ties, and the token that it waits for: "Ann", in "In her speech, Ann said"."""
    at = node.head
    subject, upper, waits = subjects_above(analysis, node, at)
    clause = analysis.clauses.get(node.governor)
    own = clause.arguments.get("subject") if clause else None
    disjoint = binder = NOWHERE
    if own and own.head != at:
        if lemma in analysis.lexicon.words["reflexive"]:
            binder = subject if own.via in _SURE else NOWHERE
        elif node.role in _OBJECTS and own.via in _SURE:
            disjoint = subject
    partner = partner_of(analysis, node)
    return Ties(node.governor, partner, NOWHERE, subject, upper, disjoint, binder), waits


def subjects_above(analysis: Analysis, node: Node, at: int) -> tuple[int, int, int]:
    """The nearest two over a node, other than the pronoun `at`, and the token that it waits for."""
    subjects, waits, below = [], at, node
    while below.governor != TOP:
        subject = _subject(analysis, below.governor)
        if subject not in (NOWHERE, at):
            subjects.append(subject)
            named = analysis.parse.pos[subject] not in analysis.lexicon.tags["pronoun"]
            if waits == at < subject and below.role in _FRONTED and named:
                waits = subject
        below = analysis.parse.nodes[below.governor]
    subject, upper, *_ = *dict.fromkeys(subjects), NOWHERE, NOWHERE
    return subject, upper, waits


def place_of(parse: Parse, node: Node) -> tuple[str, str, str, str]:
    """A phrase's role and preposition, and its governor's lemma and role."""
    if (at := node.governor) == TOP:
        return node.role, node.marker, "", ""
    return node.role, node.marker, parse.lemmas[at], parse.nodes[at].role


def _subject(analysis: Analysis, verb: int) -> int:
    clause = analysis.clauses.get(verb)
    subject = clause.arguments.get("subject") if clause else None
    return analysis.antecedents.get(subject.head, subject).head if subject else NOWHERE
