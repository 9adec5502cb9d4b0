"""Composes factuality down the tree of a sentence's meaning. Read this file first."""

from collections.abc import Sequence
from typing import NamedTuple

from semparse.language import Language
from semparse.meaning.factuality.embedding import of_adjunct, of_complement, of_noun_clause
from semparse.meaning.factuality.values import (
    FACT,
    HYPOTHETICAL,
    NEGATED,
    QUOTATION,
    REPORTED,
    Factuality,
)  # fmt: skip
from semparse.meaning.factuality.wording import DENIALS, MODALS, Wording, is_quoted
from semparse.record.access import (
    PARTICIPANTS,
    head_of,
    is_clause,
    is_pronoun,
    members,
    preposition_of,
    verb_span,
)  # fmt: skip
from semparse.record.nodes import And, Concept, Event, Link, Meaning, Or

_CLOSING_MARKS = 3  # characters at the end of a sentence, as in ?")


class JudgedNoun(NamedTuple):
    """A noun phrase, with the factuality of its place."""

    noun: Concept
    factuality: Factuality
    host: Event | Link | None  # the clause that it depends on, unless it depends on a noun
    marker: str


class Judgement(NamedTuple):
    """A sentence's clauses and noun phrases, each before those inside it."""

    clauses: list[tuple[Event | Link, Factuality]]
    nouns: list[JudgedNoun]


def judge(
    meaning: Sequence[Meaning], text: str, act: str, language: Language, quoted: bool = False
) -> Judgement:
    """How a sentence puts each part forward. It is `quoted` if it begins inside a quotation."""
    start = Factuality()
    if act in ("question", "yn-question") or "?" in text[-_CLOSING_MARKS:]:
        start = Factuality(HYPOTHETICAL, "?")
    elif act == "command":
        start = Factuality(HYPOTHETICAL, "a command")
    composer, judged = _Composer(text, language), Judgement([], [])
    for top in meaning:
        composer.visit(top, start)
    sure_nouns = (head_of(each.noun).lower() for each in composer.nouns if _is_sure_noun(each))
    strays = composer.wording.stray_reports((clause for clause, _ in composer.clauses), sure_nouns)
    tops = {id(each) for top in meaning for each in members(top)}
    for clause, found in composer.clauses:
        verb, _ = verb_span(clause)
        found = composer.wording.reviewed(found, verb, strays, id(clause) in tops)
        if is_quoted(text[: verb + 1], quoted):
            found = found.under(REPORTED, QUOTATION)._replace(modal=False)
        judged.clauses.append((clause, found))
    of_host = {id(clause): found for clause, found in judged.clauses}
    for noun, found, host, marker in composer.nouns:
        in_quotes = is_quoted(text[: (noun.start or 0) + 1], quoted)
        found = Factuality(REPORTED, QUOTATION) if in_quotes else of_host.get(id(host), found)
        judged.nouns.append(JudgedNoun(noun, found, host, marker))
    return judged


def _is_sure_noun(use: JudgedNoun) -> bool:
    """No misread verb has a determiner, an owner or a marker, or is an object."""
    noun, _, host, marker = use
    is_subject = any(getattr(host, slot, None) is noun for slot in ("actor", "source"))
    return bool(noun.reference or noun.of or marker or (host and not is_subject))


