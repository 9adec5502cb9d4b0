"""The things that a search looks through: each clause or frame of a sentence, with its parts."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.query.stances import factuality_of
from semparse.query.words import lemma_of
from semparse.record.access import (
    CIRCUMSTANCES,
    PARTICIPANTS,
    modifiers_of,
    slots_of,
    text_of,
    verb_span,
)
from semparse.record.frames import Frame
from semparse.record.nodes import Concept, Event, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.record.walk import walk

SLOTS = (*PARTICIPANTS, *CIRCUMSTANCES)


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


class Hit(NamedTuple):
    """A clause, a frame, or a frame with the clause of its verb; and the parts that matched."""

    sentence: Sentence
    start: int  # of the verb or the frame's target
    end: int
    clause: Event | Link | None
    frame: Frame | None
    matched: tuple[HitPart, ...] = ()

    @property
    def action(self) -> str:
        """The verb's lemma: `be` for a link, and empty for a frame that no verb evokes."""
        return lemma_of(self.clause) if self.clause else ""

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
        return factuality_of(self.clause, self.sentence) if self.clause else ""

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
    clauses: dict[int, tuple[int, Event | Link]] = {}
    for node in walk(sentence.meaning):
        if isinstance(node, Event | Link):
            start, end = verb_span(node)
            clauses.setdefault(start, (end, node))
    if not frames:
        for start in sorted(clauses):
            yield Hit(sentence, start, *clauses[start], None)
        return
    for frame in sentence.frames:
        target = frame.target
        clause = clauses[target.start][1] if target.start in clauses else None
        yield Hit(sentence, target.start, target.end, clause, frame)
