"""Reads the gold logical forms of TRIPS, which are written in Lisp."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from semparse.support.errors import SemparseError
from semparse.support.files import read_text

_TOKEN = re.compile(
    r';[^\n]*|"(?:[^"\\]|\\.)*+"|[()]|(?:\|(?:[^|\\]|\\.)*+\||[^\s()";|\'])++|["|]', re.S
)
_PACKAGE = re.compile(r"^(ONT|W|F)::")
_DEEPEST = 100


class Text(str):
    """A string, as opposed to a symbol."""


Expression = str | list["Expression"]


class GoldForm(NamedTuple):
    """A sentence or a paragraph, and its terms as they are written."""

    text: str
    terms: list[list[Expression]]


def parse_expressions(text: str, source: str) -> list[Expression]:
    """Lisp's lists, strings and symbols. Symbols are put in capitals and lose their packages."""
    stack: list[list[Expression]] = [[]]
    opened: list[int] = []

    def fault(at: int, what: str) -> SemparseError:
        return SemparseError(f"{source}:{text.count(chr(10), 0, at) + 1}: {what}")

    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == "(":
            if len(opened) == _DEEPEST:
                raise fault(found.start(), "lists are nested too deeply")
            inner: list[Expression] = []
            stack[-1].append(inner)
            stack.append(inner)
            opened.append(found.start())
        elif token == ")":
            if not opened:
                raise fault(found.start(), "this ) closes nothing")
            stack.pop()
            opened.pop()
        elif token in ('"', "|"):
            raise fault(found.start(), f"this {token} is never closed")
        elif token[0] == '"':
            stack[-1].append(Text(re.sub(r"\\(.)", r"\1", token[1:-1])))
        elif token[0] != ";":
            bare = re.sub(r"\\(.)|\|", r"\1", _PACKAGE.sub("", token.upper()))
            stack[-1].append(bare)
    if opened:
        raise fault(opened[-1], "this ( is never closed")
    return stack[0]


def read_gold_forms(path: Path) -> list[GoldForm]:
    """Each text that has terms, once: `(sentence :text "…" :terms (…))` or `("…" :gold-lf (…))`."""
    expressions = parse_expressions(read_text(path), str(path))
    return list({form.text: form for form in reversed(list(_forms(expressions)))}.values())[::-1]


def _forms(expression: Expression) -> Iterator[GoldForm]:
    if isinstance(expression, str):
        return
    text = next((each for each in expression if isinstance(each, Text)), None)
    key = ":TERMS" if expression[:1] == ["SENTENCE"] else ":GOLD-LF"
    if text and key in expression[:-1]:
        if terms := list(_terms(expression[expression.index(key) + 1])):
            yield GoldForm(" ".join(text.split()), terms)
    else:
        for each in expression:
            yield from _forms(each)


def _terms(expression: Expression) -> Iterator[list[Expression]]:
    """The terms in a list, with those of any sentences quoted in it."""
    for each in () if isinstance(expression, str) else expression:
        if isinstance(each, str):
            continue
        if each[:1] in (["SENTENCE"], ["PARAGRAPH"]):
            if ":TERMS" in each[:-1]:
                yield from _terms(each[each.index(":TERMS") + 1])
        elif len(each) > 2 and all(isinstance(name, str) and name[:1] != ":" for name in each[:2]):
            yield each
