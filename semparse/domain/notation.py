"""Terms to text and back, spaced as the training pairs were."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from semparse.domain.language import MeaningLanguage, MrTerm, Parameter
from semparse.support.errors import SemparseError

_QUOTED = 20  # characters of a faulty text

_Found = dict[int, MrTerm]  # by where each ends


def read_term(language: MeaningLanguage, text: str, whole: bool = True) -> MrTerm:
    """The term that a text spells. Without `whole` it may be of any kind, as in a lexicon.

    Where the grammar is ambiguous, the production that it gives first wins.
    """
    reader = _Reader(language, text)
    try:
        for kind in [language.start] if whole else language.members:
            for end, term in reader.kind(kind, reader.skip(0)).items():
                if end == len(text):
                    return term
    except RecursionError:
        raise SemparseError("it is nested too deeply") from None
    if reader.furthest >= len(text):
        raise SemparseError("it ends too soon")
    rest = text[reader.furthest : reader.furthest + _QUOTED]
    raise SemparseError(f"unexpected {rest!r} at character {reader.furthest + 1}")


def write_term(language: MeaningLanguage, spacing: Mapping[str, str], term: MrTerm) -> str:
    """A term's text."""
    tokens = list(language.tokens(term))
    usual = " " if re.fullmatch(language.ignored, " ") else ""
    gaps = [
        next((spacing[key] for key in _contexts(left, right) if key in spacing), usual)
        for left, right in pairwise(tokens)
    ]
    return "".join(token + gap for token, gap in zip(tokens, [*gaps, ""], strict=False))


def spacing_of(language: MeaningLanguage, written: Iterable[tuple[str, MrTerm]]) -> dict[str, str]:
    """Whether these texts mostly have a space between two sorts of token."""
    ignored = re.compile(language.ignored)
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    space = " " if ignored.fullmatch(" ") else ""
    for text, term in written:
        at, left = 0, ""
        for token in language.tokens(term):
            gap = ignored.match(text, at)
            start = gap.end() if gap else at
            for key in _contexts(left, token) if left else ():
                seen[key][space if start > at else ""] += 1
            at, left = start + len(token), token
    return {key: gaps.most_common(1)[0][0] for key, gaps in sorted(seen.items())}


def _contexts(left: str, right: str) -> tuple[str, ...]:
    """Both tokens, with any word or literal as `w`; and then the sign that matters more."""
    before, after = ("w" if re.search(r"[\w'\"]", token) else token for token in (left, right))
    sign = f" {after}" if before == "w" or after in ")]},;" else f"{before} "
    return (f"{before} {after}",) if before == after == "w" else (f"{before} {after}", sign)


class _Reader:
    """Every reading of each kind at each place, found top down. Left recursion is grown."""

    def __init__(self, language: MeaningLanguage, text: str) -> None:
        self._language, self._text = language, text
        self._ignored = re.compile(language.ignored)
        self._known: dict[tuple[str, int], _Found] = {}
        self._open: set[tuple[str, int]] = set()
        self._recursive: set[tuple[str, int]] = set()
        self.furthest = 0

    def skip(self, at: int) -> int:
        gap = self._ignored.match(self._text, at)
        at = gap.end() if gap else at
        self.furthest = max(self.furthest, at)
        return at

    def kind(self, kind: str, at: int) -> _Found:
        key = (kind, at)
        if key in self._known:
            if key in self._open:
                self._recursive.add(key)
            return dict(self._known[key])
        found = self._known[key] = {}
        self._open.add(key)
        while True:
            before = len(found)
            for number in self._language.members[kind]:
                for end, term in self._production(number, at):
                    found.setdefault(end, term)
            if key not in self._recursive or len(found) == before:
                break
            for stale in [k for k in self._known if k[1] == at and k not in self._open]:
                del self._known[stale]
        self._open.remove(key)
        return found

    def _production(self, number: int, at: int) -> Iterator[tuple[int, MrTerm]]:
        production = self._language.productions[number]
        if production.pattern:
            if (match := re.compile(production.pattern).match(self._text, at)) and match[0]:
                yield self.skip(match.end()), MrTerm(number, (), match[0])
            return
        reached: dict[int, tuple[tuple[MrTerm, ...], ...]] = {at: ()}
        for part in production.parts:
            earlier, reached = reached, {}
            for start, groups in earlier.items():
                if isinstance(part, Parameter):
                    for end, group in self._slot(part, start):
                        reached.setdefault(end, (*groups, group))
                elif self._text.startswith(part, start):
                    reached.setdefault(self.skip(start + len(part)), groups)
            if not reached:
                return
        yield from ((end, MrTerm(number, groups)) for end, groups in reached.items())

    def _slot(self, slot: Parameter, at: int) -> Iterator[tuple[int, tuple[MrTerm, ...]]]:
        reached: dict[int, tuple[MrTerm, ...]] = {at: ()}
        count = 0
        while reached and (slot.many or count < slot.least):
            earlier, reached, count = reached, {}, count + 1
            for place, group in earlier.items():
                start = self._after(slot.separator if group else (), place)
                for end, term in self.kind(slot.kind, start).items() if start >= 0 else ():
                    if end > place or count <= slot.least:
                        reached.setdefault(end, (*group, term))
            yield from reached.items() if count >= slot.least else ()

    def _after(self, tokens: Sequence[str], at: int) -> int:
        for token in tokens:
            if not self._text.startswith(token, at):
                return -1
            at = self.skip(at + len(token))
        return at
