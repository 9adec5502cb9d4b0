"""Bracketed trees: one line a sentence, with its top nodes side by side."""

from collections.abc import Sequence

from semparse.record.sentence import Sentence
from semparse.writers.formats import Layout
from semparse.writers.terminal import one_line


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A line for each sentence."""
    return "".join(f"{one_line(sentence.tree or '')}\n" for sentence in sentences).encode()
