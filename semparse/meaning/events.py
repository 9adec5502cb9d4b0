"""Events and links: the meaning of clauses."""

from msgspec.structs import replace

from semparse.meaning.clauses import LISTENER, Clause
from semparse.meaning.modifiers import MODIFYING, modifier_of
from semparse.meaning.mood import is_negation
from semparse.meaning.sharing import Participant
from semparse.meaning.translation import Translation
from semparse.record.nodes import Action, Concept, Copula, Event, Link, Meaning, Modifier
from semparse.syntax.tree import CLAUSES, Node, part_with, position

_PHRASES = ("oblique", "adverb", "measure", "modifier")
_LISTENER = Concept(keyword="LISTENER", person="second")


class _Circumstances:
    """What fills no slot of a clause, translated and sorted into places, times and modifiers."""

    __slots__ = ("location", "modifiers", "time")

    def __init__(self, work: Translation, node: Node, clause: Clause) -> None:
        self.location: tuple[Meaning, ...] = ()
        self.time: tuple[Meaning, ...] = ()
        self.modifiers: tuple[Modifier, ...] = ()
        arguments, rest = clause.arguments, []
        for part in node.parts[len(clause.predicate.parts) :] if clause.predicate else node.parts:
            if part.role in MODIFYING:
                who = arguments.get(part.role)
                if who is None or who.head != part.head:
                    rest.append(part)
        for part in sorted(rest, key=position) if len(rest) > 1 else rest:
            if part.role in _PHRASES and part.tag not in CLAUSES:
                self._add_phrase(work, part, node)
            elif not work.brief and not _stands_alone(part, node):
                self.modifiers += (modifier_of(work, part, node),)
        for shared in () if work.brief else work.analysis.shared.get(node.head, ()):
            stranded = shared.role not in arguments and part_with(node, "stranded")
            if stranded and not part_with(node, shared.role):
                marker, noun = work.lemmas[stranded.head], work.parse.nodes[shared.head]
                relation = work.analysis.relation_of(noun, node.head, marker)
                self.modifiers += (Modifier(relation, work.repeated(shared), marker),)

    def _add_phrase(self, work: Translation, part: Node, node: Node) -> None:
        marker, is_adverb = part.marker, part.role == "adverb"
        if is_adverb and (is_negation(part) or _subordinates(work, part, node)):
            return
        if not marker and part.head < node.head:
            may_strand = not is_adverb or work.lemmas[part.head] in work.words["asks place"]
            if may_strand and (stranded := part_with(node, "stranded")):
                marker = work.lemmas[stranded.head]
        relation = work.analysis.relation_of(part, node.head, marker)
        if relation == "time":
            self.time += (work.meaning(part, True),)
        elif relation == "location":
            self.location += (work.meaning(part, True),)
        else:
            value = work.meaning(part)
            self.modifiers += (Modifier(relation, value, marker or None, "attributive"),)

    def keep(self, work: Translation, clause: Clause, extra: list[Meaning]) -> None:
        """Keep as modifiers an agent and the complements for which there is no slot."""
        agent = clause.arguments.get("agent")
        if agent is not clause.actor and (value := _filler(work, agent)):
            self.modifiers += (Modifier("agent", value),)
        for value in extra:
            self.modifiers += (Modifier("content", value),)


def _subordinates(work: Translation, part: Node, clause: Node) -> bool:
    """Whether a word is the "when" of "when it rained", or a "why" that EXPLAIN stands for."""
    if part.tag == "XL":
        return work.analysis.asks and clause.role == "top"
    opens = clause.role == "adjunct" and part.head == clause.first
    return opens and work.pos[part.head] in work.tags["wh-adverb"]


def _stands_alone(part: Node, clause: Node) -> bool:
    """A clause loosely set beside the main one is a meaning of its own."""
    return part.role == "aside" and clause.role == "top" and part.tag in CLAUSES


def _filler(work: Translation, who: Participant | None) -> Meaning | None:
    if who is None or who is LISTENER:
        return _LISTENER if who else None
    if who.via:
        return None if work.brief else work.repeated(who)
    node = work.parse.nodes[who.head]
    if work.brief and node.tag in CLAUSES:
        return None
    return work.meaning(node, who.role == "predicate")


def _complements(work: Translation, clause: Clause) -> list[Meaning]:
    return [value for who in clause.complements if (value := _filler(work, who))]


def event(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """Who did what to whom."""
    at, clause = node.head, work.analysis.clauses[node.head]
    lemma, mood, rest = work.lemmas[at], clause.mood, _Circumstances(work, node, clause)
    if mood.infinitive is not None and not work.brief:
        found = _as_infinitive(work, clause, mood.infinitive, rest)
        return replace(found, start=work.starts[first], end=work.end(first, last))
    particles = [part.head for part in node.parts if part.role == "particle"]
    for particle in sorted(particles) if particles else ():
        lemma = f"{lemma}_{work.lemmas[particle]}"
    complements = _complements(work, clause)
    rest.keep(work, clause, complements[2:])
    target, parameter, *_ = *complements, None, None
    return Event(
        work.starts[first], work.end(first, last), _filler(work, clause.actor),
        Action(lemma, work.starts[at], work.ends[at]), target, parameter,
        mood.tense, mood.modality, mood.negated, "passive" if clause.passive else None,
        rest.location, rest.time, rest.modifiers,
    )  # fmt: skip


def _as_infinitive(work: Translation, clause: Clause, inner: int, outer: _Circumstances) -> Meaning:
    """What a semi-modal's infinitive means, with the subject and circumstances of the whole."""
    found = work.meaning(work.parse.nodes[inner])
    if not isinstance(found, Event | Link):
        return found
    changes: dict[str, object] = {
        "location": outer.location + found.location,
        "time": outer.time + found.time,
        "modifiers": outer.modifiers + found.modifiers,
    }
    if subject := _filler(work, clause.arguments.get("subject")):
        slot = "target" if work.analysis.clauses[inner].passive else "actor"
        changes["source" if isinstance(found, Link) else slot] = subject
    return replace(found, **changes)


def link(work: Translation, node: Node, first: int, last: int) -> Meaning:
    """A subject and its predicate, with or without a copula between them."""
    at, clause = node.head, work.analysis.clauses[node.head]
    mood, rest = clause.mood, _Circumstances(work, node, clause)
    own = [work.meaning(clause.predicate, True)] if clause.predicate else []
    complements = own + _complements(work, clause)
    rest.keep(work, clause, complements[1:])
    return Link(
        work.starts[first], work.end(first, last), _filler(work, clause.actor),
        None if own else Copula(work.starts[at], work.ends[at]), next(iter(complements), None),
        mood.tense, mood.modality, mood.negated, rest.location, rest.time, rest.modifiers,
    )  # fmt: skip
