"""Frequency tables of a search's hits."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from semparse.document.names.comparison import name_of
from semparse.language import Language
from semparse.query.hits import ENTITY_FIELDS, SLOTS, Hit, HitPart, slot_and_field
from semparse.query.values import year_of
from semparse.query.words import language_of, lemma_of
from semparse.record.access import bare_text, is_name, members
from semparse.record.nodes import Concept, Meaning
from semparse.record.sentence import Sentence
from semparse.writers.delimited import as_text

_OF_CLAUSES = (
    "action",
    "negated",
    "modality",
    "factuality",
    "tense",
    "doc",
    "filler",
    "slot",
    *SLOTS,
)
_OF_PARTS = ("filler", "slot", "role")
# These count in lower case only, since FrameNet has roles such as Speaker and Name.
_OF_ENTITIES = (*ENTITY_FIELDS, "speaker", "attributed_to")
OF_DATES = ("date", "date.year")
META = "meta."


def needs_frames(field: str, slots: Sequence[str]) -> bool:
    """Whether a field belongs to frames. A name that is nothing else is taken as a role's."""
    name = field.lower()
    if field in _OF_ENTITIES or field in OF_DATES or slot_and_field(name):
        return False
    return not (name in _OF_CLAUSES or name in slots or name.startswith(META))


def needs_entities(field: str) -> bool:
    """Whether only records with entities have all the values of a field."""
    column = slot_and_field(field)
    return column[1] in ENTITY_FIELDS if column else field in _OF_ENTITIES


def rows_of_casts(casts: Sequence[Hit], fields: Sequence[str]) -> Iterable[tuple[str, ...]]:
    """The rows of one hit's casts. A row that several casts give counts once."""
    found: Counter[tuple[str, ...]] = Counter()
    for each in casts:
        found |= Counter(rows_of(each, fields))
    return found.elements()


def rows_of(hit: Hit, fields: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """The rows that a hit adds one to: none if it lacks a field, several if it has a list there."""
    names = [field.lower() for field in fields]
    if not any(name in _OF_PARTS for name in names) and not any(
        field in ENTITY_FIELDS and not _named(hit, field) for field in fields
    ):
        return product(*(_values(hit, field, None) for field in fields))
    every = hit.slots() if "slot" in names or not hit.frame else hit.roles()
    return (
        row
        for part in hit.matched or every
        for row in product(*(_values(hit, field, part) for field in fields))
    )


def _values(hit: Hit, field: str, part: HitPart | None) -> list[str]:
    name, sentence = field.lower(), hit.sentence
    match name:
        case "action":
            return [hit.action] if hit.action else []
        case "negated":
            return [str(hit.negated).lower()]
        case "modality":
            return [hit.modality or "none"]
        case "factuality":
            return [hit.factuality or "none"]
        case "tense":
            return [(hit.clause and hit.clause.tense) or "none"]
        case "doc":
            return [sentence.doc]
        case "frame" | "inventory" if hit.frame:
            return [hit.frame.name if name == "frame" else hit.frame.inventory]
        case "slot" | "role" | "filler" if part:
            return _labels(part, sentence) if name == "filler" else [part.name]
    if name.startswith(META):
        return [as_text((sentence.meta or {}).get(field[len(META) :]))]
    found: Iterable[str | None]
    if column := slot_and_field(name):
        slot, of = column
        parts = [each for each in hit.slots() if each.name == hit.column_slot(slot)]
        found = (value for each in parts for value in _of_members(each, of, sentence))
    elif parts := _named(hit, field):
        found = (label for each in parts for label in _labels(each, sentence))
    elif field in ENTITY_FIELDS:
        found = _of_members(part, field, sentence) if part else ()
    elif field == "date.year":
        found = [year_of(hit.date)]
    else:
        found = [getattr(hit, field)] if field in _OF_ENTITIES or field in OF_DATES else ()
    return [each for each in dict.fromkeys(found) if each]


def _named(hit: Hit, field: str) -> list[HitPart]:
    """The slots or roles of this name."""
    name = field.lower()
    slots = [each for each in hit.slots() if each.name == name]
    roles = [each for each in hit.roles() if each.name.lower() == name]
    return (slots or roles) if field in SLOTS else (roles or slots)


def _of_members(part: HitPart, field: str, sentence: Sentence) -> list[str | None]:
    if field in ENTITY_FIELDS:
        return [each[field] for each in part.entities(sentence)]
    return [*part.heads(sentence)]


def _labels(part: HitPart, sentence: Sentence) -> list[str]:
    node = part.filler(sentence)
    return (
        [_label(each, language_of(sentence)) or part.text for each in members(node)]
        if node
        else [part.text]
    )


def _label(node: Meaning, language: Language) -> str:
    """A name in full and any other filler by its head, so that variants count together."""
    if isinstance(node, Concept) and is_name(node):
        words, text = name_of(node), bare_text(node)
        first, last = text.find(words[0]), text.rfind(words[-1])
        return " ".join(text[first : last + len(words[-1])].split()) if first >= 0 else words[-1]
    return lemma_of(node, language)
