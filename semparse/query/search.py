"""A search: conditions on a clause or frame, and on what fills its slots and roles."""

import re
from collections.abc import Callable, Iterable, Iterator
from fnmatch import translate
from typing import NamedTuple

from semparse.lexicon import wordnet
from semparse.lexicon.categories import is_special
from semparse.lexicon.restrictions import Restriction, match_common, parse_restriction
from semparse.query.corpus import Sieve, Skim
from semparse.query.hits import Hit, HitPart, all_hits
from semparse.query.kinds import head_category
from semparse.query.words import BE, lemma_of
from semparse.record.access import members
from semparse.record.nodes import Concept
from semparse.record.sentence import Sentence
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError
from semparse.text.stems import words_in

_CONDITION = re.compile(r"([^=:]*)(?:([=:])(.*))?", re.DOTALL)
_BARE_NOUN = re.compile(r'(?<![\w."-])[^\W\d][\w-]*(?![\w."-])')
_KEYWORDS = ("speaker", "listener", "other", "unknown")


class FillerTest(NamedTuple):
    """What a part must hold: any of some phrases, and a head of some category."""

    phrases: tuple[tuple[str, ...], ...] = ()
    restriction: Restriction | None = None

    def fits(self, part: HitPart, sentence: Sentence) -> bool:
        """Whether a part holds this."""
        if self.phrases and not any(_holds(part, sentence, each) for each in self.phrases):
            return False
        if not self.restriction:
            return True
        node = part.filler(sentence)
        found = (head_category(each) for each in members(node)) if node else ()
        return any(match_common(self.restriction, each) for each in found)


class Condition(NamedTuple):
    """A slot or role that must be filled. With no filler of its own, it takes the search's."""

    is_role: bool
    name: str
    filler: FillerTest | None = None


def parse_filler(phrases: Iterable[str], categories: Iterable[str]) -> FillerTest | None:
    """Any of the phrases, with a head of any of the categories. None if there are neither."""
    split = tuple(tuple(words_in(phrase.casefold())) for phrase in phrases)
    if not all(split):
        raise SemparseError("a filler needs at least one word")
    texts = [_BARE_NOUN.sub(_usual_sense, text) for text in categories]
    restriction = parse_restriction(" | ".join(texts)) if texts else None
    return FillerTest(split, restriction) if split or restriction else None


def _usual_sense(word: re.Match[str]) -> str:
    """A spelling that WordNet never counted, as "organisation", has its senses in no order."""
    senses = wordnet.counted_senses(word[0], "n")
    if not senses or senses[0].frequency or is_special(word[0]):
        return word[0]
    usual = max(senses, key=lambda sense: _frequency(sense.synset))
    return wordnet.name(usual.synset)


def _frequency(synset: int) -> int:
    counted = (wordnet.counted_senses(lemma, "n") for lemma in wordnet.lemmas(synset))
    return sum(senses[0].frequency for senses in counted if senses[0].synset == synset)


def parse_condition(text: str, is_role: bool) -> Condition:
    """Read `NAME`, `NAME=WORDS` or `NAME:CATEGORY`."""
    found = _CONDITION.fullmatch(text)
    if not found or not found[1].strip():
        raise SemparseError(f"'{text}' is not NAME, NAME=WORDS or NAME:CATEGORY")
    filler = parse_filler([found[3]] * (found[2] == "="), [found[3]] * (found[2] == ":"))
    return Condition(is_role, found[1].strip(), filler)


def name_test(patterns: Iterable[str]) -> Callable[[str], bool] | None:
    """Whether a name is any of these, in any letter case and with `*` for any letters."""
    listed = [each.strip() for names in patterns for each in names.split(",") if each.strip()]
    if not listed:
        return None
    pattern = re.compile("|".join(translate(each.replace(" ", "_")) for each in listed), re.I)
    return Memo[str, bool](lambda name: pattern.match(name) is not None).__getitem__


class SearchTerms(NamedTuple):
    """All that a hit must meet. What is empty asks for nothing."""

    actions: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()
    inventories: tuple[str, ...] = ()
    conditions: tuple[Condition, ...] = ()
    filler: FillerTest | None = None
    negated: bool | None = None
    modalities: tuple[str, ...] = ()  # the empty string is no modality
    of_frames: bool = False  # hits are frames, not clauses
    factualities: tuple[str, ...] = ()


