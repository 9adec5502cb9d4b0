"""The format for reading: each sentence, its meaning in LOGICON's notation, and its frames."""

from collections.abc import Iterator, Sequence

import msgspec

from semparse.record.entities import Mention, Quote
from semparse.record.frames import Frame
from semparse.record.sentence import Sentence
from semparse.writers.formats import Layout
from semparse.writers.notation import notation
from semparse.writers.terminal import Paint, one_line, painter

# Fields that have a form of their own here, or none. Any other is shown as it is, under its name.
_SPECIAL = frozenset(
    "schema doc sentence start end text act meaning frames tokens alternatives lf warnings"  # noqa: SIM905
    " mentions quotes language".split()
)


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A paragraph for each sentence."""
    paint = painter(layout.colour)
    return "".join("\n".join(lines(each, paint)) + "\n\n" for each in sentences).encode()


def lines(sentence: Sentence, paint: Paint) -> Iterator[str]:
    """The lines of one sentence's paragraph."""
    yield paint(one_line(sentence.text), "bold")
    for meaning in sentence.meaning:
        yield from notation(meaning, sentence.text, paint, sentence.language)
    for frame in sentence.frames:
        yield from _frame(frame, paint)
        for other in frame.alternatives:
            first, *rest = _frame(other, paint)
            yield from (f"  {line}" for line in (f"or {first}", *rest))
    yield from extra_lines(sentence, paint)


def extra_lines(sentence: Sentence, paint: Paint) -> Iterator[str]:
    """The lines for the fields beside the meaning and the frames."""
    for label, value in _extras(sentence):
        yield f"{paint(f'{label}:', 'red' if label == 'warning' else 'dim')} {one_line(value)}"


def entity_label(entity: int, name: str | None) -> str:
    """An entity as people are shown it: "#4 Emma Woodhouse"."""
    return f"#{entity} {name}" if name else f"#{entity}"


def mention_label(mention: Mention) -> str:
    """Who is meant, less a name that only repeats the mention."""
    label = entity_label(mention.entity, None if mention.name == mention.text else mention.name)
    return f"subject: {label}" if mention.unspoken else label


def speaker_label(quote: Quote) -> str:
    """Who speaks."""
    return "unknown speaker" if quote.speaker is None else entity_label(quote.speaker, quote.name)


def _frame(frame: Frame, paint: Paint) -> Iterator[str]:
    name, target = paint(one_line(frame.name), "bold green"), one_line(frame.target.text)
    figures = paint(f"(score {frame.score}, confidence {frame.confidence:.2f})", "dim")
    yield f"{paint(frame.inventory, 'dim')} {name}: {target} {figures}"
    for role in frame.roles:
        yield f"  {paint(f'{one_line(role.role)}:', 'green')} {one_line(role.text)}"


def _extras(sentence: Sentence) -> Iterator[tuple[str, str]]:
    if sentence.mentions:
        yield "mentions", ", ".join(f"{m.text} [{mention_label(m)}]" for m in sentence.mentions)
    for quote in sentence.quotes:
        yield "quote", f"{sentence.text[quote.start : quote.end]} [{speaker_label(quote)}]"
    if sentence.tokens:
        yield "tokens", " ".join(f"{t.text}/{t.pos}/{t.tag}" for t in sentence.tokens)
    for doubt in sentence.alternatives:
        readings = (
            f"{r.relation or r.role} of {r.governor.text if r.governor else 'nothing'}"
            f" ({r.confidence:.2f})"
            for r in doubt.readings
        )
        yield "ambiguous", f"{doubt.text}: {' or '.join(readings)}"
    if sentence.lf:
        from semparse.writers.lf import term_line

        yield from (("lf", term_line(term)) for term in sentence.lf)
    for field in sentence.__struct_fields__:
        if field not in _SPECIAL and (value := getattr(sentence, field)):
            yield field, value if isinstance(value, str) else msgspec.json.encode(value).decode()
    for warning in sentence.warnings:
        yield "warning", f"{warning.message} ({warning.code})"
