"""What factuality reads from the words of a sentence, and not from its meaning.

Nodes do not keep quotation marks, modal verbs or the marker of a complement. And a parse can go
wrong, so that a "not", an "if" or a "said" hangs in the wrong place: `reviewed` is the safety net.
"""

import re
from collections.abc import Collection, Iterable
from functools import cache
from typing import get_args

from semparse.language import Language
from semparse.meaning.factuality.values import FACT, HYPOTHETICAL, NEGATED, REPORTED, Factuality
from semparse.record.access import head_of, phrase_text, slots_of
from semparse.record.nodes import Concept, Event, Link, Meaning, Modality, Or
from semparse.text.stems import alike, verb_lemma, words_in

MODALS = (*get_args(Modality), "contracted modal")
DENIALS = ("negative adverb", "negative coordinator", "denying adverb")

_LONGEST_CUE = 2  # words, as in "no one" and "instead of"
_LONGEST_SAYING = 2  # words in a true object of "say"; a longer one is a misread clause
_LONGEST_CLITIC = 2  # letters, as in the "ll" of "she'll"
_WORD = re.compile(r"\w+")
_SPEAKER = re.compile(r"(?:[A-Z][\w.'-]* ?){1,3}:\s")  # as in a transcript: "Witness: I saw it"
# An opening mark follows a space or bracket, and a closing one a word or its punctuation.
_QUOTE = re.compile(r"""(?P<opens>[“«]|``|(?<![^\s(\[—:])["‘'](?=\w))|[”»"]|''|(?<=\S)['’](?!\w)""")


def is_quoted(text: str, quoted: bool = False) -> bool:
    """Whether a quotation is open at the end of a text, given whether one was at its start."""
    double, single = quoted, False
    for mark in _QUOTE.finditer(text):
        if mark[0] in "‘'’":
            single = mark["opens"] is not None
        else:
            double = mark["opens"] is not None
    return double or single


@cache
def _any_of(language: Language, *kinds: str) -> frozenset[str]:
    return frozenset().union(*(language.words[kind] for kind in kinds))


@cache
def _pattern(template: str, language: Language, *kinds: str) -> re.Pattern[str]:
    phrases = sorted(_any_of(language, *kinds), key=len, reverse=True)
    return re.compile(template.format("|".join(phrases)).replace(" ", r"\s+"))


