"""Logical forms as sets of facts, with the gold's older notation brought up to date."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from semparse.evaluation.logic.gold import Expression
from semparse.language import ENGLISH
from semparse.record.terms import Term

TABLE = "logic-older-names.tsv"


class Fact(NamedTuple):
    """Something said of a term: its specifier, type or word, a feature, or a role."""

    kind: str  # specifiers, types, words, features or roles
    term: str
    name: str  # of the feature or role
    value: str  # for a role, another term


@cache
def older_names() -> dict[tuple[str, str], tuple[str, ...]]:
    """By kind and older name, today's names. A name with none is not scored, on either side."""
    rows = ENGLISH.rows(TABLE)
    return {
        (row[0], old): tuple(" ".join(row[2:]).split()) for row in rows for old in row[1].split()
    }


def _scored(facts: Iterable[Fact]) -> list[Fact]:
    return list(dict.fromkeys(f for f in facts if older_names().get(("role", f.name)) != ()))


def facts_of(forms: Sequence[Sequence[Term]]) -> list[Fact]:
    """The facts of the forms of a text's sentences."""
    facts = []
    for number, form in enumerate(forms):
        for term in form:
            own = f"{number}{term.variable}"
            facts.append(Fact("specifiers", own, "", term.specifier))
            facts.append(Fact("types", own, "", _bare(term.type)))
            facts += [Fact("words", own, "", _word(term.word))] if term.word else []
            facts += [Fact("roles", own, a.role, f"{number}{a.variable}") for a in term.roles]
            facts += [Fact("features", own, k, _word(_bare(v))) for k, v in term.features.items()]
    return _scored(facts)


def _bare(name: str) -> str:
    return name.removeprefix("ONT::")


def _word(text: str) -> str:
    return text.upper().replace("_", "-")


def gold_facts(terms: list[list[Expression]]) -> list[Fact]:
    """The facts of gold terms. Names stay as they are, but the notation becomes today's.

    A set and the kind of its members are one term; a name or a unit is its term's word; a number
    is a term of its own; and the members of a coordination are numbered.
    """
    kinds = {str(term[1]): _members_kind(term[2]) for term in terms}
    defined = set(kinds)
    sets = {kind: own for own, kind in reversed(kinds.items()) if kind in defined}
    facts: list[Fact] = []
    for specifier, variable, kind, *rest in terms:
        own = sets.get(str(variable), str(variable))
        if kinds[str(variable)] in defined:
            facts.append(Fact("specifiers", own, "", f"{specifier}-SET"))
        else:
            facts += [Fact("specifiers", own, "", str(specifier))] if own == variable else []
            facts.append(Fact("types", own, "", _type(kind)))
            if word := _own_word(kind, rest):
                facts.append(Fact("words", own, "", word))
        members = 0
        for key, value in zip(rest[::2], rest[1::2], strict=False):
            name = str(key).removeprefix(":")
            listed = isinstance(value, list) and all(str(each) in defined for each in value)
            for each in value if listed else [value]:
                if str(each) in defined:
                    role = name
                    if older_names().get(("role", name)) == ("SEQUENCE",):
                        role, members = f"SEQUENCE{members or ''}", members + 1
                    facts.append(Fact("roles", own, role, sets.get(str(each), str(each))))
                elif name in ("AMOUNT", "SIZE"):
                    facts += _number(own, name, _constant(each))
                else:
                    facts.append(Fact("features", own, name, _constant(each)))
    return _scored(facts)


def _members_kind(kind: Expression) -> str:
    return str(kind[1]) if isinstance(kind, list) and len(kind) == 2 and kind[0] == "SET-OF" else ""


def _type(kind: Expression) -> str:
    return str(kind[1]) if isinstance(kind, list) and len(kind) > 1 else str(kind)


def _own_word(kind: Expression, rest: list[Expression]) -> str:
    given = dict(zip(map(str, rest[::2]), rest[1::2], strict=False))
    if isinstance(unit := given.get(":UNIT"), list):
        kind = unit
    if isinstance(kind, list) and len(kind) == 3:
        return _word(str(kind[2]))
    return _constant(given[":NAME-OF"]) if ":NAME-OF" in given else ""


def _constant(value: Expression) -> str:
    if isinstance(value, list):
        return _type(value) if value[:1] == [":*"] else _word("-".join(map(str, value)))
    return _word(value)


def _number(own: str, role: str, value: str) -> list[Fact]:
    term = f"{own} {role}"
    return [
        Fact("roles", own, role, term),
        Fact("specifiers", term, "", "A"),
        Fact("types", term, "", "NUMBER"),
        Fact("features", term, "VALUE", value),
    ]
