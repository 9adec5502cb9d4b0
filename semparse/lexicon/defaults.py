"""Default rules: the relation of a phrase that fills no role, such as time for "on Tuesday".

A rule is one line, `MARKERS: RESTRICTION [@ GOVERNOR [RESTRICTION]] -> RELATION`.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache

from msgspec import Struct

from semparse.language import ENGLISH, Language
from semparse.lexicon.categories import Category, verb_category
from semparse.lexicon.restrictions import (
    Likeness,
    Restriction,
    likeness,
    match_likeness,
    parse_restriction,
    parse_verb_restriction,
    terms_in,
)
from semparse.lexicon.time_and_place import TIMES_AND_PLACE
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError
from semparse.support.files import read_text

FILE, VERSION = "defaults.rules", 1
FALLBACK = "modifier"

_NO_MARKER, _ANY_MARKER = "-", "*"
_GOVERNORS = ("verb", "noun", "adjective")
_RELATION = re.compile(r"[^\W\d][\w-]*")
_FORM = "MARKERS: RESTRICTION -> RELATION"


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
    """A user's rules followed by the shipped ones. The first that matches wins.

    The rules tell few kinds of word apart, so an answer is worked out once for all that look alike.
    """

    def __init__(
        self, user_rules: Iterable[DefaultRule] = (), language: Language = ENGLISH
    ) -> None:
        self._language = language
        self.rules = rules = (*user_rules, *shipped_rules(language))
        self._own = len(rules) - len(shipped_rules(language))
        self._of_heads = terms_in(rule.restriction for rule in rules)
        self._of_governors = terms_in(filter(None, (rule.governor_restriction for rule in rules)))
        self._alike: Memo[Likeness, Likeness] = Memo(lambda seen: seen)
        self._heads = Memo(self._as_head, 10_000)
        self._governors = Memo(self._as_governor, 10_000)
        self._marked = Memo(self._rules_with, 1_000)
        self._fitting = Memo(self._rules_for, 5_000)

    def relation(self, marker: str, category: Category, governor: Category) -> str:
        """The relation of a phrase, by its marker ("" for none), its head and its governor's."""
        rule = self.first_holding(self.fitting(marker, category), lambda: governor)
        return rule.relation if rule else FALLBACK

    def fitting(self, marker: str, category: Category) -> tuple[DefaultRule, ...]:
        """The rules for a marker and a head, whatever the governor."""
        return self._fitting[marker, self._heads[category]]

    def first_holding(
        self, rules: Iterable[DefaultRule], governor: Callable[[], Category]
    ) -> DefaultRule | None:
        """The first rule that holds under a governor, which is looked up only if one asks."""
        for rule in rules:
            if not rule.governor:
                return rule
            kind, seen = self._governors[governor()]
            condition = rule.governor_restriction
            if rule.governor == kind and (not condition or match_likeness(condition, seen)):
                return rule
        return None

    def is_users(self, rule: DefaultRule) -> bool:
        """Whether a rule is not one of the shipped ones."""
        return bool(self._own) and rule in self.rules[: self._own]

    def _as_head(self, category: Category) -> Likeness:
        return self._alike[likeness(category, self._of_heads)]

    def _as_governor(self, category: Category) -> tuple[str | None, Likeness]:
        if category.kind == "clause":
            category = verb_category(category.name, self._language)
        kind = category.kind if category.kind in _GOVERNORS else "noun"
        return kind, self._alike[likeness(category, self._of_governors)]

    def _rules_for(self, phrase: tuple[str, Likeness]) -> tuple[DefaultRule, ...]:
        """Up to the first that holds under any governor, and gives no time or place."""
        found = []
        for rule in self._marked[phrase[0]]:
            if match_likeness(rule.restriction, phrase[1]):
                found.append(rule)
                if not rule.governor and rule.relation not in TIMES_AND_PLACE:
                    break
        return tuple(found)

    def _rules_with(self, marker: str) -> list[DefaultRule]:
        markers = {_normal(marker), _ANY_MARKER}
        return [rule for rule in self.rules if not markers.isdisjoint(rule.markers)]


def parse_default_rule(
    text: str, source: str = "<rule>", line: int = 1, language: Language = ENGLISH
) -> DefaultRule:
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
        kind, condition = _parse_governor(governor.strip(), language) if at else (None, None)
        head = parse_restriction(restriction.strip(), language)
        return DefaultRule(
            _parse_markers(markers), head, kind, condition, relation, text, source, line
        )
    except SemparseError as error:
        raise SemparseError(f"{source}:{line}: {error}") from None


@cache
def shipped_rules(language: Language = ENGLISH) -> tuple[DefaultRule, ...]:
    """The rules in the data folder, in order."""
    lines = read_text(path := language.data / FILE).split("\n")
    filled = [(n, text) for n, text in enumerate(lines, 1) if text.partition("#")[0].strip()]
    if not filled or filled[0][1].partition("#")[0].split() != ["version", str(VERSION)]:
        raise SemparseError(f"{path}: it must start with the line 'version {VERSION}'")
    return tuple(parse_default_rule(text, FILE, number, language) for number, text in filled[1:])


def _parse_markers(text: str) -> frozenset[str]:
    markers = [_normal(marker) for marker in text.split(",")]
    if "" in markers:
        raise SemparseError(f"a marker is missing before ':'; write {_NO_MARKER} for none")
    return frozenset("" if marker == _NO_MARKER else marker for marker in markers)


def _parse_governor(text: str, language: Language) -> tuple[str, Restriction | None]:
    kind, _, restriction = text.lower().partition(" ")
    if kind not in _GOVERNORS:
        raise SemparseError(f"after '@' comes verb, noun or adjective, not '{kind}'")
    parse = parse_verb_restriction if kind == "verb" else parse_restriction
    return kind, parse(restriction, language) if restriction else None


def _normal(marker: str) -> str:
    return " ".join(marker.lower().replace("_", " ").split())
