"""What a sentence claims: each clause as a verb with arguments, the same in any voice."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.query import standing as rules
from semparse.query.cues import is_quoted, reporting_words, reviewed
from semparse.query.fillers import head_of, members, possessor, words_in
from semparse.query.standing import HYPOTHETICAL, REPORTED, Standing
from semparse.query.words import listed
from semparse.record.nodes import And, Concept, Confirm, Event, Explain, Link, Meaning, Or
from semparse.record.sentence import Sentence

ACTOR, OBJECT, INDIRECT, CONTENT = "actor", "object", "indirect", "content"
BE = "be"
OF_NOUNS = ("relative", "apposition", "aside", "description")


class Argument(NamedTuple):
    """A participant or circumstance. Its place is one of the four above, or a relation."""

    place: str
    node: Meaning
    marker: str = ""
    loose: bool = False  # the parser hung it on a participant, but it may be the verb's


class Claim(NamedTuple):
    """One clause, or what a noun phrase implies."""

    verb: str
    start: int  # of the verb
    arguments: tuple[Argument, ...]
    standing: Standing
    node: Meaning
    tense: str | None = None
    modality: str | None = None  # set only if nothing else keeps it from being settled
    implied: bool = False

    def at(self, place: str) -> Meaning | None:
        """What fills a place."""
        return next((each.node for each in self.arguments if each.place == place), None)


def is_clause(node: Meaning) -> bool:
    """Whether this is a clause or a list of them."""
    return any(isinstance(each, Event | Link) for each in members(node))


def arguments_of(clause: Event | Link) -> tuple[Argument, ...]:
    """A clause's participants by their places in the active voice, and its circumstances."""
    found: list[Argument] = []
    subject = clause.actor if isinstance(clause, Event) else clause.source
    first, second = clause.target, getattr(clause, "parameter", None)
    if subject:
        found.append(Argument(ACTOR, subject))
    if first and second and is_clause(second):
        found += Argument(OBJECT, first), Argument(CONTENT, second)
    elif first and second and (head_of(clause) in listed("appointing") or not _is_noun(second)):
        found += Argument(OBJECT, first), Argument("role", second, min(listed("role marker")))
    elif first and second:
        found += Argument(INDIRECT, first), Argument(OBJECT, second)
    elif first:
        found.append(Argument(CONTENT if is_clause(first) else OBJECT, first, marker_of(first)))
    found += [Argument("time", each, marker_of(each)) for each in clause.time]
    found += [Argument("location", each, marker_of(each)) for each in clause.location]
    for modifier in clause.modifiers:
        by_agent = modifier.marker in listed("agent marker") and modifier.relation != "extent"
        if by_agent and not subject and not is_clause(modifier.value):
            found.append(Argument(ACTOR, modifier.value))
        else:
            found.append(Argument(modifier.relation, modifier.value, modifier.marker or ""))
    return (*found, *(each for argument in found for each in _loose(argument)))


def marker_of(node: Meaning) -> str:
    """The preposition that a time, a place or a predicate carries."""
    return getattr(next(members(node), None), "marker", None) or ""


def _is_noun(node: Meaning) -> bool:
    return not any(isinstance(each, Concept) and each.attribute for each in members(node))


def _loose(argument: Argument) -> Iterator[Argument]:
    """The prepositional phrases at the end of a participant that follows its verb."""
    last = [*members(argument.node)][-1:]
    if not last or not isinstance(node := last[0], Concept):
        return
    if node.of and not possessor(node):
        yield from _loose(argument._replace(node=node.of))
    for modifier in node.modifiers:
        if modifier.relation == "apposition":
            yield from _loose(argument._replace(node=modifier.value))
        elif modifier.relation == "time" or (
            modifier.marker and modifier.relation not in OF_NOUNS and argument.place != ACTOR
        ):
            inner = Argument(modifier.relation, modifier.value, modifier.marker or "", True)
            yield from (inner, *_loose(inner))


