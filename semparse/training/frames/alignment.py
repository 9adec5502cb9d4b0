"""Lays a corpus's annotations over semparse's own analyses of its sentences."""

import zlib
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from semparse.frames.batch import TargetBatch
from semparse.frames.columns import run_starts
from semparse.frames.compiler import LexicalUnit
from semparse.frames.features import CONTINUATION, FILLER, REFERENCE
from semparse.frames.inventory import Inventory
from semparse.frames.selection import Selector
from semparse.frames.targets import LONGEST_UNIT, Readings, UnitCue, find_readings, phrases_of
from semparse.frames.tokens import AUXILIARY, KINDS, WH, TokenColumns
from semparse.language import ENGLISH
from semparse.lexicon.categories import category_of
from semparse.meaning.analysis import Analysis
from semparse.support.archive import Array
from semparse.syntax.tree import Parse
from semparse.training.corpora.examples import Annotation, Example
from semparse.training.frames.catalogue import Catalogue

FOLDS = 5
_SENTENCES = 600  # in a batch
_LEAST_OVERLAP = 0.5
_PARTICIPLES = {"gerund": ("n", "a"), "past participle": ("a",)}  # what each can serve as


class Span(NamedTuple):
    """A filler, in the positions of a batch."""

    label: str
    first: int
    last: int
    status: int
    function: str


class GoldFrame(NamedTuple):
    """An annotation, in the positions of a batch."""

    annotation: Annotation
    target: list[int]
    spans: list[Span]


class CorpusBatch(NamedTuple):
    """Sentences of one fold, all of running text or all examples from a lexicon."""

    tokens: TokenColumns
    gold: list[GoldFrame]
    fold: int
    running: bool


class Aligned(NamedTuple):
    """A batch with the readings of its annotated words, and in running text of all others."""

    batch: CorpusBatch
    readings: Readings
    right: dict[int, GoldFrame]  # by the row of the right reading

    def only(self, anchors: Array) -> "Aligned":
        """Without the readings of the tokens for which `anchors` is false."""
        kept = anchors[self.readings.anchor]
        places = kept.cumsum() - 1
        readings = Readings(*(column[kept] for column in self.readings))
        right = {int(places[row]): self.right[row] for row in sorted(self.right)}
        return Aligned(self.batch, readings, right)

    def annotated(self) -> "Aligned":
        """Without the words that have no frame."""
        anchors = np.zeros(self.batch.tokens.size, bool)
        anchors[self.readings.anchor[list(self.right)]] = True
        return self.only(anchors)


def batches_of(
    catalogue: Catalogue, analyses: Mapping[str, Analysis], selector: Selector
) -> Iterator[CorpusBatch]:
    """A document lies in one fold, so that what the others teach about it is not its own."""
    categorise = partial(category_of, language=selector.language)
    groups: dict[tuple[int, bool], list[Example]] = {}
    for example in catalogue.examples:
        fold = zlib.crc32((example.document or example.text).encode()) % FOLDS
        groups.setdefault((fold, bool(example.document)), []).append(example)
    for (fold, running), examples in sorted(groups.items()):
        for at in range(0, len(examples), _SENTENCES):
            some = examples[at : at + _SENTENCES]
            tokens = TokenColumns(
                [analyses[example.text] for example in some], selector, categorise
            )
            is_word, kinds = tokens.is_word.tolist(), tokens.kind.tolist()
            gold = [
                found
                for example, base in zip(some, tokens.sentence_starts.tolist(), strict=False)
                for annotation in example.annotations
                if (
                    found := _locate(annotation, analyses[example.text].parse, base, is_word, kinds)
                )
            ]
            yield CorpusBatch(tokens, gold, fold, running)


def _locate(
    annotation: Annotation, parse: Parse, base: int, is_word: list[bool], kinds: list[int]
) -> GoldFrame | None:
    def covered(start: int, end: int) -> range:
        words = parse.words
        return range(base + bisect_right(words.ends, start), base + bisect_left(words.starts, end))

    target = [at for span in annotation.target for at in covered(*span)]
    if not target or (kinds[target[0]] == AUXILIARY and not annotation.fillers):
        return None
    spans, seen = [], set()
    for filler in annotation.fillers:
        if words := [at for at in covered(filler.start, filler.end) if is_word[at]]:
            label = filler.role.removeprefix("R-").removeprefix("C-")
            again = label in seen and (filler.function or not label.startswith("ARGM"))
            relative = WH in (kinds[words[0]], kinds[words[-1]]) and words[-1] < target[0]
            status = FILLER
            if filler.role.startswith("R-") or (again and relative and len(words) <= 2):
                status = REFERENCE
            elif filler.role.startswith("C-") or again:
                status = CONTINUATION
            seen.add(label)
            spans.append(Span(label, words[0], words[-1], status, filler.function))
    return GoldFrame(annotation, target, spans)