class Wording:
    """The words of one sentence."""

    def __init__(self, text: str, language: Language) -> None:
        self._text, self._language, self._words = text, language, language.words

    def cue_in(self, clause: Meaning, kinds: tuple[str, ...], otherwise: str) -> str:
        """The clause's first word of these classes, or else the typical word of another."""
        wanted = _any_of(self._language, *kinds)
        found = (w for w in self.words(clause.start, clause.end) if len(w) > _LONGEST_CLITIC)
        return next(filter(wanted.__contains__, found), self._words.typical(otherwise))

    def words(self, start: int | None, end: int | None) -> list[str]:
        """The words of a stretch, in lower case."""
        return words_in(self._text[start:end].lower())

    def negative_participant(self, clause: Event | Link) -> str | None:
        """The "nobody", "no" or "neither" by which a participant denies the whole clause."""
        others = [m.value for m in clause.modifiers if m.relation in ("recipient", "condition")]
        for node in (*(filler for _, filler, _ in slots_of(clause)), *others):
            if isinstance(node, Concept | Or) and node.start is not None:
                opening = self.words(node.start, node.end)[:_LONGEST_CUE]
                if isinstance(node, Concept) and node.negated:
                    return " ".join(opening)
                for word in (*self.words(0, node.start)[-1:], *opening[:1], " ".join(opening)):
                    if word in self._words["negative quantifier"]:
                        return word
        return None

    def complementiser(self, clause: Meaning) -> str:
        """The word that opens a complement, if it is one that matters."""
        around = self.words(0, clause.start or 0)[-1:] + self.words(clause.start, None)[:1]
        markers = _any_of(self._language, "open marker", "preventing marker")
        return next((word for word in around if word in markers), "")

    def is_set_off(self, clause: Meaning) -> bool:
        """Whether a comma or a bracket comes before the clause."""
        return self._text[: clause.start].rstrip().endswith((",", "("))

    def runs_on(self, report: Meaning) -> bool:
        """Whether what follows may be more of the same report: no comma or "but" ends it."""
        rest, parting = self._text[report.end :], _any_of(self._language, "contrast", "parting")
        return rest.lstrip()[:1].isalpha() and words_in(rest)[0] not in parting

    def stray_reports(self, clauses: Iterable[Event | Link], nouns: Iterable[str]) -> list[int]:
        """Where verbs of reporting were given nothing to report, or were not taken as verbs."""
        sure, clausal = (alike("reporting", mark, self._language) for mark in ("[sure]", "[that]"))
        busy, heads = set(), tuple(filter(None, nouns))
        for clause in clauses:
            if isinstance(clause, Event) and clause.action and clause.target:
                said = words_in(phrase_text(clause.parameter or clause.target))
                if head_of(clause) not in clausal or len(said) <= _LONGEST_SAYING:
                    busy.add(clause.action.start)
        return [
            word.start()
            for word in _WORD.finditer(self._text)
            if verb_lemma(word[0], self._language) in sure
            and word.start() not in busy
            and not word[0].lower().startswith(heads)
        ]

    def reviewed(
        self, found: Factuality, verb: int, strays: Collection[int], is_top: bool
    ) -> Factuality:
        """The factuality of the clause whose verb begins at `verb`, less if words cast doubt."""
        if not found.is_settled:
            return found
        if not found.presupposed and (doubt := self._doubt(verb, strays)):
            return found.under(doubt.status, doubt.cue)
        words, before = self._words, self.words(0, verb)
        marker = " ".join(before[-_LONGEST_CUE:])
        if marker in words["denying marker"] and found.status == FACT:
            return found.under(NEGATED, marker)
        opening = _any_of(self._language, *MODALS, "conditional")
        for word in reversed(before):
            is_adverb = word.endswith(tuple(words["adverb ending"])) and word not in words["focus"]
            if word in opening or (is_top and word in words["infinitive"]):
                return found.under(HYPOTHETICAL, word)
            if word in words["hearsay"]:
                return found.under(REPORTED, word)
            if word in _any_of(self._language, *DENIALS):
                cue = word if len(word) > _LONGEST_CLITIC else words.typical("negative adverb")
                found = found.under(NEGATED, cue) if found.status == FACT else found
            elif word not in words["auxiliary"] and not is_adverb:
                break
        return found

    def _doubt(self, verb: int, strays: Collection[int]) -> Factuality | None:
        """What casts doubt on the whole of the verb's part of the sentence."""
        text, words, anywhere = self._text, self._words, r"(?i)\b(?:{})\b"
        first, last = self._part_around(verb)
        for cue in _pattern(anywhere, self._language, "hearsay").finditer(text, first):
            if cue.start() < last or cue[0] in words["retracting"]:
                return Factuality(REPORTED, cue[0].lower())
        for cue in _pattern(anywhere, self._language, "conditional").finditer(text, first, last):
            if words["no condition"].isdisjoint(self.words(0, cue.start())[-1:]):
                return Factuality(HYPOTHETICAL, cue[0].lower())
        if (speaker := _SPEAKER.match(text)) and speaker.end() <= verb:
            return Factuality(REPORTED, speaker[0].strip())
        if (opener := _WORD.search(text, first, last)) and opener[0].lower() in words["inverting"]:
            return Factuality(HYPOTHETICAL, opener[0].lower())
        stray = next((at for at in strays if first <= at < last and at != verb), None)
        return None if stray is None else Factuality(REPORTED, self.words(stray, None)[0])

    def _part_around(self, verb: int) -> tuple[int, int]:
        """A semicolon, or a comma and a conjunction, begins a part. An aside also ends one."""
        text, opening = self._text, r";|, (?:{})\b"
        cuts = _pattern(opening, self._language, "contrast", "parting").finditer(text)
        first = max((cut.start() for cut in cuts if cut.start() <= verb), default=0)
        end = _pattern(opening, self._language, "contrast", "parting", "aside opener")
        return first, found.start() if (found := end.search(text, verb + 1)) else len(text)
