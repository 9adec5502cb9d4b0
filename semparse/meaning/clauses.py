"""Events and links: the meaning of clauses."""

from msgspec.structs import replace

from semparse.meaning.modifiers import MODIFYING, marker_of, modifier_of, relation_of
from semparse.meaning.mood import is_command, is_negation, mood_of, semi_modal
from semparse.meaning.sharing import CLAUSES, part_with, position
from semparse.meaning.translation import Translation
from semparse.record.nodes import Action, Concept, Copula, Event, Link, Meaning, Modifier
from semparse.syntax.tree import Node

_SLOTS = frozenset(
    {"subject", "agent", "recipient", "object", "complement", "controlled", "predicate"}
)
_COMPLEMENTS = ("recipient", "object", "predicate", "complement", "controlled")
_PHRASES = ("oblique", "adverb", "measure", "modifier")
_LISTENER = Concept(keyword="LISTENER", person="second")


class _Parts:
    """A clause's dependents, translated and sorted into slots and circumstances."""

    __slots__ = ("location", "modifiers", "slots", "time")

    def __init__(self, work: Translation, node: Node, parts: tuple[Node, ...]) -> None:
        self.slots: dict[str, Meaning] = {}
        self.location: tuple[Meaning, ...] = ()
        self.time: tuple[Meaning, ...] = ()
        self.modifiers: tuple[Modifier, ...] = ()
        for part in sorted(parts, key=position) if len(node.steps) > 1 else parts:
            role = part.role
            if role in _SLOTS and role not in self.slots:
                if not (work.brief and part.tag in CLAUSES):
                    self.slots[role] = work.meaning(part, role == "predicate")
            elif role in _PHRASES and part.tag not in CLAUSES:
                self._add_phrase(work, part, node)
            elif role in MODIFYING and not work.brief and not _stands_alone(part, node):
                self.modifiers += (modifier_of(work, part, node),)
        for shared in () if work.brief else node.shared:
            if shared.role in _SLOTS:
                self.slots.setdefault(shared.role, work.repeated(shared))
            elif (stranded := part_with(node, "stranded")) and not part_with(node, shared.role):
                marker = work.lemmas[stranded.head]
                relation = relation_of(work, work.parse.nodes[shared.head], node, marker)
                self.modifiers += (Modifier(relation, work.repeated(shared), marker),)
        if "subject" not in self.slots and is_command(work, node):
            self.slots["subject"] = _LISTENER

    def _add_phrase(self, work: Translation, part: Node, node: Node) -> None:
        marker = marker_of(work, part)
        is_adverb = part.role == "adverb"
        if is_adverb and (is_negation(work, part) or _subordinates(work, part, node)):
            return
        may_strand = not is_adverb or work.lemmas[part.head] in work.lexis.classes["asks place"]
        if (
            may_strand
            and not marker
            and part.head < node.head
            and (stranded := part_with(node, "stranded"))
        ):
            marker = work.lemmas[stranded.head]
        relation = relation_of(work, part, node, marker)
        if relation == "time":
            self.time += (work.meaning(part, True),)
        elif relation == "location":
            self.location += (work.meaning(part, True),)
        else:
            value = work.meaning(part)
            self.modifiers += (Modifier(relation, value, marker or None, "attributive"),)

    def complements(self) -> list[Meaning]:
        """In the order in which they fill `target` and `parameter`."""
        return [self.slots[role] for role in _COMPLEMENTS if role in self.slots]

    def keep(self, extra: list[Meaning]) -> None:
        """Keep as modifiers the complements for which there is no slot."""
        self.modifiers += tuple(Modifier("content", value) for value in extra)


def _subordinates(work: Translation, part: Node, clause: Node) -> bool:
    """Whether a word is the "when" of "when it rained", or a "why" that EXPLAIN stands for."""
    if part.tag == "XL":
        return work.asks and clause.role == "top"
    return clause.role == "adjunct" and part.head == clause.first and work.pos[part.head] == "WRB"


def _stands_alone(part: Node, clause: Node) -> bool:
    """A clause loosely set beside the main one is a meaning of its own."""
    return part.role == "aside" and clause.role == "top" and part.tag in CLAUSES


def event(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """Who did what to whom."""
    at = node.head
    lemma = work.lemmas[at]
    if not work.brief and (found := semi_modal(work, node)):
        return _with_semi_modal(work, node, found[0], first, last)
    for part in node.parts:
        if part.role == "particle":
            lemma = f"{lemma}_{work.lemmas[part.head]}"
    parts = _Parts(work, node, node.parts)
    complements, subject = parts.complements(), parts.slots.get("subject")
    actor = parts.slots.get("agent")
    if node.passive or (actor and work.pos[at] == "VBN"):
        complements = [subject, *complements] if subject else complements
    else:
        if actor and subject:
            parts.modifiers += (Modifier("agent", actor),)
        actor = subject or actor
    if len(complements) > 2:
        parts.keep(complements[2:])
    target, parameter, *_ = *complements, None, None
    tense, modality, negated = mood_of(work, node)
    return Event(
        work.starts[first], work.end(first, last), actor,
        Action(lemma, work.starts[at], work.ends[at]), target, parameter, tense, modality, negated,
        "passive" if node.passive else None, parts.location, parts.time, parts.modifiers,
    )  # fmt: skip


def _with_semi_modal(work: Translation, node: Node, inner: Node, first: int, last: int) -> Meaning:
    """The infinitive's meaning, over the whole clause and with its subject and circumstances."""
    outer = _Parts(work, node, tuple(part for part in node.parts if part is not inner))
    found = work.meaning(inner)
    changes: dict[str, object] = {"start": work.starts[first], "end": work.end(first, last)}
    if isinstance(found, Event | Link):
        changes["location"] = outer.location + found.location
        changes["time"] = outer.time + found.time
        changes["modifiers"] = outer.modifiers + found.modifiers
        if subject := outer.slots.get("subject"):
            slot = "source" if isinstance(found, Link) else "target" if inner.passive else "actor"
            changes[slot] = subject
    return replace(found, **changes)


def link(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """A subject and its predicate, with or without a copula between them."""
    at, copula = node.head, None
    if work.parse.tags[at] in ("AUX", "V"):
        parts = _Parts(work, node, node.parts)
        complements = parts.complements()
        copula = Copula(work.starts[at], work.ends[at])
    else:
        own, later = _predicate_itself(node)
        parts = _Parts(work, node, later)
        complements = [work.meaning(own, True), *parts.complements()]
    if "agent" in parts.slots:
        parts.modifiers += (Modifier("agent", parts.slots["agent"]),)
    if len(complements) > 1:
        parts.keep(complements[1:])
    tense, modality, negated = mood_of(work, node)
    return Link(
        work.starts[first], work.end(first, last), parts.slots.get("subject"), copula,
        complements[0] if complements else None, tense, modality, negated,
        parts.location, parts.time, parts.modifiers,
    )  # fmt: skip


def _predicate_itself(node: Node) -> tuple[Node, tuple[Node, ...]]:
    """A verbless link's head as it stood before it became a link, and the parts taken since."""
    earlier = [step for step in node.steps if step[1] not in CLAUSES]
    taken = sum(count for _, _, count in earlier)
    parts = node.parts[:taken]
    first = min([node.head, *(part.first for part in parts)])
    last = max([node.head, *(part.last for part in parts)])
    own = Node(node.head, "C", "", first, last, parts, tuple(earlier), marker=node.marker)
    return own, node.parts[taken:]
