"""What can be read off the nodes of a meaning, in any language."""

from collections.abc import Iterator

from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or, Quantify

PARTICIPANTS = ("actor", "source", "target", "parameter")
CIRCUMSTANCES = ("location", "time")
# The relations of what is said of a noun after its phrase could have ended
AFTERTHOUGHTS = ("relative", "apposition", "aside", "description")
STEM_LETTERS = 3  # with which a lemma and its forms are taken to begin alike


def members(node: Meaning) -> Iterator[Meaning]:
    """The node itself, or each of the things that it lists."""
    if isinstance(node, And | Or):
        for item in node.items:
            yield from members(item)
    elif isinstance(node, Quantify) and node.content:
        yield from members(node.content)
    else:
        yield node


def is_clause(node: Meaning) -> bool:
    """Whether this is a clause or a list of them."""
    return any(isinstance(each, Event | Link) for each in members(node))


def is_name(node: Meaning) -> bool:
    """Whether the head is a proper name, whose lemma alone keeps its capital."""
    return isinstance(node, Concept) and not node.keyword and (node.head or "")[:1].isupper()


def is_pronoun(node: Meaning) -> bool:
    """Whether this is a personal pronoun of the third person."""
    return isinstance(node, Concept) and node.keyword == "OTHER"


def is_definite(noun: Concept) -> bool:
    """Whether the phrase takes it for granted that there is such a thing."""
    return is_name(noun) or noun.reference == "SPECIFIC" or noun.of is not None


def slots_of(clause: Event | Link) -> list[tuple[str, Meaning, str]]:
    """The name, filler and marker of each filled slot."""
    named = [(name, getattr(clause, name, None)) for name in PARTICIPANTS]
    named += [(name, each) for name in CIRCUMSTANCES for each in getattr(clause, name)]
    return [(name, node, preposition_of(node)) for name, node in named if node]


def modifiers_of(node: Event | Link | Concept) -> list[tuple[str, Meaning, str]]:
    """The relation, value and marker of each modifier. A relation may have the name of a slot."""
    return [(each.relation, each.value, each.marker or "") for each in node.modifiers]


def preposition_of(node: Meaning) -> str:
    """The preposition that a time, a place or a predicate carries."""
    return getattr(next(members(node), None), "marker", None) or ""


def verb_span(clause: Event | Link) -> tuple[int, int]:
    """Where the verb is, or the predicate of a link that has none."""
    verb = clause.action if isinstance(clause, Event) else clause.copula
    place = verb or (clause.target if isinstance(clause.target, Concept) else clause)
    return place.start or 0, place.end or 0


def head_of(node: Meaning) -> str:
    """The lemma of a phrase's head or an event's verb; a pronoun as it is written."""
    if isinstance(node, Concept):
        return node.head or bare_text(node).lower() or node.keyword or ""
    return node.action.lemma if isinstance(node, Event) and node.action else ""


def text_of(node: Meaning, text: str) -> str:
    """A node's words in the text of its sentence, or the keyword of one that has none."""
    if node.start is None:
        return getattr(node, "keyword", None) or ""
    return text[node.start : node.end]


def phrase_text(node: Meaning | None) -> str:
    """A concept's words. Any other node has none of its own."""
    return getattr(node, "text", None) or ""


def bare_text(concept: Concept) -> str:
    """A concept's words, less its preposition and the clauses and appositions after it."""
    text, start = concept.text or "", concept.start or 0
    cuts = [(m.value.start or 0) - start for m in concept.modifiers if m.relation in AFTERTHOUGHTS]
    if cuts := [cut for cut in cuts if cut > 0]:
        text = text[: min(cuts)].rstrip(' ,;:(["“—–-\n')
    if concept.marker and text.lower().startswith(f"{concept.marker} "):
        text = text[len(concept.marker) :].lstrip()
    return text


def possessor(concept: Concept) -> Meaning | None:
    """The owner in "Ann's car", but not the one in "the car of Ann", which ends the phrase."""
    owner, text = concept.of, concept.text or ""
    if owner is None or owner.start is None:
        return None
    before = text[: owner.start - (concept.start or 0)].lower().removeprefix(concept.marker or "")
    return None if head_of(concept).lower()[:STEM_LETTERS] in before else owner
