"""A search's hits and counts as lines of text and as rows."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from semparse.query.hits import Hit, HitPart
from semparse.query.terms import Condition
from semparse.record.sentence import Sentence
from semparse.writers.clauses import SEPARATOR
from semparse.writers.table import Column, columns_of
from semparse.writers.terminal import Paint, one_line

_COLUMNS = [
    *columns_of(doc=str, sentence=int, word=str, start=int, end=int),
    *columns_of(action=str, inventory=str, frame=str, negated=bool, modality=str),
    *columns_of(actor=str, target=str, parameter=str, filler=str),
]
_PARTICIPANTS = ("actor", "target", "parameter")
_LAST = [
    *columns_of(sentence_text=str, factuality=str, tense=str),
    *(Column(f"{name}_head") for name in _PARTICIPANTS),
]
_LEFT = 40  # columns before the keyword
_WIDEST = 40  # columns that a field of a count is padded to

Highlight = tuple[int | None, int | None, str]


def place_of(sentence: Sentence) -> str:
    """The document, and the sentence's number in it."""
    return one_line(f"{sentence.doc}#{sentence.sentence}")


def painted(text: str, marks: Iterable[Highlight], paint: Paint, offset: int = 0) -> str:
    """A stretch of a sentence that begins at `offset`, on one line. Later marks win."""
    styles = [""] * len(text)
    for start, end, style in marks:
        if start is not None and end is not None:
            for at in range(max(0, start - offset), min(len(text), end - offset)):
                styles[at] = style
    runs = []
    for style, run in groupby(zip(styles, text, strict=True), key=lambda pair: pair[0]):
        shown = "".join(" " if letter.isspace() else one_line(letter) for _, letter in run)
        runs.append(paint(shown, style) if style else shown)
    return "".join(runs)


def concordance_lines(hit: Hit, paint: Paint) -> str:
    """The sentence with its keyword in a fixed column, and below it the place and the parts."""
    text, frame = hit.sentence.text, hit.frame
    marks: list[Highlight] = [(part.start, part.end, "cyan") for part in hit.matched]
    start = min(max(hit.start, 0), len(text))
    first = 0 if start <= _LEFT else start - _LEFT + 1
    left = " " * (_LEFT - start) + "…" * (first > 0)
    left += painted(text[first:start], marks, paint, first)
    keyword = paint(f"[{one_line(text[start : hit.end])}]", "bold yellow")
    right = painted(text[hit.end :], marks, paint, hit.end)
    parts = hit.roles() if frame else hit.slots()
    parts += [part for part in hit.matched if part not in parts]
    notes = [one_line(frame.name if frame else hit.action)]
    notes += ["negated"] * hit.negated + [hit.modality] * bool(hit.modality)
    labelled = (
        paint(one_line(f"{part.name}={part.text}"), "cyan" if part in hit.matched else "dim")
        for part in parts
    )
    about = "  ".join([paint(place_of(hit.sentence), "dim"), " ".join(notes), *labelled])
    return f"{left}{keyword}{right}\n  {about}\n"


def hit_columns(conditions: Sequence[Condition]) -> list[Column]:
    """The fixed columns, and one for each other slot or role in the search."""
    return [*_COLUMNS, *(Column(each.name) for each in _extra(conditions)), *_LAST]


def hit_row(hit: Hit, conditions: Sequence[Condition]) -> list[Any]:
    """The cells of one hit. A link's source counts as its actor."""
    sentence, frame, slots = hit.sentence, hit.frame, hit.slots()
    participants = [_named(slots, hit.column_slot(name)) for name in _PARTICIPANTS]
    values = [
        *(sentence.doc, sentence.sentence, sentence.text[hit.start : hit.end], hit.start, hit.end),
        *(hit.action, frame and frame.inventory, frame and frame.name, hit.negated, hit.modality),
        *map(_joined, (*participants, hit.matched)),
        *(_joined(_named(hit.roles() if c.is_role else slots, c.name)) for c in _extra(conditions)),
        *(sentence.text, hit.factuality, hit.clause and hit.clause.tense),
        *(
            SEPARATOR.join(h for part in parts for h in part.heads(hit.sentence))
            for parts in participants
        ),
    ]
    return [None if value == "" else value for value in values]


def _extra(conditions: Sequence[Condition]) -> list[Condition]:
    fixed = {column.name for column in _COLUMNS}
    named = {each.name: each for each in conditions if each.name not in fixed}
    return list(named.values())


def _named(parts: Iterable[HitPart], name: str) -> list[HitPart]:
    return [part for part in parts if part.name.casefold() == name.casefold()]


def _joined(parts: Iterable[HitPart]) -> str:
    return SEPARATOR.join(part.text for part in parts)


def count_lines(rows: Sequence[Sequence[Any]], paint: Paint) -> str:
    """A header and rows as aligned columns, with the count first."""
    cells = [[one_line(str(value)) for value in row] for row in rows]
    widths = [min(_WIDEST, max(map(len, column))) for column in zip(*cells, strict=True)]
    lines = [
        "  ".join([row[0].rjust(widths[0]), *map(str.ljust, row[1:], widths[1:])]).rstrip()
        for row in cells
    ]
    return "\n".join([paint(lines[0], "bold"), *lines[1:], ""])
