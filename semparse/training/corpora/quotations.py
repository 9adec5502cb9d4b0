"""LitBank's quotations and their speakers, and how our entities answer to its own."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from semparse.training.corpora.coreference import GoldDocument, GoldMention, read_litbank

_LEAST_OVERLAP = 0.3  # the share of their characters that two spans of one mention have in common


class Span(NamedTuple):
    """A mention of one of our entities, by characters of its document."""

    start: int
    end: int
    entity: int


class GoldQuotation(NamedTuple):
    """With its marks. The speaker is an entity of the document's mentions."""

    start: int
    end: int
    speaker: str


def read_quotations(
    sources: Path, split: str
) -> Iterator[tuple[GoldDocument, list[GoldQuotation]]]:
    """The excerpts of a split, each with its quotations in order."""
    for document in read_litbank(sources, split):
        path = sources / "litbank" / "quotations" / "tsv" / f"{document.name}.txt"
        places = _places(path.read_text(encoding="utf-8"), document.text)
        notes = path.with_suffix(".ann").read_text(encoding="utf-8").split("\n")
        rows = [line.split("\t") for line in notes]
        speakers = {row[1]: row[2] for row in rows if row[0] == "ATTRIB"}
        found = []
        for _, key, *place, _ in (row for row in rows if row[0] == "QUOTE"):
            line, word, last_line, last_word = map(int, place)
            start, end = places[line][word][0], places[last_line][last_word][1]
            found.append(GoldQuotation(start, end, speakers[key]))
        yield document, sorted(found)


def _places(tokenised: str, text: str) -> list[list[tuple[int, int]]]:
    places, at = [], 0
    for line in tokenised.rstrip().split("\n"):
        own = []
        for token in line.split():
            start = text.index(token, at)
            own.append((start, at := start + len(token)))
        places.append(own)
    return places


def counterparts(ours: Iterable[Span], gold: Sequence[GoldMention]) -> dict[int, str]:
    """For each of our entities, the gold one to which most of its mentions belong."""
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for span in ours:
        over = (each for each in gold if each.start < span.end and span.start < each.end)
        share, entity = max(((_overlap(span, each), each.entity) for each in over), default=(0, ""))
        if share >= _LEAST_OVERLAP:
            votes[span.entity][entity] += 1
    return {entity: own.most_common(1)[0][0] for entity, own in votes.items()}


def _overlap(span: Span, mention: GoldMention) -> float:
    common = min(span.end, mention.end) - max(span.start, mention.start)
    return common / (max(span.end, mention.end) - min(span.start, mention.start))
