"""A compiled grammar, and what its conditions make of one node.

Rules are position automata: each place in a rule at which a node can be matched has a number, and
a set of places is the bits of an integer.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct

from semparse.syntax.tree import TAGS

FORMAT_VERSION = 1
STAGES = ("tags", "chunks", "phrases", "acts")
HEAD, CONTEXT = "head", "context"  # the labels of places that are not roles
# Classes that no list of words could define.
CAPITALISED, LOWER_CASE, ENCLITIC, EDGE = "CAPITALISED", "LOWER_CASE", "ENCLITIC", "EDGE"
LEMMA = "lemma:"  # before the name of a class, where it is asked of the lemma
POS = "pos:"  # and where it is asked of the part of speech
READING = "reading:"  # or of each part of speech that a verb of the same form could have
OPEN = "*"  # a tag or role that may turn out to be any


class Test(Struct, frozen=True, omit_defaults=True):
    """A condition on one node."""

    name: str  # a tag, a part of speech, a class of words, or ANY
    role: str = ""  # the role it must have, if it has one yet
    settled: bool = False  # it must have a role already
    also: tuple[tuple["Test", ...], ...] = ()  # it must pass one test of each group
    never: tuple["Test", ...] = ()
    having: tuple[tuple["Test", ...], ...] = ()  # some dependent must pass one test of each group
    sense: str = ""  # a selectional restriction that a common sense of its head must meet

    def names(self) -> Iterator[str]:
        """All that it and its conditions name."""
        yield self.name
        for group in (self.never, *self.also, *self.having):
            for other in group:
                yield from other.names()


class Place(Struct, frozen=True, array_like=True):
    """One place in a rule."""

    test: int
    label: str  # HEAD, CONTEXT, or the role given to the node matched here
    follow: tuple[int, ...]  # the places of the rule that may come next
    precede: tuple[int, ...]
    governors: tuple[tuple[int, ...], ...]  # the places that may govern it: before it, and after it


class Rule(Struct, frozen=True):
    """A named pattern, and what it builds: a tag, an act, or with "" its head's own tag."""

    name: str
    level: str
    result: str
    places: tuple[Place, ...]
    first: tuple[int, ...]
    last: tuple[int, ...]
    priority: int = 0  # above 0, the rule overrules the advice


class Grammar(Struct, frozen=True):
    """The rules of each stage in order, with the tests and classes of words that they name."""

    tests: tuple[Test, ...]
    words: dict[str, tuple[str, ...]]  # a word, and the classes that list it
    patterns: dict[str, str]  # a class, and its regular expression
    stages: dict[str, tuple[Rule, ...]]


class View(NamedTuple):
    """All that a condition can see of a node."""

    tag: str
    names: frozenset[str]  # the part of speech of its head word, and that word's classes
    role: str  # "" if none has been chosen
    parts: Sequence["View"] | None = None  # None if they may be any
    meets: Callable[[str], bool] | None = None  # whether it meets a restriction, if that is known


def passes(test: Test, node: View, strict: bool = False, unknown: bool = True) -> bool:
    """Under `strict`, a node with no role has none of them. What is OPEN counts as `unknown`."""
    tag, names, role, parts, meets = node
    name = test.name
    if not (name in (tag, "ANY") or name in names or (tag == OPEN and name in TAGS and unknown)):
        return False
    if role == OPEN:
        if (test.role or test.settled) and not unknown:
            return False
    elif (test.role and test.role != role) if role else (test.settled or (strict and test.role)):
        return False
    for group in test.also:
        for other in group:
            if passes(other, node, strict, unknown):
                break
        else:
            return False
    for group in test.having:
        found = (passes(other, part, True) for other in group for part in parts or ())
        if not (unknown if parts is None else any(found)):
            return False
    if test.sense and not (meets(test.sense) if meets else unknown):
        return False
    return not (test.never and any(passes(other, node, True, not unknown) for other in test.never))


def terminal_of(pos: str) -> str:
    """A part of speech as Lark's terminals must be spelled: PRP$ is PRPS, and $ is CURRENCY."""
    return pos.replace("$", "S") if pos.strip("$") else "CURRENCY"


def bits(places: Iterable[int], base: int = 0) -> int:
    """A set of places, numbered from `base`."""
    return sum(1 << base + place for place in places)


def each_bit(places: int) -> Iterator[int]:
    """The members of a set of places."""
    while places:
        lowest = places & -places
        yield lowest.bit_length() - 1
        places ^= lowest
