"""The clauses of nouns: relative clauses, and those that give a noun's content."""

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.adverbials import of_adverbial
from semparse.meaning.factuality.complements import implied, is_finite, owner_of
from semparse.meaning.factuality.stance import HYPOTHETICAL, NEGATED, Stance
from semparse.meaning.factuality.vocabulary import (
    BARE,
    ENABLING,
    ENTAILING,
    IMPLICATIVE,
    ING,
    RELAYING,
    REPORTING,
    THAT,
    TO,
    WH,
)  # fmt: skip
from semparse.meaning.inflection import inflection_of
from semparse.syntax.tree import Node, part_with


def of_noun(
    analysis: Analysis, node: Node, form: str, signature: str | None, above: Stance
) -> Stance:
    """The stance of a noun's clause. `above` is that of the clause in which the noun stands."""
    parse, words = analysis.parse, analysis.lexicon.words
    noun, lemmas = parse.nodes[node.governor], parse.lemmas
    if form in (ING, BARE) or (
        signature and node.role == "relative" and not _is_content(analysis, node)
    ):
        signature = None
    elif form == TO and signature in (None, ENABLING):
        if any(p.role == "attribute" and lemmas[p.head] in words["ranking"] for p in noun.parts):
            signature = ENTAILING
        elif signature and _taker(analysis, noun) in words["seizing"]:
            return implied(IMPLICATIVE, above, "", None)
    if signature:
        source, opener = owner_of(analysis, noun), _opener(analysis, noun)
        definite = opener in words["SPECIFIC"] and signature not in (
            ENABLING,
            IMPLICATIVE,
            ENTAILING,
        )
        if opener in words["negative determiner"]:
            above = above.granted().under(NEGATED, opener)
        elif signature in (IMPLICATIVE, ENTAILING) and _taker(analysis, noun) in words["seeking"]:
            signature = None
        elif source or definite or signature in (REPORTING, RELAYING):
            above = above.granted()
        return implied(signature, above, parse.words.forms[noun.head].lower(), source)
    if node.role == "qualifier" and form == THAT and node.marker:
        return above.under(HYPOTHETICAL, lemmas[noun.head])
    if form in (THAT, WH, ING, BARE):
        return _of_relative(analysis, node, noun, form, above)
    return of_adverbial(analysis, node, form, above, above, "")


def _is_content(analysis: Analysis, node: Node) -> bool:
    """Whether what was parsed as a relative clause may be one like "the claim that she lied"."""
    shared = analysis.shared.get(node.head, ())
    opens = analysis.parse.lemmas[node.first] in analysis.lexicon.words["complementiser"]
    return opens and not any(who.head == node.governor and who.role == "subject" for who in shared)


def _opener(analysis: Analysis, noun: Node) -> str:
    return analysis.parse.lemmas[(part_with(noun, "determiner") or noun).head]


def _taker(analysis: Analysis, noun: Node) -> str:
    """The verb whose object a noun is."""
    clause = analysis.clauses.get(noun.governor)
    return clause.verb.lemma if clause and noun.role != "subject" else ""


def _of_relative(analysis: Analysis, node: Node, noun: Node, form: str, above: Stance) -> Stance:
    """A relative clause, full or reduced, is presupposed unless its noun may name nothing."""
    parse, words, tags = analysis.parse, analysis.lexicon.words, analysis.lexicon.tags
    opener, pos = _opener(analysis, noun), parse.pos[noun.head]
    if opener in words["open quantifier"]:
        return above.under(HYPOTHETICAL, opener)
    if inflection_of(analysis.lexicon.language) and is_finite(analysis, node):
        return above.granted()  # what may name nothing has a subjunctive
    if parse.tags[node.first - 1] == "SYM" and node.first > noun.head:
        return above.granted()
    if opener in words["SPECIFIC"] or pos in tags["name"] or part_with(noun, "owner"):
        return above.granted()
    past = form == BARE or analysis.clauses[node.head].mood.tense == "PAST"
    if not past and (verb := _taker(analysis, noun)) in words["seeking"]:
        return above.under(HYPOTHETICAL, verb.replace("_", " "))
    host = analysis.clauses.get(noun.governor)
    if host and host.is_link and above.truth == NEGATED and noun.head > noun.governor:
        return above.entailed()  # "There is not a man who saw it"
    about_other = form != ING and not any(
        who.head == noun.head and who.role == "subject"
        for who in analysis.shared.get(node.head, ())
    )
    if past or about_other or noun.role in ("subject", "agent"):
        return above.granted()
    return above.entailed()
