"""What a domain model adds to a sentence's record and to its explanation."""

from semparse.domain.model import MAX_TOKENS, DomainModel
from semparse.domain.tree import outline
from semparse.syntax.tree import Parse


def answer(
    model: DomainModel, parse: Parse, min_confidence: float
) -> tuple[str | None, float | None, tuple[str, str] | None]:
    """A meaning with its confidence if the model is sure enough, else a warning's code and text."""
    if len(parse.pos) > MAX_TOKENS:
        return None, None, ("no-mr", f"a domain model reads at most {MAX_TOKENS} tokens")
    reading = model.read(parse)
    if reading is None:
        return None, None, ("no-mr", "the domain model finds no meaning for this")
    if reading.confidence < min_confidence:
        doubt = f"the best mr has confidence {reading.confidence}, below {min_confidence}"
        return None, None, ("uncertain-mr", doubt)
    return reading.mr, reading.confidence, None


def tree_lines(model: DomainModel, parse: Parse) -> list[str]:
    """The tree behind the best meaning, however unsure."""
    reading = model.read(parse)
    return list(outline(reading.tree, model.inventory, parse.words.forms)) if reading else []
