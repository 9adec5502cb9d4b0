"""What adverbial and relative clauses owe to the clause around them."""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.complements import is_finite
from semparse.meaning.factuality.stance import ASSERTED, FACT, HYPOTHETICAL, NEGATED, Stance
from semparse.meaning.factuality.vocabulary import BARE, ING, THAT, TO, WH
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with


def condition_of(analysis: Analysis, node: Node) -> str:
    """The word that makes an adverbial clause a condition: "if", or "had" in "Had she known"."""
    parse, words = analysis.parse, analysis.lexicon.words
    if node.marker:
        return node.marker if node.marker in words["conditional"] else ""
    opener = parse.words.forms[node.first].lower()
    inverted = opener in words["inverting"] and part_with(node, "subject", "expletive")
    return opener if inverted or (opener in words["conditional"] and node.role != "top") else ""


def of_adverbial(
    analysis: Analysis, node: Node, form: str, above: Stance, outer: Stance, verb: str
) -> Stance:
    """The stance of an adverbial clause.

    `outer` is that of its governor's place, and `above` adds the governor's own mood.
    """
    parse, words = analysis.parse, analysis.lexicon.words
    mood, marker = analysis.clauses[node.head].mood, analysis.marker_of(node)
    if condition := condition_of(analysis, node):
        return above.under(HYPOTHETICAL, condition)
    if marker in words["denying marker"]:
        return above.excluded(marker)
    if form == TO:
        is_outcome = parse.lemmas[node.first] in words["outcome adverb"]
        return above.entailed() if is_outcome else above.under(HYPOTHETICAL, marker)
    finite, past = is_finite(analysis, node), mood.tense == "PAST"
    if marker in words["awaiting marker"] and mood.tense == "PRESENT" and above.truth != FACT:
        return above.under(HYPOTHETICAL, marker)
    if marker in words["forestalling marker"] and verb in words["forestalling"]:
        return above.under(HYPOTHETICAL, marker)
    if marker in words["presupposing marker"] or (mood.perfect and not (finite or marker)):
        return above.granted()
    if marker in words["temporal marker"]:
        if past or above.truth == NEGATED:
            return (
                outer.passed_on()
                if mood.perfect and above.truth == HYPOTHETICAL
                else above.granted()
            )
        return above.entailed()
    if marker in words["opening marker"] and node.head < node.governor and not finite:
        return above.entailed(marker)
    if marker and marker not in words["sharing marker"]:
        return above.under(HYPOTHETICAL, marker)
    if finite:
        return above.granted() if past and marker else outer.passed_on()
    return (
        outer.passed_on()
        if node.head < node.governor and above.truth == NEGATED
        else above.entailed()
    )


def of_degree(analysis: Analysis, adjective: Node, above: Stance) -> Stance | None:
    """The infinitive of "too tired to walk"."""
    lemmas, words = analysis.parse.lemmas, analysis.lexicon.words
    for part in adjective.parts:
        if part.role == "adverb" and lemmas[part.head] in words["excess"]:
            if lemmas[part.head - 1] in words["outcome adverb"]:
                return above.entailed()  # "only too glad to help"
            return above.excluded(lemmas[part.head])
    return None


def of_relative(analysis: Analysis, node: Node, noun: Node, form: str, above: Stance) -> Stance:
    """The stance of a relative clause, full or reduced, whose noun's place has the one `above`."""
    parse, words, tags = analysis.parse, analysis.lexicon.words, analysis.lexicon.tags
    lemmas, pos, nodes = parse.lemmas, parse.pos, parse.nodes
    if form not in (THAT, WH, ING, BARE):
        return above.under(HYPOTHETICAL, node.marker or lemmas[noun.head])
    determiner = part_with(noun, "determiner")
    opener = lemmas[determiner.head if determiner else noun.head]
    if opener in words["open quantifier"]:
        return above.under(HYPOTHETICAL, opener)
    if parse.words.forms[node.first - 1] in (",", "(") and node.first > noun.head:
        if pos[noun.head] in tags["name"] and above.report and not above.report.source:
            return ASSERTED
        return above.granted()
    past = analysis.clauses[node.head].mood.tense == "PAST"
    definite = (
        opener in words["SPECIFIC"] or pos[noun.head] in tags["name"] or part_with(noun, "owner")
    )
    if definite or pos[noun.head] in tags["wh-word"]:
        return (
            above.granted()
            if past or definite or above.truth != HYPOTHETICAL
            else above.passed_on()
        )
    if noun.governor != TOP and nodes[noun.governor].tag in CLAUSES and not past:
        verb = analysis.clauses[noun.governor].verb.lemma
        if noun.role != "subject" and verb in words["seeking"]:
            return above.under(HYPOTHETICAL, verb.replace("_", " "))
    if above.own and (past or noun.role == "subject"):
        return above.granted()
    return above.entailed()
