"""What a verb, noun or adjective implies of the clause that it takes.

Whatever is not known to give a fact is taken not to: an unlisted word's clause is hypothetical.
"""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.stance import FACT, HYPOTHETICAL, NEGATED, Stance
from semparse.meaning.factuality.vocabulary import (
    BARE,
    COUNTER_IMPLICATIVE,
    ENABLING,
    ENDING,
    ENTAILING,
    EXCLUDING,
    FACTIVE,
    IMPLICATIVE,
    ING,
    RELAYING,
    REPORTING,
    THAT,
    TO,
    WH,
    WHETHER,
)  # fmt: skip
from semparse.meaning.sharing import Participant
from semparse.syntax.tree import Node, part_with


def is_finite(analysis: Analysis, node: Node) -> bool:
    """Whether a clause has a tense or a modal of its own."""
    mood = analysis.clauses[node.head].mood
    return bool(mood.tense or mood.modality)


def form_of(analysis: Analysis, node: Node) -> str:
    """The form of a clause, as the table names it."""
    parse, words, tags = analysis.parse, analysis.lexicon.words, analysis.lexicon.tags
    marker, opener = node.marker, parse.pos[node.first]
    if marker in words["open marker"] or parse.lemmas[node.first] in words["open marker"]:
        return WHETHER
    asks = opener in tags["wh-word"] and parse.lemmas[node.first] not in words["complementiser"]
    if is_finite(analysis, node):
        if marker and marker not in words["complementiser"]:
            return marker
        return WH if asks else THAT
    if asks:
        return WHETHER  # "knows what to do"
    helpers = analysis.clauses[node.head].mood.helpers
    is_gerund = parse.pos[helpers[0] if helpers else node.head] in tags["gerund"]
    if marker.rpartition(" ")[2] in words["infinitive"]:
        return f"{marker} {ING}" if is_gerund else TO
    return marker or (ING if is_gerund else BARE)


def implied(signature: str | None, above: Stance, cue: str, source: Participant | None) -> Stance:
    """The stance of a word's clause, from that of the word. `cue` is the word as it is written."""
    truth = above.truth
    if signature in (REPORTING, RELAYING):
        if truth != FACT:
            return above.under(HYPOTHETICAL, cue)
        return above.granted().reported(cue, source if signature == REPORTING else None)
    if signature == FACTIVE:
        return above.granted()
    if signature == IMPLICATIVE or (signature == ENABLING and truth == NEGATED):
        return above.passed_on()
    if signature == COUNTER_IMPLICATIVE:
        return above.granted() if truth == NEGATED else above.under(NEGATED, cue)
    if signature == ENTAILING:
        return above.entailed(cue)
    if signature == EXCLUDING:
        return above.excluded(cue)
    if signature == ENDING:
        return Stance(report=above.report, ended=truth == FACT)
    return above.under(HYPOTHETICAL, cue)


def owner_of(analysis: Analysis, noun: Node) -> Participant | None:
    """Whose a claim or a belief is: "Ann's claim", "a report by the bank"."""
    markers = analysis.lexicon.words["source marker"]
    found = part_with(noun, "owner") or next(
        (part for part in noun.parts if part.role == "modifier" and part.marker in markers), None
    )
    return participant(found) if found else None


def participant(node: Node) -> Participant:
    """A whole phrase."""
    return Participant(node.role, node.head, node.first, node.last)
