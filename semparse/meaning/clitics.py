"""Clitic pronouns that are no participant where they stand: doubles, and those that climbed."""

from collections.abc import Iterator

from semparse.meaning.inflection import Inflection
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

OBJECTS = ("object", "recipient")


def clitics_of(parse: Parse, clause: Node, inflection: Inflection) -> list[Node]:
    """Those that are objects."""
    tags = inflection.tags["clitic pronoun"]
    return [part for part in clause.parts if part.role in OBJECTS and parse.pos[part.head] in tags]


def doubled(clause: Node, clitics: list[Node]) -> Iterator[tuple[Node, Node]]:
    """Each clitic with the full phrase that has its role: "le dio el libro a Ana"."""
    for clitic in clitics:
        for part in clause.parts:
            if part.role == clitic.role and part not in clitics:
                yield clitic, part
                break


def climbed_from(parse: Parse, clause: Node, inflection: Inflection) -> Node | None:
    """The infinitive to which a clause's objects belong: "lo quiere comprar"."""
    if parse.lemmas[clause.head] not in inflection.words["lets a clitic climb"]:
        return None
    inner = part_with(clause, "controlled")
    return inner if inner and inner.tag in CLAUSES else None


def is_reflexive(parse: Parse, clitic: Node, verb: int | None, inflection: Inflection) -> bool:
    """Whether a clitic can be the subject again. `verb` bears the clause's ending."""
    person = inflection.person_of(parse, clitic.head)
    if person == "third" and parse.lemmas[clitic.head] not in inflection.words["reflexive clitic"]:
        return False
    if verb is None or person == "third":
        return person == "third" and (
            verb is None
            or inflection.endings[parse.pos[verb]].person == "third"
            or parse.pos[verb] in inflection.tags["first or third person"]
        )
    ending = inflection.endings[parse.pos[verb]]
    return (person, inflection.number_of(parse, clitic)) == (ending.person, ending.number)
