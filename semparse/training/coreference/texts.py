"""The training documents as the resolver meets them, with the gold entity of each candidate."""

from collections.abc import Container, Iterator, Sequence
from itertools import accumulate, compress, pairwise
from typing import NamedTuple

import numpy as np

from semparse.document.blocks import Draft
from semparse.document.dialogue.following import Conversation, Dialogue
from semparse.document.mentions.candidates import GROUP, Candidate, Found, in_turn
from semparse.document.mentions.encoder import ContextReader, Inputs, inputs_of
from semparse.document.mentions.finder import MentionFinder
from semparse.document.observations import Observation, observed
from semparse.language import Language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser, Analysis
from semparse.support.archive import Array
from semparse.text.segments import Segment, segments
from semparse.training.corpora.coreference import GoldDocument, GoldMention

_TOGETHER = 10_000  # tokens that are parsed in one batch
_LEAST_SHARE = 0.1  # of characters that a candidate and its gold mention have in common


class Text(NamedTuple):
    """A document. A row is a candidate of the third person, in order of their starts."""

    marked: str
    found: list[list[Found]]
    drafts: list[Draft]
    inputs: Inputs
    gold: list[GoldMention | None]  # by row
    rows: list[int]  # by the resolver's clock


class _Sparing(NamedTuple):
    """Reads only the sentences that have a marked pronoun."""

    reader: ContextReader
    wanted: list[bool]

    def affinities(self, sentences: Sequence[Sequence[str]]) -> list[dict[int, Array]]:
        read = iter(self.reader.affinities(list(compress(sentences, self.wanted))))
        return [next(read) if wanted else {} for wanted in self.wanted]


def read_texts(
    documents: Sequence[GoldDocument],
    language: Language,
    reader: ContextReader | None = None,
    sample: Container[str] = (),
) -> Iterator[Text]:
    """Parse documents with the fast model. The transformer reads those named in the sample."""
    analyser, finder = Analyser(Lexicon(language)), MentionFinder(language)
    waiting: list[tuple[GoldDocument, list[Segment]]] = []
    size = 0
    for document in documents:
        waiting.append((document, list(segments(document.text, document.name, True, language))))
        size += sum(len(each.words.forms) for each in waiting[-1][1])
        if size >= _TOGETHER or document is documents[-1]:
            analyses = analyser.analyse([each.words for _, own in waiting for each in own])
            bounds = pairwise([0, *accumulate(len(own) for _, own in waiting)])
            for (gold, own), (first, after) in zip(waiting, bounds, strict=True):
                yield _text(
                    gold,
                    own,
                    analyses[first:after],
                    finder,
                    reader if gold.name in sample else None,
                )
            waiting, size = [], 0


def _text(
    document: GoldDocument,
    sentences: list[Segment],
    analyses: list[Analysis],
    finder: MentionFinder,
    reader: ContextReader | None,
) -> Text:
    found = finder.phrases(analyses)
    observations, placed, rows = [], list[tuple[int, Candidate]](), []
    for segment, analysis, pairs in zip(sentences, analyses, found, strict=True):
        observations.append(observed(segment, analysis, tuple(own for own, _ in pairs)))
        traits = {own.head: its for own, its in pairs if its}
        candidates = observations[-1].candidates  # a transcript's label may have replaced some
        pairs[:] = [(own, traits[own.head] if own.person == 3 else ()) for own in candidates]
        third = [own for own in candidates if own.person == 3]
        rows += [len(placed) + at for at in in_turn(third)]
        placed += [(segment.start, own) for own in third]
    align = {"pair": _paired, "chains": _by_head}.get(document.marked, _aligned)
    gold = align(placed, document.mentions)
    if reader:
        aligned = zip(placed, gold, strict=True)
        starts = {start for (start, own), known in aligned if known and own.form == "pronoun"}
        reader = _Sparing(reader, [each.start in starts for each in sentences])
    inputs = inputs_of([each.parse for each in analyses], found, reader)
    drafts = _drafts(observations, analyses[0].lexicon.language) if analyses else []
    return Text(document.marked, found, drafts, inputs, gold, rows)


def _drafts(observations: list[Observation], language: Language) -> list[Draft]:
    """With their quotations marked."""
    dialogue, conversation = Dialogue(language), Conversation()
    sizes = [len(each.candidates) for each in observations]
    drafts = [
        Draft(own, [None] * size, [False] * size, [], None)
        for own, size in zip(observations, sizes, strict=True)
    ]
    first = 0
    for after in range(1, len(drafts) + 1):
        count = dialogue.settled(observations[first:after])
        if count:
            dialogue.mark(drafts[first : first + count], conversation)
            first += count
    if drafts[first:]:
        dialogue.mark(drafts[first:], conversation)
    return drafts


def _aligned(
    placed: list[tuple[int, Candidate]], mentions: list[GoldMention]
) -> list[GoldMention | None]:
    """One to one, the greatest overlaps first. The gold phrase must hold the candidate's head."""
    starts, ends = np.array([mention[:2] for mention in mentions]).T
    shares = []
    for row, (offset, own) in enumerate(placed):
        start, end, head = offset + own.start, offset + own.end, offset + own.head
        for at in np.flatnonzero((starts <= head) & (head < ends)).tolist():
            other = mentions[at]
            common = min(end, other.end) - max(start, other.start)
            share = common / (max(end, other.end) - min(start, other.start))
            if share == 1 or (share >= _LEAST_SHARE and "pronoun" not in (own.form, other.form)):
                shares.append((-share, row, at))
    gold: list[GoldMention | None] = [None] * len(placed)
    taken = set()
    for _, row, at in sorted(shares):
        if gold[row] is None and at not in taken:
            gold[row] = mentions[at]
            taken.add(at)
    return gold


def _by_head(
    placed: list[tuple[int, Candidate]], mentions: list[GoldMention]
) -> list[GoldMention | None]:
    """A name goes to a name whose head it holds, and an unspoken subject to its verbs."""
    heads = {each.head: each for each in mentions if each.form not in ("unspoken", "group")}
    groups = {each.start: each for each in mentions if each.form == "group"}
    verbs = {at: m for m in mentions if m.form == "unspoken" for at in range(m.start, m.end)}
    gold: list[GoldMention | None] = []
    for offset, own in placed:
        if own.unspoken or own.opening == GROUP:
            gold.append((verbs if own.unspoken else groups).get(offset + own.start))
        elif own.name:
            inside = [
                heads[at] for at in range(offset + own.start, offset + own.end) if at in heads
            ]
            gold.append(max(inside, key=lambda each: each.form == "name", default=None))
        else:
            gold.append(heads.get(offset + own.head))
    return gold


def _paired(
    placed: list[tuple[int, Candidate]], mentions: list[GoldMention]
) -> list[GoldMention | None]:
    """Each mention goes to the shortest candidate that has its last letter."""
    gold: list[GoldMention | None] = [None] * len(placed)
    for mention in mentions:
        over = [
            (own.end - own.start, row)
            for row, (offset, own) in enumerate(placed)
            if own.start < mention.end - offset <= own.end
        ]
        if not over:
            return [None] * len(placed)
        gold[min(over)[1]] = mention
    return gold
