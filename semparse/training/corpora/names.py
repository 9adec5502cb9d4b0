"""Names of people, organisations and places in Universal NER, GUM and LitBank.

GUM and LitBank mark whole, nested mentions. These are cut down to flat names, as in Universal NER.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from semparse.text.spans import Span

TYPES = {
    "PER": "person", "person": "person", "ORG": "organisation", "organization": "organisation",
    "LOC": "place", "GPE": "place", "FAC": "place", "place": "place",
}  # fmt: skip
_BEFORE_A_NAME = {"the", "mr.", "mrs.", "ms.", "dr.", "mr", "mrs", "miss", "sir", "president"}
_INSIDE_A_NAME = {"of", "for", "the", "and", "&", "-"}
_BRACKET = re.compile(r"\((\d+)-(\w+)[^()]*(\))?|(\d+)\)")


Named = tuple[list[str], list[Span]]  # a sentence's words and its names


def read_uner(sources: Path, split: str) -> Iterator[Named]:
    """The sentences of a split of the English Web Treebank."""
    for rows in _sentences(sources / "UNER_English-EWT" / f"en_ewt-ud-{split}.iob2"):
        names: list[Span] = []
        for at, row in enumerate(rows):
            place, _, kind = row[2].partition("-")
            if kind in TYPES:
                goes_on = place == "I" and names and names[-1].end == at
                names.append(Span(TYPES[kind], names.pop().start if goes_on else at, at + 1))
        yield [row[1] for row in rows], names


def read_gum_names(path: Path) -> Iterator[Named]:
    """The sentences of a GUM document. A mention is a name if a proper noun heads it."""
    for rows in _sentences(path):
        forms, names = [row[1] for row in rows], []
        for _, (kind, start, end) in mentions_in(rows):
            head = next(i for i in range(start, end) if not start < int(rows[i][6]) <= end)
            if kind in TYPES and rows[head][3] == "PROPN":
                first = last = head
                while first > start and forms[first - 1][0].isupper():
                    first -= 1
                for at in range(head + 1, end):
                    if rows[at][3] == "PROPN" or forms[at][0].isupper():
                        last = at
                    elif kind == "person" or forms[at] not in _INSIDE_A_NAME:
                        break
                names.append(Span(TYPES[kind], first, last + 1))
        yield forms, _flat(forms, names)


def read_litbank_names(sources: Path, split: str) -> Iterator[Named]:
    """The sentences of a split of LitBank's excerpts."""
    folder = sources / "litbank"
    for name in (folder / "splits" / f"{split}.ids").read_text(encoding="utf-8").split():
        path = folder / "coref" / "tsv" / name
        lines = path.with_suffix(".ann").read_text(encoding="utf-8").split("\n")
        rows = [line.split("\t") for line in lines if line.endswith("\tPROP")]
        rows = [row for row in rows if row[2] == row[4] and row[7] in TYPES]
        text = path.with_suffix(".txt").read_text(encoding="utf-8").rstrip()
        for number, forms in enumerate(map(str.split, text.split("\n"))):
            own = (row for row in rows if int(row[2]) == number)
            yield forms, _flat(forms, (Span(TYPES[r[7]], int(r[3]), int(r[5]) + 1) for r in own))


def _sentences(path: Path) -> Iterator[list[list[str]]]:
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        rows = (line.split("\t") for line in block.split("\n"))
        yield [row for row in rows if row[0].isdigit()]


def mentions_in(rows: list[list[str]]) -> Iterator[tuple[str, Span]]:
    """The entity and the span of each mention in a sentence of GUM."""
    opened: dict[str, list[tuple[str, int]]] = {}
    for at, row in enumerate(rows):
        brackets = row[9].partition("Entity=")[2].partition("|")[0]
        for opens, kind, alone, closes in _BRACKET.findall(brackets):
            if opens:
                opened.setdefault(opens, []).append((kind, at))
            if (alone or closes) and (waiting := opened.get(opens or closes)):
                yield opens or closes, Span(*waiting.pop(), at + 1)


def _flat(forms: list[str], names: Iterable[Span]) -> list[Span]:
    """The outermost names, without articles and titles."""
    kept: list[Span] = []
    for kind, start, end in sorted(names, key=lambda name: (name.start, -name.end)):
        while start < end - 1 and forms[start].lower() in _BEFORE_A_NAME:
            start += 1
        if not kept or kept[-1].end <= start:
            kept.append(Span(kind, start, end))
    return kept