class _Composer:
    """One walk down a meaning, which hands each node the factuality of its place."""

    def __init__(self, text: str, language: Language) -> None:
        self._text, self._language, self._words = text, language, language.words
        self.wording = Wording(text, language)
        self.clauses: list[tuple[Event | Link, Factuality]] = []
        self.nouns: list[JudgedNoun] = []

    def visit(
        self, node: Meaning, above: Factuality, host: Event | Link | None = None, marker: str = ""
    ) -> None:
        if isinstance(node, Event | Link):
            self._clause(node, above)
        elif isinstance(node, Concept):
            self.nouns.append(JudgedNoun(node, above, host, marker))
            self._noun(node, above, host)
        elif isinstance(node, And | Or):
            self._list(node, above, host, marker)
        elif content := getattr(node, "content", None):
            self.visit(content, above, host, marker)

    def _list(
        self, node: And | Or, above: Factuality, host: Event | Link | None, marker: str
    ) -> None:
        """A later verb with no tense of its own stays under a doubt that ends the one before."""
        denied = all(getattr(each, "negated", False) for each in node.items)
        if isinstance(node, Or) and is_clause(node) and not denied:
            above = above.under(HYPOTHETICAL, self._words.typical("or"))
        shared = above
        for item in node.items:
            count = len(self.clauses)
            bare = isinstance(item, Event | Link) and not item.tense
            self.visit(item, shared if bare else above, host, marker)
            doubts = [found for _, found in self.clauses[count:] if not found.is_settled]
            shared = doubts[-1] if doubts else shared
            reports = [each for each in doubts if each.status == REPORTED]
            if reports and head_of(item) in self._words["reporting"] and self.wording.runs_on(item):
                above = reports[-1]

    def _clause(self, clause: Event | Link, outer: Factuality) -> None:
        own = self._own(clause, outer)
        self.clauses.append((clause, own))
        above, (start, end) = own._replace(ended=False), verb_span(clause)
        written = self._text[start:end].lower()
        for slot in PARTICIPANTS:
            if inner := getattr(clause, slot, None):
                within = above
                if is_clause(inner):
                    word, marker = _governor(clause, inner), self.wording.complementiser(inner)
                    cue = word if isinstance(clause, Link) and word else written
                    within = of_complement(word, cue, above, inner, marker, self._language)
                self.visit(inner, within, clause)
        for inner in (*clause.time, *clause.location):
            self.visit(inner, above, clause, preposition_of(inner))
        for modifier in clause.modifiers:
            within, inner = above, modifier.value
            if is_clause(inner):
                word, opens = _governor(clause, inner), (inner.start or 0) < start
                within = of_adjunct(word, written, above, outer, modifier, opens, self._language)
            self.visit(inner, within, clause, modifier.marker or "")

    def _own(self, clause: Event | Link, found: Factuality) -> Factuality:
        """The factuality of a clause's place, under the clause's own mood and modifiers."""
        words, wording = self._words, self.wording
        for modifier in clause.modifiers:
            if modifier.marker in words["reporting marker"]:
                found = found.under(REPORTED, modifier.marker or "")
            elif modifier.relation == "condition" and modifier.marker in words["conditional"]:
                found = found.under(HYPOTHETICAL, modifier.marker or "")
        found = found._replace(modal=bool(clause.modality) and found.status == FACT)
        if clause.modality or clause.tense == "FUTURE":
            found = found.under(HYPOTHETICAL, wording.cue_in(clause, MODALS, "infinitive"))
        elif clause.tense == "PRESENT":
            times = (word for each in clause.time for word in wording.words(each.start, each.end))
            if soon := next((word for word in times if word in words["future time"]), None):
                found = found.under(HYPOTHETICAL, soon)
        if clause.negated:
            return found.under(NEGATED, wording.cue_in(clause, DENIALS, "negative adverb"))
        denial = wording.negative_participant(clause)
        return found.under(NEGATED, denial) if denial else found

    def _noun(self, noun: Concept, above: Factuality, host: Event | Link | None) -> None:
        if noun.of:
            within, word = above, head_of(noun).lower()
            if is_clause(noun.of):
                within = of_complement(word, word, above, noun.of, "", self._language)
            self.visit(noun.of, within)
        for modifier in noun.modifiers:
            within = above
            if is_clause(modifier.value) and (above.status == FACT or not _is_cleft(host, noun)):
                set_off = self.wording.is_set_off(modifier.value)
                within = of_noun_clause(noun, above, modifier, set_off, self._language)
            self.visit(modifier.value, within, None, modifier.marker or "")


def _is_cleft(clause: Meaning | None, focus: Concept) -> bool:
    """As in "It was Ann who left", where the relative clause is what is claimed."""
    if not isinstance(clause, Link) or clause.target is not focus:
        return False
    it = clause.source
    return not it or (isinstance(it, Concept) and is_pronoun(it) and _is_thing(it))


def _is_thing(pronoun: Concept) -> bool:
    return pronoun.number == "singular" and not pronoun.gender


def _governor(clause: Event | Link, inner: Meaning) -> str:
    """The word that decides on an inner clause: the verb, or the other side of a link."""
    if isinstance(clause, Event):
        return head_of(clause)
    other = clause.source if inner is clause.target else clause.target
    return head_of(other).lower() if other else ""
