"""Logical forms as graphs in PENMAN notation, which AMR tools read."""

import json
import re
from collections import deque
from collections.abc import Sequence
from typing import Any

from semparse.logic.source import NEEDS_EXTRA
from semparse.record.sentence import Sentence
from semparse.record.terms import Term
from semparse.support.errors import SemparseError
from semparse.writers.formats import Layout
from semparse.writers.terminal import harmless, one_line

try:
    import penman
except ImportError as error:
    raise SemparseError(NEEDS_EXTRA) from error

_RENAMED = {"NAME-OF": "name"}  # PENMAN would read a role that ends in -of as an inverse
_KEY_MARK = re.compile(":(?=:)")  # two colons in a comment would begin another key


def render(sentences: Sequence[Sentence], layout: Layout) -> bytes:
    """A graph for each sentence, under its id and its text, with an empty line after it."""
    graphs = []
    for sentence in sentences:
        metadata = {"id": f"{sentence.doc}.{sentence.sentence}", "snt": sentence.text}
        safe = {key: _KEY_MARK.sub(": ", one_line(value)) for key, value in metadata.items()}
        graphs.append(penman.format(penman.Tree(_tree(sentence.lf), safe), indent=2) + "\n\n")
    return "".join(graphs).encode()


def _tree(terms: Sequence[Term]) -> Any:
    """Each term is written out where it is nearest to the root, and is elsewhere a variable."""
    unwritten = {term.variable: term for term in terms[1:]}
    root = _node(terms[0])
    pending = deque([(terms[0], root[1])])
    while pending:
        term, branches = pending.popleft()
        for argument in term.roles:
            target: Any = argument.variable
            if filler := unwritten.pop(argument.variable, None):
                target = _node(filler)
                pending.append((filler, target[1]))
            branches.append((f":{argument.role.lower()}", target))
    return root


def _node(term: Term) -> tuple[str, list[tuple[str, Any]]]:
    branches = [("/", _constant(term.type)), (":specifier", term.specifier)]
    if term.word:
        branches.append((":word", _string(term.word)))
    for name, value in term.features.items():
        branches.append((f":{_RENAMED.get(name, name.lower())}", _constant(value)))
    return term.variable, branches


def _constant(value: str) -> str:
    """A symbol may hold no colon, so types lose their prefix."""
    if value.startswith("ONT::") and value[5:].replace("-", "").replace("_", "").isalnum():
        return value[5:]
    is_plain = value == "+" or (value.isascii() and (value.isalpha() or value.isdigit()))
    return value if is_plain else _string(value)


def _string(text: str) -> str:
    return json.dumps(harmless(text), ensure_ascii=False)
