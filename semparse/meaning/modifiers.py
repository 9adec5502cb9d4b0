"""The modifier that each kind of dependent makes."""

from typing import Literal

from semparse.lexicon.features import adjective_features
from semparse.meaning.sharing import CLAUSES
from semparse.meaning.translation import Translation
from semparse.record.nodes import Modifier
from semparse.syntax.tree import Node

# Roles whose relation does not depend on their words.
_FIXED: dict[str, tuple[str, Literal["attributive", "restrictive", "referential"] | None]] = {
    "relative": ("relative", "referential"),
    "apposition": ("apposition", "referential"),
    "number": ("quantity", "attributive"),
    "determiner": ("quantity", "attributive"),
    "compound": ("type", "restrictive"),
    "aside": ("aside", None),
    "discourse": ("discourse", None),
    "agent": ("agent", None),
    "subject": ("topic", None),
    "object": ("content", None),
    "recipient": ("recipient", None),
    "predicate": ("content", None),
    "complement": ("content", None),
    "controlled": ("content", None),
}
# Roles that the default rules interpret.
CIRCUMSTANCES = frozenset({"oblique", "adverb", "measure", "adjunct", "modifier", "qualifier"})
MODIFYING = frozenset({*_FIXED, *CIRCUMSTANCES, "attribute"})


def marker_of(work: Translation, part: Node) -> str:
    """A phrase's preposition or subordinator, which for a clause may be "when" or "where"."""
    if part.marker or part.tag not in CLAUSES or work.pos[part.first] != "WRB":
        return part.marker
    return work.lemmas[part.first].lower()


def relation_of(work: Translation, part: Node, governor: Node, marker: str) -> str:
    """What the default rules say that a phrase is to its governor."""
    at, above = part.antecedent.head if part.antecedent and marker else part.head, governor.head
    lemma, pos = ("", "VB") if part.tag in CLAUSES else (work.lemmas[at], work.pos[at])
    return work.lexis.relation(marker, lemma, pos, work.lemmas[above], work.pos[above])


def modifier_of(work: Translation, part: Node, governor: Node) -> Modifier:
    """The modifier that a part with one of the MODIFYING roles makes."""
    role, marker = part.role, marker_of(work, part)
    if role == "attribute":
        pos, modified = work.pos[part.head], work.lemmas[governor.head]
        word = work.parse.words.forms[part.head] if pos[0] == "V" else work.lemmas[part.head]
        kind = adjective_features(word, pos).kind
        relation = work.lexis.attribute(word, pos, modified) if kind == "attributive" else None
        return Modifier(relation or _UNNAMED[kind], work.meaning(part), None, kind)
    if role in _FIXED:
        return Modifier(_FIXED[role][0], work.meaning(part), marker or None, _FIXED[role][1])
    relation = relation_of(work, part, governor, marker)
    if role in ("modifier", "qualifier"):
        return Modifier(relation, work.meaning(part), marker or None, "restrictive")
    return Modifier(relation, work.meaning(part), marker or None, "attributive")


_UNNAMED = {"attributive": "attribute", "restrictive": "type", "referential": "reference"}