class Claims:
    """The clauses of a sentence, and its noun phrases, each with its standing."""

    def __init__(self, sentence: Sentence, quoted: bool = False) -> None:
        """`quoted` says that the sentence begins inside a quotation."""
        self._text, self._quoted = sentence.text, quoted
        self.clauses: list[Claim] = []
        self.nouns: list[tuple[Concept, Standing, Claim | None, str]] = []  # its clause and marker
        self._tops: set[int] = set()
        start = Standing()
        if sentence.act in ("question", "yn-question") or "?" in sentence.text[-3:]:
            start = Standing(HYPOTHETICAL, "?")
        elif sentence.act == "command":
            start = Standing(HYPOTHETICAL, "a command")
        for top in sentence.meaning:
            self._tops.update(map(id, members(top)))
            self._visit(top, start, None, "")
        loose = self._loose_reports()
        self.clauses = [self._reviewed(claim, loose) for claim in self.clauses]
        self.of_node = {id(claim.node): claim for claim in self.clauses}

    def quotes(self, at: int) -> bool:
        """Whether an offset is inside a quotation."""
        return is_quoted(self._text[: at + 1], self._quoted)

    def _reviewed(self, claim: Claim, loose: list[int]) -> Claim:
        is_top = id(claim.node) in self._tops
        standing = reviewed(claim.standing, self._text, claim.start, loose, is_top)
        if self.quotes(claim.start):
            standing = standing.under(REPORTED, "a quotation")
            claim = claim._replace(modality=None)
        return claim._replace(standing=standing)

    def _loose_reports(self) -> list[int]:
        """Verbs of reporting that were given nothing to report, or were not taken as verbs."""
        busy = {
            c.start
            for c in self.clauses
            if c.at(CONTENT) or (c.at(OBJECT) and not _misread_report(c))
        }
        heads = {
            head_of(noun).lower()
            for noun, _, host, marker in self.nouns
            if noun.reference or noun.of or marker or (host and host.at(ACTOR) is not noun)
        }
        return [
            at
            for at in reporting_words(self._text)
            if at not in busy and not any(self._text[at:].lower().startswith(h) for h in heads if h)
        ]

    def _visit(self, node: Meaning, standing: Standing, host: Claim | None, marker: str) -> None:
        match node:
            case Event() | Link():
                self._clause(node, standing)
            case Concept():
                self._noun(node, standing, host, marker)
            case And() | Or():
                if isinstance(node, Or) and is_clause(node):
                    denied = all(getattr(each, "negated", False) for each in node.items)
                    standing = standing if denied else standing.under(HYPOTHETICAL, "or")
                self._list(node, standing, host, marker)
            case Confirm() | Explain() if node.content:
                self._visit(node.content, standing, host, marker)
            case _:
                for each in members(node):
                    if each is not node:
                        self._visit(each, standing, host, marker)

    def _list(self, node: And | Or, standing: Standing, host: Claim | None, marker: str) -> None:
        """A later verb with no tense of its own stays under a doubt that ends the one before."""
        shared = standing
        for item in node.items:
            count = len(self.clauses)
            bare = isinstance(item, Event | Link) and not item.tense
            self._visit(item, shared if bare else standing, host, marker)
            doubts = [c.standing for c in self.clauses[count:] if not c.standing.is_settled]
            shared = doubts[-1] if doubts else shared
            reports = [each for each in doubts if each.status == REPORTED]
            if reports and head_of(item) in listed("reporting") and self._runs_on(item):
                standing = reports[-1]

    def _runs_on(self, item: Meaning) -> bool:
        """Whether what follows may be more of the same report: no comma or "but" ends it."""
        rest = self._text[item.end :].lstrip()
        return rest[:1].isalpha() and words_in(rest)[0] not in listed("parting")

    def _clause(self, node: Event | Link, outer: Standing) -> None:
        text, verb = self._text, head_of(node)
        standing = rules.own_standing(node, outer, text)
        word = node.action if isinstance(node, Event) else node.copula
        start = (word or node.target or node).start or 0
        shown = text[start : word.end].lower() if word else verb
        alone = outer.status == rules.FACT and standing.cue.split(" ")[0] not in listed(
            "conditional"
        )
        claim = Claim(
            verb, start, arguments_of(node), standing, node, "PAST" if outer.ended else node.tense,
            node.modality if alone and standing.status == HYPOTHETICAL else None,
        )  # fmt: skip
        self.clauses.append(claim)
        passed = standing._replace(ended=False)
        for slot in ("actor", "source", "target", "parameter"):
            if inner := getattr(node, slot, None):
                within = passed
                if is_clause(inner):
                    governor = _governor(node, slot, inner)
                    marker = self._marker_before(inner)
                    said = shown if governor == verb else governor
                    within = rules.of_complement(governor, said, passed, inner, marker)
                self._visit(inner, within, claim, "")
        for inner in (*node.time, *node.location):
            self._visit(inner, passed, claim, marker_of(inner))
        for modifier in node.modifiers:
            within = passed
            if is_clause(modifier.value):
                governor = _governor(node, "", modifier.value)
                opens = (modifier.value.start or 0) < start
                within = rules.of_adjunct(governor, shown, passed, outer, modifier, opens)
            self._visit(modifier.value, within, claim, modifier.marker or "")

    def _marker_before(self, clause: Meaning) -> str:
        """The word that opens a complement. Records keep it only in the text."""
        at = clause.start or 0
        around = [*words_in(self._text[:at].lower())[-1:], *words_in(self._text[at:].lower())[:1]]
        markers = listed("open marker") | listed("preventing marker")
        return next((word for word in around if word in markers), "")

    def _noun(self, node: Concept, standing: Standing, host: Claim | None, marker: str) -> None:
        self.nouns.append((node, standing, host, marker))
        if node.of:
            within = standing
            if is_clause(node.of):
                word = head_of(node).lower()
                within = rules.of_complement(word, word, standing, node.of, "")
            self._visit(node.of, within, None, "")
        for modifier in node.modifiers:
            within = standing
            if is_clause(modifier.value):
                within = rules.of_noun_clause(node, standing, modifier, self._text)
                if host and _is_cleft(host) and host.at(OBJECT) is node:
                    within = within if standing.status == rules.FACT else standing
            self._visit(modifier.value, within, None, modifier.marker or "")


def _is_cleft(claim: Claim) -> bool:
    """As in "It was Ann who left", where the relative clause is what is claimed."""
    subject = claim.at(ACTOR)
    return claim.verb == BE and (not subject or head_of(subject) in listed("thing pronoun"))


def _misread_report(claim: Claim) -> bool:
    words = words_in(getattr(claim.at(OBJECT), "text", None) or "")
    return claim.verb in listed("clause-taking") and len(words) > 2


def _governor(clause: Event | Link, slot: str, inner: Meaning) -> str:
    """The word that decides on an inner clause: the verb, or the other side of a link."""
    if isinstance(clause, Event):
        return head_of(clause)
    other = clause.source if slot == "target" else clause.target
    return head_of(other).lower() if other and other is not inner else BE
