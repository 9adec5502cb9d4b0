"""From tokens to trees: tags, chunks, attachment, and the phrases that agree with it."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from semparse.syntax.candidates import Candidates, Chunks, advised_candidates, unadvised_candidates
from semparse.syntax.cascade import Cascade, Leaf
from semparse.syntax.grammar import Grammar
from semparse.syntax.knowledge import Knowledge
from semparse.syntax.relaxation import TOP, choose, relax
from semparse.syntax.tree import ROLES, Node, Parse, Rival
from semparse.text.lemmas import lemmas_of
from semparse.text.tagger import Advice, Tagger
from semparse.text.words import Words

_ROLE_NAMES = np.array([*ROLES], dtype=object)
_BEFORE_NOUN = {"attribute", "compound", "number", "determiner", "owner", "adverb"}


class Evidence(Struct, frozen=True):
    """The sources of evidence in use. Switching one off shows what it adds."""

    attachment: bool = True  # without it, the order of rules alone decides, as in LOGICON
    advice: bool = True  # the tagger's opinion of governors and roles
    attraction: bool = True  # between heads, and between heads and handles


class Chunked(Struct, frozen=True):
    """A sentence after the chunk levels."""

    parse: Parse
    leaves: list[Leaf]
    chunks: list[Node]


class Parser:
    """Parses batches of sentences with one grammar."""

    def __init__(self, grammar: Grammar, evidence: Evidence | None = None) -> None:
        self.evidence = evidence or Evidence()
        self.tagger = Tagger()
        self._cascade = Cascade(grammar)
        self._penn = np.array(self.tagger.penn, dtype=object)

    @cached_property
    def knowledge(self) -> Knowledge:
        """The tables that attachment draws on."""
        return Knowledge.shipped()

    def parse(self, sentences: Sequence[Words], rivals: bool = False) -> list[Parse]:
        """Parse sentences, none of them empty. With `rivals`, keep the contested labels."""
        if not sentences:
            return []
        advice = self.tagger.tag(sentences)
        chunked = self.chunk(sentences, advice)
        if self.evidence.attachment and any(sentence.chunks for sentence in chunked):
            self._attach(chunked, advice, rivals)
        else:
            for sentence in chunked:
                sentence.parse.tops = self._cascade.build_alone(sentence.chunks, sentence.leaves)
        return [sentence.parse for sentence in chunked]

    def chunk(self, sentences: Sequence[Words], advice: Advice) -> list[Chunked]:
        """Tag each word and run the chunk levels."""
        scores = self.tagger.role_scores(advice, np.arange(len(advice.pos)), advice.governors[:, 0])
        all_roles = _ROLE_NAMES[scores.argmax(1)].tolist()
        all_pos = self._penn[advice.pos].tolist()
        cascade, chunked = self._cascade, []
        for words, (start, end) in zip(sentences, pairwise(advice.bounds.tolist()), strict=True):
            pos, roles, places = all_pos[start:end], all_roles[start:end], range(end - start)
            leaves = cascade.leaves(words.forms, pos, roles, self.evidence.advice)
            tags = [leaf.tag for leaf in leaves]
            nodes = list(map(Node, places, tags, roles, places, places))
            parse = Parse(words, pos, tags, lemmas_of(words.forms, pos), nodes, [])
            if rule := cascade.act(leaves):
                parse.act, parse.act_rule = rule.result, rule.name
            chunked.append(Chunked(parse, leaves, cascade.chunk(nodes, leaves)))
        return chunked

    def describe(self, chunked: Sequence[Chunked], advice: Advice) -> Chunks:
        """The chunks of a batch as arrays."""
        lemmas, handles = self.knowledge.lemmas, self.knowledge.handles
        rows: list[int] = []
        for sentence in chunked:
            own, handle = sentence.parse.lemmas, 0
            for node in sentence.chunks:
                lemma, tag = own[node.head], node.tag
                passive = tag == "V" and (
                    sentence.parse.pos[node.head] == "VBN"
                    and (not node.parts or any(part.role == "passive" for part in node.parts))
                )
                takes = 0 if tag in ("P", "Q") or node.role in _BEFORE_NOUN else handle
                rows += (node.head, node.first, node.last, lemmas.get(lemma, 0), takes, passive)
                if tag == "P" and node.role != "particle":
                    handle = handles.get(lemma, 1)
                elif takes:
                    handle = 0
        head, first, last, row, column, voice = np.array(rows).reshape(-1, 6).T
        number = np.repeat(np.arange(len(chunked)), [len(s.chunks) for s in chunked])
        shift = advice.bounds[number]
        head = head + shift
        return Chunks(
            number, head, first + shift, last + shift, advice.pos[head], row, column, voice
        )

    def candidates(self, chunks: Chunks, advice: Advice) -> Candidates:
        """The labels that each chunk could take."""
        if self.evidence.advice:
            labels = advised_candidates(chunks, advice, self.tagger)
        else:
            tables = self.knowledge.tables
            labels = unadvised_candidates(chunks, tables["by_type"], tables["by_distance"])
        return self.knowledge.filtered(chunks, labels)

    def _attach(self, chunked: list[Chunked], advice: Advice, rivals: bool) -> None:
        chunks = self.describe(chunked, advice)
        labels = self.candidates(chunks, advice)
        problem, weights = self.knowledge.problem(
            chunks, labels, self.evidence.advice, self.evidence.attraction
        )
        solution = relax(problem, weights)
        chosen = choose(problem, solution.roles)
        starts = np.searchsorted(chunks.sentence, np.arange(len(chunked) + 1))
        governor = np.where(chosen < 0, TOP, labels.governor[chosen])
        governors = np.where(governor == TOP, TOP, governor - starts[chunks.sentence]).tolist()
        roles = np.where(governor == TOP, "top", _ROLE_NAMES[labels.role[chosen]]).tolist()
        for sentence, (start, end) in zip(chunked, pairwise(starts.tolist()), strict=True):
            for node, role in zip(sentence.chunks, roles[start:end], strict=True):
                node.role = role
            sentence.parse.tops = self._cascade.build(
                sentence.chunks, sentence.leaves, governors[start:end]
            )
        if rivals:
            contested = np.flatnonzero(np.bincount(labels.chunk)[labels.chunk] > 1)
            lost = chosen[labels.chunk[contested]] != contested
            order = np.lexsort((-solution.roles[contested], lost, labels.chunk[contested]))
            heads = [*(chunks.head - advice.bounds[chunks.sentence]).tolist(), TOP]
            for label in contested[order].tolist():
                chunk, role = labels.chunk[label], _ROLE_NAMES[labels.role[label]]
                weight = round(float(solution.roles[label]), 3)
                rival = Rival(heads[chunk], heads[labels.governor[label]], role, weight)
                chunked[chunks.sentence[chunk]].parse.rivals.append(rival)
