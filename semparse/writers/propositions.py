"""Divides the words of a clause among a relation, an object and the details."""

import re
from typing import NamedTuple

from semparse.record.access import is_clause, members, phrase_text, preposition_of, verb_span
from semparse.record.nodes import Event, Link, Meaning
from semparse.writers.clauses import Clause, Statements
from semparse.writers.predicates import (
    Span,
    after_clitic,
    is_word,
    surface_subject,
    understood,
    verb_group,
)
from semparse.writers.wording import marker_in

_UNSAID = ("discourse", "aside")  # the relations of modifiers that add nothing to a statement
_LINKING = re.compile(r"[\s\x01]*((?:[\w'’]+[\s\x01]+){0,3}?[\w'’]+)?[^\w,;:]*")
_NEXT_WORD = re.compile(r"\s*(\w+(?:['’]\w+)?)")
_QUOTES = re.compile(r"[\"“”‘`]+|''")
_MARKS = ' ,;:"“”`'


class Proposition(NamedTuple):
    """What a clause says of its subject."""

    relation: str
    object: Meaning | None
    clause: str | None  # the object's words, if it is a clause
    details: str
    verbs: list[Span]  # of the clauses that went into the relation


class _Part(NamedTuple):
    start: int
    end: int
    node: Meaning
    marker: str  # what introduces it, if that is outside its span
    is_complement: bool


def proposition_of(said: Statements, clause: Clause) -> Proposition | None:
    """None for a command, a clause with no subject, or one that says nothing standing alone."""
    subject = surface_subject(clause)
    is_finite = clause.tense or clause.modality
    if subject is None or (subject.start is None and not _is_in_ending(subject, clause)):
        return None
    group = verb_group(said, clause)
    if not is_finite and clause.factuality not in ("fact", "reported", None):
        return None
    start, end = group[0], _after_verb(said, clause, group[1])
    relation, parts, verbs = [understood(said, clause, (start, end))], [], []
    while True:
        verbs.append(verb_span(clause))
        own = _parts(said, clause, (start, end))
        inner = _continuation(said, clause, own, end)
        parts += [part for part in own if part.node is not inner]
        if not inner:
            break
        clause, end = inner, _after_verb(said, inner, verb_span(inner)[1])
    relation += [said.words.between(start, end), *_distant_particles(said, clause, start, end)]
    parts = _introduced(said, parts, end, subject)
    chosen = _direct_object(said, clause, parts) or _object(said, parts, end)
    if not is_finite and not parts:
        return None
    node, words = None, None
    if chosen:
        parts.remove(chosen)
        node, marker = chosen.node, _preposition(said, chosen)
        if is_clause(node):
            words, marker = _clause_words(said, chosen, subject, (start, end)), ""
        relation.append(marker)
        parts = [part for part in parts if not chosen.start <= part.start < chosen.end]
    details = " ".join(_words(said, part) for part in parts)
    verb = " ".join(_QUOTES.sub("", " ".join(relation)).split())
    return Proposition(verb, node, words, details, verbs[1:])


def _is_in_ending(subject: Meaning, clause: Clause) -> bool:
    """Whether the verb's ending tells an unspoken subject. A command has no tense."""
    is_stated = clause.tense or clause.modality or clause.factuality == "fact"
    return bool(is_stated and getattr(subject, "number", None))


def _after_verb(said: Statements, clause: Clause, end: int) -> int:
    """Past the particles and the negation that follow the verb at once."""
    wanted = _particles(clause)
    if clause.negated:
        wanted = [*wanted, *said.language.words["negates a verb"]]
    while wanted and (found := _NEXT_WORD.match(said.words.mask, end)):
        if found[1].lower().replace("’", "'") not in wanted:
            break
        end = found.end()
    return after_clitic(said, clause, end)


def _particles(clause: Clause) -> list[str]:
    return clause.action.lemma.split("_")[1:] if isinstance(clause, Event) and clause.action else []


