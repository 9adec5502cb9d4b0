"""The things that a search looks through: each clause or frame of a sentence, with its parts."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.query.fillers import head_of, node_at, text_of
from semparse.record.frames import Frame
from semparse.record.nodes import Concept, Event, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.record.walk import walk

SLOTS = ("actor", "source", "target", "parameter", "location", "time")


class Part(NamedTuple):
    """A filled slot or role."""

    name: str
    text: str
    start: int | None
    end: int | None
    node: Meaning | None = None  # looked up only when needed, for a role

    def filler(self, sentence: Sentence) -> Meaning | None:
        """The node of the meaning that stands here."""
        if self.node or self.start is None or self.end is None:
            return self.node
        return node_at(sentence, self.start, self.end)


class Hit(NamedTuple):
    """A clause, a frame, or a frame with the clause of its verb; and the parts that matched."""

    sentence: Sentence
    start: int  # of the verb or the frame's target
    end: int
    clause: Event | Link | None
    frame: Frame | None
    matched: tuple[Part, ...] = ()

    @property
    def action(self) -> str:
        """The verb's lemma: `be` for a link, and empty for a frame that no verb evokes."""
        return head_of(self.clause) if self.clause else ""

    @property
    def negated(self) -> bool:
        """Whether the clause is negated."""
        return bool(self.clause and self.clause.negated)

    @property
    def modality(self) -> str:
        """The clause's modality, or the empty string."""
        return (self.clause and self.clause.modality) or ""

    def slots(self) -> list[Part]:
        """The clause's slots, and its modifiers under the names of their relations."""
        if not (clause := self.clause):
            return []
        named = [(name, getattr(clause, name, None)) for name in SLOTS[:4]]
        named += [(name, each) for name in SLOTS[4:] for each in getattr(clause, name)]
        named += [(modifier.relation, modifier.value) for modifier in clause.modifiers]
        return [
            Part(name, text_of(node, self.sentence), node.start, node.end, node)
            for name, node in named
            if node
        ]

    def roles(self) -> list[Part]:
        """The frame's roles."""
        roles = self.frame.roles if self.frame else ()
        return [Part(role.role, role.text, role.start, role.end) for role in roles]


def candidates(sentence: Sentence, frames: bool) -> Iterator[Hit]:
    """Each frame, or else each clause, in the order of the sentence."""
    clauses: dict[int, tuple[int, Event | Link]] = {}
    for node in walk(sentence.meaning):
        if isinstance(node, Event | Link):
            start, end = _verb_span(node)
            clauses.setdefault(start, (end, node))
    if not frames:
        for start in sorted(clauses):
            yield Hit(sentence, start, *clauses[start], None)
        return
    for frame in sentence.frames:
        target = frame.target
        clause = clauses[target.start][1] if target.start in clauses else None
        yield Hit(sentence, target.start, target.end, clause, frame)


def _verb_span(clause: Event | Link) -> tuple[int, int]:
    verb = clause.action if isinstance(clause, Event) else clause.copula
    place = verb or (clause.target if isinstance(clause.target, Concept) else clause)
    return place.start or 0, place.end or 0
