"""A record's events and frames as labelled stretches of its document."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from semparse.record.access import members, slots_of, verb_span
from semparse.record.sentence import Sentence
from semparse.writers.clauses import Statements
from semparse.writers.events import event_rows

# The columns of the table of events that are the same for all of a clause's participants
_OF_CLAUSES = (
    "sentence", "type", "action", "tense", "modality", "negated", "attributed_to", "speaker",
    "date", "frame", "roleset",
)  # fmt: skip


class Stretch(NamedTuple):
    """Its offsets index the document."""

    start: int
    end: int
    label: str
    name: str = ""  # of the entity that it mentions


class Predicate(NamedTuple):
    """A verb or a frame's target, with what is known of it."""

    place: Stretch
    fields: dict[str, Any]
    roles: list[Stretch]


def event_spans(sentence: Sentence) -> Iterator[Predicate]:
    """Each clause. Its roles are its slots, with one for each member of a list that has words."""
    said, offset = Statements(sentence), sentence.start
    for clause in said.clauses:
        row = event_rows(sentence, [clause])[0]
        fields = {name: getattr(row, name) for name in _OF_CLAUSES}
        roles = [
            Stretch(offset + one.start, offset + said.words.end(one), slot, said.name(one) or "")
            for slot, node, _ in slots_of(clause)
            for one in members(node)
            if one.start is not None
        ]
        start, end = verb_span(clause)
        place = Stretch(offset + start, offset + end, row.action or row.type)
        yield Predicate(place, fields | {"factuality": clause.factuality}, roles)


def frame_spans(sentence: Sentence) -> Iterator[Predicate]:
    """Each frame. A role has a name if it is just one mention."""
    names = {(m.start, m.end): m.name or "" for m in sentence.mentions if not m.unspoken}

    def stretch(start: int, end: int, label: str, name: str = "") -> Stretch:
        return Stretch(sentence.start + start, sentence.start + end, label, name)

    for frame in sentence.frames:
        fields = {
            "sentence": sentence.sentence,
            "inventory": frame.inventory,
            "frame": frame.name,
            "score": frame.score,
            "confidence": frame.confidence,
        }
        roles = [
            stretch(r.start, r.end, r.role, names.get((r.start, r.end), "")) for r in frame.roles
        ]
        yield Predicate(stretch(frame.target.start, frame.target.end, frame.name), fields, roles)
