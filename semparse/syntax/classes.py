"""Which of a grammar's classes a word is in, by its form, its lemma and its parts of speech."""

import re
from collections.abc import Collection
from functools import partial

from semparse.support.caching import Memo
from semparse.syntax.grammar import (
    CAPITALISED,
    ENCLITIC,
    LEMMA,
    LOWER_CASE,
    POS,
    READING,
    Grammar,
    terminal_of,
)

_MOST_FORMS = 4000  # that are kept

# The classes of a form, of its lemma and of its readings, and its part of speech.
Word = tuple[frozenset[str], frozenset[str], frozenset[str], str]


class WordClasses:
    """Words that a grammar cannot tell apart get equal answers."""

    def __init__(self, grammar: Grammar) -> None:
        self._words = grammar.words
        self._asked = asked = {name for test in grammar.tests for name in test.names()}
        patterns = [(name, re.compile(text).fullmatch) for name, text in grammar.patterns.items()]
        self._patterns = [(n, fits) for n, fits in patterns if {n, LEMMA + n} & asked]
        self._pos_patterns = [(n, fits) for n, fits in patterns if {POS + n, READING + n} & asked]
        # A grammar may define these names for itself.
        defined = {*grammar.patterns, *(name for own in grammar.words.values() for name in own)}
        self._capitalised = () if CAPITALISED in defined else (CAPITALISED,)
        self._lower_case = (LOWER_CASE,) if LOWER_CASE in asked - defined else ()
        self.sees_enclitics = ENCLITIC in asked - defined
        self._sets: Memo[tuple[str, ...], frozenset[str]] = Memo(frozenset)
        self._forms = Memo(self._of_form, _MOST_FORMS)
        self._lemmas = Memo(self._of_lemma)  # by the classes of the same form
        self._pos: Memo[str, frozenset[str]] = Memo(lambda pos: self._of_tags(POS, [pos]))
        self._readings: Memo[frozenset[str], frozenset[str]] = Memo(partial(self._of_tags, READING))

    def word(
        self, form: str, lemma: str, pos: str, readings: frozenset[str], is_enclitic: bool
    ) -> Word:
        """A word by its classes. `readings` holds the tags that it could have as a verb."""
        of_form = self._forms[form] | {ENCLITIC} if is_enclitic else self._forms[form]
        return of_form, self._lemmas[self._forms[lemma]], self._readings[readings], pos

    def names(self, word: Word) -> frozenset[str]:
        """All the names by which a rule can ask for it."""
        of_form, of_lemma, of_readings, pos = word
        return of_form.union(of_lemma, of_readings, self._pos[pos], [terminal_of(pos)])

    def _of_form(self, form: str) -> frozenset[str]:
        word = form.lower()
        matched = [name for name, matches in self._patterns if matches(word)]
        case: tuple[str, ...] = self._lower_case if form.islower() else ()
        if form[:1].isupper() and not form.isupper():
            case = self._capitalised
        return self._sets[(*self._words.get(word, ()), *matched, *case)]

    def _of_lemma(self, own: frozenset[str]) -> frozenset[str]:
        return self._sets[tuple(sorted(self._asked & {LEMMA + name for name in own}))]

    def _of_tags(self, prefix: str, tags: Collection[str]) -> frozenset[str]:
        matched = [name for name, matches in self._pos_patterns if any(map(matches, tags))]
        listed = [name for pos in tags for name in self._words.get(pos.lower(), ())]
        return frozenset(self._asked & {prefix + name for name in (*listed, *matched)})
