"""One Lark file, loaded by Lark, with mistakes reported by line and caret."""

import re
from collections.abc import Collection
from functools import lru_cache
from pathlib import Path
from typing import Any

from lark import Tree
from lark.exceptions import LarkError
from lark.load_grammar import Grammar, load_grammar

from semparse.support.errors import SemparseError
from semparse.syntax.grammar import FORMAT_VERSION

_VERSION = re.compile(r"^// semparse grammar, format (\d+)", re.MULTILINE)
_MOST_FILES = 32  # that are kept loaded, since an edited grammar shares most with the shipped one


def _load(text: str, path: str) -> Grammar:
    loaded: Grammar = load_grammar(text, path, [], False)[0]  # type: ignore[no-untyped-call]
    return loaded


_load_once = lru_cache(_MOST_FILES)(_load)


def _loaded(text: str, path: Path) -> Grammar:
    """Only a file that imports another depends on more than its text."""
    return _load(text, str(path)) if "%import" in text else _load_once(text, "")


class Source:
    """The definitions of a file, together with those of terms.lark, which it may use."""

    def __init__(self, path: Path, text: str, terms: str = "") -> None:
        self.path, self.text = path, text
        if (version := _VERSION.search(text)) and int(version[1]) > FORMAT_VERSION:
            raise self._at(version.start(1), "this grammar format needs a newer semparse")
        try:
            self.lark = _loaded(f"{text}\n{terms}", path)
        except (LarkError, OSError, RecursionError) as error:
            raise self._located(str(error)) from error
        self.rules: dict[str, tuple[tuple[str, ...], Tree[Any]]] = {
            str(name): (tuple(map(str, parameters)), tree)
            for name, parameters, tree, _ in self.lark.rule_defs
        }
        self.priorities: dict[str, int] = {
            str(name): options.priority or 0 for name, _, _, options in self.lark.rule_defs
        }
        self.terminals: dict[str, Tree[Any] | None] = {
            str(name): tree for name, (tree, _) in self.lark.term_defs
        }

    def patterns(self, names: Collection[str]) -> dict[str, str]:
        """The regular expressions of some terminals. Lark need not expand the rules for these."""
        own = Grammar([], [each for each in self.lark.term_defs if each[0] in names], [])
        try:
            terminals, _, _ = own.compile([], names)
        except LarkError as error:
            raise self.mistake(str(error).splitlines()[0], min(names)) from error
        return {terminal.name: terminal.pattern.to_regexp() for terminal in terminals}

    def mistake(self, message: str, *names: str) -> SemparseError:
        """An error that points at the last of the names, each sought after the one before."""
        code = re.sub(r"//.*", lambda comment: " " * len(comment[0]), self.text)
        at = 0
        for number, name in enumerate(names):
            word = rf"\b{name}\b" if name.isidentifier() else re.escape(name)
            defined = None if number else re.search(rf"^{word}", code, re.MULTILINE)
            if found := defined or re.compile(word).search(code, at + bool(number)):
                at = found.start()
        return self._at(at, message)

    def _located(self, message: str) -> SemparseError:
        first = message.strip().splitlines()[0] if message.strip() else "cannot be read"
        first = re.sub(r"token Token\('\w+', (.*)\)(?= at)", r"\1", first)
        if place := re.search(r",? at line (\d+),? col(?:umn)? (\d+)", first):
            lines = self.text.split("\n")[: int(place[1])]
            at = sum(len(line) + 1 for line in lines[:-1]) + int(place[2]) - 1
            return self._at(min(at, len(self.text.rstrip())), first[: place.start()])
        names = re.findall(r"'(\w+)'", first) or re.findall(r"\w+", first)[-1:]
        within = re.findall(r"\(in rule (\w+)\)", first)
        return self.mistake(first, *within, *names[:1])

    def _at(self, offset: int, message: str) -> SemparseError:
        start = self.text.rfind("\n", 0, offset) + 1
        line = self.text[start:].partition("\n")[0].replace("\t", " ")
        number, column = self.text.count("\n", 0, start) + 1, offset - start
        return SemparseError(
            f"{self.path}:{number}:{column + 1}: {message}\n    {line}\n    {' ' * column}^"
        )
