"""Quick tests that every record with a hit passes, and few others, so that few need be built."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

import msgspec

from semparse.language import languages
from semparse.query.corpus import Sieve, Skim
from semparse.query.terms import Phrase, SearchTerms, has_any, name_test
from semparse.query.values import KeptTest
from semparse.query.words import link_verb
from semparse.record.entities import Quote

_KEYWORDS = ("speaker", "listener", "other", "unknown")
_DATE = re.compile(rb'"date"\s*:\s*("[^"]*")')


def sieve_for(search: SearchTerms) -> Sieve | None:
    """None if any record may have a hit."""
    sieves = [each for each in (_by_words(search), *_by_values(search)) if each]
    if len(sieves) > 1:
        return lambda skim: all(sieve(skim) for sieve in sieves)
    return sieves[0] if sieves else None


def _by_words(search: SearchTerms) -> Sieve | None:
    if is_frame := name_test(search.frames):
        return lambda skim: any([is_frame(frame.name) for frame in skim.frames])  # noqa: C419
    lemmas = [each.strip().lower() for names in search.actions for each in names.split(",")]
    links = {link_verb(each) for each in languages() if lemmas}
    if lemmas and all(re.fullmatch("[a-z_ ]+", each) and each not in links for each in lemmas):
        return _meaning_holds([f'"{each.replace(" ", "_")}"' for each in lemmas])
    if phrases := next((each.phrases for each in search.fillers if each.phrases), None):
        return _record_holds([max(phrase, key=len) for phrase in phrases])
    if search.modalities and all(search.modalities):
        return _meaning_holds(search.modalities)
    return _meaning_holds(["negated"]) if search.negated else None


def _by_values(search: SearchTerms) -> Iterator[Sieve]:
    if search.kept:
        yield _kept_fits(search.kept)
    if search.speakers:
        yield _may_speak(search.speakers)
    if search.dates:
        yield lambda skim: any(
            test(msgspec.json.decode(date))
            for date in _DATE.findall(skim.meaning)
            for test in search.dates
        )
    for filler in search.fillers:
        if filler.names:
            yield _mentions_hold(filler.names)
        if filler.types:
            yield _mentions_hold([(each,) for each in filler.types])


def _kept_fits(test: KeptTest) -> Sieve:
    def passes(skim: Skim) -> bool:
        meta = skim.meta or {}
        return test.fits({n: msgspec.json.decode(meta[n]) for n in test.tests if n in meta})

    return passes


def _may_speak(speakers: tuple[Phrase, ...]) -> Sieve:
    """A speaker with no name goes by their words, which only the whole record gives."""
    decode = msgspec.json.Decoder(list[Quote]).decode
    return lambda skim: (
        bool(skim.quotes)
        and any(
            has_any(quote.name, speakers) if quote.name else quote.speaker is not None
            for quote in decode(skim.quotes)
        )
    )


def _mentions_hold(phrases: Iterable[Phrase]) -> Sieve:
    words = [max(phrase, key=len) for phrase in phrases]

    def passes(skim: Skim) -> bool:
        written = normalize("NFC", str(skim.mentions, "utf-8").casefold())
        return "\\u" in written or any(map(written.__contains__, words))

    return passes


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