class Searcher:
    """Finds the hits of one search."""

    def __init__(self, search: SearchTerms) -> None:
        self._search = search
        self._is_action, self._is_frame = name_test(search.actions), name_test(search.frames)

    def hits(self, sentence: Sentence) -> Iterator[Hit]:
        """The clauses or frames of a sentence that meet the search."""
        for hit in all_hits(sentence, self._search.of_frames):
            if self._is_wanted(hit) and (matched := self._parts(hit)) is not None:
                yield hit._replace(matched=matched)

    def sieve(self) -> Sieve | None:
        """A quick test that every record with a hit passes, and few others."""
        search = self._search
        if is_frame := self._is_frame:
            return lambda skim: any([is_frame(frame.name) for frame in skim.frames])  # noqa: C419
        lemmas = [each.strip().lower() for names in search.actions for each in names.split(",")]
        if lemmas and all(re.fullmatch("[a-z_ ]+", each) and each != BE for each in lemmas):
            return _meaning_holds([f'"{each.replace(" ", "_")}"' for each in lemmas])
        fillers = [search.filler, *(condition.filler for condition in search.conditions)]
        if phrases := next((each.phrases for each in fillers if each and each.phrases), None):
            return _record_holds([max(phrase, key=len) for phrase in phrases])
        if search.modalities and all(search.modalities):
            return _meaning_holds(search.modalities)
        return _meaning_holds(["negated"]) if search.negated else None

    def _is_wanted(self, hit: Hit) -> bool:
        search, frame = self._search, hit.frame
        return not (
            (frame and self._is_frame and not self._is_frame(frame.name))
            or (frame and search.inventories and frame.inventory not in search.inventories)
            or (self._is_action and not (hit.clause and self._is_action(hit.action)))
            or (search.negated is not None and hit.negated != search.negated)
            or (search.modalities and hit.modality not in search.modalities)
            or (search.factualities and hit.factuality not in search.factualities)
        )

    def _parts(self, hit: Hit) -> tuple[HitPart, ...] | None:
        """The parts that meet the conditions, or None if one is not met."""
        search, sentence = self._search, hit.sentence
        matched: list[HitPart] = []
        shared = search.filler
        for is_role, name, own in search.conditions:
            wanted = own or search.filler
            parts = [
                part
                for part in (hit.roles() if is_role else hit.slots())
                if part.name.casefold() == name.casefold()
                and (not wanted or wanted.fits(part, sentence))
            ]
            if not parts:
                return None
            matched += parts
            shared = shared if own else None
        if shared:
            parts = hit.roles() if hit.frame else hit.slots()
            if not (parts := [part for part in parts if shared.fits(part, sentence)]):
                return None
            matched += parts
        return tuple(dict.fromkeys(matched))


def _holds(part: HitPart, sentence: Sentence, phrase: tuple[str, ...]) -> bool:
    """Whether the words stand in the part in a row, or the one word is its head or keyword."""
    if f" {' '.join(phrase)} " in f" {' '.join(words_in(part.text.casefold()))} ":
        return True
    node = part.filler(sentence) if len(phrase) == 1 else None
    return node is not None and any(
        phrase[0] == lemma_of(each).casefold()
        or (isinstance(each, Concept) and phrase[0] == (each.keyword or "").lower())
        for each in members(node)
    )


def _meaning_holds(texts: Iterable[str]) -> Sieve:
    needles = [text.encode() for text in texts]
    return lambda skim: any(map(bytes(skim.meaning).__contains__, needles))


def _record_holds(words: list[str]) -> Sieve:
    """A word may be in the text, or only in the meaning: as a lemma or a keyword."""
    lemmas = [f'"{word.upper() if word in _KEYWORDS else word}"' for word in words]
    lemmas += [f'"{word.capitalize()}"' for word in words]  # Industry, of "Industries"
    in_meaning = _meaning_holds(lemmas)

    def passes(skim: Skim) -> bool:
        return any(map(skim.text.casefold().__contains__, words)) or in_meaning(skim)

    return passes