def align(batch: CorpusBatch, inventory: Inventory) -> tuple[Aligned, list[GoldFrame]]:
    """Also returns the annotations that no reading reaches."""
    readings = find_readings(inventory, batch.tokens, phrases_of(batch.tokens))
    keep = np.zeros(batch.tokens.size, bool)
    keep[[at for gold in batch.gold for at in gold.target]] = True
    if not batch.running:
        readings = Readings(*(column[keep[readings.anchor]] for column in readings))
    frames = [inventory.frames[n] for n in inventory.sense_frames[readings.sense].tolist()]
    rows = {key: row for row, key in enumerate(zip(readings.anchor.tolist(), frames, strict=True))}
    right, lost, done = {}, [], np.zeros(batch.tokens.size, bool)
    for gold in batch.gold:
        found = [rows[key] for at in gold.target if (key := (at, gold.annotation.frame)) in rows]
        if not found:
            lost.append(gold)
        elif not done[readings.anchor[row := max(found, key=readings.form.__getitem__)]]:
            right[row], done[readings.anchor[row]] = gold, True
    # The other words of a target, and a target whose frame is out of reach, teach nothing.
    return Aligned(batch, readings, right).only(done | ~keep), lost


def observed_cues(
    catalogue: Catalogue, batches: Sequence[CorpusBatch], inventory: Inventory
) -> list[tuple[UnitCue, LexicalUnit]]:
    """Cues for targets that the tagger or the corpus treats otherwise than the lexicon does."""
    seen = Counter[tuple[UnitCue, LexicalUnit]]()
    for batch in batches:
        tokens = batch.tokens
        for annotation, target, _ in align(batch, inventory)[1]:
            words = tuple(tokens.lemmas[at].lower() for at in target)
            sense = LexicalUnit(annotation.frame, annotation.unit, annotation.pos)
            kind = KINDS[tokens.kind[target[0]]]
            if not catalogue.own_rules:
                sense = LexicalUnit(annotation.frame, " ".join(words), annotation.pos or kind)
            if annotation.frame not in catalogue.frames or len(words) > LONGEST_UNIT:
                continue
            if len(words) == 1:
                if kind != annotation.pos:  # "prepared" is an adjective, but "prepare" is not
                    parse = tokens.parses[tokens.sentence[target[0]]]
                    words = (parse.words.forms[tokens.nodes[target[0]].head].lower(),)
                if kind != "v" and not catalogue.silent:
                    continue
                alike = words[0][:3] == annotation.unit[:3] and " " not in annotation.unit
                seen[UnitCue(words, kind), sense] += 3 if alike else 1
            elif target[-1] - target[0] < len(words):
                seen[UnitCue(words, "", _highest(tokens, target) * catalogue.own_rules), sense] += 2
    return [pair for pair, weight in seen.items() if weight >= 3]


def participle_cues(
    cues: Sequence[tuple[UnitCue, LexicalUnit]], parses: Iterable[Parse]
) -> list[tuple[UnitCue, LexicalUnit]]:
    """A participle used as a noun or an adjective, with no frame as such, has its verb's."""
    verbs: dict[str, list[LexicalUnit]] = defaultdict(list)
    for cue, sense in cues:
        if cue.kind == "v" and len(cue.words) == 1:
            verbs[cue.words[0]].append(sense)
    classes = ENGLISH.tags.labels(*_PARTICIPLES)
    participles = {
        (form.lower(), lemma, kind)
        for parse in parses
        for form, lemma, pos in zip(parse.words.forms, parse.lemmas, parse.pos, strict=True)
        if pos in classes
        for kind in _PARTICIPLES[classes[pos]]
    }
    known = {cue for cue, _ in cues}
    return [
        (cue, sense)
        for form, lemma, kind in sorted(participles)
        if (cue := UnitCue((form,), kind)) not in known
        for sense in verbs.get(lemma, ())
    ]


def _highest(tokens: TokenColumns, target: list[int]) -> int:
    return next(n for n, at in enumerate(target) if tokens.governor[at] not in target)


def target_batch(aligned: Aligned, useful: Array) -> TargetBatch:
    """The batch of the words that have readings."""
    anchors = aligned.readings.anchor
    return TargetBatch(aligned.batch.tokens, [anchors[run_starts(anchors)]], useful)


def place_fillers(aligned: Aligned, batch: TargetBatch) -> Iterator[tuple[int, Span, int, bool]]:
    """Each filler after its reading; then the candidate most like it or -1, and if it is exact."""
    firsts, lasts = batch.candidates.first.tolist(), batch.candidates.last.tolist()
    heads, starts = batch.candidates.head.tolist(), batch.candidate_starts.tolist()
    targets = batch.target_at[aligned.readings.anchor].tolist()
    anchors = aligned.readings.anchor.tolist()
    for row, gold in aligned.right.items():
        rows = range(starts[targets[row]], starts[targets[row] + 1])
        spans = {(firsts[at], lasts[at]): at for at in rows}
        if (itself := spans.pop((anchors[row], anchors[row]), None)) is not None:
            spans[gold.target[0], gold.target[-1]] = itself
        exact = [spans.pop((span.first, span.last), -1) for span in gold.spans]
        for span, at in zip(gold.spans, exact, strict=True):
            if at >= 0:
                yield row, span, at, True
                continue
            overlaps = [
                (
                    (min(b, span.last) - max(a, span.first) + 1)
                    / (max(b, span.last) - min(a, span.first) + 1),
                    a,
                    b,
                )
                for (a, b), other in spans.items()
                if span.first <= heads[other] <= span.last
            ]
            overlap, first, last = max(overlaps, default=(0.0, 0, 0))
            yield row, span, spans.pop((first, last)) if overlap >= _LEAST_OVERLAP else -1, False
