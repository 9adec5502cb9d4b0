"""Markdown: running text in which code, tables and front matter are not sentences.

They are read as white space, so offsets index the file. Inline markup is left to `semparse.text`.
"""

import re
from collections.abc import Iterator

from semparse.readers import text
from semparse.readers.items import Item, Reading

_LONGEST_HELD = 10_000  # characters of a line by which its kind is told
_CODE_INDENT = 4
_QUOTE = re.compile(r"(?: {0,3}> ?)*+")
_ITEM = re.compile(r" *+(?:[-*+]|\d{1,9}[.)]) {1,4}+")
_FENCE = re.compile(r"`{3,}+(?=[^`]*+$)|~{3,}+|\$\$$")
_RAW = re.compile(r"<!--|<(script|style|pre|table)\b", re.IGNORECASE)
_RULE = re.compile(r"([-*_])(?: *+\1){2,}+|=++|--")
_DEFINITION = re.compile(r"""\[[^\]^][^\]]*+\]: *+\S++(?: ++["'(].*)?""")
_DIVIDER = re.compile(r"(?=.*\|)\|?(?: *+:?-++:? *+(?:\||$))++")
_FIELD = re.compile(r"""["']?[\w.-][\w .-]*+["']?(?::(?:\s|$)|=)""")
_FRONT_LINE = re.compile(rf"{_FIELD.pattern}|[\s#\[\]-]|$")
_NOT_LINE_END = re.compile(r"[^\r\n]")


def read(chunks: Iterator[str], source: str, reading: Reading) -> Iterator[Item]:
    """The passages of the file's prose."""
    return text.read(_prose(chunks), source, reading)


def _prose(chunks: Iterator[str]) -> Iterator[str]:
    """The text with all else blanked. A line with a bar waits, since it may head a table."""
    blocks, held, begins, keep = _Blocks(), "", True, True
    for line in _lines(chunks):
        if line and begins:
            keep = blocks.is_prose(line)
        if held:
            yield _blank(held) if blocks.in_table else held
            held = ""
        if begins and keep and "|" in line and line.endswith("\n"):
            held = line
        else:
            yield line if keep else _blank(line)
        begins = line.endswith("\n") if line else begins
    if held:
        yield held


def _blank(line: str) -> str:
    return _NOT_LINE_END.sub(" ", line)


def _lines(chunks: Iterator[str]) -> Iterator[str]:
    """Lines with their ends, a very long one in parts, and an empty string for each pause."""
    rest = ""
    for chunk in chunks:
        *lines, rest = (rest + chunk).split("\n")
        yield from (line + "\n" for line in lines)
        if len(rest) > _LONGEST_HELD:
            yield rest
            rest = ""
        if not chunk:
            yield ""
    if rest:
        yield rest


class _Blocks:
    """What kind of block each line belongs to, as far as CommonMark and GitHub's tables say."""

    def __init__(self) -> None:
        self.in_table = False
        self._number = 0
        self._front = ""  # the line that opened the front matter, while that lasts
        self._closer: re.Pattern[str] | None = None  # of the code or HTML block that is open
        self._in_paragraph = False
        self._indents = [0]  # where the text of each open list item begins

    def is_prose(self, line: str) -> bool:
        line = line[:_LONGEST_HELD].rstrip().expandtabs(_CODE_INDENT)
        self._number += 1
        if self._in_front_matter(line):
            return False
        line = _QUOTE.sub("", line, count=1)
        if self._closer:
            self._closer = None if self._closer.search(line) else self._closer
            return False
        if not line:
            self._in_paragraph = self.in_table = False
            return False
        prose = self._begins_prose(line)
        self._in_paragraph = prose and not line.startswith("#")
        return prose

    def _in_front_matter(self, line: str) -> bool:
        if self._number == 1 and line in ("---", "+++"):
            self._front = line
            return True
        if not self._front:
            return False
        closes = line in (self._front, "...")
        fits = (_FIELD if self._number == 2 else _FRONT_LINE).match(line) is not None
        self._front = self._front if fits and not closes else ""
        return fits or closes

    def _begins_prose(self, line: str) -> bool:
        content = line.lstrip()
        indent, item = len(line) - len(content), _ITEM.match(line)
        while indent < self._indents[-1] and (item or not self._in_paragraph):
            self._indents.pop()
        if indent >= self._indents[-1] + _CODE_INDENT and not self._in_paragraph:
            return False
        if _RULE.fullmatch(content) or _DEFINITION.fullmatch(content):
            return False
        if item:
            self._indents.append(item.end())
            content = line[item.end() :]
        if fence := _FENCE.match(content):
            self._closer = re.compile(rf"^ *+{re.escape(fence[0])}++$")
            return False
        if raw := _RAW.match(content):
            closer = re.compile(f"</{raw[1]}>" if raw[1] else "-->", re.IGNORECASE)
            closed = closer.search(content)
            self._closer = None if closed else closer
            return closed is not None and closed.end() < len(content)
        self.in_table = ("|" in content and self.in_table) or bool(_DIVIDER.fullmatch(content))
        return not self.in_table
