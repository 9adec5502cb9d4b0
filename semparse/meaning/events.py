"""Events and links: the meaning of clauses."""

from collections.abc import Iterator

from msgspec.structs import replace

from semparse.meaning.analysis import Analysis
from semparse.meaning.circumstances import Circumstances
from semparse.meaning.clauses import Clause
from semparse.meaning.factuality.composition import stances_of
from semparse.meaning.factuality.stance import Report
from semparse.meaning.sharing import LISTENER, Participant
from semparse.meaning.translation import Translation
from semparse.record.nodes import Action, Concept, Copula, Event, Link, Meaning, Modifier
from semparse.syntax.tree import CLAUSES, Node

_LISTENER = Concept(keyword="LISTENER", person="second")


def _spare(work: Translation, clause: Clause, extra: list[Meaning]) -> tuple[Modifier, ...]:
    """As modifiers, an agent and the complements for which there is no slot."""
    agent, kept = clause.arguments.get("agent"), [Modifier("content", value) for value in extra]
    if agent and agent is not clause.actor and (value := _filler(work, agent, clause)):
        kept.insert(0, Modifier("agent", value))
    return tuple(kept)


def _unspoken(work: Translation, who: Participant) -> Concept:
    keyword, person, number = work.analysis.unspoken[who.head]
    return Concept(keyword=keyword, number=number, person=person)


def unspoken_slots(analysis: Analysis) -> Iterator[tuple[int, str, int]]:
    """Where unspoken subjects stand in the meaning, which gives them no offsets.

    For each place: the offset of the clause's verb, the field, and the key in `analysis.unspoken`.
    """
    stances = stances_of(analysis) if analysis.unspoken else {}
    for at, stance in stances.items():
        clause = analysis.clauses[at].in_full or analysis.clauses[at]
        slots = {
            "source" if clause.is_link else "actor": clause.actor,
            "target": next(iter(clause.complements), None),
            "attributed_to": stance.report.source if stance.report else None,
        }
        for field, who in slots.items():
            if who and who.unspoken:
                yield analysis.parse.words.starts[clause.said], field, who.head


def _phases(work: Translation, clause: Clause) -> Iterator[Modifier]:
    """The auxiliaries that tell how a clause begins, goes on or ends."""
    for at in clause.mood.phases:
        start, end = work.starts[at], work.ends[at]
        yield Modifier("aspect", Concept(start, end, work.text[start:end], work.lemmas[at]))


def _filler(work: Translation, who: Participant | None, clause: Clause) -> Meaning | None:
    if who is None or who is LISTENER:
        return _LISTENER if who else None
    if who.via:
        if who.unspoken:
            return _unspoken(work, who)
        return None if work.brief else work.repeated(who)
    if clause.predicate and who.head == clause.predicate.head:
        return work.meaning(clause.predicate)
    node = work.parse.nodes[who.head]
    if work.brief and node.tag in CLAUSES:
        return None
    return work.meaning(node, who.role == "predicate")


def _complements(work: Translation, clause: Clause) -> list[Meaning]:
    return [value for who in clause.complements if (value := _filler(work, who, clause))]


def _source(work: Translation, report: Report) -> Meaning | None:
    """Whose word a clause is."""
    who = report.source
    if who and who.unspoken:
        return _unspoken(work, who)
    if who is None or who is LISTENER or work.brief or who.head in work.analysis.clauses:
        return None
    return work.repeated(work.analysis.antecedents.get(who.head, who))


def statement(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """The event or the link that a clause states."""
    clause = work.analysis.clauses[node.head]
    clause = clause.in_full or clause
    return (_link if clause.is_link else _event)(work, node, clause, first, last)


def _event(work: Translation, node: Node, clause: Clause, first: int, last: int) -> Meaning:
    """Who did what to whom."""
    at, lemma = clause.said, clause.verb.lemma
    mood, rest = clause.mood, Circumstances(work, node, clause)
    if mood.infinitive is not None and not work.brief:
        found = _as_infinitive(work, clause, mood.infinitive, rest)
        return replace(found, start=work.starts[first], end=work.end(first, last))
    complements = _complements(work, clause) if clause.complements else []
    if len(complements) > 2 or "agent" in clause.arguments:
        rest.modifiers += _spare(work, clause, complements[2:])
    if mood.phases:
        rest.modifiers += tuple(_phases(work, clause))
    target, parameter, *_ = *complements, None, None
    stance = work.stances[node.head]
    return Event(
        work.starts[first], work.end(first, last), _filler(work, clause.actor, clause),
        Action(lemma, work.starts[at], work.ends[at]), target, parameter,
        mood.tense, mood.modality, mood.negated, "passive" if clause.passive else None,
        rest.location, rest.time, rest.modifiers,
        stance.factuality, _source(work, stance.report) if stance.report else None,
    )  # fmt: skip


def _as_infinitive(work: Translation, clause: Clause, inner: int, outer: Circumstances) -> Meaning:
    """What a semi-modal's infinitive means, with the subject and circumstances of the whole."""
    found = work.meaning(work.parse.nodes[inner])
    if not isinstance(found, Event | Link):
        return found
    changes: dict[str, object] = {
        "location": outer.location + found.location,
        "time": outer.time + found.time,
        "modifiers": outer.modifiers + found.modifiers,
    }
    who = None if clause.command else clause.arguments.get("subject")
    if subject := _filler(work, who, clause):
        slot = "target" if work.analysis.clauses[inner].passive else "actor"
        changes["source" if isinstance(found, Link) else slot] = subject
    return replace(found, **changes)


def _link(work: Translation, node: Node, clause: Clause, first: int, last: int) -> Meaning:
    """A subject and its predicate, with or without a copula between them."""
    at, mood, rest = clause.said, clause.mood, Circumstances(work, node, clause)
    own = [work.meaning(clause.predicate, True)] if clause.predicate and at == node.head else []
    complements = own + _complements(work, clause)
    rest.modifiers += _spare(work, clause, complements[1:])
    if mood.phases:
        rest.modifiers += tuple(_phases(work, clause))
    stance = work.stances[node.head]
    return Link(
        work.starts[first], work.end(first, last), _filler(work, clause.actor, clause),
        None if own else Copula(work.starts[at], work.ends[at]), next(iter(complements), None),
        mood.tense, mood.modality, mood.negated, rest.location, rest.time, rest.modifiers,
        stance.factuality, _source(work, stance.report) if stance.report else None,
    )  # fmt: skip
