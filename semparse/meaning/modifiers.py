"""The modifier that each kind of dependent makes."""

from typing import Literal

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
_UNNAMED = {"attributive": "attribute", "restrictive": "type", "referential": "reference"}


def modifier_of(work: Translation, part: Node, governor: Node) -> Modifier:
    """The modifier that a part with one of the MODIFYING roles makes."""
    role, marker = part.role, work.analysis.marker_of(part)
    if role == "attribute":
        pos, modified = work.pos[part.head], work.lemmas[governor.head]
        word = (work.parse.words.forms if pos in work.tags["verb"] else work.lemmas)[part.head]
        kind = work.lexicon.adjective(word, pos).kind
        relation = work.lexicon.attribute(word, pos, modified) if kind == "attributive" else None
        return Modifier(relation or _UNNAMED[kind], work.meaning(part), None, kind)
    if role in _FIXED:
        return Modifier(_FIXED[role][0], work.meaning(part), marker or None, _FIXED[role][1])
    relation = work.analysis.relation_of(part, governor.head, marker)
    kind = "restrictive" if role in ("modifier", "qualifier") else "attributive"
    return Modifier(relation, work.meaning(part), marker or None, kind)
