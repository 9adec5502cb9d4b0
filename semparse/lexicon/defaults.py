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
    Restriction,
    Screen,
    parse_restriction,
    parse_verb_restriction,
)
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

    A set of rules is an integer, with a bit for each in their order.
    """

    def __init__(
        self, user_rules: Iterable[DefaultRule] = (), language: Language = ENGLISH
    ) -> None:
        self._language = language
        self.rules = rules = (*user_rules, *shipped_rules(language))
        self.users = (1 << len(rules) - len(shipped_rules(language))) - 1
        self._heads = Memo(Screen([rule.restriction for rule in rules]).met, 10_000)
        self._of_governors = Screen([rule.governor_restriction for rule in rules])
        self._governors = Memo(self._rules_under, 10_000)
        self._marked = Memo(self._rules_with, 1_000)
        self._by_marker: dict[str, int] = {}
        for at, rule in enumerate(rules):
            for marker in rule.markers:
                self._by_marker[marker] = self._by_marker.get(marker, 0) | 1 << at
        self._ungoverned = self.where(lambda rule: not rule.governor)
        self.unrestricted = self.where(lambda rule: not rule.governor_restriction)
        self._of_kind = Memo[str | None, int](
            lambda kind: self.where(lambda rule: rule.governor == kind)
        )

    def relation(self, marker: str, category: Category, governor: Category) -> str:
        """The relation of a phrase, by its marker ("" for none), its head and its governor's."""
        return self.relation_by(self.fitting(marker, category) & self.under(governor))

    def where(self, test: Callable[[DefaultRule], bool]) -> int:
        """The rules that pass a test."""
        return sum(1 << at for at, rule in enumerate(self.rules) if test(rule))

    def fitting(self, marker: str, category: Category) -> int:
        """The rules for a marker and a head, whatever the governor."""
        return self._marked[marker] & self._heads[category]

    def under(self, governor: Category) -> int:
        """The rules that hold under a governor."""
        return self._governors[governor]

    def under_any(self, kind: str) -> int:
        """The rules that may hold under a verb, a noun or an adjective."""
        return self._ungoverned | self._of_kind[kind]

    def relation_by(self, rules: int) -> str:
        """What the first of some rules gives."""
        return self.rules[(rules & -rules).bit_length() - 1].relation if rules else FALLBACK

    def _rules_under(self, category: Category) -> int:
        if category.kind == "clause":
            category = verb_category(category.name, self._language)
        kind = category.kind if category.kind in _GOVERNORS else "noun"
        met = self.unrestricted | self._of_governors.met(category)
        return self._ungoverned | self._of_kind[kind] & met

    def _rules_with(self, marker: str) -> int:
        return self._by_marker.get(_normal(marker), 0) | self._by_marker.get(_ANY_MARKER, 0)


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
