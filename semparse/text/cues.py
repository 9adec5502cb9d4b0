"""What the words around a gap say about whether a sentence ends there."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from semparse.language import Language
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError
from semparse.text.characters import visible_characters
from semparse.text.spelling import Spelling, spelling_of

TABLE = "sentence-ends.tsv"
WORD_LISTS = ("opener", "common", "joiner", "ender")
STOPS = frozenset({".", "?", "!", "..."})
LONGEST_CHUNK = 40  # characters of a chunk that are looked at

_CACHE_SIZE = 12_000
_OPENING = "\"'`([{<*_"
_CLOSING = "\"')]}>*_"
_PUNCTUATION = _CLOSING + ".?!,;:-"
_EMOTICON = re.compile(r"[:;=]-?[()DPp/]+|\(:|\^_*\^|<3")
_FOOTNOTES = re.compile(r"(?<=[.?!\"])(?:\[[\w ,-]{1,16}\])+$")
_DIGITS = re.compile(r"\d+")
_LETTERS = re.compile(r"[^\W\d]+")


class Chunk(NamedTuple):
    """A run of characters with no white space."""

    text: str  # in standard spelling
    word: str  # in lower case, without the punctuation around it
    kind: str  # opener, common, name, capitals, joiner, lower, rare, address, emoticon or a shape
    mark: str  # the punctuation that ends it; one of STOPS if that can end a sentence
    closed: bool  # whether a quote or bracket follows the mark
    shape: str  # kind with the punctuation before and after
    abbreviation: str | None
    capital: bool


@dataclass(frozen=True)
class BoundaryCues:
    """Word lists in lower case, and the weights of a logistic model over `features`."""

    openers: frozenset[str]  # with a capital, these mostly begin a sentence
    common: frozenset[str]  # these mostly have no capital
    joiners: frozenset[str]  # these hardly ever end a sentence
    enders: frozenset[str]  # words and shapes that often end one with no punctuation
    weights: dict[str, float]
    spelling: Spelling

    @cached_property
    def chunks(self) -> Memo[str, Chunk]:
        """The description of any chunk."""
        return Memo(self._describe, _CACHE_SIZE)

    def _describe(self, text: str) -> Chunk:
        if text.isascii() and text.isalpha():
            kind = self._kind(text)
            return Chunk(text, text.lower(), kind, "", False, kind, None, text[0].isupper())
        if not (text.isascii() and text.isprintable()):
            text = "".join(visible_characters(text)[0])
        if text.endswith("]"):
            text = _FOOTNOTES.sub("", text)
        if _EMOTICON.fullmatch(text) or text[-1:] >= "\U0001f300" or "☀" <= text[-1:] <= "➿":
            return Chunk(text, "", "emoticon", "", False, "emoticon", None, False)
        dashes = "".join(self.spelling.dashes)
        opened = text.lstrip(_OPENING + dashes + "".join(self.spelling.openings))
        core = opened.rstrip(_PUNCTUATION + dashes)
        tail = opened[len(core) :] if core else text
        mark = _mark(tail.rstrip(dashes) or tail)
        kind = self._kind(core) if core else tail[:2]
        closed = bool(tail) and tail[-1] in _CLOSING
        shape = (text[0] if core and opened != text else "") + kind + mark + ")" * closed
        dotted = core and mark == "." and tail[0] == "."
        last = core.rpartition("-")[2] or core
        abbreviation = self.spelling.abbreviation_kind(last) if dotted else None
        if kind == "address":
            return Chunk("@", "@", kind, mark, closed, shape, None, False)
        return Chunk(
            text, core.lower(), kind, mark, closed, shape, abbreviation, core[:1].isupper()
        )

    def _kind(self, core: str) -> str:
        word = core.lower().partition("'")[0]
        if "@" in core[1:] or "://" in core or core.startswith("www.") or core.endswith(".com"):
            return "address"
        if not core[0].isalpha():
            return _LETTERS.sub("x", _DIGITS.sub("0", core))[:5]
        if not core[0].isupper():
            return "joiner" if word in self.joiners else "lower" if word in self.common else "rare"
        if len(word) > 1 and core.isupper():
            return "capitals"
        if word in self.spelling.capitalised:
            return word
        return "opener" if word in self.openers else "common" if word in self.common else "name"


def _mark(tail: str) -> str:
    bare = tail.rstrip(_CLOSING)
    if bare.endswith(".."):
        return "..."
    return bare[-1:]


def features(around: list[Chunk], size: int, rest: int) -> list[str]:
    """Describe a gap by the sentence's first chunk and the two chunks on each side.

    `size` and `rest` class the number of chunks so far, and from here to the end of the line.
    """
    first, earlier, left, right, later = around
    mode = "S" if left.mark in STOPS else "B"
    mark, ls, rs = left.mark + ")" * left.closed, left.shape, right.shape
    return [
        mode,
        f"a{mark} {right.kind}",
        f"b{mode}{left.word}{mark}",
        f"c{mode}{right.text}",
        f"d{mode}{ls}",
        f"e{mode}{ls} {rs}",
        f"f{mode}{earlier.shape} {ls}",
        f"g{mode}{rs} {later.shape}",
        f"h{mode}{right.word} {later.word}",
        f"i{mark} {size}",
        f"j{mode}{first.word} {size}",
        f"k{mark} {first.kind} {right.kind}",
        f"l{mode}{rest} {rs}",
        f"m{mode}{rest} {ls}",
        f"n{mode}{earlier.word} {left.word}",
        f"o{mode}{ls} {right.kind} {later.kind}",
        f"p{mode}{size} {ls} {right.kind}",
        f"q{mode}{right.kind} {later.word}",
    ]


@cache
def cues_of(language: Language) -> BoundaryCues:
    """The cues in a language's table."""
    lists: dict[str, list[str]] = {name: [] for name in WORD_LISTS}
    weights: dict[str, float] = {}
    try:
        for name, *cells in language.rows(TABLE):
            if name in lists:
                lists[name] += cells
            else:
                weights.update(dict.fromkeys(cells, float(name)))
    except ValueError as error:
        raise SemparseError(f"{language.data / TABLE}: cannot use this table: {error}") from error
    openers, common, joiners, enders = map(frozenset, lists.values())
    return BoundaryCues(openers, common, joiners, enders, weights, spelling_of(language))
