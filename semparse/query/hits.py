"""The things that a search looks through: each clause or frame of a sentence, with its parts."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from semparse.query.stances import factuality_of
from semparse.query.words import language_of, lemma_of
from semparse.record.access import (
    CIRCUMSTANCES,
    PARTICIPANTS,
    members,
    modifiers_of,
    slots_of,
    text_of,
    verb_span,
)
from semparse.record.frames import Frame, Role
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or
from semparse.record.sentence import Sentence
from semparse.writers.clauses import Cast, Statements, clauses_of, subject_of
from semparse.writers.events import date_of

SLOTS = (*PARTICIPANTS, *CIRCUMSTANCES)
ENTITY_FIELDS = ("name", "type")


def slot_and_field(name: str) -> tuple[str, str] | None:
    """The two halves of a name such as `actor_name`, which the table of events has for a column."""
    slot, _, field = name.lower().partition("_")
    return (slot, field) if slot in SLOTS and field in (*ENTITY_FIELDS, "head") else None


class HitPart(NamedTuple):
    """A filled slot or role."""

    name: str
    text: str
    start: int | None
    end: int | None
    node: Meaning | None = None  # looked up only when needed, for a role

    def filler(self, sentence: Sentence) -> Meaning | None:
        """The node of the meaning that stands here, or that best fills the span of a role."""
        if self.node or self.start is None or self.end is None:
            return self.node
        best, overlap = None, 0.0
        for node in sentence.nodes():
            if node.start is not None and node.end is not None:
                shared = min(self.end, node.end) - max(self.start, node.start)
                share = shared / max(1, max(self.end, node.end) - min(self.start, node.start))
                if share > overlap and (isinstance(node, Concept) or node.start >= self.start):
                    best, overlap = node, share
        return best

    def heads(self, sentence: Sentence) -> list[str]:
        """The lemma of each thing in a slot."""
        return (
            [lemma_of(each, language_of(sentence)) for each in members(self.node)]
            if self.node
            else []
        )

    def entities(self, sentence: Sentence) -> list[dict[str, str | None]]:
        """The name and type of each thing that stands here."""
        node = self.filler(sentence) if sentence.mentions else None
        if node is None:
            return []
        said = Statements(sentence)
        return [{"name": said.name(each), "type": said.kind(each)} for each in members(node)]


class Hit(NamedTuple):
    """A clause, a frame, or a frame with the clause of its verb; and the parts that matched."""

    sentence: Sentence
    start: int  # of the verb or the frame's target
    end: int
    clause: Event | Link | None
    frame: Frame | None
    matched: tuple[HitPart, ...] = ()
    whole: Event | Link | None = None  # the record's own clause, if `clause` is a cast of it

    @property
    def action(self) -> str:
        """The verb's lemma: `be` for a link, and empty for a frame that no verb evokes."""
        return lemma_of(self.clause, language_of(self.sentence)) if self.clause else ""

    @property
    def negated(self) -> bool:
        """Whether the clause is negated."""
        return bool(self.clause and self.clause.negated)

    @property
    def modality(self) -> str:
        """The clause's modality, or the empty string."""
        return (self.clause and self.clause.modality) or ""

    @property
    def factuality(self) -> str:
        """The clause's factuality, or the empty string for a frame that no verb evokes."""
        if not self.clause:
            return ""
        return self.clause.factuality or factuality_of(self.whole or self.clause, self.sentence)

    @property
    def date(self) -> str:
        """The date that the clause states, or the empty string."""
        return (self.clause and date_of(self.clause)) or ""

    @property
    def speaker(self) -> str:
        """Who utters the quotation that the hit is in, or the empty string."""
        if not self.sentence.quotes:
            return ""
        said = Statements(self.sentence)
        return said.speaker(self.clause or Event(self.start, self.end)) or ""

    @property
    def attributed_to(self) -> str:
        """Whose word the clause is, or the empty string."""
        if not (self.clause and self.clause.attributed_to):
            return ""
        return Statements(self.sentence).source(self.clause) or ""

    def column_slot(self, name: str) -> str:
        """The slot in a table's column of this name: a link's source counts as its actor."""
        return "source" if name == "actor" and isinstance(self.clause, Link) else name

    def casts(self) -> list["Hit"]:
        """The hit once for each coordinated participant, as the table of events has its rows."""
        clause = self.clause
        if not clause:
            return [self]
        slots = subject_of(clause), clause.target, getattr(clause, "parameter", None)
        if not any(isinstance(each, And | Or) for each in slots):
            return [self]
        names, found = (self.column_slot("actor"), "target", "parameter"), []
        for cast, factuality in Statements(self.sentence).casts(clause, slots):
            filled = {name: node for name, node in zip(names, cast, strict=True) if node}
            own, frame = replace(clause, **filled, factuality=factuality), self.frame
            if frame:
                roles = (self._narrowed(role, slots, cast) for role in frame.roles)
                frame = replace(frame, roles=tuple(roles))
            found.append(self._replace(clause=own, frame=frame, whole=clause))
        return found

    def _narrowed(self, role: Role, slots: Cast, cast: Cast) -> Role:
        """A role that holds a list has only the member of it that is in the cast."""
        for listed, one in zip(slots, cast, strict=True):
            if one is None or one is listed or one.start is None or one.end is None:
                continue
            if role.start <= one.start and one.end <= role.end:
                return Role(role.role, one.start, one.end, text_of(one, self.sentence.text))
        return role

    def slots(self) -> list[HitPart]:
        """The clause's slots, and its modifiers under the names of their relations."""
        clause, text = self.clause, self.sentence.text
        slots = slots_of(clause) + modifiers_of(clause) if clause else ()
        return [HitPart(name, text_of(n, text), n.start, n.end, n) for name, n, _ in slots]

    def roles(self) -> list[HitPart]:
        """The frame's roles."""
        roles = self.frame.roles if self.frame else ()
        return [HitPart(role.role, role.text, role.start, role.end) for role in roles]


def all_hits(sentence: Sentence, frames: bool) -> Iterator[Hit]:
    """Each frame, or else each clause, in the order of the sentence."""
    clauses = clauses_of(list(sentence.nodes()))
    if not frames:
        for each in clauses:
            yield Hit(sentence, *verb_span(each), each, None)
        return
    by_verb = {verb_span(each)[0]: each for each in reversed(clauses)}
    for frame in sentence.frames:
        target = frame.target
        yield Hit(sentence, target.start, target.end, by_verb.get(target.start), frame)
