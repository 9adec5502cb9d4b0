"""A parse unfolded into the nodes that each rule made, and written in LOGICON's brackets."""

from bisect import bisect
from collections.abc import Iterator

from msgspec import Struct

from semparse.syntax.tree import CLAUSES, Node, Parse

_ESCAPES = str.maketrans({"(": "-LRB-", ")": "-RRB-", " ": "_"})


class Constituent(Struct):
    """A word, with no rule, or a node that a rule made."""

    tag: str
    rule: str
    head: int
    first: int
    last: int
    children: list["Constituent"]

    def walk(self) -> Iterator["Constituent"]:
        """This and all below it, the lowest first."""
        for child in self.children:
            yield from child.walk()
        yield self


def constituents(parse: Parse, flat: bool = True) -> list[Constituent]:
    """The top nodes, with each punctuation mark in the lowest node that surrounds it.

    If `flat`, a clause is one node with all that the level which made it goes on to add.
    """
    tops = [made for top in parse.tops for made in _unfold(top, parse, flat)]
    placed = {each.head for top in tops for each in top.walk()}
    for at, tag in enumerate(parse.tags):
        if at not in placed:
            _insert(tops, at, Constituent(tag, "", at, at, at, []))
    return tops


def _insert(row: list[Constituent], place: float, leaf: Constituent) -> None:
    while around := next((c for c in row if c.first < place < c.last and c.children), None):
        row = around.children
    row.insert(sum((each.head if each.children else each.first) < place for each in row), leaf)


def _unfold(node: Node, parse: Parse, flat: bool) -> list[Constituent]:
    """A node's phrase, beside any preposition or conjunction that the rule above gave it."""
    made = Constituent(parse.tags[node.head], "", node.head, node.head, node.head, [])
    taken, level = 0, ""  # the one that made it a clause, while no other has added to it
    for step in node.steps:
        rule, tag, count = step.rule, step.tag, step.taken
        extends = flat and step.level == level
        row = made.children if extends else [made]
        level = step.level if extends or (tag in CLAUSES and made.tag not in CLAUSES) else ""
        for part in node.parts[taken : taken + count]:
            row += _unfold(part, parse, flat)
        row.sort(key=lambda each: each.head)
        first, last = min(each.first for each in row), max(each.last for each in row)
        made = Constituent(tag, rule, node.head, max(first, node.first), min(last, node.last), row)
        taken += count
    row = [made]
    for part in node.parts[taken:]:
        row += _unfold(part, parse, flat)
    return sorted(row, key=lambda each: each.head)


def bracketed(parse: Parse) -> str:
    """The tree on one line. As in LOGICON, a noun stands bare in its concept: (C lead singer)."""
    tops, asides = constituents(parse), parse.words.asides
    words = [form.translate(_ESCAPES) for form in (*parse.words.forms, *(a.form for a in asides))]
    for number, aside in enumerate(asides, len(parse.tags)):  # each is a leaf between two words
        before = bisect(parse.words.starts, aside.start) - 1
        _insert(tops, before + 0.5, Constituent("SYM", "", number, before, before, []))
    pieces: list[str] = []
    pending: list[Constituent | str] = [*reversed(tops)]
    while pending:
        each = pending.pop()
        if isinstance(each, str):
            pieces.append(each)
        elif each.children:
            pieces.append(f" ({each.tag}")
            pending.append(")")
            for child in reversed(each.children):
                bare = each.tag == "C" and child.tag == "N" and not child.children
                pending.append(f" {words[child.head]}" if bare else child)
        else:
            pieces.append(f" ({each.tag} {words[each.head]})")
    return "".join(pieces).lstrip()
