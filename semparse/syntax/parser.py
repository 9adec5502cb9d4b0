"""From tokens to trees: chunks, attachment, and the phrases that agree with it or overrule it."""

from collections.abc import Sequence

from semparse.language import Language
from semparse.syntax.attachment import Attacher, Evidence, Labels
from semparse.syntax.cascade import Cascade
from semparse.syntax.chunking import Chunked, Chunker
from semparse.syntax.grammar import HEAD, Grammar
from semparse.syntax.knowledge import Knowledge
from semparse.syntax.overruling import Overruler
from semparse.syntax.tree import TOP, Node, Parse, Rival, Trace
from semparse.text.tagger import Advice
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
    ) -> None:
        evidence, knowledge = evidence or Evidence(), knowledge or Knowledge.shipped(language)
        self._cascade = Cascade(grammar, evidence.advice)
        self._overruler = Overruler(grammar, "phrases")
        self.chunker = Chunker(grammar, self._cascade, language)
        self.attacher = Attacher(self._cascade, self.chunker.tagger, knowledge, evidence, language)

    def parse(self, sentences: Sequence[Words], traced: bool = False) -> list[Parse]:
        """Parse sentences, none of them empty.

        Where a phrase rule with a priority matches, what it builds becomes one chunk, and the rest
        of the sentence is attached again round it.
        """
        if not sentences:
            return []
        chunked, advice = self.chunker.chunk(sentences)
        pending, parses = dict(enumerate(chunked)), dict[int, Parse]()
        rounds: list[list[_Round]] = [[] for _ in sentences]
        while pending:
            current, pending = pending, {}
            chosen = self._attach(list(current.values()), advice, traced)
            for (number, sentence), labels in zip(current.items(), chosen, strict=True):
                rounds[number].append((sentence, labels))
                tops = self._build(sentence, labels)
                nodes = sentence.tagged.nodes_under(tops)
                if matches := sentence.matches(self._overruler, nodes):
                    pending[number] = sentence.applying(matches)
                else:
                    parses[number] = self._finished(rounds[number], nodes, tops, traced)
        return [parses[number] for number in range(len(sentences))]

    def _attach(
        self, chunked: list[Chunked], advice: Advice, traced: bool
    ) -> Sequence[Labels | None]:
        if self.attacher.evidence.attachment and any(sentence.chunks for sentence in chunked):
            return self.attacher.attach(chunked, advice, traced)
        return [None] * len(chunked)

    def _build(self, sentence: Chunked, labels: Labels | None) -> list[Node]:
        given = sentence.chunks, sentence.tagged.names, sentence.tagged.markers
        if labels is None:
            return self._cascade.build_alone(*given)
        return self._cascade.build(*given, labels.governors, labels.roles)

    def _finished(
        self, rounds: list[_Round], nodes: list[Node], tops: list[Node], traced: bool
    ) -> Parse:
        tagged = rounds[0][0].tagged
        act, tags = self._cascade.act(tagged.leaves), [leaf.tag for leaf in tagged.leaves]
        trace = _trace(rounds, nodes, act.name if act else "") if traced else None
        named = act.result if act else ""
        return Parse(tagged.words, tagged.pos, tags, tagged.lemmas, nodes, tops, named, trace)


def _trace(rounds: list[_Round], nodes: list[Node], act_rule: str) -> Trace:
    """The last round that saw a chunk speaks for it."""
    deciders: dict[int, str] = {}
    rivals: dict[int, list[Rival]] = {}
    for sentence, labels in rounds:
        for at, chunk in enumerate(sentence.chunks):
            deciders[chunk.head], rivals[chunk.head] = "the order of rules", []
            if labels:
                built = labels.governors[at] == TOP or nodes[chunk.head].governor != TOP
                deciders[chunk.head] = "advice" if labels.advised[at] and built else "constraints"
        for rival in labels.rivals if labels else ():
            rivals[rival.head].append(rival)
    last = rounds[-1][0]
    for match in last.overruled:
        for node, label in zip(match.nodes, match.labels, strict=True):
            if node.tag != "SYM" and (label != HEAD or match.role == nodes[node.head].role):
                deciders[node.head], rivals[node.head] = f"priority rule {match.rule.name}", []
    contested = tuple(rival for head in sorted(rivals) for rival in rivals[head])
    return Trace(tuple(leaf.rule for leaf in last.tagged.leaves), act_rule, contested, deciders)
