"""What the tables read off a record: each clause once, who takes part in it, and who says it."""

from collections.abc import Iterator
from itertools import product
from math import prod

from semparse.language import language_named
from semparse.record.access import head_of, is_clause, members, verb_span
from semparse.record.nodes import And, Concept, Event, Factuality, Link, Meaning, Or
from semparse.record.sentence import Sentence
from semparse.writers.wording import Wording

MOST_COMBINATIONS = 100  # of a clause's coordinated participants; past it, later lists stay whole
SEPARATOR = "; "  # between several values in one cell

Clause = Event | Link
Cast = tuple[Meaning | None, ...]  # one filler for each slot


def subject_of(clause: Clause) -> Meaning | None:
    """An event's actor, or a link's source."""
    return clause.actor if isinstance(clause, Event) else clause.source


def clauses_of(nodes: list[Meaning]) -> list[Clause]:
    """The clauses among some nodes, in the order of their verbs. Of repeats, the fullest stays."""
    found: dict[tuple[int, int], Clause] = {}
    for node in nodes:
        if type(node) is Event or type(node) is Link:
            verb, start = verb_span(node)[0], node.start or 0
            key = (max(verb, start), verb)  # a gapped clause borrows an earlier one's verb
            if key not in found or _fullness(node) > _fullness(found[key]):
                found[key] = node
    return [found[key] for key in sorted(found)]


def _fullness(clause: Clause) -> int:
    return bool(subject_of(clause)) + bool(clause.target) + len(clause.modifiers)


class Statements:
    """One record, ready to be asked about its clauses and their participants."""

    __slots__ = ("_types", "clauses", "language", "nodes", "sentence", "words")

    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.language = sentence, language_named(sentence.language)
        self.nodes = list(sentence.nodes())
        self.clauses = clauses_of(self.nodes)
        self.words = Wording(sentence.text, self.language)
        self._types = {each.entity: each.type for each in sentence.mentions if each.type}

    def head(self, node: Meaning) -> str | None:
        """The lemma of a phrase's head or of a clause's verb. A list has none."""
        if isinstance(node, Link):
            return self.language.words.typical("action of a link")
        return head_of(node) or None

    def name(self, node: Meaning | None) -> str | None:
        """Who a phrase is. "Her brother Tom" has the name of its apposition."""
        if type(node) is not Concept:
            return None
        if node.name or node.entity is None:
            return node.name
        beside = (each.value for each in node.modifiers if each.relation == "apposition")
        return next(
            (n.name for n in beside if type(n) is Concept and n.entity == node.entity), None
        )

    def kind(self, node: Meaning | None) -> str | None:
        """Whether a phrase is a person, an organisation or a place."""
        if type(node) is not Concept or node.entity is None:
            return None
        return self._types.get(node.entity)

    def source(self, clause: Clause) -> str | None:
        """Whose word a clause is: their name, else their words."""
        if not clause.attributed_to:
            return None
        known = (self._called(each) for each in members(clause.attributed_to))
        return SEPARATOR.join(filter(None, known)) or None

    def speaker(self, clause: Clause) -> str | None:
        """Who utters the innermost quotation that holds a clause's verb."""
        if self.sentence.quotes:
            at = verb_span(clause)[0]
            for quote in reversed(self.sentence.quotes):
                if quote.start <= at < quote.end:
                    return quote.name or self._mentioned(quote.speaker)
        return None

    def casts(self, clause: Clause, slots: Cast) -> Iterator[tuple[Cast, Factuality | None]]:
        """The fillers of some slots once for each coordinated participant, with what then holds."""
        if not any(type(each) is And or type(each) is Or for each in slots):
            yield slots, clause.factuality
            return
        lists = [_listed(each, clause.factuality) for each in slots]
        for at in reversed(range(1, len(lists))):
            if prod(map(len, lists)) > MOST_COMBINATIONS:
                lists[at] = [(slots[at], clause.factuality)]
        combinations = product(*lists)
        if len(sizes := {*map(len, lists)} - {1}) == 1 and self._is_paired(clause):
            size = sizes.pop()
            combinations = zip(*(each * (size // len(each)) for each in lists), strict=True)  # type: ignore[assignment]
        for chosen in combinations:
            changed = (value for _, value in chosen if value != clause.factuality)
            yield tuple(node for node, _ in chosen), next(changed, clause.factuality)

    def _is_paired(self, clause: Clause) -> bool:
        words = self.words.between(clause.start or 0, clause.end or 0).lower()
        return any(word in words for word in self.language.words["pairs lists"])

    def _called(self, node: Meaning) -> str | None:
        return (
            self.name(node) or self.words.of(node) or self._mentioned(getattr(node, "entity", None))
        )

    def _mentioned(self, entity: int | None) -> str | None:
        """An entity's first words outside the quotations."""
        quotes = self.sentence.quotes
        for each in self.sentence.mentions:
            is_quoted = any(q.start <= each.start < q.end for q in quotes)
            if each.entity == entity and not (is_quoted or each.unspoken):
                return self.words.between(each.start, each.end)
        return None


def _listed(
    node: Meaning | None, factuality: Factuality | None
) -> list[tuple[Meaning | None, Factuality | None]]:
    """Of "Ann or Bo" neither is a fact, and "no milk" in a list is denied. Clauses stay whole."""
    if not isinstance(node, And | Or) or not node.items or is_clause(node):
        return [(node, factuality)]
    found = []
    for item in node.items:
        own = factuality
        if factuality == "fact" and isinstance(node, Or):
            own = "hypothetical"
        elif factuality == "fact" and isinstance(item, Concept) and item.negated:
            own = "negated"
        found += _listed(item, own)
    return found
