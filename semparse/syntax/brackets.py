"""A parse unfolded into the nodes that each rule made, and written in LOGICON's brackets."""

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
            row = tops
            while around := next((c for c in row if c.first < at < c.last and c.children), None):
                row = around.children
            row.insert(sum(each.head < at for each in row), Constituent(tag, "", at, at, at, []))
    return tops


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
    words = [form.translate(_ESCAPES) for form in parse.words.forms]
    pieces: list[str] = []
    pending: list[Constituent | str] = [*reversed(constituents(parse))]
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
