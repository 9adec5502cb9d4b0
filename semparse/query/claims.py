"""A claim: a verb with its participants and circumstances, from a clause of the record."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.language import Language
from semparse.meaning.factuality.stance import Stance
from semparse.query.words import lemma_of, link_verb
from semparse.record.access import (
    AFTERTHOUGHTS,
    is_clause,
    members,
    modifiers_of,
    possessor,
    slots_of,
    verb_span,
)
from semparse.record.nodes import Concept, Event, Link, Meaning

ACTOR, OBJECT, INDIRECT, CONTENT = CORE = "actor", "object", "indirect", "content"


class ClaimPart(NamedTuple):
    """A participant or circumstance. Its place is one of the four above, or a relation."""

    place: str
    node: Meaning
    marker: str = ""
    loose: bool = False  # the parser hung it on a participant, but it may be the verb's


class Claim(NamedTuple):
    """One clause, or what a noun phrase implies."""

    verb: str
    start: int  # of the verb
    arguments: tuple[ClaimPart, ...]
    factuality: Stance
    node: Meaning
    language: Language
    tense: str | None = None
    modality: str | None = None  # set only if nothing else keeps it from being settled
    implied: bool = False
    reservation: str = ""  # why it can be no more than a partial answer

    @property
    def is_link(self) -> bool:
        """Whether it says what something is."""
        return self.verb == link_verb(self.language)

    def at(self, place: str) -> Meaning | None:
        """What fills a place."""
        return next((each.node for each in self.arguments if each.place == place), None)


def claim_of(clause: Event | Link, factuality: Stance, language: Language) -> Claim:
    """What a clause claims."""
    own = [_placed(clause, *slot, language=language) for slot in slots_of(clause)]
    own += [ClaimPart(*modifier) for modifier in modifiers_of(clause)]
    arguments = (*own, *(each for argument in own for each in _loose(argument)))
    tense = "PAST" if factuality.ended else clause.tense
    modality = clause.modality if factuality.own and not factuality.report else None
    start, _ = verb_span(clause)
    return Claim(
        lemma_of(clause, language), start, arguments, factuality, clause, language, tense, modality
    )


def _placed(
    clause: Event | Link, slot: str, node: Meaning, marker: str, language: Language
) -> ClaimPart:
    """What a slot holds. Of two complements, the second tells what the first is."""
    second = getattr(clause, "parameter", None)
    if slot not in ("target", "parameter"):
        return ClaimPart(ACTOR if slot == "source" else slot, node, marker)
    if not second:
        return ClaimPart(CONTENT if is_clause(node) else OBJECT, node, marker)
    describes = any(isinstance(each, Concept) and each.attribute for each in members(second))
    appoints = lemma_of(clause, language) in language.words["appointing"]
    if not (is_clause(second) or describes or appoints):
        if slot in language.facts["recipient"]:
            return ClaimPart(INDIRECT, node)
        return ClaimPart(CONTENT if is_clause(node) else OBJECT, node)
    if slot == "target" or is_clause(node):
        return ClaimPart(OBJECT if slot == "target" else CONTENT, node)
    return ClaimPart("role", node, language.words.typical("role marker"))


def _loose(argument: ClaimPart) -> Iterator[ClaimPart]:
    """The prepositional phrases at the end of a participant that follows its verb."""
    last = [*members(argument.node)][-1:]
    if not last or not isinstance(node := last[0], Concept):
        return
    if node.of and not possessor(node):
        yield from _loose(argument._replace(node=node.of))
    for modifier in node.modifiers:
        if modifier.relation == "apposition":
            yield from _loose(argument._replace(node=modifier.value))
        elif modifier.relation == "time" or (
            modifier.marker and modifier.relation not in AFTERTHOUGHTS and argument.place != ACTOR
        ):
            inner = ClaimPart(modifier.relation, modifier.value, modifier.marker or "", True)
            yield from (inner, *_loose(inner))
