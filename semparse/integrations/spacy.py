"""The spaCy component "semparse".

spaCy imports this module through its entry point whenever it makes a pipeline, so the rest of
semparse is imported only for one that has the component. All that the attributes give is kept as
plain values in the `attrs` of the span groups, which are saved wherever a Doc is.
"""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from semparse.support.extras import require

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span

    from semparse.annotator import Annotator
    from semparse.integrations.spans import Stretch
    from semparse.record.sentence import Sentence

spacy = require("spacy", "spacy", "the spaCy component")

NAME = "semparse"
EVENTS, FRAMES = "events", "frames"  # the keys of `doc.spans`
_RECORDS = "semparse_records"
_BATCH_DOCS = 256
_DEFAULTS = {
    "frames": None,
    "include": ["entities"],
    "split": "auto",
    "min_confidence": 0.0,
    "model": "fast",
    "device": "cpu",
    "aliases": None,
    "rules": None,
    "grammar": None,
    "language": None,
}


class Component:
    """Adds the events and frames of a Doc's text to its spans. It needs no other component."""

    def __init__(self, annotator: "Annotator") -> None:
        self._annotator = annotator

    def __call__(self, doc: "Doc") -> "Doc":
        return _marked(doc, self._annotator.annotate(doc.text))

    def pipe(self, docs: Iterable["Doc"], batch_size: int = _BATCH_DOCS) -> Iterator["Doc"]:
        """The same, a batch at a time."""
        from msgspec.structs import replace

        for batch in spacy.util.minibatch(docs, batch_size):
            found: list[list[Sentence]] = [[] for _ in batch]
            for sentence in self._annotator.pipe(doc.text for doc in batch):
                found[int(sentence.doc)].append(replace(sentence, doc="-"))
            yield from map(_marked, batch, found)


def make_component(
    nlp: Any,
    name: str,
    frames: list[str] | str | None,
    include: list[str] | str,
    split: Any,
    min_confidence: float,
    model: Any,
    device: str,
    aliases: str | None,
    rules: str | None,
    grammar: str | None,
    language: str | None = None,
) -> Component:
    """The factory. Its settings are arguments of `Annotator`.

    With no `language`, it is the pipeline's if semparse has that, and else English.
    """
    from semparse.annotator import Annotator
    from semparse.support.files import DEFAULT_LANGUAGE, language_codes

    language = language or (nlp.lang if nlp.lang in language_codes() else DEFAULT_LANGUAGE)
    annotator = Annotator(
        frames=frames, include=include, split=split, min_confidence=min_confidence, model=model,
        device=device, aliases=aliases, rules=rules, grammar=grammar, language=language,
    )  # fmt: skip
    return Component(annotator)


def _marked(doc: "Doc", sentences: list["Sentence"]) -> "Doc":
    from semparse.integrations.spans import event_spans, frame_spans

    for key, find in ((EVENTS, event_spans), (FRAMES, frame_spans)):
        spans: list[Span] = []
        held = {}
        for place, fields, roles in (each for sentence in sentences for each in find(sentence)):
            span_id = f"{NAME}-{key}-{len(spans)}"
            if (span := _aligned(doc, place, span_id)) is not None:
                spans.append(span)
                held[span_id] = {"fields": fields, "roles": [list(role) for role in roles]}
        doc.spans[key] = spacy.tokens.SpanGroup(doc, name=key, attrs={NAME: held}, spans=spans)
    doc.spans[EVENTS].attrs[_RECORDS] = [sentence.to_json() for sentence in sentences]
    return doc


def _aligned(doc: "Doc", place: "Stretch", span_id: str = "") -> "Span | None":
    """The tokens that a stretch of the text touches."""
    start, end, label, name = place
    return doc.char_span(start, end, label, name, alignment_mode="expand", span_id=span_id)


def _attrs(doc: "Doc", key: str) -> dict[str, Any]:
    return doc.spans[key].attrs if key in doc.spans else {}


def _held(span: "Span") -> dict[str, Any]:
    known = (_attrs(span.doc, key).get(NAME, {}) for key in (EVENTS, FRAMES))
    return next((each[span.id_] for each in known if span.id_ in each), {})


def _fields(span: "Span") -> dict[str, Any] | None:
    return _held(span).get("fields")


def _roles(span: "Span") -> list["Span"]:
    found = (_aligned(span.doc, place) for place in _held(span).get("roles", ()))
    return [each for each in found if each is not None]


def _records(doc: "Doc") -> list["Sentence"] | None:
    from semparse.record.sentence import Sentence

    lines = _attrs(doc, EVENTS).get(_RECORDS)
    return None if lines is None else list(map(Sentence.from_json, lines))


spacy.Language.factory(NAME, default_config=_DEFAULTS, assigns=["doc.spans"], func=make_component)
spacy.tokens.Doc.set_extension(NAME, getter=_records, force=True)
spacy.tokens.Span.set_extension(NAME, getter=_fields, force=True)
spacy.tokens.Span.set_extension(f"{NAME}_roles", getter=_roles, force=True)
