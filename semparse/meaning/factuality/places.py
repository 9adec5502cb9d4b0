"""The stance that a clause gets from above, by the role in which it stands."""

from collections.abc import Mapping

from semparse.meaning.analysis import Analysis
from semparse.meaning.clauses import Clause
from semparse.meaning.factuality.adverbials import of_adverbial, of_degree
from semparse.meaning.factuality.complements import form_of, implied, is_finite, owner_of
from semparse.meaning.factuality.moods import is_order
from semparse.meaning.factuality.nouns import of_noun
from semparse.meaning.factuality.parentheticals import bare_report
from semparse.meaning.factuality.quotations import is_direct
from semparse.meaning.factuality.stance import COMMAND, FACT, HYPOTHETICAL, Stance
from semparse.meaning.factuality.vocabulary import (
    ACHIEVING,
    BARE,
    ENABLING,
    ENTAILING,
    FACTIVE,
    IMPLICATIVE,
    ING,
    RELAYING,
    REPORTING,
    THAT,
    WH,
    Vocabulary,
)  # fmt: skip
from semparse.meaning.inflection import inflection_of
from semparse.meaning.sharing import LISTENER
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with

_LOOSE = ("top", "aside", "discourse", "apposition")
_COMPLEMENTS = ("complement", "controlled", "object", "subject", "predicate", "recipient")
_OF_NOUNS = ("relative", "qualifier", "attribute", "compound", "modifier")


def deciding_word(analysis: Analysis, node: Node) -> tuple[int, str]:
    """The position and lemma of the word that takes a clause: for a link, its other side."""
    at, clause = node.governor, analysis.clauses.get(node.governor)
    if clause and not clause.is_link:
        quality = clause.arguments.get("controlled") if node.role == "subject" else None
        lemma = analysis.parse.lemmas[quality.head] if quality else ""
        if quality and lemma in analysis.lexicon.words.optional("said of a clause"):
            return quality.head, lemma  # "quedó claro que"
        return at, clause.verb.lemma
    if clause and not clause.predicate:
        other = clause.arguments.get("subject" if node.role == "predicate" else "predicate")
        at = other.head if other and other is not LISTENER else at
    return at, analysis.parse.lemmas[at].lower()


