"""A table with one row a clause, or one for each of its coordinated participants."""

from collections.abc import Iterable
from typing import NamedTuple

from semparse.record.access import members, verb_span
from semparse.record.nodes import Concept, Event, Meaning
from semparse.record.sentence import Sentence
from semparse.writers.clauses import SEPARATOR, Clause, Statements, subject_of
from semparse.writers.formats import Layout
from semparse.writers.table import columns_in

_FRAMES = ("user", "framenet")  # the inventories of each column, the preferred one first
_ROLESETS = ("propbank", "ancora")
_NOBODY = (None, None, None, None)


class EventRow(NamedTuple):
    """An EVENT or LINK. `start` and `end` are its place in `text`, the sentence."""

    doc: str
    sentence: int
    start: int | None
    end: int | None
    type: str
    action: str | None
    tense: str | None
    modality: str | None
    negated: bool
    factuality: str | None
    attributed_to: str | None
    speaker: str | None
    actor: str | None
    actor_head: str | None
    actor_name: str | None
    actor_type: str | None
    target: str | None
    target_head: str | None
    target_name: str | None
    target_type: str | None
    parameter: str | None
    time: str | None
    date: str | None
    location: str | None
    frame: str | None
    roleset: str | None
    text: str


COLUMNS = columns_in(EventRow)


def rows(sentence: Sentence, layout: Layout) -> list[EventRow]:
    """The rows of a sentence."""
    return event_rows(sentence)


def event_rows(sentence: Sentence, clauses: Iterable[Clause] | None = None) -> list[EventRow]:
    """The rows of a sentence's clauses in the order of their verbs, or those of the ones given."""
    said = Statements(sentence)
    chosen = said.clauses if clauses is None else clauses
    return [row for clause in chosen for row in _rows(said, clause)]


def _rows(said: Statements, clause: Clause) -> Iterable[EventRow]:
    sentence, is_event = said.sentence, isinstance(clause, Event)
    what = (
        sentence.doc, sentence.sentence, clause.start, clause.end, "EVENT" if is_event else "LINK",
        said.head(clause), clause.tense, clause.modality, clause.negated,
    )  # fmt: skip
    voices = said.source(clause), said.speaker(clause)
    setting = _joined(said, clause.time), date_of(clause), _joined(said, clause.location)
    frames = _frames(said, clause)
    slots = subject_of(clause), clause.target, getattr(clause, "parameter", None)
    for (actor, target, parameter), factuality in said.casts(clause, slots):
        who = *_participant(said, actor), *_participant(said, target)
        words = said.words.of(parameter) or None if parameter else None
        yield EventRow._make(
            (*what, factuality, *voices, *who, words, *setting, *frames, sentence.text)
        )


def _participant(said: Statements, node: Meaning | None) -> tuple[str | None, ...]:
    if node is None:
        return _NOBODY
    return said.words.of(node) or None, said.head(node), said.name(node), said.kind(node)


def _joined(said: Statements, nodes: tuple[Meaning, ...]) -> str | None:
    return SEPARATOR.join(map(said.words.of, nodes)) or None if nodes else None


def date_of(clause: Clause) -> str | None:
    """The first date that a time states, or a link's predicate: "The deadline is 3 May"."""
    times = clause.time
    if clause.target and not isinstance(clause, Event):
        times += (clause.target,)
    for time in times:
        for each in members(time):
            if isinstance(each, Concept) and each.date:
                return each.date
    return None


def _frames(said: Statements, clause: Clause) -> tuple[str | None, str | None]:
    """The frame and the roleset that the verb evokes."""
    if not said.sentence.frames:
        return None, None
    at = verb_span(_spoken(said, clause))[0]
    own = {f.inventory: f.name for f in said.sentence.frames if f.target.start <= at < f.target.end}
    frame, roleset = (next(filter(None, map(own.get, each)), None) for each in (_FRAMES, _ROLESETS))
    return frame, roleset


def _spoken(said: Statements, clause: Clause) -> Clause:
    """The clause itself, or the one whose verb it leaves out: "Mia paid, but Leo didn't"."""
    if isinstance(clause, Event) and clause.action and len(said.clauses) > 1:
        words, lemma = said.language.words, clause.action.lemma
        is_auxiliary = (
            said.words.between(*verb_span(clause)).lower() in words["form of an auxiliary"]
        )
        if is_auxiliary and lemma not in words["form of an auxiliary"]:
            return next((each for each in said.clauses if said.head(each) == lemma), clause)
    return clause
