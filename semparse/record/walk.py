"""Visits every node of a meaning."""

from collections.abc import Iterable, Iterator
from typing import get_args

from semparse.record.nodes import Meaning, Modifier

NODE_FIELDS = ("actor", "source", "target", "parameter", "of", "content")
LIST_FIELDS = ("items", "operands", "location", "time", "modifiers")
# By kind of node, the fields of each sort that it has, last first
_FIELDS = {
    kind: [
        [name for name in reversed(names) if name in kind.__struct_fields__]
        for names in (LIST_FIELDS, NODE_FIELDS)
    ]
    for kind in get_args(Meaning)
}


def walk(meanings: Iterable[Meaning]) -> Iterator[Meaning]:
    """Each node before the nodes inside it. A repeated participant comes each time."""
    pending = list(meanings)[::-1]
    while pending:
        yield (node := pending.pop())
        lists, singles = _FIELDS[type(node)]
        for name in lists:
            if items := getattr(node, name):
                pending += [i.value if type(i) is Modifier else i for i in reversed(items)]
        for name in singles:
            if inner := getattr(node, name):
                pending.append(inner)
