"""Stretches of a sentence that give a term outright: lexicon entries, numbers and names."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from msgspec import Struct

from semparse.domain.language import NUMERAL, MeaningLanguage, MrTerm
from semparse.language import ENGLISH
from semparse.lexicon import wordnet
from semparse.text.words import Words

_QUOTES = frozenset("\"'`")
_LONGEST = 8  # tokens in a name that is copied


class TermSpan(NamedTuple):
    """The tokens from `start` up to `end`, and their meaning."""

    start: int
    end: int
    term: MrTerm
    listed: bool  # it comes from the lexicon


class Copier(Struct, frozen=True):
    """How text becomes a literal, and the literal the one argument of `within`, if any."""

    production: int
    quote: str
    lower: bool
    within: int | None = None


class Gazetteer(Struct, frozen=True, dict=True):
    """All that finds mentions. Phrases are lower-case tokens between spaces."""

    lexicon: dict[str, tuple[MrTerm, ...]]
    copiers: tuple[Copier, ...] = ()
    copied: tuple[str, ...] = ()  # phrases that training saw copied
    ordinary: tuple[str, ...] = ()  # words that training saw often, and mostly outside mentions
    plain: bool = False  # training saw lower-case words copied without quotation marks

    @cached_property
    def ordinary_words(self) -> frozenset[str]:
        """`ordinary`, for looking up."""
        return frozenset(self.ordinary)

    @cached_property
    def _longest(self) -> int:
        return max((phrase.count(" ") + 1 for phrase in self.lexicon), default=0)

    @cached_property
    def _copied(self) -> frozenset[str]:
        return frozenset(self.copied)

    def listed(self, words: Words) -> list[TermSpan]:
        """Every match with the lexicon."""
        return [
            TermSpan(start, end, term, True)
            for start, end in stretches(words, self._longest)
            for term in self.lexicon.get(phrase_of(words.forms[start:end]), ())
        ]

    def find(self, language: MeaningLanguage, words: Words) -> list[TermSpan]:
        """Every mention. They may overlap: the parser chooses."""
        found = self.listed(words)
        taken = {at for mention in found for at in range(mention.start, mention.end)}
        for start, end in stretches(words):
            marked = is_quoted(words, start, end) or self._is_proper(words, start, end)
            if not marked and not self._is_copyable(words, start, end):
                continue
            text = text_of(words, start, end)
            new = marked and taken.isdisjoint(range(start, end))
            for copier in self.copiers:
                literal = copier.quote + (text.lower() if copier.lower else text) + copier.quote
                if not re.fullmatch(language.productions[copier.production].pattern, literal):
                    continue
                term = MrTerm(copier.production, (), literal)
                if copier.within is None:
                    found.append(TermSpan(start, end, term, False))
                elif new:
                    found.append(TermSpan(start, end, MrTerm(copier.within, ((term,),)), False))
        return found

    def _is_proper(self, words: Words, start: int, end: int) -> bool:
        """Whether these are a whole run of unusual capitalised words, inside the sentence."""

        def capital(at: int) -> bool:
            form = words.forms[at] if 0 < at < len(words.forms) else ""
            return form[:1].isupper() and form.lower() not in self.ordinary_words

        return all(map(capital, range(start, end))) and not capital(start - 1) and not capital(end)

    def _is_copyable(self, words: Words, start: int, end: int) -> bool:
        text, phrase = text_of(words, start, end), phrase_of(words.forms[start:end])
        if NUMERAL.fullmatch(text):
            return not _follows_sign(words, start)
        if phrase in self._copied:
            return True
        if " " in text or not text[-1].isalnum() or phrase in self.ordinary_words:
            return False
        return self.plain or not (text.islower() and _is_english(text))


def stretches(words: Words, longest: int = _LONGEST) -> Iterator[tuple[int, int]]:
    """The start and end of every run of tokens up to a length."""
    size = len(words.forms)
    for start in range(size):
        yield from ((start, end) for end in range(start + 1, min(size, start + longest) + 1))


def phrase_of(forms: Sequence[str]) -> str:
    """Tokens as the lexicon keys them. Full stops are dropped, so "St. Paul" is "st paul"."""
    if forms[0] == "." or forms[-1] == ".":
        return ""
    return " ".join(form.lower().rstrip(".") for form in forms if form != ".")


def text_of(words: Words, start: int, end: int) -> str:
    """A run of tokens as it was written, on one line."""
    return " ".join(words.text[words.starts[start] : words.ends[end - 1]].split())


def is_quoted(words: Words, start: int, end: int) -> bool:
    """Whether a run of tokens is all that stands between two quotation marks."""
    forms = words.forms
    inside = start > 0 and end < len(forms) and _QUOTES.isdisjoint(forms[start:end])
    return inside and forms[start - 1] in _QUOTES and forms[end] in _QUOTES


def _is_english(word: str) -> bool:
    singular = word.rstrip(ENGLISH.words.typical("plural ending"))
    return any(wordnet.senses(form, pos) for form in {word, singular} for pos in "nvar")


def _follows_sign(words: Words, at: int) -> bool:
    """Whether a token has a minus before it, as in "(-3" but not in "2-11" or "2 - 11"."""
    before = words.text[max(0, words.starts[at] - 2) : words.starts[at]]
    return before.endswith("-") and not before[:-1].isalnum()
