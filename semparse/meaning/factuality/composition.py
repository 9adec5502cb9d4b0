"""Composes factuality down the clauses of a sentence. Read this file first.

A clause's place has a stance, which the word that takes the clause decides. Quotation marks,
conditions and operators change that stance, and then the clause's own mood does.
"""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.adverbials import binds, condition_of
from semparse.meaning.factuality.moods import in_inflected_mood, in_mood, is_order
from semparse.meaning.factuality.operators import DENIAL, FUTURE, HEARSAY, operators_in
from semparse.meaning.factuality.parentheticals import bare_report
from semparse.meaning.factuality.places import Places
from semparse.meaning.factuality.questions import asked_in
from semparse.meaning.factuality.quotations import MARKS, dialogue_in, quotations_in
from semparse.meaning.factuality.stance import (
    ASSERTED,
    COMMAND,
    HYPOTHETICAL,
    QUESTION,
    Report,
    Stance,
)
from semparse.meaning.factuality.vocabulary import Vocabulary, vocabulary_of
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with


def stances_of(analysis: Analysis) -> dict[int, Stance]:
    """How a sentence puts each of its clauses forward, by the clause's head."""
    stances: dict[int, Stance] = {}
    parse, clauses = analysis.parse, analysis.clauses
    if not clauses:
        return stances
    vocabulary = vocabulary_of(analysis.lexicon.language)
    operators = (
        {} if vocabulary.triggers.isdisjoint(parse.lemmas) else operators_in(analysis, vocabulary)
    )
    forms = parse.words.forms
    quotations = [] if MARKS.isdisjoint(forms) else quotations_in(analysis)
    if forms[0] in vocabulary.dashes or parse.words.in_turn:
        quotations += dialogue_in(analysis, vocabulary.dashes)
    asked = asked_in(analysis) if analysis.asks or "?" in parse.words.text else ()
    outer: dict[int, Stance] = {}  # what a clause shares with its later conjuncts
    places, ground, several = (
        Places(analysis, vocabulary, stances, outer),
        ASSERTED,
        len(clauses) > 1,
    )
    for operator in operators.get(TOP, ()):
        ground = operator.apply(ground) if operator.effect == HEARSAY else ground
    for at, clause in clauses.items():  # each comes before those inside it
        node, mood = parse.nodes[at], (clause.in_full or clause).mood
        plain = node.governor == TOP and mood.tense and not node.marker
        found = ground if plain else places.of(node, ground)
        for first, last, report in quotations:
            if first <= at <= last and not (found.report and found.report.source):
                found = found.reported(report.cue, report.source)
        if at in asked and found.cue != QUESTION:
            found = found.under(HYPOTHETICAL, QUESTION)
        shared = found
        if several:
            shared, found = _among_clauses(analysis, vocabulary, node, found)
        for operator in operators.get(at, ()):
            if operator.effect == DENIAL and mood.negated:
                continue  # "didn't say nothing"
            if operator.effect != FUTURE or mood.tense == "PRESENT":
                found = operator.apply(found)
                shared = operator.apply(shared) if operator.is_shared else shared
        outer[at] = shared
        if mood.infinitive is not None:
            outer[at], mood = found, clauses[mood.infinitive].mood
        if clause.command and found.cue != COMMAND and is_order(analysis, node):
            found = found.under(HYPOTHETICAL, COMMAND)
        if mood.subjunctive or mood.rumoured or mood.ended:
            found = in_inflected_mood(analysis, node, mood, found)
        if mood.modality or mood.negated or mood.tense == "FUTURE":
            found = in_mood(analysis, node, mood, found)
        stances[at] = found
    return stances


def _among_clauses(
    analysis: Analysis, vocabulary: Vocabulary, node: Node, found: Stance
) -> tuple[Stance, Stance]:
    """Under a clause's conditions and parenthetical reports: for its conjuncts, and for itself."""
    shared, words = found, analysis.lexicon.words
    for part in node.parts:
        if part.tag not in CLAUSES or part.role not in ("adjunct", "aside"):
            continue
        if cue := condition_of(analysis, part):
            if binds(analysis, part) and (part.role == "adjunct" or part.marker):
                found = found.under(HYPOTHETICAL, cue)
                shared = shared.under(HYPOTHETICAL, cue) if _reaches(node, part) else shared
            continue
        cites = part.role == "aside" or not part.marker or part.marker in words["citing marker"]
        report = bare_report(analysis, vocabulary, part) if cites else None
        if cites and not report and part.marker in words["reporting marker"]:
            mood = analysis.clauses[part.head].mood  # "según consta", but not "según convenga"
            report = None if mood.subjunctive else Report(part.marker)
        if report:
            found = found.reported(report.cue, report.source)
            shared = shared.reported(report.cue, report.source)
    return shared, found


def _reaches(clause: Node, condition: Node) -> bool:
    """Whether a condition holds for the later conjuncts too: it comes before all, or after all."""
    later = part_with(clause, "conjunct")
    return later is None or not clause.head < condition.head < later.head