def _distant_particles(said: Statements, clause: Clause, start: int, end: int) -> list[str]:
    """The "off" of "threw the plan off"."""
    particles = _particles(clause)
    near = said.words.between(start, end).lower().split() if particles else []
    return [each for each in particles if each not in near]


def _parts(said: Statements, clause: Clause, group: Span) -> list[_Part]:
    """The complements and circumstances that have words outside the verb group."""
    if isinstance(clause, Link):
        complements = [clause.target]
    else:
        complements = (
            [clause.parameter, clause.actor] if clause.voice else [clause.target, clause.parameter]
        )
    found = [(node, "", True) for node in complements if node]
    found += [(node, "", False) for node in (*clause.location, *clause.time)]
    for each in clause.modifiers:
        is_connective = (
            not each.marker and is_word(each.value) and (each.value.start or 0) < group[0]
        )
        if each.relation not in _UNSAID and not is_connective:
            found.append((each.value, each.marker or "", False))
    return [
        _Part(node.start, node.end, node, marker, is_complement)
        for node, marker, is_complement in found
        if node.start is not None and node.end and not group[0] <= node.start < node.end <= group[1]
    ]


def _continuation(said: Statements, clause: Clause, parts: list[_Part], end: int) -> Clause | None:
    """The clause whose verb goes on with the relation: "wants to sell", "began selling"."""
    subject = surface_subject(clause)
    for part in parts:
        inner = part.node
        if part.is_complement and isinstance(inner, Event | Link) and not inner.tense:
            own, verb = surface_subject(inner), verb_span(inner)[0]
            is_next = end <= verb and not any(end <= p.start < verb for p in parts if p is not part)
            if is_next and own and subject and own.start == subject.start:
                return inner
    return None


def _introduced(said: Statements, parts: list[_Part], end: int, subject: Meaning) -> list[_Part]:
    """In the text's order. The few words between two parts after the verb introduce the second."""
    found = []
    for part in sorted(parts, key=lambda part: part.start):
        if part.start >= end:
            linking = _LINKING.fullmatch(said.words.mask, end, part.start)
            is_subject = end <= (subject.start or 0) < part.start
            if linking and linking[1] and not is_subject:
                part = part._replace(marker=said.words.between(*linking.span(1)))
            end = part.end
        found.append(part)
    return found


def _direct_object(said: Statements, clause: Clause, parts: list[_Part]) -> _Part | None:
    """The target, wherever it stands, in a language that keeps the recipient out of that slot."""
    if "target" in said.language.facts["recipient"] or getattr(clause, "voice", None):
        return None
    return next((part for part in parts if part.node is clause.target), None)


def _object(said: Statements, parts: list[_Part], end: int) -> _Part | None:
    """The first complement, else the first phrase with a preposition, after the verb if one is."""
    for part in parts:
        if part.is_complement:
            return part
    marked = [part for part in parts if _preposition(said, part) and not is_clause(part.node)]
    return next((part for part in marked if part.start >= end), marked[0] if marked else None)


def _preposition(said: Statements, part: _Part) -> str:
    """Not one that is inside a phrase, as in "often in towns"."""
    own, first = preposition_of(part.node), next(members(part.node), None)
    if part.marker or not own:
        return part.marker
    words = phrase_text(first).lower()
    if written := marker_in(words, own, said.language):
        return written
    return "" if f" {own} " in words and not words.startswith(own) else own


def _clause_words(said: Statements, part: _Part, subject: Meaning, group: Span) -> str:
    """Without the words that report it, where they interrupt it."""
    if part.start < group[0] < part.end:
        start, end = min(group[0], subject.start or 0), max(group[1], subject.end or 0)
        halves = said.words.between(part.start, start), said.words.between(end, part.end)
        return " ".join(half.strip(_MARKS) for half in halves).strip()
    if part.marker in said.language.words["opens a report"]:
        part = part._replace(marker="")
    return _words(said, part)


def _words(said: Statements, part: _Part) -> str:
    words = said.words.of(part.node)
    if not part.marker or marker_in(words, part.marker.lower(), said.language):
        return words
    return f"{part.marker} {words}"
