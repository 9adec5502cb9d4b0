"""A meaning language: its productions, which hold the predicate-argument knowledge, and terms."""

import re
from collections.abc import Hashable, Iterator
from decimal import Decimal
from functools import cached_property

from msgspec import Struct

NUMERAL = re.compile(r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)")


class Parameter(Struct, frozen=True):
    """A place for `least` arguments of one kind, or with `many` for that number or more."""

    kind: str
    least: int = 1
    many: bool = False
    separator: tuple[str, ...] = ()


class Production(Struct, frozen=True, dict=True):
    """One form that a kind can take: fixed tokens and slots, or for a literal a pattern."""

    kind: str
    name: str
    parts: tuple[str | Parameter, ...] = ()
    commutative: bool = False  # the arguments in one slot have no order
    pattern: str = ""

    @cached_property
    def slots(self) -> tuple[Parameter, ...]:
        """The parts that take arguments."""
        return tuple(part for part in self.parts if isinstance(part, Parameter))


class MrTerm(Struct, frozen=True, array_like=True, cache_hash=True):
    """A meaning: a production's number with each slot's arguments, or with a literal's text."""

    production: int
    arguments: tuple[tuple["MrTerm", ...], ...] = ()
    text: str = ""

    def walk(self) -> Iterator["MrTerm"]:
        """This term and all below it, each before its arguments."""
        yield self
        for group in self.arguments:
            for argument in group:
                yield from argument.walk()


class MeaningLanguage(Struct, frozen=True):
    """A compiled grammar. `members` lists the productions that can stand where a kind is wanted."""

    start: str
    productions: tuple[Production, ...]
    members: dict[str, tuple[int, ...]]
    ignored: str  # a pattern for whatever may lie between tokens

    def essence(self, term: MrTerm) -> Hashable:
        """Equal for terms that differ only in commutative order, or as 1.5 differs from 1.50."""
        production = self.productions[term.production]
        if production.pattern:
            return value_of(term.text)
        groups = [[self.essence(argument) for argument in group] for group in term.arguments]
        if production.commutative:
            groups = [sorted(group, key=repr) for group in groups]
        fixed = tuple(p if isinstance(p, str) else p.separator for p in production.parts)
        return fixed, tuple(map(tuple, groups))

    def tokens(self, term: MrTerm) -> Iterator[str]:
        """The term as the language writes it, less the spacing."""
        production, groups = self.productions[term.production], iter(term.arguments)
        if production.pattern:
            yield term.text
        for part in production.parts:
            if isinstance(part, str):
                yield part
                continue
            for number, argument in enumerate(next(groups)):
                yield from part.separator if number else ()
                yield from self.tokens(argument)


def value_of(literal: str) -> str:
    """One spelling for each number. Any other literal stays as it is."""
    if "." in literal and NUMERAL.fullmatch(literal):
        return f"{Decimal(literal).normalize() + 0:f}"
    return literal
