"""Puts a sentence's links into its record. A node that they do not touch is shared, not copied."""

from bisect import bisect_left
from operator import is_not, itemgetter
from typing import Any, get_args

from msgspec.structs import replace

from semparse.document.links import Links
from semparse.meaning.factuality.stance import FACT, NEGATED, REPORTED
from semparse.record.access import members, verb_span
from semparse.record.entities import Mention, Quote
from semparse.record.nodes import Concept, Event, Link, Meaning, Modifier
from semparse.record.sentence import Sentence
from semparse.record.walk import LIST_FIELDS, NODE_FIELDS, walk

_HOLDING_NODES = {*NODE_FIELDS, *LIST_FIELDS, "attributed_to", "value"}
_INNER = {
    kind: tuple(name for name in kind.__struct_fields__ if name in _HOLDING_NODES)
    for kind in (*get_args(Meaning), Modifier)
}


def with_links(record: Sentence, links: Links) -> Sentence:
    """The record with its mentions and quotations, and with what they say of its nodes."""
    if not links.mentions and not links.quotes:
        return record
    meaning = _Rewriter(record, links).rewritten(record.meaning)
    return replace(record, meaning=meaning, mentions=links.mentions, quotes=links.quotes)


class _Rewriter:
    """One walk over a meaning."""

    def __init__(self, record: Sentence, links: Links) -> None:
        self._meaning, self._quotes = record.meaning, links.quotes
        self._asserts = record.act == "assertion"
        headed = zip(links.heads, links.mentions, strict=True)
        self._mentions = sorted(
            (each for each in headed if not each[1].unspoken), key=itemgetter(0)
        )
        self._slots: dict[int, list[tuple[str, Mention]]] = {}  # by the start of a verb
        for verb, field, start in links.slots:
            own = (
                (field, each) for each in links.mentions if each.unspoken and each.start == start
            )
            self._slots.setdefault(verb, []).extend(own)
        self._heads = [head for (head, _), _ in self._mentions]
        self._speakers: dict[int, Concept] = {}

    def rewritten(self, node: Any) -> Any:
        """A node, a modifier, or a tuple of either."""
        kind = type(node)
        if kind is tuple:
            items = tuple(map(self.rewritten, node))
            return items if any(map(is_not, items, node)) else node
        changes: dict[str, Any] = {}
        for name in _INNER[kind]:
            if (old := getattr(node, name)) and (new := self.rewritten(old)) is not old:
                changes[name] = new
        if kind is Concept:
            if mention := self._mention(node):
                return replace(node, entity=mention.entity, name=mention.name, **changes)
        elif kind is Event or kind is Link:
            if self._slots:
                changes |= self._with_unspoken(node)
            if self._quotes:
                changes |= self._as_quoted(node)
        return replace(node, **changes) if changes else node

    def _mention(self, concept: Concept) -> Mention | None:
        """The mention whose head is the concept's: it lies within, and its governor does not."""
        start, end = concept.start, concept.end
        if start is None or end is None:
            return None
        within = self._mentions[bisect_left(self._heads, start) : bisect_left(self._heads, end)]
        return next((own for (_, above), own in within if not start <= above < end), None)

    def _with_unspoken(self, clause: Event | Link) -> dict[str, Any]:
        """The fields of a clause that hold an unspoken subject, with its entity and name."""
        return {
            field: replace(own, entity=mention.entity, name=mention.name)
            for field, mention in self._slots.get(verb_span(clause)[0], ())
            if type(own := getattr(clause, field, None)) is Concept and own.start is None
        }

    def _as_quoted(self, clause: Event | Link) -> dict[str, Any]:
        """What a quotation states is its speaker's word, and so is what it leaves open."""
        changes: dict[str, Any] = {}
        if quote := self._quote_at(verb_span(clause)[0]):
            if clause.factuality in (FACT, NEGATED) or self._is_modal_statement(clause):
                changes["factuality"] = REPORTED
            if not clause.attributed_to and quote.speaker is not None:
                changes["attributed_to"] = self._speaker(quote.speaker, quote.name)
        return changes

    def _is_modal_statement(self, clause: Event | Link) -> bool:
        """As "He might leave": a report covers it, as it does within one sentence."""
        is_modal = clause.modality or clause.tense == "FUTURE"
        is_bound = any(modifier.relation == "condition" for modifier in clause.modifiers)
        tops = (each for top in self._meaning for each in members(top))
        return bool(self._asserts and is_modal and not is_bound) and any(clause is t for t in tops)

    def _quote_at(self, position: int) -> Quote | None:
        """The innermost."""
        return next((q for q in reversed(self._quotes) if q.start <= position < q.end), None)

    def _speaker(self, entity: int, name: str | None) -> Concept:
        """The speaker's node outside the quotations, an actor if one is; else one with no words."""
        if entity not in self._speakers:
            self._speakers[entity] = Concept(entity=entity, name=name)  # their node may quote them
            if any(mention.entity == entity for _, mention in self._mentions):
                nodes = list(walk(self._meaning))
                actors = [node.actor for node in nodes if isinstance(node, Event)]
                for node in (*actors, *nodes):
                    own = self._mention(node) if isinstance(node, Concept) else None
                    if own and own.entity == entity and not self._quote_at(own.start):
                        self._speakers[entity] = self.rewritten(node)
                        break
        return self._speakers[entity]
