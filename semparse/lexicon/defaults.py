"""Default rules: the relation of a phrase that fills no role, such as time for "on Tuesday".

A rule is one line, `MARKERS: RESTRICTION [@ GOVERNOR [RESTRICTION]] -> RELATION`.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import Any

from msgspec import Struct

from semparse.errors import SemparseError
from semparse.lexicon.categories import Category, verb_category
from semparse.lexicon.restrictions import (
    Restriction,
    Term,
    common_terms,
    match_common,
    needed_terms,
    parse_restriction,
    parse_verb_restriction,
)
from semparse.resources import DATA

FILE, VERSION = "defaults.rules", 1
FALLBACK = "modifier"

_NO_MARKER, _ANY_MARKER = "-", "*"
_GOVERNORS = ("verb", "noun", "adjective")
_RELATION = re.compile(r"[^\W\d][\w-]*")
_FORM = "MARKERS: RESTRICTION -> RELATION"

# A governor's category, or only its kind ("verb", "noun" or "adjective"), or nothing.
Governor = Category | str | None


class DefaultRule(Struct, frozen=True):
    """One rule and where it was written. Its markers hold "" for none and "*" for any."""

    markers: frozenset[str]
    restriction: Restriction
    governor: str | None
    governor_restriction: Restriction | None
    relation: str
    text: str
    source: str
    line: int


class Defaults:
    """A user's rules followed by the shipped ones. The first that matches wins."""

    def __init__(self, user_rules: Iterable[DefaultRule] = ()) -> None:
        self._user_rules = tuple(user_rules)
        self.rules = self._user_rules + shipped_rules()
        self._marked = lru_cache(1 << 10)(self._rules_for)

    def __reduce__(self) -> tuple[Any, ...]:
        return Defaults, (self._user_rules,)

    def matching(
        self, marker: str | None, category: Category, governor: Governor = None
    ) -> tuple[DefaultRule, ...]:
        """Every rule that fits the phrase, the one that decides first."""
        return tuple(self._matching(marker, category, governor))

    def relation(self, marker: str | None, category: Category, governor: Governor = None) -> str:
        """The relation that the first fitting rule gives."""
        first = next(self._matching(marker, category, governor), None)
        return first.relation if first else FALLBACK

    def _rules_for(self, marker: str) -> list[tuple[DefaultRule, frozenset[Term]]]:
        wanted = {_normal(marker), _ANY_MARKER}
        marked = [rule for rule in self.rules if not wanted.isdisjoint(rule.markers)]
        return [(rule, needed_terms(rule.restriction)) for rule in marked]

    def _matching(
        self, marker: str | None, category: Category, governor: Governor
    ) -> Iterator[DefaultRule]:
        kind, head = _describe(governor)
        terms = common_terms(category)
        for rule, needed in self._marked(marker or ""):
            if needed.isdisjoint(terms):
                continue
            condition = rule.governor_restriction
            if (
                rule.governor in (None, kind)
                and (condition is None or (head and match_common(condition, head)))
                and match_common(rule.restriction, category)
            ):
                yield rule


def parse_default_rule(text: str, source: str = "<rule>", line: int = 1) -> DefaultRule:
    """Read one rule, which may end in a # comment. An error starts with `source:line:`."""
    text = " ".join(text.partition("#")[0].split())
    try:
        pattern, arrow, relation = (part.strip() for part in text.rpartition("->"))
        markers, colon, conditions = pattern.partition(":")
        if not arrow or not colon:
            raise SemparseError(f"no '{':' if arrow else '->'}' here; a default rule is {_FORM}")
        if not _RELATION.fullmatch(relation):
            raise SemparseError(f"the relation after '->' must be one word, not '{relation}'")
        restriction, at, governor = conditions.partition("@")
        kind, condition = _parse_governor(governor.strip()) if at else (None, None)
        head = parse_restriction(restriction.strip())
        return DefaultRule(
            _parse_markers(markers), head, kind, condition, relation, text, source, line
        )
    except SemparseError as error:
        raise SemparseError(f"{source}:{line}: {error}") from None


@cache
def shipped_rules() -> tuple[DefaultRule, ...]:
    """The rules in the data folder, in order."""
    try:
        lines = (DATA / FILE).read_text(encoding="utf-8-sig").split("\n")
    except (OSError, UnicodeError) as error:
        raise SemparseError(f"{DATA / FILE}: cannot read this as UTF-8 text: {error}") from error
    filled = [(n, text) for n, text in enumerate(lines, 1) if text.partition("#")[0].strip()]
    if not filled or filled[0][1].partition("#")[0].split() != ["version", str(VERSION)]:
        raise SemparseError(f"{DATA / FILE}: it must start with the line 'version {VERSION}'")
    return tuple(parse_default_rule(text, FILE, number) for number, text in filled[1:])


def _parse_markers(text: str) -> frozenset[str]:
    markers = [_normal(marker) for marker in text.split(",")]
    if "" in markers:
        raise SemparseError(f"a marker is missing before ':'; write {_NO_MARKER} for none")
    return frozenset("" if marker == _NO_MARKER else marker for marker in markers)


def _parse_governor(text: str) -> tuple[str, Restriction | None]:
    kind, _, restriction = text.lower().partition(" ")
    if kind not in _GOVERNORS:
        raise SemparseError(f"after '@' comes verb, noun or adjective, not '{kind}'")
    parse = parse_verb_restriction if kind == "verb" else parse_restriction
    return kind, parse(restriction) if restriction else None


def _describe(governor: Governor) -> tuple[str | None, Category | None]:
    if not isinstance(governor, Category):
        return governor, None
    if governor.kind == "clause":
        governor = verb_category(governor.name)
    return governor.kind if governor.kind in _GOVERNORS else "noun", governor


def _normal(marker: str) -> str:
    return " ".join(marker.lower().replace("_", " ").split())