class Places:
    """Reads the stances of the clauses above, as the composer finds them."""

    __slots__ = ("_analysis", "_outer", "_parse", "_stances", "_vocabulary", "_words")

    def __init__(
        self,
        analysis: Analysis,
        vocabulary: Vocabulary,
        stances: Mapping[int, Stance],
        outer: Mapping[int, Stance],
    ) -> None:
        """`outer` holds each clause's stance before its own mood."""
        self._analysis, self._parse, self._words = analysis, analysis.parse, analysis.lexicon.words
        self._vocabulary, self._stances, self._outer = vocabulary, stances, outer

    def of(self, node: Node, ground: Stance) -> Stance:
        """The stance of a clause's place. `ground` is that of the whole sentence."""
        if node.governor == TOP:
            return self._standing(node, ground)
        analysis, role, at = self._analysis, node.role, node.governor
        governor, clause = self._parse.nodes[at], analysis.clauses.get(at)
        if clause is None:
            return self._in_phrase(node, governor, ground)
        above, outer = self._stances[at], self._outer[at]
        if role == "conjunct":
            return self._conjunct(node, governor, outer)
        if clause.mood.infinitive == node.head:
            habit = clause.verb.lemma in self._words["semi-modal of habit"]
            return (
                Stance(report=outer.report, ended=True) if habit and outer.truth == FACT else outer
            )
        if role == "relative":  # "..., which surprised us", or a cleft
            return (outer if self._parse.tags[node.first - 1] == "SYM" else above).passed_on()
        if role in _LOOSE:
            return self._aside(node, governor, ground)
        form, (word, lemma) = form_of(analysis, node), deciding_word(analysis, node)
        signature = self._signature(lemma, form, clause)
        if role in _COMPLEMENTS:
            return self._complement(
                node, clause, word, signature or self._usual(node, clause, form)
            )
        if clause.verb.lemma in self._words.optional("goes for a purpose") and role == "adjunct":
            signature = None
        governed = form not in (THAT, WH, ING, BARE) or (form == THAT and " " in node.marker)
        if signature and node.head > at and governed:
            return self._complement(node, clause, word, signature)
        if node.marker in self._words["reporting marker"] and bare_report(
            analysis, self._vocabulary, node
        ):
            return ground
        if form in self._words.optional("purpose marker"):
            quality = part_with(governor, "predicate") or governor
            if found := of_degree(analysis, node, quality, form, above):
                return found
        return of_adverbial(analysis, node, form, above, outer, clause.verb.lemma)

    def _signature(self, lemma: str, form: str, host: Clause | None) -> str | None:
        signature = self._vocabulary.signatures.get((lemma, form))
        if signature == ACHIEVING:
            return IMPLICATIVE if host and host.mood.tense != "PRESENT" else ENABLING
        return signature

    def _usual(self, node: Node, clause: Clause, form: str) -> str | None:
        """The signature of a word that the table lacks."""
        past = self._analysis.clauses[node.head].mood.tense == "PAST"
        if form in self._words["presupposing marker"] or (form == WH and past):
            return FACTIVE
        if form == WH or form in self._words["temporal marker"]:
            return FACTIVE if self._stances[node.governor].truth != HYPOTHETICAL else None
        if inflection_of(self._analysis.lexicon.language) and self._describes(node, form):
            return IMPLICATIVE if node.role == "predicate" else ENTAILING
        if node.role == "predicate" and form == THAT:
            return ENTAILING
        is_side = form == ING and node.role in ("subject", "predicate")
        return ENTAILING if is_side and clause.mood.tense == "PAST" else None

    def _describes(self, node: Node, form: str) -> bool:
        """Whether a clause is a gerund, a bare participle, or as in "el error fue haber ido"."""
        clause = self._analysis.clauses[node.head]
        is_participle = self._parse.pos[node.head] in self._analysis.lexicon.tags["past participle"]
        is_side = node.role in ("subject", "predicate")
        return form == ING or (
            form == BARE and is_participle and (is_side or not clause.mood.helpers)
        )

    def _complement(self, node: Node, clause: Clause, word: int, signature: str | None) -> Stance:
        parse, above, mood = self._parse, self._stances[node.governor], clause.mood
        cue, source = parse.words.forms[word].lower(), clause.actor
        if word != node.governor and node.role != "complement":
            source = owner_of(self._analysis, parse.nodes[word])
        who = parse.lemmas[source.head].lower() if source else ""
        if source and source.unspoken:
            who = self._words.typical(self._analysis.unspoken[source.head].keyword)
        if self._analysis.clauses[node.head].mood.subjunctive and signature == REPORTING:
            orders = clause.verb.lemma in self._words["orders in the subjunctive"]
            signature = None if orders or word != node.governor else signature
        if node.role == "complement":
            may_quote = signature != RELAYING and (is_finite(self._analysis, node) or not signature)
            if may_quote and is_direct(parse, node):
                return self._standing(node, above.granted().reported(cue, source))
            if signature == ENTAILING and who in self._words["authority"]:
                signature = REPORTING
            elif clause.command and clause.verb.lemma in self._words["noting"]:
                signature = FACTIVE
        elif (
            node.marker and not clause.passive and clause.verb.lemma in self._words["passive only"]
        ):
            signature = None
        if mood.modality == "EXPECTED" and node.role == "controlled" and above.truth == FACT:
            return above.under(HYPOTHETICAL, cue)  # "would love to go"
        says = signature == REPORTING and mood.modality and not mood.negated
        if says and who in self._words["SPEAKER"] and self._outer[node.governor].truth == FACT:
            above = above.granted()  # "I must say that" says it
        return implied(signature, above, cue, source)

    def _standing(self, node: Node, outer: Stance) -> Stance:
        """A clause that nothing takes. With a marker it is read as an adverbial one."""
        analysis = self._analysis
        if node.marker:
            return of_adverbial(analysis, node, form_of(analysis, node), outer, outer, "")
        return outer.under(HYPOTHETICAL, COMMAND) if is_order(analysis, node) else outer

    def _conjunct(self, node: Node, first: Node, outer: Stance) -> Stance:
        """A later conjunct has the place of the first, if it could stand there."""
        analysis, clauses = self._analysis, self._analysis.clauses
        has_subject, word = part_with(node, "subject", "expletive"), part_with(node, "coordinator")
        if word and word.parts:
            said = " ".join(self._parse.lemmas[word.first : word.last + 1])
            if said in self._words["denying marker"]:
                return self._stances[first.head].excluded(said)
        if self._stances[first.head].cue.startswith(COMMAND) and clauses[first.head].command:
            return (
                self._standing(node, outer.granted())
                if has_subject
                else Stance(HYPOTHETICAL, COMMAND, outer.report)
            )
        if has_subject and is_finite(analysis, node):
            while not is_finite(analysis, first) and first.governor in clauses:
                first = self._parse.nodes[first.governor]
                outer = self._outer[first.head]
        return (
            self._standing(node, outer)
            if first.governor == TOP and (node.marker or has_subject)
            else outer
        )

    def _aside(self, node: Node, governor: Node, ground: Stance) -> Stance:
        """A clause loosely joined to another. Either may be a report of the other."""
        analysis, at = self._analysis, governor.head
        outer = self._outer[at]
        if bare_report(analysis, self._vocabulary, node):
            return ground
        if report := bare_report(analysis, self._vocabulary, governor):
            outer = implied(REPORTING, self._stances[at], report.cue, report.source)
        elif is_finite(analysis, node):
            outer = outer.granted()
        return self._standing(node, outer)

    def _in_phrase(self, node: Node, word: Node, ground: Stance) -> Stance:
        """The place of a clause that depends on a noun, an adjective or an adverb."""
        analysis, parse, host = self._analysis, self._parse, word
        while host.tag not in CLAUSES and host.governor != TOP:
            host = parse.nodes[host.governor]
        above, outer = self._stances.get(host.head, ground), self._outer.get(host.head, ground)
        if node.role in _LOOSE or node.role == "conjunct":
            finite = is_finite(analysis, node)
            return self._standing(node, outer.passed_on() if finite else above.entailed())
        form, lemma = form_of(analysis, node), parse.lemmas[word.head].lower()
        clause = analysis.clauses.get(host.head)
        signature = self._signature(lemma, form, clause)
        if word.parts and (found := of_degree(analysis, node, word, form, above)):
            return found
        if signature == REPORTING and analysis.clauses[node.head].mood.subjunctive:
            signature = None
        if node.role in _OF_NOUNS:
            return of_noun(analysis, node, form, signature, above)
        if not signature and node.role == "adjunct":
            return of_adverbial(analysis, node, form, above, outer, lemma)
        if not signature and form == WH:
            return above.granted() if above.truth != HYPOTHETICAL else above.entailed()
        source = clause.actor if clause and clause.is_link and word.governor == host.head else None
        return implied(signature, above, parse.words.forms[word.head].lower(), source)
