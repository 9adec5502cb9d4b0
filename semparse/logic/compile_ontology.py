"""Turns the ontology's JSON into numbered types, feature bits and restrictions."""

import math
import re
from collections import defaultdict
from functools import cache
from typing import Any

from semparse.logic.ontology import Kind, Ontology, RoleRestriction
from semparse.logic.source import RawFeatures, RawType

_GENERATED = re.compile(r"-WN\d{5}$")
_SORT = "SORT"  # a physical object, an abstract object, a situation or a time
_WEIGHTS = {_SORT: 2.0, "TANGIBLE": 0.3}  # the data calls much that is abstract tangible
_RARE, _RAREST = 2.5, 4.0  # minus the logarithm of the share of types that pass a test
_EVERYDAY = "PERSON"  # a test that people pass is not rare, although few types pass it

Values = dict[str, tuple[bool, tuple[str, ...]]]  # by feature: whether negated, and the choices


def hand_built(types: dict[str, RawType]) -> dict[str, str]:
    """For each type, itself or, if it was generated from WordNet, its nearest other ancestor."""
    found = {}
    for name in types:
        above = name
        while _GENERATED.search(above):
            above = types[above].parent or "ROOT"
        found[name] = above
    return found


def _values(pairs: list[list[Any]]) -> Values:
    """A value is a name, or ["?", variable, names...]; a variable with "!" negates them."""
    found: Values = {}
    for feature, value in pairs:
        if isinstance(value, list):
            names = tuple(name for name in value[2:] if isinstance(name, str))
            found[feature] = (str(value[1]).startswith("!"), names)
        elif isinstance(value, str) and not value.startswith("?"):
            found[feature] = (False, (value,))
    return found


class _Bits:
    """A bit for each value of each feature."""

    def __init__(self, features: dict[str, Any], sorts: list[str]) -> None:
        parents = {(_SORT, sort): "" for sort in sorts}
        for name, feature in features.items():
            for value in feature["values"]:
                if "parent" in value:
                    parents[name, value["value"]] = value["parent"][1]
        self.own = {value: 1 << number for number, value in enumerate(parents)}
        self.upward, self.downward = dict(self.own), dict(self.own)
        self.every: dict[str, int] = defaultdict(int)
        for value, parent in parents.items():
            self.every[value[0]] |= self.own[value]
            while (above := (value[0], parent)) in parents:
                self.upward[value] |= self.own[above]
                self.downward[above] |= self.own[value]
                parent = parents[above]

    def of_type(self, values: Values) -> tuple[int, int]:
        """What a type with these values has, and what it may have."""
        has, may = 0, sum(self.every.values())
        for feature, (negated, names) in values.items():
            known = [(feature, name) for name in names if (feature, name) in self.own]
            if known and not negated:
                may &= ~self.every[feature]
                for value in known:
                    has |= self.upward[value]
                    may |= self.upward[value] | self.downward[value]
        return has, may

    def wanted(self, feature: str, negated: bool, names: tuple[str, ...]) -> int:
        """The values that pass a test, or 0 if it says nothing."""
        bits = 0
        for value in ((feature, name) for name in names if (feature, name) in self.own):
            bits |= self.downward[value] | self.upward[value] if negated else self.own[value]
        return self.every[feature] & ~bits if negated and bits else bits


def compile_ontology(
    types: dict[str, RawType], features: dict[str, Any], sorts: dict[str, Any]
) -> Ontology:
    """The hand-built types, each before its descendants, and their roles' restrictions."""
    bits = _Bits(features, [sort for sort in sorts if sort != "SEM"])
    children: dict[str | None, list[str]] = defaultdict(list)
    for name, raw in types.items():
        if not _GENERATED.search(name):
            children[raw.parent].append(name)
    kinds: dict[str, Kind] = {}
    numbers: dict[tuple[Any, ...], int] = {}
    order: list[str] = []

    def visit(name: str, values: Values, roles: dict[str, int]) -> None:
        raw, number = types[name], len(order)
        order.append(name)
        values = values | _values(raw.sem.defaults) | _values(raw.sem.features)
        if raw.sem.type in sorts:
            values[_SORT] = (False, (raw.sem.type,))
        roles = roles | {
            each.role: numbers.setdefault(_wanted(each.restriction), len(numbers))
            for each in raw.arguments
        }
        for child in children[name]:
            visit(child, values, roles)
        usual = sorts.get(raw.sem.type or "", {}).get("defaults", {}).get("features", [])
        has, may = bits.of_type(_values(usual) | values)
        scale = next((s for s in values.get("SCALE", (0, ()))[1] if s in types), None)
        kinds[name] = Kind(raw.parent, number, len(order), f"{has:x}", f"{may:x}", scale, roles)

    for root in children[None]:
        visit(root, {}, {})
    kinds = {name: kinds[name] for name in order}
    return Ontology(kinds, _restrictions(list(numbers), kinds, bits))


def _wanted(raw: RawFeatures) -> tuple[Any, ...]:
    sorts = raw.typeq if isinstance(raw.typeq, list) else [raw.type] if raw.type else []
    return tuple(sorted((_values(raw.features) | {_SORT: (False, tuple(sorts))}).items()))


def _restrictions(
    wanted: list[tuple[Any, ...]], kinds: dict[str, Kind], bits: _Bits
) -> list[RoleRestriction]:
    certain = [int(kind.has, 16) for kind in kinds.values()]
    everyday = kinds[_EVERYDAY]
    person = int(everyday.has, 16)

    def rarity(passing: int) -> float:
        return round(max(0.0, min(_RAREST, math.log(len(kinds) / max(passing, 1))) - _RARE), 2)

    @cache
    def test(feature: str, mask: int) -> tuple[str, float, float]:
        telling = feature not in _WEIGHTS and mask.bit_count() <= 2 and not person & mask
        passing = sum(bool(has & mask) for has in certain) if telling else len(kinds)
        return f"{mask:x}", _WEIGHTS.get(feature, 1.0), rarity(passing)

    found = []
    for pairs in wanted:
        negated, names = dict(pairs).get("TYPE", (False, ()))
        names = tuple(name for name in names if name in kinds)
        masks = [(feature, bits.wanted(feature, *value)) for feature, value in pairs]
        tests = tuple(test(feature, mask) for feature, mask in masks if mask)
        passing = sum(kinds[name].end - kinds[name].number for name in names)
        if any(kinds[name].number <= everyday.number < kinds[name].end for name in names):
            passing = len(kinds)
        types, excluded = ((), names) if negated else (names, ())
        found.append(RoleRestriction(tests, types, excluded, rarity(passing)))
    return found
