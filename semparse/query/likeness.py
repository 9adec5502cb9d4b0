"""How like one word is to another, whatever their parts of speech, and how telling it is."""

from collections.abc import Mapping
from functools import lru_cache
from math import log

from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.text.stems import alike, paired, stem, verb_lemma

_SAME, DERIVED, _LISTED, _SYNONYM = 1.0, 0.85, 0.7, 0.55
# The letters with which the words of one family are taken to begin, and the longest such word
_ROOTS = ((5, 8), (6, 40))
_SENSES = 2
_COMMONNESS = 0.11  # what a word's weight loses as its tag count grows e times
_LIGHTEST = 0.25


@lru_cache(1 << 15)
def is_content(word: str, language: Language) -> bool:
    """Whether a word tells one sentence from another."""
    lower = word.lower()
    if len(word) > 1 and word.isupper():
        return True
    return not any(
        lower in language.words[kind] for kind in ("plain", "no clue", "anything", "idle adverb")
    )


@lru_cache(1 << 15)
def keys_of(word: str, language: Language) -> frozenset[str]:
    """What a word of the text is found by: its lemmas, its verb and its root."""
    return frozenset([*_lemmas(word, language), *_family(word, language)])


@lru_cache(1 << 12)
def likes_of(word: str, language: Language) -> Mapping[str, float]:
    """The keys of the words that may stand for a word of a question, with how well they do."""
    found: dict[str, float] = {}
    lemmas = _lemmas(word, language)
    for lemma in lemmas if word.islower() else ():
        for pos in "nva":
            for sense in wordnet.senses(lemma, pos, language)[:_SENSES]:
                found |= dict.fromkeys(map(str.lower, wordnet.lemmas(sense, language)), _SYNONYM)
    for lemma in lemmas:
        found |= dict.fromkeys(
            alike("like verbs", lemma, language) | alike("like nouns", lemma, language), _LISTED
        )
        found |= dict.fromkeys(
            language.words["naming verb"] if lemma in language.words["naming verb"] else (), _LISTED
        )
    return found | dict.fromkeys(_family(word, language), DERIVED) | dict.fromkeys(lemmas, _SAME)


@lru_cache(1 << 12)
def weight_of(word: str, language: Language) -> float:
    """1 for a word that WordNet's tagged texts lack, and less the commoner it is there."""
    count = max(
        sum(sense.frequency for sense in wordnet.counted_senses(lemma, pos, language))
        for lemma in _lemmas(word, language)
        for pos in "nvar"
    )
    return max(_LIGHTEST, 1 - _COMMONNESS * log(1 + count))


def _lemmas(word: str, language: Language) -> set[str]:
    verb = verb_lemma(word, language)
    return {
        word.casefold(),
        stem(word, language),
        *([verb] if wordnet.senses(verb, "v", language) else []),
    }


def _family(word: str, language: Language) -> set[str]:
    noun = stem(word, language)
    verbs = [paired("noun verb", language).get(noun), *wordnet.related_verbs(noun, language)[:1]]
    roots = (
        f"{each[:letters]}-"
        for each in _lemmas(word, language)
        for letters, longest in _ROOTS
        if letters <= len(each) <= longest
    )
    return {*filter(None, verbs), *(roots if word.isalpha() else ())}
