"""What adverbial clauses owe to the clause around them, and conditions do to it."""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.complements import is_finite
from semparse.meaning.factuality.stance import FACT, HYPOTHETICAL, NEGATED, Stance
from semparse.meaning.factuality.vocabulary import THAT, TO
from semparse.syntax.tree import Node, part_with


def condition_of(analysis: Analysis, node: Node) -> str:
    """The word that makes an adverbial clause a condition: "if", or "had" in "Had she known"."""
    parse, words = analysis.parse, analysis.lexicon.words
    if node.marker in words["conditional"]:
        return node.marker
    if node.head < node.governor and node.marker in words.optional("fronted condition marker"):
        return node.marker
    if node.head < node.governor and node.marker in words.optional("subjunctive condition marker"):
        mood = analysis.clauses[node.head].mood  # "Como no pagues, te vas"
        return node.marker if mood.subjunctive and mood.tense != "PAST" else ""
    opener = parse.words.forms[node.first].lower()
    inverted = opener in words["inverting"] and part_with(node, "subject", "expletive")
    return opener if inverted or opener in words["conditional"] else ""


def binds(analysis: Analysis, condition: Node) -> bool:
    """Whether the main clause depends on its condition, as it does not after "even if" or in
    "If you like fish, this is the place"."""
    words, lemmas = analysis.lexicon.words, analysis.parse.lemmas
    if lemmas[condition.first] in words["conceding"]:
        return False
    clause = analysis.clauses[condition.head]
    who = clause.actor
    addressed = who and lemmas[who.head] in words["LISTENER"]
    if who and who.unspoken:
        addressed = analysis.unspoken[who.head].keyword == "LISTENER"
    return not (addressed and clause.verb.lemma in words["idle condition"])


def of_adverbial(
    analysis: Analysis, node: Node, form: str, above: Stance, outer: Stance, verb: str
) -> Stance:
    """The stance of an adverbial clause of `verb`.

    `outer` is that of the verb's place, and `above` adds the verb's own mood.
    """
    words, marker = analysis.lexicon.words, analysis.marker_of(node)
    if condition := condition_of(analysis, node):
        return above.under(HYPOTHETICAL, condition)
    if marker in words["denying marker"]:
        return above.excluded(marker)
    if form == TO:
        is_outcome = analysis.parse.lemmas[node.first] in words["outcome adverb"]
        return above.entailed() if is_outcome else above.under(HYPOTHETICAL, marker)
    if marker in words["temporal marker"]:
        return _of_time(analysis, node, marker, above, outer, verb)
    mood, finite = analysis.clauses[node.head].mood, is_finite(analysis, node)
    if marker in words["presupposing marker"] or (mood.perfect and not (finite or marker)):
        return above.granted()
    if marker in words["opening marker"] and node.head < node.governor and not finite:
        return above.entailed(marker)
    if marker and marker not in words["sharing marker"]:
        return above.under(HYPOTHETICAL, marker)
    set_off = node.head < node.governor or analysis.parse.tags[node.first - 1] == "SYM"
    if finite:
        gives_reason = set_off and marker in words["citing marker"]
        return (
            above.granted()
            if gives_reason or (marker and mood.tense == "PAST")
            else outer.passed_on()
        )
    return outer.passed_on() if set_off and above.truth == NEGATED else above.entailed()


def _of_time(
    analysis: Analysis, node: Node, marker: str, above: Stance, outer: Stance, verb: str
) -> Stance:
    words, mood = analysis.lexicon.words, analysis.clauses[node.head].mood
    looks_ahead = mood.tense == "PRESENT" or (mood.perfect and above.truth == HYPOTHETICAL)
    if marker in words["awaiting marker"] and looks_ahead and above.truth != FACT:
        return above.under(HYPOTHETICAL, marker)
    if marker in words["forestalling marker"] and verb in words["forestalling"]:
        return above.under(HYPOTHETICAL, marker)
    if (
        above.truth == HYPOTHETICAL
        and above.own
        and analysis.clauses[node.head].mood.tense == "PAST"
    ):
        main = analysis.clauses.get(node.governor)
        if main and main.mood.modality == "EXPECTED":  # "would leave when he came"
            return above.entailed()
    if mood.tense == "PAST":
        return above.granted()
    return outer.passed_on() if above.truth == NEGATED else above.entailed()


def of_degree(
    analysis: Analysis, node: Node, word: Node, form: str, above: Stance
) -> Stance | None:
    """The result in "too tired to walk" and "so tired that she slept"."""
    lemmas, words = analysis.parse.lemmas, analysis.lexicon.words
    aims = form == TO or form in words.optional("purpose marker")
    for part in word.parts:
        degree = lemmas[part.first] if part.head < word.head else ""
        if aims and lemmas[part.head] in words["excess"] and degree:
            if lemmas[part.head - 1] in words["outcome adverb"]:
                return above.entailed()  # "only too glad to help"
            return above.excluded(lemmas[part.head])
        if form == THAT and degree in words["degree of a result"] and node.role != "relative":
            return above.entailed()
    return None
