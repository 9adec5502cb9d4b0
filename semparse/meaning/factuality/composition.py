"""Composes factuality down the clauses of a sentence. Read this file first.

A clause's place has a stance, which the word that takes the clause decides. The operators in
the clause, and then its mood, make that its own stance.
"""

from semparse.meaning.analysis import Analysis
from semparse.meaning.clauses import LISTENER, Clause
from semparse.meaning.factuality.complements import form_of, implied, is_finite, owner_of
from semparse.meaning.factuality.operators import DENIAL, DOUBT, HEARSAY, Operator, operators_in
from semparse.meaning.factuality.quotations import MARKS, Quotation, quotations_in
from semparse.meaning.factuality.stance import ASSERTED, FACT, HYPOTHETICAL, NEGATED, Stance
from semparse.meaning.factuality.subordinates import (
    condition_of,
    of_adverbial,
    of_degree,
    of_relative,
)
from semparse.meaning.factuality.vocabulary import THAT, TO, WH, vocabulary_of
from semparse.meaning.mood import Mood, is_negation
from semparse.meaning.sharing import Participant
from semparse.syntax.tree import CLAUSES, TOP, Node, part_with

_ASKED = Stance(HYPOTHETICAL, "?")
_COMMAND = "a command"
_QUESTIONS = ("question", "yn-question")
_LOOSE = ("top", "aside", "discourse", "apposition")
_CLAUSAL = ("complement", "controlled", "object", "subject", "predicate", "recipient")
_REPORTS = ("reporting", "relaying")


def stances_of(analysis: Analysis) -> dict[int, Stance]:
    """How a sentence puts each of its clauses forward, by the clause's head."""
    return _Composer(analysis).compose() if analysis.clauses else {}


