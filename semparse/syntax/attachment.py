"""Attachment: a governor and a role for each chunk, among the labels that some rule can build."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from semparse.language import Language
from semparse.support.archive import Array
from semparse.syntax.candidates import (
    FREE,
    ROLE_NUMBERS,
    Candidates,
    Chunks,
    advised_candidates,
    unadvised_candidates,
)
from semparse.syntax.cascade import Cascade
from semparse.syntax.chunking import ROLE_NAMES, Chunked
from semparse.syntax.knowledge import SLOTS, Knowledge
from semparse.syntax.relaxation import Variables, choose, relax
from semparse.syntax.tree import TOP, Rival, part_with
from semparse.text.tagger import Advice, Adviser

_BEFORE_NOUN = {"attribute", "compound", "number", "determiner", "owner", "adverb"}
_UNKNOWN, _RARE_HANDLE = 0, 1  # in the tables of lemmas and handles


class Evidence(Struct, frozen=True):
    """The sources of evidence in use. Switching one off shows what it adds."""

    attachment: bool = True  # without it, the order of rules alone decides, as in LOGICON
    advice: bool = True  # the tagger's opinion of governors and roles
    attraction: bool = True  # between heads, and between heads and handles
    relaxation: bool = True  # without it, each chunk takes its likeliest label, less cycles


class Labels(Struct, frozen=True, gc=False):
    """What attachment chose for the chunks of a sentence. The last two only if it is traced."""

    governors: list[int]  # the number of a chunk, or TOP
    roles: list[str]
    advised: Sequence[bool] = ()  # whether each is the advice's first choice
    rivals: Sequence[Rival] = ()


class Attacher:
    """Attaches the chunks of batches of sentences."""

    def __init__(
        self,
        cascade: Cascade,
        tagger: Adviser,
        knowledge: Knowledge,
        evidence: Evidence,
        language: Language,
    ) -> None:
        self._cascade, self._tagger = cascade, tagger
        self.knowledge, self.evidence = knowledge, evidence
        self._participles = language.tags["past participle"]
        self._clitics = language.tags.optional("clitic pronoun")

    def describe(self, chunked: Sequence[Chunked], advice: Advice) -> Chunks:
        """The chunks of a batch as arrays."""
        lemmas, handles, rows = self.knowledge.lemmas, self.knowledge.handles, list[int]()
        for sentence in chunked:
            own, pos, handle = sentence.tagged.lemmas, sentence.tagged.pos, 0
            for node in sentence.chunks:
                lemma, tag = own[node.head], node.tag
                passive = tag == "V" and (
                    pos[node.head] in self._participles
                    and (not node.parts or part_with(node, "passive") is not None)
                )
                takes = 0 if tag in ("P", "Q") or node.role in _BEFORE_NOUN else handle
                row = lemmas.get(lemma, _UNKNOWN)
                rows += (node.head, node.first, node.last, row, takes, passive)
                if tag == "P" and node.role != "particle":
                    handle = handles.get(lemma, _RARE_HANDLE)
                elif takes:
                    handle = 0
        head, first, last, lemma_row, column, voice = np.fromiter(rows, np.intp).reshape(-1, 6).T
        number = np.repeat(np.arange(len(chunked)), [len(each.chunks) for each in chunked])
        shift = np.array([each.tagged.offset for each in chunked])[number]
        head, role = head + shift, np.full(len(number), FREE)
        for sentence in chunked:
            for match in sentence.overruled:
                if match.role:
                    role[head == sentence.tagged.offset + match.head.head] = ROLE_NUMBERS[
                        match.role
                    ]
        types = self.knowledge.types_of(advice.pos[head])
        return Chunks(
            number,
            head,
            first + shift,
            last + shift,
            types,
            lemma_row,
            column,
            voice,
            role,
            advice.pos,
        )

    def proposed(self, chunks: Chunks, advice: Advice) -> Candidates:
        """The labels that the advice, or else the corpus, gives some chance."""
        if self.evidence.advice:
            return advised_candidates(chunks, advice, self._tagger)
        tables = self.knowledge.tables
        return unadvised_candidates(chunks, tables["by_type"], tables["by_distance"])

    def licensed(
        self, chunked: Sequence[Chunked], chunks: Chunks, labels: Candidates
    ) -> Candidates:
        """Those of them that some rule can build, less any that the corpus never showed."""
        chunk, governor = labels.chunk, labels.governor
        kinds = np.empty(len(chunks.head), object)
        kinds[:] = [kind.symbol for sentence in chunked for kind in sentence.kinds]
        columns = kinds[governor], labels.role, kinds[chunk], chunk < governor
        keys = zip(*(column.tolist() for column in columns), strict=True)
        kept = np.fromiter(map(self._cascade.licences.__getitem__, keys), bool, len(chunk))
        kept &= chunks.role[chunk] != ROLE_NUMBERS["top"]
        kept &= self._still_open(chunked, chunks, labels)
        labels = labels.strictly(kept | (governor == TOP), chunks)
        return self.knowledge.filtered(chunks, labels)

    def attach(self, chunked: Sequence[Chunked], advice: Advice, traced: bool) -> list[Labels]:
        """The labels of each sentence. Some sentence must have a chunk."""
        chunks, evidence = self.describe(chunked, advice), self.evidence
        proposed = self.proposed(chunks, advice)
        labels = self.licensed(chunked, chunks, proposed)
        problem, weights = self.knowledge.problem(
            chunks, labels, evidence.advice, evidence.attraction
        )
        if evidence.relaxation:
            merit = relax(problem, weights).roles
        else:
            merit = Variables(labels.chunk).normalise(labels.attraction + labels.fitness)
        chosen = choose(problem, merit)
        starts = np.searchsorted(chunks.sentence, np.arange(len(chunked) + 1))
        governor, role = np.where(chosen < 0, TOP, labels.governor[chosen]), labels.role[chosen]
        governors = np.where(governor == TOP, TOP, governor - starts[chunks.sentence]).tolist()
        roles = np.where(governor == TOP, "top", ROLE_NAMES[role]).tolist()
        spans = [slice(start, end) for start, end in pairwise(starts.tolist())]
        if not traced:
            return [Labels(governors[span], roles[span]) for span in spans]
        first = Variables(proposed.chunk).best(proposed.attraction + proposed.fitness)
        same = (proposed.governor[first] == governor) & (proposed.role[first] == role)
        advised = (same & evidence.advice).tolist()
        rivals = _rivals(chunked, chunks, labels, chosen, merit)
        return [
            Labels(governors[span], roles[span], advised[span], own)
            for span, own in zip(spans, rivals, strict=True)
        ]

    def _still_open(self, chunked: Sequence[Chunked], chunks: Chunks, labels: Candidates) -> Array:
        """Less the labels that were refused, and the roles that a priority rule has filled."""
        filled, refused, start = np.zeros((len(chunks.head), len(ROLE_NUMBERS)), bool), [], 0
        shape = (len(chunks.head), *filled.shape)
        for sentence in chunked:
            if sentence.overruled or sentence.refused:
                pos = sentence.tagged.pos
                numbers = {node.head: at for at, node in enumerate(sentence.chunks, start)}
                for at, node in enumerate(sentence.chunks, start):
                    parts = (part for part in node.parts if pos[part.head] not in self._clitics)
                    filled[at, [ROLE_NUMBERS[p.role] for p in parts if SLOTS.get(p.role)]] = True
                refused += [
                    np.ravel_multi_index(
                        (numbers[head], numbers[governor], ROLE_NUMBERS[role]), shape
                    )
                    for head, governor, role in sentence.refused
                    if head in numbers and governor in numbers
                ]
            start += len(sentence.chunks)
        own = np.ravel_multi_index((labels.chunk, labels.governor, labels.role), shape, "wrap")
        doubles = np.isin(chunks.pos, self.knowledge.doubling)[labels.chunk]
        still: Array = ~(filled[labels.governor, labels.role] & ~doubles | np.isin(own, refused))
        return still


def _rivals(
    chunked: Sequence[Chunked], chunks: Chunks, labels: Candidates, chosen: Array, merit: Array
) -> list[list[Rival]]:
    contested = np.flatnonzero(np.bincount(labels.chunk)[labels.chunk] > 1)
    lost = chosen[labels.chunk[contested]] != contested
    order = np.lexsort((-merit[contested], lost, labels.chunk[contested]))
    heads = [*(node.head for sentence in chunked for node in sentence.chunks), TOP]
    found: list[list[Rival]] = [[] for _ in chunked]
    for label in contested[order].tolist():
        chunk, role = labels.chunk[label], ROLE_NAMES[labels.role[label]]
        weight = round(float(merit[label]), 3)
        rival = Rival(heads[chunk], heads[labels.governor[label]], role, weight)
        found[chunks.sentence[chunk]].append(rival)
    return found
