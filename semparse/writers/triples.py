"""A table of statements in the text's own words, as open information extraction gives them."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.record.access import is_clause, is_name, members, preposition_of, verb_span
from semparse.record.nodes import Concept, Factuality, Meaning
from semparse.record.sentence import Sentence
from semparse.writers.clauses import Clause, Statements
from semparse.writers.formats import Layout
from semparse.writers.predicates import copula_for, surface_subject
from semparse.writers.propositions import Proposition, proposition_of
from semparse.writers.table import columns_in
from semparse.writers.wording import marker_in


class TripleRow(NamedTuple):
    """A statement. `details` is what else its clause says, and `text` is the sentence."""

    doc: str
    sentence: int
    subject: str
    relation: str
    object: str | None
    details: str | None
    subject_name: str | None
    object_name: str | None
    factuality: str | None
    text: str


COLUMNS = columns_in(TripleRow)


def rows(sentence: Sentence, layout: Layout) -> list[TripleRow]:
    """The rows of a sentence."""
    return triple_rows(sentence)


def triple_rows(sentence: Sentence) -> list[TripleRow]:
    """The statements of a sentence's clauses, in order, and then those of its appositions."""
    said = Statements(sentence)
    found: list[TripleRow] = []
    absorbed: set[tuple[int, int]] = set()  # the verbs that are in another's relation
    for clause in said.clauses:
        if verb_span(clause) not in absorbed and (stated := proposition_of(said, clause)):
            absorbed.update(stated.verbs)
            found += _of_clause(said, clause, stated)
    for node in said.nodes:
        if type(node) is Concept and node.modifiers:
            found += _of_appositions(said, node)
    return list(dict.fromkeys(found))


def _of_clause(said: Statements, clause: Clause, stated: Proposition) -> Iterator[TripleRow]:
    slots = surface_subject(clause), stated.object
    for (subject, thing), factuality in said.casts(clause, slots):
        assert subject
        words = stated.clause or (_unmarked(said, thing) if thing else None)
        yield _row(said, subject, stated.relation, thing, words, stated.details, factuality)


def _of_appositions(said: Statements, noun: Concept) -> Iterator[TripleRow]:
    """The name is the subject, whichever comes first."""
    for each in noun.modifiers:
        if each.relation != "apposition" or is_clause(each.value):
            continue
        own = said.words.between(noun.start or 0, said.words.end(noun, each.value.start))
        own = _less(said, own, noun.marker or "")
        for other in members(each.value):
            pair = [(noun, own), (other, said.words.of(other))]
            if is_name(other) and not is_name(noun):
                pair.reverse()
            (subject, first), (thing, second) = pair
            row = _row(
                said, subject, copula_for(said, subject), thing, second, None, _stance(said, noun)
            )
            yield row._replace(subject=first)


def _stance(said: Statements, noun: Concept) -> Factuality | None:
    """An apposition is presupposed, by whoever speaks. The earliest records have no factuality."""
    if not said.sentence.mentions and not any(each.factuality for each in said.clauses):
        return None
    is_quoted = any(q.start <= (noun.start or 0) < q.end for q in said.sentence.quotes)
    return "reported" if is_quoted else "fact"


def _row(
    said: Statements,
    subject: Meaning,
    relation: str,
    thing: Meaning | None,
    words: str | None,
    details: str | None,
    factuality: Factuality | None,
) -> TripleRow:
    sentence, name = said.sentence, said.name(subject)
    who = name if name and subject.start is None else said.words.of(subject)
    return TripleRow(
        sentence.doc, sentence.sentence, who, relation, words or None,
        details or None, name, said.name(thing), factuality, sentence.text,
    )  # fmt: skip


def _unmarked(said: Statements, node: Meaning) -> str:
    """A phrase without its preposition, which is in the relation."""
    return _less(said, said.words.of(node), preposition_of(node))


def _less(said: Statements, words: str, marker: str) -> str:
    written = marker_in(words, marker, said.language)
    return words[len(written) + 1 :] if written else words
