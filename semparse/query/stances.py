"""How a record puts its clauses and noun phrases forward.

A record stores each clause's factuality, but not the word behind it, and the earliest records
store neither. Analysing the sentence again gives both.
"""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from semparse.language import Language
from semparse.meaning.factuality.stance import (
    ASSERTED,
    FACT,
    HYPOTHETICAL,
    NEGATED,
    QUOTATION,
    REPORTED,
    Stance,
)
from semparse.query.words import language_of, negation
from semparse.record.access import head_of, modifiers_of, slots_of, verb_span
from semparse.record.nodes import And, Concept, Event, Factuality, Link, Meaning, Or
from semparse.record.sentence import Sentence

if TYPE_CHECKING:
    from semparse.meaning.analysis import Analyser

# An opening mark follows a space or bracket, and a closing one a word or its punctuation.
_QUOTE = re.compile(r"""(?P<opens>[“«]|``|(?<![^\s(\[—:])["‘'](?=\w))|[”»"]|''|(?<=\S)['’](?!\w)""")


class JudgedNoun(NamedTuple):
    """A noun phrase, with the stance of its place."""

    noun: Concept
    stance: Stance
    host: Event | Link | None  # the clause that it depends on, unless it depends on a noun
    marker: str


class Judgement(NamedTuple):
    """A sentence's clauses and noun phrases, each before those inside it."""

    clauses: list[tuple[Event | Link, Stance]]
    nouns: list[JudgedNoun]


def is_quoted(text: str, quoted: bool = False) -> bool:
    """Whether a quotation is open at the end of a text, given whether one was at its start."""
    double, single = quoted, False
    for mark in _QUOTE.finditer(text):
        if mark[0] in "‘'’":
            single = mark["opens"] is not None
        else:
            double = mark["opens"] is not None
    return double or single


def judged(sentence: Sentence, quoted: bool, again: bool) -> Judgement:
    """The stances of a sentence, which is `quoted` if it begins inside a quotation.

    Unless it is analysed `again`, they lack their cues, and a clause with none stored is a fact.
    """
    language = language_of(sentence)
    found, text = Judgement([], []), sentence.text
    fresh = _by_verb(text, language) if again else {}

    def visit(node: Meaning, above: Stance, host: Event | Link | None, marker: str) -> None:
        if isinstance(node, Event | Link):
            verb, _ = verb_span(node)
            own = _agreeing(node, fresh.get(verb), above, language)
            if quoted and is_quoted(text[: verb + 1], quoted):
                own = own.reported(QUOTATION)
            found.clauses.append((node, own))
            for _, inner, word in (*slots_of(node), *modifiers_of(node)):
                visit(inner, own, node, word)
        elif isinstance(node, Concept):
            in_quotes = is_quoted(text[: (node.start or 0) + 1], quoted)
            own = ASSERTED.reported(QUOTATION) if in_quotes else above.passed_on()
            found.nouns.append(JudgedNoun(node, own, host, marker))
            if node.of:
                visit(node.of, above, None, "")
            for _, inner, word in modifiers_of(node):
                visit(inner, above, None, word)
        elif isinstance(node, And | Or):
            for item in node.items:
                visit(item, above, host, marker)
        elif content := getattr(node, "content", None):
            visit(content, above, host, marker)

    for top in sentence.meaning:
        visit(top, ASSERTED, None, "")
    return found


def factuality_of(clause: Event | Link, sentence: Sentence) -> Factuality:
    """What a record stores of one of its clauses, or would if it were made now."""
    if clause.factuality:
        return clause.factuality
    found = judged(sentence, quoted=False, again=True).clauses
    return next((stance.factuality for each, stance in found if each is clause), HYPOTHETICAL)


def _agreeing(
    clause: Event | Link, fresh: Stance | None, above: Stance, language: Language
) -> Stance:
    """The record has the last word, since another grammar or model may have made it."""
    stored = clause.factuality
    if fresh and stored in (None, fresh.factuality):
        return fresh
    if stored is None:
        found = above.passed_on()
        if clause.modality:
            found = found.under(HYPOTHETICAL, language.words.typical(clause.modality), own=True)
        return found.under(NEGATED, negation(language), own=True) if clause.negated else found
    if stored == REPORTED or clause.attributed_to:
        return ASSERTED.reported(QUOTATION if fresh else "")
    return ASSERTED if stored == FACT else Stance(stored)


@lru_cache(maxsize=1)
def _by_verb(text: str, language: Language) -> Mapping[int, Stance]:
    """The stance of each clause, by where its verb begins, or its predicate if it has none."""
    from semparse.meaning.factuality.composition import stances_of
    from semparse.text.segments import segments

    pieces, found = list(segments(text, "", False, language)), {}
    for piece, analysis in zip(
        pieces, _analyser(language).analyse([p.words for p in pieces]), strict=True
    ):
        for at, stance in stances_of(analysis).items():
            predicate = analysis.clauses[at].predicate
            found[piece.start + piece.words.starts[predicate.first if predicate else at]] = stance
    return found


@cache
def _analyser(language: Language) -> "Analyser":
    """Loaded only when needed, since a search of records needs no model."""
    from semparse.lexicon.lexicon import Lexicon
    from semparse.meaning.analysis import Analyser

    return Analyser(Lexicon(language))


def qualified(noun: Concept, above: Stance, language: Language) -> Stance:
    """An alleged thief is reported to be one, and a planned sale is hypothetical."""
    before = (noun.text or "").lower().partition(head_of(noun).lower())[0].split()
    beside = [m.value for m in noun.modifiers if not m.marker and isinstance(m.value, Concept)]
    for word in (*before, *map(head_of, beside)):
        if word in language.words["doubtful adjective"]:
            return above.reported(word)
        if word in language.words["unreal adjective"]:
            return above.under(HYPOTHETICAL, word)
    return above
