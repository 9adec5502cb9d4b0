"""Frequency tables of a search's hits."""

from collections.abc import Iterator, Sequence
from itertools import product

import msgspec

from semparse.document.names import name_of
from semparse.query.hits import SLOTS, Hit, HitPart
from semparse.query.words import lemma_of
from semparse.record.access import bare_text, is_name, members
from semparse.record.nodes import Concept, Meaning
from semparse.record.sentence import Sentence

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
_META = "meta."


def needs_frames(field: str, slots: Sequence[str]) -> bool:
    """Whether a field belongs to frames. A name that is nothing else is taken as a role's."""
    name = field.lower()
    return not (name in _OF_CLAUSES or name in slots or name.startswith(_META))


def rows_of(hit: Hit, fields: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """The rows that a hit adds one to: none if it lacks a field, several if it has a list there."""
    names = [field.lower() for field in fields]
    if {"filler", "slot", "role"}.isdisjoint(names):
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
    if name.startswith(_META):
        value = (sentence.meta or {}).get(field[len(_META) :])
        return [value if isinstance(value, str) else msgspec.json.encode(value).decode()]
    slots = [each for each in hit.slots() if each.name == name]
    roles = [each for each in hit.roles() if each.name.lower() == name]
    parts = (slots or roles) if field in SLOTS else (roles or slots)
    return list(dict.fromkeys(label for each in parts for label in _labels(each, sentence)))


def _labels(part: HitPart, sentence: Sentence) -> list[str]:
    node = part.filler(sentence)
    return [_label(each) or part.text for each in members(node)] if node else [part.text]


def _label(node: Meaning) -> str:
    """A name in full and any other filler by its head, so that variants count together."""
    if isinstance(node, Concept) and is_name(node):
        words, text = name_of(node), bare_text(node)
        first, last = text.find(words[0]), text.rfind(words[-1])
        return " ".join(text[first : last + len(words[-1])].split()) if first >= 0 else words[-1]
    return lemma_of(node)
