"""What a question asks for, and which places of a clause can hold such a thing."""

from typing import NamedTuple

from msgspec.structs import replace

from semparse.language import Language
from semparse.query.claims import ACTOR, OBJECT, ClaimPart
from semparse.query.kinds import is_a
from semparse.query.words import has_number
from semparse.record.access import (
    head_of,
    is_clause,
    members,
)
from semparse.record.nodes import Concept, Meaning, Quantify
from semparse.record.walk import walk
from semparse.text.stems import stem, words_in

CIRCUMSTANCES = ("time", "place", "reason", "manner")
_ASKING_WORDS = 2  # at the start of a phrase, as in "for how long"
_MONEY, _TIMES = ("monetary_unit.n.01", "money.n.01"), ("time_period.n.01", "clock_time.n.01")
# How well a phrase suits a gap, between 1 and 0
LIKELY, UNSURE, WEAK, UNLIKELY, _LAST_RESORT = 0.9, 0.8, 0.7, 0.6, 0.5


class Gap(NamedTuple):
    """A kind of answer: person, thing, anything, which, owner, count, amount, measure, or one of
    the circumstances. `node` is the question's phrase, without its question word."""

    kind: str
    node: Concept
    names: bool = True  # a description may be answered by its bearer's name


def has_gap(node: Meaning) -> bool:
    """Whether what is asked for lies in this node."""
    return any(
        isinstance(each, Quantify) or (isinstance(each, Concept) and each.keyword == "UNKNOWN")
        for each in walk([node])
    )


def kind_asked(word: str, language: Language) -> str | None:
    """The kind of answer that a question word asks for."""
    kinds = ("person", "thing", "anything", *CIRCUMSTANCES)
    return next((kind for kind in kinds if word in language.words[f"asks {kind}"]), None)


def gap_of(node: Meaning, language: Language) -> Gap | None:
    """What a phrase of the question asks for, if it is the one that asks."""
    inner = node.content if isinstance(node, Quantify) else node
    if not isinstance(inner, Concept):
        return None
    head, plain = head_of(inner).lower(), replace(inner, keyword=None)
    if isinstance(node, Quantify):
        is_mass = (inner.text or "").lower() in language.words.optional("asks quantity")
        if is_mass or head in language.words["mass quantifier"] | language.words["amount noun"]:
            return Gap("amount", plain)
        if language.words.optional("asks quantity") and head in _measures(language):
            return Gap("measure", plain)
        kept = tuple(m for m in inner.modifiers if head_of(m.value) not in language.words["plain"])
        return Gap("count", replace(plain, modifiers=kept))
    if isinstance(inner.of, Concept) and inner.of.keyword == "UNKNOWN":
        return Gap("owner", inner)
    if inner.keyword != "UNKNOWN":
        return None
    if kind := kind_asked(head, language):
        return Gap(kind, plain)
    if "manner" in (
        kind_asked(word, language) for word in words_in((inner.text or "").lower())[:_ASKING_WORDS]
    ):
        return Gap("measure", plain)
    if head in language.words["kind noun"] and isinstance(inner.of, Concept):
        return Gap("which", inner.of)
    kinds = (kind for kind in ("time", "reason") if head in language.words[f"{kind} noun"])
    return Gap(next(kinds, "which"), plain)


def _measures(language: Language) -> list[str]:
    return [name for name, *_ in language.words.rows("measure")]


def floats(gap: Gap) -> bool:
    """Whether the answer is known by its own kind, wherever the question word stands."""
    return gap.kind in (*CIRCUMSTANCES, "amount", "measure")


def floating(
    gap: Gap, marker: str, found: ClaimPart, is_link: bool, text: str, language: Language
) -> float:
    """How well an argument's place suits a circumstance or a measure; 0 if not at all."""
    place, node = found.place, found.node
    words = text[node.start : node.end] if node.start is not None else ""
    if gap.kind == "amount":
        if place in ("time", "duration", "location", ACTOR) or is_clause(node):
            return 0.0
        is_money = any(is_a(each, *_MONEY, language=language) for each in members(node))
        return (
            1.0 if is_money or place in ("amount", "extent") else WEAK * has_number(words, language)
        )
    if gap.kind == "measure":
        adjective = head_of(gap.node).lower()
        signs = {
            adjective,
            *(w for row in language.words.rows("measure") if row[0] == adjective for w in row),
        }
        if place in signs:
            return 1.0
        counted = has_number(words, language) and place not in (ACTOR, "time")
        return LIKELY * (
            counted and not signs.isdisjoint(stem(word, language) for word in words_in(words))
        )
    is_telling = marker and marker not in language.words["plain place marker"]
    if is_telling and gap.kind in ("time", "place"):
        return float(found.marker == marker and (place == "time") == (gap.kind == "time"))
    timed = place == "time" or any(is_time(each, language) for each in members(node))
    if place in language.words[f"{gap.kind} relation"]:
        if gap.kind == "reason" and place == "purpose" and not is_clause(node):
            return _LAST_RESORT
        if gap.kind == "time" and is_clause(node):
            return UNSURE * (head_of(gap.node).lower() not in language.words["time noun"])
        return 1.0
    if gap.kind == "reason":
        is_thing = any(
            is_a(each, "physical_entity.n.01", language=language) for each in members(node)
        )
        is_matter = not (is_thing or timed or has_number(words, language))
        return WEAK * (is_matter and found.marker in language.words["quarrel marker"])
    if gap.kind == "time":
        return LIKELY * (timed and bool(found.marker or is_link) and place != "duration")
    if gap.kind == "place" and not timed and not is_clause(node):
        predicate = is_link and place == OBJECT and bool(found.marker)
        return 1.0 if predicate else WEAK * (found.marker in language.words["plain place marker"])
    is_cause = place == "reason" and found.marker in language.words["cause marker"]
    return UNSURE * (is_cause and gap.kind == "manner")


def is_time(node: Meaning, language: Language) -> bool:
    """Whether a phrase names a period or an hour."""
    return not is_clause(node) and is_a(node, *_TIMES, language=language)
