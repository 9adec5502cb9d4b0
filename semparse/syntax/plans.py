"""What rules do to a row of nodes, as a plan that can be kept and carried out on any like row."""

from collections.abc import Callable, Sequence
from sys import intern

from msgspec import Struct

from semparse.syntax.grammar import HEAD, Rule
from semparse.syntax.tree import CONNECTIVES, TOP, Node, Step, position

Spelling = Callable[[int], str]  # a token as it would stand in a marker

_MARKING = frozenset({"handle", "marker"})


class Join(Struct, frozen=True, gc=False):
    """Parts that one node takes, by one rule or several. Numbers are positions in the row."""

    head: int
    parts: tuple[tuple[int, str], ...]  # each with its role
    steps: tuple[Step, ...]  # none where a part is given the connective that introduces it
    tag: str  # the one that the last step gives, if there is one
    role: str | None  # of the head, unless it keeps its own
    marks: bool  # a part is a preposition or subordinator


class Plan(Struct, frozen=True, gc=False):
    """What the rules do to a row, and the positions that are left at the top."""

    joins: tuple[Join, ...]
    tops: tuple[int, ...]


def joins_of(
    rule: Rule,
    tag: str,
    role: str | None,
    labels: Sequence[str],
    positions: Sequence[int],
    endings: Sequence[bool],
) -> tuple[Join, ...]:
    """One match of a rule. `endings` tells which of its nodes are possessive endings.

    A preposition or conjunction goes to the part that it introduces, and an ending to the part
    that it follows.
    """
    # A few strings then serve all trees, and stay in the processor's cache.
    tag, role, labels = intern(tag), role and intern(role), list(map(intern, labels))
    head = positions[labels.index(HEAD)]
    bearers = [at for at, label in enumerate(labels) if label not in CONNECTIVES]
    parts, given = [], []
    for at, (place, label) in enumerate(zip(positions, labels, strict=True)):
        if label in CONNECTIVES:
            before, after = [b for b in bearers if b < at], [b for b in bearers if b > at]
            ending = (label == "handle" and endings[at]) or not after
            bearer = positions[before[-1] if ending and before else after[0]]
            if bearer != head and (ending or positions[after[0]] > head):
                given.append(Join(bearer, ((place, label),), (), "", "", label in _MARKING))
                continue
        if label != HEAD:
            parts.append((place, label))
    step = Step(rule.name, rule.level, tag, len(parts))
    marks = any(label in _MARKING for _, label in parts)
    return (*given, Join(head, tuple(parts), (step,), tag, role, marks))


def merged(joins: Sequence[Join]) -> tuple[Join, ...]:
    """The same work with one join for each run of rules on one head, so that it is built once."""
    kept: list[Join] = []
    for join in joins:
        if kept and (last := kept[-1]).head == join.head and join.steps and last.steps:
            parts, steps = last.parts + join.parts, last.steps + join.steps
            role = last.role if join.role is None else join.role
            kept[-1] = Join(join.head, parts, steps, join.tag, role, last.marks or join.marks)
        else:
            kept.append(join)
    return tuple(kept)


def carry_out(joins: Sequence[Join], row: list[Node], spell: Spelling) -> None:
    """Replace each head in the row with the node built on it."""
    for join in joins:
        node, steps = row[join.head], join.steps
        at, first, last, parts, marker = node.head, node.first, node.last, node.parts, node.marker
        for place, role in join.parts:
            old = row[place]
            start, end = old.first, old.last
            parts += (
                Node(old.head, old.tag, role, start, end, old.parts, old.steps, at, old.marker),
            )
            if start < first:
                first = start
            if end > last:
                last = end
        if join.marks:
            marker = _marker(parts, spell)
        tag, role = join.tag or node.tag, node.role if join.role is None else join.role
        row[join.head] = Node(at, tag, role, first, last, parts, node.steps + steps, TOP, marker)


def _marker(parts: Sequence[Node], spell: Spelling) -> str:
    marking = [part for part in parts if part.role in _MARKING and part.tag != "POS"]
    if len(marking) == 1 and marking[0].first == marking[0].last:
        return spell(marking[0].head)
    marking.sort(key=position)
    return " ".join([spell(at) for part in marking for at in range(part.first, part.last + 1)])
