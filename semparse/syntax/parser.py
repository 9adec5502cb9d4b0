"""From tokens to trees: chunks, attachment, and the phrases that agree with it or overrule it."""

from collections.abc import Sequence

from msgspec.structs import replace

from semparse.language import Language
from semparse.syntax.attachment import Attacher, Evidence, Labels
from semparse.syntax.cascade import Cascade
from semparse.syntax.chunking import Chunked, Chunker
from semparse.syntax.grammar import HEAD, Grammar
from semparse.syntax.knowledge import Knowledge, load_knowledge
from semparse.syntax.overruling import Match
from semparse.syntax.tree import CONNECTIVES, TOP, Node, Parse, Rival, Trace
from semparse.text.tagger import Advice, Adviser, load_tagger
from semparse.text.words import Words

# The chunks of a sentence in one round of attachment, and what it chose for them.
_Round = tuple[Chunked, Labels | None]


class Parser:
    """Parses batches of sentences with one grammar. Threads may share it."""

    def __init__(
        self,
        grammar: Grammar,
        language: Language,
        evidence: Evidence | None = None,
        knowledge: Knowledge | None = None,
        tagger: Adviser | None = None,
    ) -> None:
        evidence, knowledge = evidence or Evidence(), knowledge or load_knowledge(language)
        self._cascade = Cascade(grammar, evidence.advice)
        self.chunker = Chunker(grammar, self._cascade, language, tagger or load_tagger(language))
        self.attacher = Attacher(self._cascade, self.chunker.tagger, knowledge, evidence, language)

    def parse(
        self, sentences: Sequence[Words], traced: bool = False, without: Sequence[Rival] = ()
    ) -> list[Parse]:
        """Parse sentences, none of them empty, `without` some labels that were weighed before.

        The grammar has the last word in two ways, and after either the sentence is attached again.
        A label that the rules cannot build beside the others is refused. And where a phrase rule
        with a priority matches, what it builds becomes one chunk.
        """
        if not sentences:
            return []
        chunked, advice = self.chunker.chunk(sentences)
        if refused := tuple((label.head, label.governor, label.role) for label in without):
            chunked = [replace(sentence, refused=refused) for sentence in chunked]
        pending, parses = dict(enumerate(chunked)), dict[int, Parse]()
        rounds: list[list[_Round]] = [[] for _ in sentences]
        while pending:
            current, pending = pending, {}
            chosen = self._attach(list(current.values()), advice, traced)
            built = list(map(self._build, current.values(), chosen))
            for (number, sentence), labels, (tops, anchors) in zip(
                current.items(), chosen, built, strict=True
            ):
                rounds[number].append((sentence, labels))
                if labels and len(tops) > labels.governors.count(TOP):
                    refused = (*sentence.refused, *_unbuilt(sentence.chunks, labels, tops))
                    pending[number] = replace(sentence, refused=refused)
                    continue
                nodes = sentence.tagged.nodes_under(tops)
                if matches := self._overruling(sentence, anchors, nodes):
                    pending[number] = sentence.applying(matches)
                else:
                    parses[number] = self._finished(rounds[number], nodes, tops, advice, traced)
        return [parses[number] for number in range(len(sentences))]

    def _attach(
        self, chunked: list[Chunked], advice: Advice, traced: bool
    ) -> Sequence[Labels | None]:
        if self.attacher.evidence.attachment and any(sentence.chunks for sentence in chunked):
            return self.attacher.attach(chunked, advice, traced)
        return [None] * len(chunked)

    def _build(
        self, sentence: Chunked, labels: Labels | None
    ) -> tuple[list[Node], list[int] | None]:
        """The top nodes and, if known by now, each chunk's places in the rules with a priority."""
        cascade, spell, kinds = self._cascade, sentence.tagged.spell, sentence.kinds
        if labels is None:
            return cascade.build_alone(sentence.chunks, kinds, spell), None
        placed = [kind.placed[role] for kind, role in zip(kinds, labels.roles, strict=True)]
        tops = cascade.build(sentence.chunks, placed, spell, labels.governors, labels.roles)
        return tops, [each.anchors for each in placed]

    def _overruling(
        self, sentence: Chunked, anchors: list[int] | None, nodes: list[Node]
    ) -> Sequence[Match]:
        """Each test is dearer than the one before, and most sentences fail the first."""
        overruler = self._cascade.overruler
        if anchors is None:
            return sentence.matches(overruler, nodes)
        rules: Sequence[int] = overruler.candidates(anchors)
        rules = rules and overruler.in_order(rules, sentence.chunks, anchors, nodes)
        return sentence.matches(overruler, nodes, rules) if rules else ()

    def _finished(
        self,
        rounds: list[_Round],
        nodes: list[Node],
        tops: list[Node],
        advice: Advice,
        traced: bool,
    ) -> Parse:
        tagged = rounds[0][0].tagged
        act, tags = self._cascade.act(tagged.leaves), [leaf.tag for leaf in tagged.leaves]
        trace = _trace(rounds, nodes, act.name if act else "") if traced else None
        named = act.result if act else ""
        own = slice(tagged.offset, tagged.offset + len(tags))
        return Parse(
            tagged.words, tagged.pos, tags, tagged.lemmas, nodes, tops, advice.name_scores[own],
            advice.states[own], advice.governors[own], advice.attraction[own], tagged.offset, named,
            trace,
        )  # fmt: skip


def _unbuilt(chunks: list[Node], labels: Labels, tops: list[Node]) -> list[tuple[int, int, str]]:
    """The labels to blame for what stayed at the top: on each side of a governor, the nearest."""
    heads = {top.head for top in tops}
    left = [
        (chunk.head, chunks[governor].head, role)
        for chunk, governor, role in zip(chunks, labels.governors, labels.roles, strict=True)
        if chunk.head in heads and governor != TOP
    ]
    left = [label for label in left if label[-1] not in CONNECTIVES] or left
    left.sort(key=lambda label: -abs(label[0] - label[1]))
    return list({(above, at < above): (at, above, role) for at, above, role in left}.values())


def _trace(rounds: list[_Round], nodes: list[Node], act_rule: str) -> Trace:
    """The last round that saw a chunk speaks for it."""
    deciders: dict[int, str] = {}
    rivals: dict[int, list[Rival]] = {}
    for sentence, labels in rounds:
        for at, chunk in enumerate(sentence.chunks):
            deciders[chunk.head], rivals[chunk.head] = "the order of rules", []
            if labels:
                deciders[chunk.head] = "advice" if labels.advised[at] else "constraints"
        for rival in labels.rivals if labels else ():
            rivals[rival.head].append(rival)
    last = rounds[-1][0]
    for match in last.overruled:
        for node, label in zip(match.nodes, match.labels, strict=True):
            if node.tag != "SYM" and (label != HEAD or match.role == nodes[node.head].role):
                deciders[node.head], rivals[node.head] = f"priority rule {match.rule.name}", []
    contested = tuple(rival for head in sorted(rivals) for rival in rivals[head])
    return Trace(tuple(leaf.rule for leaf in last.tagged.leaves), act_rule, contested, deciders)
