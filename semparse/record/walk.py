"""Visits every node of a meaning."""

from collections.abc import Iterable, Iterator

from semparse.record.nodes import Meaning, Modifier

NODE_FIELDS = ("actor", "source", "target", "parameter", "of", "content")
LIST_FIELDS = ("items", "operands", "location", "time", "modifiers")


def walk(meanings: Iterable[Meaning]) -> Iterator[Meaning]:
    """Each node before the nodes inside it. A repeated participant comes each time."""
    pending = list(meanings)[::-1]
    while pending:
        yield (node := pending.pop())
        inner = [getattr(node, name, None) for name in NODE_FIELDS]
        inner += [item for name in LIST_FIELDS for item in getattr(node, name, ())]
        pending += [i.value if isinstance(i, Modifier) else i for i in reversed(inner) if i]
