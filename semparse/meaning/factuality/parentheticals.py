"""Clauses of saying that have no clause of their own, and report the one beside them."""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.stance import Report
from semparse.meaning.factuality.vocabulary import RELAYING, REPORTING, THAT, Vocabulary
from semparse.syntax.tree import Node, part_with


def bare_report(analysis: Analysis, vocabulary: Vocabulary, node: Node) -> Report | None:
    """The report that "he said" makes in "Prices, he said, fell"."""
    clause, words = analysis.clauses[node.head], analysis.lexicon.words
    verb = clause.verb.lemma
    signature = vocabulary.signatures.get((verb, THAT))
    if signature not in (REPORTING, RELAYING) and verb not in words["quoting"]:
        return None
    if verb in words["seldom parenthetical"] or clause.command or not clause.mood.tense:
        return None
    if part_with(node, "complement", "controlled") or clause.mood.negated:
        return None
    if part_with(node, "object") and verb not in words["addressing"]:
        return None
    source = None if signature == RELAYING else clause.actor
    return Report(analysis.parse.words.forms[node.head].lower(), source)
