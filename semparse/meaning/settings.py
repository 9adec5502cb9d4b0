"""The times and places that a clause understands, though they belong to another phrase."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from semparse.lexicon.time_and_place import PLACE, TIME, TIMES
from semparse.meaning.modifiers import CIRCUMSTANCES, with_date
from semparse.meaning.mood import is_negation
from semparse.meaning.sharing import Participant, antecedent
from semparse.meaning.translation import Translation
from semparse.record.nodes import Concept, Meaning
from semparse.syntax.tree import CLAUSES, Node, part_with


class Setting(NamedTuple):
    """A time, duration, frequency or place."""

    relation: str
    value: Meaning
    marker: str = ""


def of_adjective(work: Translation, adjective: Node, clause: Node) -> Iterator[Setting]:
    """When and where a quality holds, its clause does: "The shop is open on Sunday"."""
    governs = work.lemmas[adjective.head] in work.words["governs a preposition of place"]
    for part in adjective.parts:
        follows = part.role in ("oblique", "measure") and part.head > adjective.head
        if follows or (part.role == "adverb" and work.lemmas[part.head] in work.words["phase"]):
            relation = work.analysis.relation_of(part, clause.head, part.marker)
            if relation in TIMES or (relation == PLACE and not governs):
                yield _again(work, part, relation, part.marker)


def of_existent(work: Translation, clause: Node) -> Iterator[Setting]:
    """Where something is said to be: "There is a fox in the shed"."""
    subject = part_with(clause, "subject")
    for part in subject.parts if subject and subject.head > clause.head else ():
        is_phrase = part.role == "modifier" and part.marker
        if is_phrase and work.analysis.relation_of(part, clause.head, part.marker) == PLACE:
            yield _again(work, part, PLACE, part.marker)
            return


def of_earlier_verb(work: Translation, clause: Node, wanted: Container[str]) -> Iterator[Setting]:
    """What stands before two verbs with one subject: "In May she sold the farm and left"."""
    first = work.parse.nodes[clause.governor]
    if first.tag not in CLAUSES or part_with(clause, "subject", "expletive"):
        return
    for part in first.parts:
        if part.head < first.head and part.role in CIRCUMSTANCES:
            if is_negation(part) or work.analysis.is_wh_adverb(part.head):
                continue
            marker = work.analysis.marker_of(part)
            if (relation := work.analysis.relation_of(part, first.head, marker)) in wanted:
                yield _again(work, part, relation, marker)


def of_noun(work: Translation, clause: Node) -> Iterator[Setting]:
    """The noun that a clause describes: "the day we met", "a place to eat"."""
    noun, words = work.parse.nodes[clause.governor], work.words
    if work.lemmas[noun.head].lower() not in words["circumstantial noun"] or noun.tag in CLAUSES:
        return
    if work.pos[clause.first] in work.tags["wh-word"] or part_with(clause, "stranded"):
        return
    if any(who.head == noun.head for who in work.analysis.shared.get(clause.head, ())):
        return
    if clause.marker in ("", *words["infinitive"], *words["relative pronoun"]):
        relation = work.analysis.relation_of(noun, clause.head, "", weighed=False)
        if relation == PLACE or relation in TIMES:
            value = work.repeated(antecedent(noun, clause))
            yield Setting(PLACE if relation == PLACE else TIME, value)


def _again(work: Translation, part: Node, relation: str, marker: str) -> Setting:
    """A clause is only quoted, so that it stays one event."""
    if part.tag in CLAUSES:
        start, end = work.starts[part.first], work.ends[part.last]
        quoted = Concept(start, end, work.text[start:end], work.lemmas[part.head])
        return Setting(relation, quoted, marker)
    who = Participant(part.role, part.head, part.first, part.last)
    found = work.repeated(who, marked=relation in (TIME, PLACE))
    return Setting(relation, with_date(work, part, found) if relation == TIME else found, marker)
