"""What a domain model adds to a sentence's record and to its explanation."""

from typing import NamedTuple

from semparse.domain.model import MAX_TOKENS, DomainModel
from semparse.domain.tree import outline
from semparse.syntax.tree import Parse


class Answer(NamedTuple):
    """A meaning with its confidence, or else the code and message of a warning."""

    mr: str | None = None
    confidence: float | None = None
    warning: tuple[str, str] | None = None


def answer(model: DomainModel, parse: Parse, min_confidence: float) -> Answer:
    """The model's answer, if it is sure enough."""
    if len(parse.pos) > MAX_TOKENS:
        return Answer(warning=("no-mr", f"a domain model reads at most {MAX_TOKENS} tokens"))
    reading = model.read(parse)
    if reading is None:
        return Answer(warning=("no-mr", "the domain model finds no meaning for this"))
    if reading.confidence < min_confidence:
        doubt = f"the best mr has confidence {reading.confidence}, below {min_confidence}"
        return Answer(warning=("uncertain-mr", doubt))
    return Answer(reading.mr, reading.confidence)


def tree_lines(model: DomainModel, parse: Parse) -> list[str]:
    """The tree behind the best meaning, however unsure."""
    reading = model.read(parse)
    return list(outline(reading.tree, model.inventory, parse.words.forms)) if reading else []
