"""Logical forms as TRIPS terms: the sentence as a comment, then a term a line."""

import re
from collections.abc import Sequence

from semparse.record.sentence import Sentence
from semparse.record.terms import Term
from semparse.writers.formats import Layout
from semparse.writers.terminal import harmless, one_line

_PLAIN = re.compile(r"(ONT::)?[\w+*$%&@/.-]*[\w+*$%&@/-][\w+*$%&@/.-]*")


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A block for each sentence, with an empty line after it."""
    return "".join(
        "\n".join([f";; {one_line(sentence.text)}", *map(term_line, sentence.lf), "\n"])
        for sentence in sentences
    ).encode()


def term_line(term: Term) -> str:
    """One term between brackets."""
    kind = f"(:* {term.type} W::{_symbol(term.word.upper())})" if term.word else term.type
    roles = "".join([f" :{each.role} {each.variable}" for each in term.roles])
    features = "".join([f" :{name} {_symbol(value)}" for name, value in term.features.items()])
    return f"({term.specifier} {term.variable} {kind}{roles}{features})"


def _symbol(text: str) -> str:
    """Between bars, as in Lisp, if it holds anything that would end a symbol."""
    if text.isalnum() or (len(text) < 200 and _PLAIN.fullmatch(text)):
        return text
    return "|" + harmless(text).replace("\\", "\\\\").replace("|", "\\|") + "|"
