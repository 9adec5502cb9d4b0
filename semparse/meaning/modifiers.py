"""The modifier that each kind of dependent makes."""

from typing import Literal

from msgspec.structs import replace

from semparse.meaning.times import date_of, stated_date
from semparse.meaning.translation import Translation
from semparse.record.nodes import And, Concept, Meaning, Modifier, Or
from semparse.syntax.tree import CLAUSES, Node, position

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
    role = part.role
    if role == "attribute":
        pos, modified = work.pos[part.head], work.lemmas[governor.head]
        word = (work.parse.words.forms if pos in work.tags["verb"] else work.lemmas)[part.head]
        kind = work.lexicon.adjective(word, pos).kind
        relation = work.lexicon.attribute(word, pos, modified) if kind == "attributive" else None
        return Modifier(relation or _UNNAMED[kind], work.meaning(part), None, kind)
    marker = work.analysis.marker_of(part) if part.tag in CLAUSES else part.marker
    compares = marker and role == "apposition" and part.tag not in CLAUSES  # "más pan que Ana"
    if role in _FIXED and not (compares and marker in work.words["complementiser"]):
        return Modifier(_FIXED[role][0], work.meaning(part), marker or None, _FIXED[role][1])
    relation = work.analysis.relation_of(part, governor.head, marker)
    kind = "restrictive" if role in ("modifier", "qualifier") else "attributive"
    timely = relation == "time" and part.tag not in CLAUSES and not _in_date(work, part, governor)
    value = time_of(work, part) if timely else work.meaning(part)
    return Modifier(relation, value, marker or None, kind)


def _in_date(work: Translation, part: Node, governor: Node) -> bool:
    """Whether a word is only a piece of its governor's date, as "March" is in "March 3"."""
    date = date_of(work.parse, governor, work.lexicon)
    return date is not None and date.start <= work.starts[part.head] < date.stop


def time_of(work: Translation, node: Node, marked: bool = False) -> Meaning:
    """The meaning of a phrase that is a time, with the date that it states."""
    return with_date(work, node, work.meaning(node, marked))


def with_date(work: Translation, node: Node, found: Meaning) -> Meaning:
    """Give a time its date. A range is one concept, however its ends were attached."""
    parse, lexicon = work.parse, work.lexicon
    if not node.parts and not lexicon.may_date[parse.words.forms[node.head]]:
        return found
    date = date_of(parse, node, lexicon)
    if isinstance(found, And | Or):
        first = found.items[0]
        if not (date and isinstance(first, Concept) and date.stop > (first.end or 0)):
            members = (node, *sorted((p for p in node.parts if p.role == "conjunct"), key=position))
            items = (with_date(work, *pair) for pair in zip(members, found.items, strict=False))
            return replace(found, items=tuple(items)) if len(members) == len(found.items) else found
        found = replace(first, end=found.end, text=work.text[first.start : found.end])
    if not isinstance(found, Concept):
        return found
    if date and date.stop > work.ends[node.last]:
        found = replace(found, end=date.stop, text=work.text[found.start : date.stop])
    stated = stated_date(parse, node, date, lexicon)
    return replace(found, date=stated) if stated else found