class _Composer:
    """One pass over a sentence's clauses, each before those inside it."""

    __slots__ = (
        "_analysis", "_clauses", "_nodes", "_operators", "_parse", "_places", "_quotations",
        "_signatures", "_stances", "_words",
    )  # fmt: skip

    def __init__(self, analysis: Analysis) -> None:
        parse, vocabulary = analysis.parse, vocabulary_of(analysis.lexicon.language)
        self._analysis, self._parse, self._nodes = analysis, parse, parse.nodes
        self._clauses, self._words = analysis.clauses, analysis.lexicon.words
        self._signatures = vocabulary.signatures
        self._places: dict[int, Stance] = {}  # with the operators that later conjuncts share
        self._stances: dict[int, Stance] = {}
        plain = vocabulary.triggers.isdisjoint(parse.lemmas)
        self._operators = {} if plain else operators_in(analysis, vocabulary)
        quoted = not MARKS.isdisjoint(parse.words.forms)
        self._quotations: list[Quotation] = quotations_in(analysis) if quoted else []

    def compose(self) -> dict[int, Stance]:
        nodes, several = self._nodes, len(self._clauses) > 1
        for at, clause in self._clauses.items():
            node = nodes[at]
            found = self._top(node) if node.governor == TOP else self._place(node)
            if self._quotations and not (found.report and found.report.source):
                found = self._quoted(at, found)
            if several:
                found = self._qualified(node, found)
            self._places[at] = found
            if self._operators:
                found = self._operated(node, found)
            mood = (clause.in_full or clause).mood
            if mood.infinitive is not None:
                self._places[at], mood = found, self._clauses[mood.infinitive].mood
            if clause.command:
                found = found.under(HYPOTHETICAL, _COMMAND)
            if mood.modality or mood.negated or mood.tense == "FUTURE":
                found = self._in_mood(node, mood, found)
            self._stances[at] = found
        return self._stances

    def _top(self, node: Node) -> Stance:
        analysis = self._analysis
        if analysis.asks or analysis.act in _QUESTIONS:
            return _ASKED
        found = ASSERTED
        for operator in self._operators.get(TOP, ()):
            found = self._under(operator, found) if operator.effect == HEARSAY else found
        return self._standing(node, found) if node.marker else found

    def _standing(self, node: Node, outer: Stance) -> Stance:
        """A clause that nothing takes. With a marker it is read as an adverbial one."""
        if node.marker:
            return of_adverbial(
                self._analysis, node, form_of(self._analysis, node), outer, outer, ""
            )
        forms = self._parse.words.forms
        asked = node.last + 1 < len(forms) and forms[node.last + 1].startswith("?")
        return outer.under(HYPOTHETICAL, _ASKED.cue) if asked else outer

    def _place(self, node: Node) -> Stance:
        """The stance that a clause gets from above."""
        governor, role = self._nodes[node.governor], node.role
        if governor.tag not in CLAUSES:
            return self._in_phrase(node, governor)
        at, analysis = governor.head, self._analysis
        clause, above, outer = self._clauses[at], self._stances[at], self._places[at]
        if role == "conjunct":
            return self._conjunct(node, governor, outer)
        if clause.mood.infinitive == node.head:
            habit = clause.verb.lemma in self._words["semi-modal of habit"]
            return (
                Stance(FACT, "", outer.report, ended=True)
                if habit and outer.truth == FACT
                else outer
            )
        if role == "relative":  # a cleft, or "..., which surprised us"
            set_off = self._parse.tags[node.first - 1] == "SYM"
            return outer.passed_on() if set_off else above.passed_on()
        if role in _LOOSE:
            return self._aside(node, governor, clause)
        form, word = form_of(analysis, node), self._word(node, governor, clause)
        signature = self._signatures.get((self._lemma(word), form))
        if role not in _CLAUSAL and (
            not signature or form in (THAT, WH, "ing", "bare") or node.head < at
        ):
            return of_adverbial(analysis, node, form, above, outer, clause.verb.lemma)
        if not signature and (form == WH or node.marker in self._words["presupposing marker"]):
            return above.granted() if above.truth != HYPOTHETICAL else above.passed_on()
        if not signature and role == "complement" and form == THAT and self._is_direct(node):
            signature = "reporting"
        if not signature and form == "ing" and role in ("subject", "predicate"):
            signature = "entailing" if clause.mood.tense == "PAST" else None
        if signature in _REPORTS and above.own and clause.mood.modality and not clause.mood.negated:
            above = above.granted() if self._is_speaker(clause.actor) else above
        source = clause.actor if word == at else owner_of(analysis, self._nodes[word])
        found = implied(signature or "", above, self._parse.words.forms[word].lower(), source)
        if role == "complement" and self._is_direct(node):
            if above.truth == FACT and not (found.report and found.report.source):
                found = implied("reporting", above, self._parse.words.forms[word].lower(), source)
            return self._standing(node, found)
        return found

    def _word(self, node: Node, governor: Node, clause: Clause) -> int:
        """The word that decides on an inner clause: the verb, or the other side of a link."""
        if not clause.is_link or clause.predicate:
            return governor.head
        other = clause.arguments.get("subject" if node.role == "predicate" else "predicate")
        return other.head if other and other is not LISTENER else governor.head

    def _lemma(self, at: int) -> str:
        clause = self._clauses.get(at)
        return (clause.verb.lemma if clause else self._parse.lemmas[at]).lower()

    def _is_speaker(self, who: Participant | None) -> bool:
        return bool(who and self._parse.lemmas[who.head].lower() in self._words["SPEAKER"])

    def _is_direct(self, node: Node) -> bool:
        """Whether a complement is direct speech: it comes first, or stands in quotation marks."""
        return node.head < node.governor or self._parse.words.forms[node.first - 1] in MARKS

    def _conjunct(self, node: Node, first: Node, outer: Stance) -> Stance:
        """A later conjunct has the place of the first, and its mood if it has no verb to show one."""
        analysis, clause = self._analysis, self._clauses[node.head]
        if node.marker and node.marker != first.marker and first.governor == TOP:
            return self._standing(node, outer)
        if self._clauses[first.head].command and not is_finite(analysis, node):
            return outer.under(HYPOTHETICAL, _COMMAND)
        subject = clause.arguments.get("subject")
        for operator in self._operators.get(first.head, ()) if subject and subject.via else ():
            if operator.role == "subject" and not clause.mood.negated:
                outer = self._under(operator, outer)
        return outer

    def _aside(self, node: Node, governor: Node, clause: Clause) -> Stance:
        """A clause loosely joined to another, which may be a report of it."""
        above, outer = self._stances[governor.head], self._places[governor.head]
        if self._is_bare_report(node):
            outer = self._places.get(-2 - governor.head, outer)
            return outer.granted() if outer.truth == FACT else ASSERTED
        if self._is_bare_report(governor):
            cue = self._parse.words.forms[governor.head].lower()
            outer = implied(self._signatures[clause.verb.lemma, THAT], above, cue, clause.actor)
        elif outer.cue != _ASKED.cue and is_finite(self._analysis, node):
            outer = outer.granted() if governor.governor == TOP or not outer.report else outer
        return self._standing(node, outer)

    def _is_bare_report(self, node: Node) -> bool:
        """As "he said" is in "Prices, he said, fell"."""
        clause = self._clauses[node.head]
        if self._signatures.get((clause.verb.lemma, THAT)) not in _REPORTS or clause.command:
            return False
        if clause.verb.lemma in self._words["seldom parenthetical"] or not clause.mood.tense:
            return False
        said = part_with(node, "complement", "controlled")
        thing = part_with(node, "object") and clause.verb.lemma not in self._words["addressing"]
        return not said and not thing

    def _in_phrase(self, node: Node, word: Node) -> Stance:
        """The place of a clause that depends on a noun, an adjective or an adverb."""
        analysis, parse, host = self._analysis, self._parse, word
        while host.tag not in CLAUSES and host.governor != TOP:
            host = self._nodes[host.governor]
        above = (
            self._stances[host.head]
            if host.tag in CLAUSES
            else self._top(host)
            if not host.marker
            else ASSERTED
        )
        outer, role = self._places.get(host.head, above), node.role
        if role in _LOOSE or role == "conjunct":
            finite = is_finite(analysis, node)
            return self._standing(node, outer.passed_on() if finite else above.entailed())
        form, lemma = form_of(analysis, node), parse.lemmas[word.head].lower()
        cue, signature = parse.words.forms[word.head].lower(), self._signatures.get((lemma, form))
        if role in ("relative", "qualifier", "attribute", "compound", "modifier"):
            return self._of_noun(node, word, form, signature, above)
        if form == TO and (found := of_degree(analysis, word, above)):
            return found
        if not signature and role == "adjunct":
            return of_adverbial(analysis, node, form, above, outer, lemma)
        if not signature and form == WH:
            return above.entailed()
        source = (
            self._clauses[host.head].actor
            if word.governor == host.head and host.tag == "LN"
            else None
        )
        return implied(signature or "", above, cue, source)

    def _of_noun(
        self, node: Node, noun: Node, form: str, signature: str | None, above: Stance
    ) -> Stance:
        analysis, lemmas, words = self._analysis, self._parse.lemmas, self._words
        shared = analysis.shared.get(node.head, ())
        takes_part = any(who.head == noun.head and who.role == "subject" for who in shared)
        if form == TO and not signature:
            ranks = [lemmas[p.head] for p in noun.parts if p.role == "attribute"]
            signature = "entailing" if not words["ranking"].isdisjoint(ranks) else None
        elif (
            node.role == "relative"
            and (takes_part or lemmas[node.first] not in words["complementiser"])
        ) or form in ("ing", "bare"):
            signature = None
        if not signature:
            if node.role == "qualifier" and form == THAT and node.marker:
                return above.under(HYPOTHETICAL, lemmas[noun.head])
            if node.role == "qualifier" and analysis.marker_of(node) and form not in (TO, WH):
                return of_adverbial(analysis, node, form, above, above, "")
            return of_relative(analysis, node, noun, form, above)
        source, determiner = owner_of(analysis, noun), part_with(noun, "determiner")
        opener = lemmas[determiner.head] if determiner else ""
        if opener in words["negative determiner"]:
            above = above.granted().under(NEGATED, opener)
        elif (
            source
            or signature in _REPORTS
            or (
                opener in words["SPECIFIC"] and signature != "enabling" and noun.role != "predicate"
            )
        ):
            above = above.granted()
        return implied(signature, above, self._parse.words.forms[noun.head].lower(), source)

    def _quoted(self, at: int, found: Stance) -> Stance:
        for first, last, report in self._quotations:
            if first <= at <= last and (report.source or not found.report):
                return found.reported(report.cue, report.source)
        return found

    def _qualified(self, node: Node, found: Stance) -> Stance:
        """Under the conditions and the parenthetical reports among a clause's parts."""
        for part in node.parts:
            if part.tag not in CLAUSES:
                continue
            if part.role == "adjunct" and (cue := condition_of(self._analysis, part)):
                if self._parse.lemmas[part.first] not in self._words["conceding"]:
                    found = found.under(HYPOTHETICAL, cue)
            elif (
                part.role == "aside"
                or (part.role == "adjunct" and part.marker in self._words["citing marker"])
            ) and self._is_bare_report(part):
                clause, cue = self._clauses[part.head], self._parse.words.forms[part.head].lower()
                own = self._signatures[clause.verb.lemma, THAT] == "reporting"
                self._places.setdefault(-2 - node.head, found)
                found = found.reported(cue, clause.actor if own else None)
            elif part.role == "conjunct":
                for operator in self._operators.get(part.head, ()):
                    if operator.role == "coordinator" and not self._clauses[node.head].mood.negated:
                        found = self._under(operator, found)
        return found

    def _operated(self, node: Node, found: Stance) -> Stance:
        """Under a clause's operators. What opens or ends it holds for its conjuncts too."""
        mood = self._clauses[node.head].mood
        for operator in self._operators.get(node.head, ()):
            if operator.effect == DENIAL and mood.negated:
                continue  # "didn't say nothing"
            if operator.effect in (HEARSAY, DOUBT):
                self._places[node.head] = self._under(operator, self._places[node.head])
            elif operator.effect != DENIAL and mood.tense != "PRESENT":
                continue
            found = self._under(operator, found)
        return found

    def _under(self, operator: Operator, found: Stance) -> Stance:
        if operator.effect == HEARSAY:
            kept = found.report and not operator.source
            return found if kept else found.reported(operator.cue, operator.source)
        truth = NEGATED if operator.effect == DENIAL else HYPOTHETICAL
        return found.under(truth, operator.cue, own=operator.role != "coordinator")

    def _in_mood(self, node: Node, mood: Mood, found: Stance) -> Stance:
        """Under a clause's modality, tense and negation."""
        parse, words = self._parse, self._words
        if mood.modality or mood.tense == "FUTURE":
            modal = parse.lemmas[mood.helpers[0]] if mood.helpers else ""
            is_modal = modal in self._analysis.lexicon.modalities
            able = modal in words["ability"] and not mood.perfect
            perceives = (
                able
                and parse.lemmas[node.head] in words["perceiving"]
                and parse.words.forms[mood.helpers[0]].lower() in words["past ability"]
            )
            forced = (mood.modality, mood.tense) == ("REQUIRED", "PAST") and not mood.negated
            if not (forced or perceives or (able and mood.negated)):
                cue = modal if is_modal else words.typical(mood.modality or "future")
                found = found.under(HYPOTHETICAL, cue, own=True)
        if not mood.negated:
            return found
        said = (parse.lemmas[p.head] for p in node.parts if p.role == "adverb" and is_negation(p))
        cue = next((word for word in said if word in words["negative adverb"]), None)
        return found.under(NEGATED, cue or words.typical("negative adverb"), own=True)
