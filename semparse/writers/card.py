"""One sentence as HTML: its text, a line for each frame, and its meaning and parse on demand."""

import re
import zlib
from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from semparse.record.access import verb_span
from semparse.record.entities import Mention, Quote
from semparse.record.frames import Frame, Role
from semparse.record.nodes import Event, Link
from semparse.record.sentence import Sentence
from semparse.writers.markup import Mark, drawing, escaped, marked, outline, paint
from semparse.writers.notation import notation
from semparse.writers.text import extra_lines, mention_label, speaker_label

INVENTORY_TITLES = {
    "user": "Your rules",
    "framenet": "FrameNet",
    "propbank": "PropBank",
    "verbnet": "VerbNet",
    "ancora": "AnCora",
}
_HUES = 6  # as many as card.css has
_NUMBERED = re.compile(r"ARG(\d)")


def card(sentence: Sentence) -> str:
    """The markup that card.css styles. It needs no script."""
    warnings = (f'<p class="notice">{escaped(each.message)}</p>' for each in sentence.warnings)
    names, frames = _names(sentence), _verbs_first(sentence)
    inventories = (_inventory(sentence, n, frames, names) for n in inventories_of(sentence))
    return (
        f'<article><p class="source">{" ".join(_source(sentence))}</p>'
        f"{paragraph(sentence, marked(sentence.text, [*names, *_targets(sentence)]))}"
        f"{''.join(warnings)}{''.join(inventories)}"
        f'<div class="views">{"".join(_views(sentence))}</div></article>'
    )


def paragraph(sentence: Sentence, markup: str) -> str:
    """The sentence's text. It names its language if that is not the page's, which is English."""
    language = f' lang="{escaped(sentence.language)}"' if sentence.language else ""
    return f'<p class="sentence"{language}>{markup}</p>'


def inventories_of(sentence: Sentence) -> list[str]:
    """Those in which the sentence has a frame, the user's own first."""
    names = dict.fromkeys(frame.inventory for frame in sentence.frames)
    return sorted(names, key=lambda name: name != "user")


def fields_of(sentence: Sentence) -> dict[str, str]:
    """The kept fields that have a value, as text."""
    return {
        name: value if isinstance(value, str) else msgspec.json.encode(value).decode()
        for name, value in (sentence.meta or {}).items()
        if value is not None
    }


def _source(sentence: Sentence) -> Iterator[str]:
    if sentence.doc != "-":
        yield f"<bdi>{escaped(sentence.doc)}</bdi>"
    yield f"<span>sentence {sentence.sentence}</span>"
    yield f"<span>{escaped(sentence.act)}</span>"
    for name, value in fields_of(sentence).items():
        yield f"<span>{escaped(name)}: <bdi>{escaped(value)}</bdi></span>"
    for speaker in dict.fromkeys(quote.name for quote in sentence.quotes if quote.name):
        yield f"<span>speaker: <bdi>{escaped(speaker)}</bdi></span>"


def _names(sentence: Sentence) -> list[Mark]:
    """The style writes a pronoun's name after it, so the text that is copied stays the author's."""
    return [
        Mark(each.start, each.end, f'<span data-name="{escaped(each.name)}">', "</span>")
        for each in sentence.mentions
        if each.form == "pronoun" and each.name
    ]


def _verbs_first(sentence: Sentence) -> list[Frame]:
    verbs = [verb_span(each)[0] for each in sentence.nodes() if isinstance(each, Event | Link)]
    return sorted(
        sentence.frames, key=lambda f: not any(f.target.start <= at < f.target.end for at in verbs)
    )


def _targets(sentence: Sentence) -> list[Mark]:
    evoking: dict[tuple[int, int], list[str]] = {}
    for frame in sentence.frames:
        evoking.setdefault((frame.target.start, frame.target.end), []).append(frame.inventory)
    return [
        Mark(*span, f'<u data-in="{escaped(" ".join(names))}">', "</u>")
        for span, names in evoking.items()
    ]


def _entities(sentence: Sentence) -> Iterator[str]:
    """A line for the mentions and one for the quotations. An entity keeps its hue."""
    mentions = [_labelled(m, mention_label(m), _hue_of(m.entity)) for m in sentence.mentions]
    quotes = [_labelled(q, speaker_label(q), _hue_of(q.speaker)) for q in sentence.quotes]
    for title, marks in (("Who is meant", mentions), ("Who speaks", quotes)):
        if marks:
            yield (
                f'<div class="reading"><span class="topic">{title}</span> '
                f'<span class="roles">{marked(sentence.text, marks, excerpt=True)}</span></div>'
            )


def _hue_of(entity: int | None) -> str:
    return "none" if entity is None else str(entity % _HUES)


def _labelled(span: Role | Mention | Quote, label: str, hue: str) -> Mark:
    opening = f'<mark data-hue="{hue}"><small>{escaped(label)}</small>\u00a0'
    return Mark(span.start, span.end, opening, "</mark>")


def _inventory(sentence: Sentence, name: str, frames: list[Frame], names: list[Mark]) -> str:
    rows = [
        _row(reading, sentence.text, names, "reading" if reading is frame else "reading rival")
        for frame in frames
        if frame.inventory == name
        for reading in (frame, *frame.alternatives)
    ]
    title = f'<div class="inventory">{escaped(INVENTORY_TITLES.get(name, name))}</div>'
    return f'<section data-in="{escaped(name)}">{title}{"".join(rows)}</section>'


def _row(frame: Frame, text: str, names: list[Mark], kind: str) -> str:
    hues = _hues(frame)
    marks = [_labelled(role, role.role, hues[role.role]) for role in frame.roles]
    marks += (each for each in names if any(each.end == role.end for role in frame.roles))
    marks.append(Mark(frame.target.start, frame.target.end, "<b>", "</b>"))
    via = f", via {escaped(frame.via)}" if frame.via else ""
    name = escaped(frame.name).replace("_", "_<wbr>")
    return (
        f'<div class="{kind}"><span class="frame">{name}</span> '
        f'<span class="roles">{marked(text, marks, excerpt=True)}</span> '
        f'<span class="confidence" title="confidence; score {frame.score}{via}">'
        f"{frame.confidence:.2f}</span></div>"
    )


def _hues(frame: Frame) -> dict[str, str]:
    """A role keeps its hue from sentence to sentence, unless another in the frame has taken it."""
    hues: dict[str, str] = {}
    for label in dict.fromkeys(role.role for role in frame.roles):
        numbered = _NUMBERED.search(label)
        wanted = int(numbered[1]) if numbered else zlib.crc32(ascii(label).encode())
        choices = [str((wanted + step) % _HUES) for step in range(_HUES)]
        free = next((hue for hue in choices if hue not in hues.values()), choices[0])
        hues[label] = "none" if "ARGM" in label else free
    return hues


def _views(sentence: Sentence) -> Iterator[str]:
    meaning = [
        line
        for node in sentence.meaning
        for line in notation(node, sentence.text, paint, sentence.language)
    ]
    extras = extra_lines(
        replace(sentence, tree=None, meta=None, warnings=(), mentions=(), quotes=()), paint
    )
    views = (
        ("Meaning", 'class="outline"', outline(meaning)),
        ("Parse", 'class="parse" tabindex="0"', drawing(sentence.tree) if sentence.tree else ""),
        ("Who", 'class="who"', "".join(_entities(sentence))),
        ("More", 'class="outline"', outline(extras)),
    )
    for title, attributes, body in views:
        if body:
            yield f"<details><summary>{title}</summary><div {attributes}>{body}</div></details>"
