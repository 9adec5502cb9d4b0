"""What a clause's own modality, tense and negation make of its stance."""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.stance import (
    FACT,
    HYPOTHETICAL,
    NEGATED,
    RUMOUR,
    SUBJUNCTIVE,
    Stance,
)
from semparse.meaning.mood import Mood, has_concord, is_negation
from semparse.syntax.tree import Node, part_with

_TAKEN = ("subject", "object", "predicate", "complement", "controlled", "qualifier")


def is_order(analysis: Analysis, node: Node) -> bool:
    """Whether a clause that nothing takes is a command. "Love the soup" only drops its "I"."""
    parse, clause = analysis.parse, analysis.clauses[node.head]
    if clause.command:
        return clause.verb.lemma not in analysis.lexicon.words["seldom commanded"]
    if clause.mood.helpers or parse.pos[node.head] not in analysis.lexicon.tags["infinitive"]:
        return False
    subject = part_with(node, "subject")  # it may be the one addressed: "Ann, please call"
    return not subject or parse.pos[subject.head] not in analysis.lexicon.tags["personal pronoun"]


def in_inflected_mood(analysis: Analysis, node: Node, mood: Mood, found: Stance) -> Stance:
    """The stance of a clause that is a subjunctive or a rumour, or that has ended."""
    if mood.rumoured and not found.report:
        found = found.reported(RUMOUR)
    if found.truth != FACT:
        return found
    if mood.subjunctive and _is_left_open(analysis, node, mood):
        return found.under(HYPOTHETICAL, SUBJUNCTIVE)
    return Stance(report=found.report, ended=True) if mood.ended else found


def _is_left_open(analysis: Analysis, node: Node, mood: Mood) -> bool:
    """Whether a subjunctive doubts. Where a word takes the clause, that word has decided."""
    words, nodes = analysis.lexicon.words, analysis.parse.nodes
    while node.role == "conjunct" and node.governor in analysis.clauses:
        node = nodes[node.governor]
    marker = analysis.marker_of(node)
    if node.role in _TAKEN or (marker in words["complementiser"] and " " in marker):
        return False
    return mood.tense != "PAST" or marker not in words["grants a past subjunctive"]


def in_mood(analysis: Analysis, node: Node, mood: Mood, found: Stance) -> Stance:
    """The stance of a clause that is modal, future or negated."""
    lemmas, words = analysis.parse.lemmas, analysis.lexicon.words
    if mood.modality or mood.tense == "FUTURE":
        modal = lemmas[mood.helpers[0]] if mood.helpers else ""
        if not _is_actual(analysis, node, mood, modal):
            cue = modal if modal in analysis.lexicon.modalities else None
            found = found.under(HYPOTHETICAL, cue or words.typical(mood.modality or "future"), True)
    if not mood.negated:
        return found
    joined = part_with(node, "coordinator")
    goes_on = joined and lemmas[joined.head] in words["negative coordinator"]
    if goes_on and found.truth == NEGATED and has_concord(analysis.lexicon):
        return found  # "sin comer ni beber"
    cue = words.typical("negative adverb")
    for part in node.parts:
        if part.role == "adverb" and is_negation(part):
            if part.head < node.head and lemmas[part.head + 1] in words["focus"]:
                return found  # "did not just talk"
            cue = lemmas[part.head] if lemmas[part.head] in words["negative adverb"] else cue
    return found.under(NEGATED, cue, own=True)


def _is_actual(analysis: Analysis, node: Node, mood: Mood, modal: str) -> bool:
    """Whether a modal leaves nothing open: "had to sell", "could not sleep", "would like"."""
    words, verb = analysis.lexicon.words, analysis.parse.lemmas[node.head]
    if mood.realised is not None:
        return mood.realised
    if mood.modality == "REQUIRED":
        return mood.tense == "PAST" and not mood.negated
    if mood.perfect:
        return False
    if modal in words["ability"]:
        return mood.negated or verb in words["perceiving"]
    return modal in words["polite modal"] and verb in words["polite wish"]
