"""Footnote numbers that a font draws raised, so that their place does not tell them."""

import re

from semparse.readers.pdf.lines import Line, same_size

_NOTE = re.compile(r"(\d{1,3}) ?(?=[^\W\d])")
_MARK = re.compile(r"(?<=\D[.,;?!\"”’)])\d{1,3}(?= |$)")


def without_note_numbers(lines: list[Line], body: float) -> list[Line]:
    """A page's lines, less each number that both follows punctuation and begins smaller type."""
    notes = {
        at: note
        for at, line in enumerate(lines)
        if line.size < body and not same_size(body, line.size) and (note := _NOTE.match(line.text))
    }
    marks = {mark for line in lines for mark in _MARK.findall(line.text)} if notes else set()
    numbers = marks & {note[1] for note in notes.values()}
    if not numbers:
        return lines
    return [
        line._replace(text=line.text[notes[at].end() :])
        if at in notes and notes[at][1] in numbers
        else line._replace(text=_MARK.sub(lambda m: "" if m[0] in numbers else m[0], line.text))
        for at, line in enumerate(lines)
    ]
