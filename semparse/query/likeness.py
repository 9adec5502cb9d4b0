"""How like one word is to another, whatever their parts of speech, and how telling it is."""

from collections.abc import Mapping
from functools import lru_cache
from math import log

from semparse.lexicon import wordnet
from semparse.query.words import WORDS
from semparse.text.stems import alike, paired, stem, verb_lemma

_SAME, DERIVED, _LISTED, _SYNONYM = 1.0, 0.85, 0.7, 0.55
# The letters with which the words of one family are taken to begin, and the longest such word
_ROOTS = ((5, 8), (6, 40))
_SENSES = 2
_COMMONNESS = 0.11  # what a word's weight loses as its tag count grows e times
_LIGHTEST = 0.25


@lru_cache(1 << 15)
def is_content(word: str) -> bool:
    """Whether a word tells one sentence from another."""
    lower = word.lower()
    if len(word) > 1 and word.isupper():
        return True
    return not any(lower in WORDS[kind] for kind in ("plain", "no clue", "anything", "idle adverb"))


@lru_cache(1 << 15)
def keys_of(word: str) -> frozenset[str]:
    """What a word of the text is found by: its lemmas, its verb and its root."""
    return frozenset([*_lemmas(word), *_family(word)])


@lru_cache(1 << 12)
def likes_of(word: str) -> Mapping[str, float]:
    """The keys of the words that may stand for a word of a question, with how well they do."""
    found: dict[str, float] = {}
    lemmas = _lemmas(word)
    for lemma in lemmas if word.islower() else ():
        for pos in "nva":
            for sense in wordnet.senses(lemma, pos)[:_SENSES]:
                found |= dict.fromkeys(map(str.lower, wordnet.lemmas(sense)), _SYNONYM)
    for lemma in lemmas:
        found |= dict.fromkeys(alike("like verbs", lemma) | alike("like nouns", lemma), _LISTED)
        found |= dict.fromkeys(
            WORDS["naming verb"] if lemma in WORDS["naming verb"] else (), _LISTED
        )
    return found | dict.fromkeys(_family(word), DERIVED) | dict.fromkeys(lemmas, _SAME)


@lru_cache(1 << 12)
def weight_of(word: str) -> float:
    """1 for a word that WordNet's tagged texts lack, and less the commoner it is there."""
    count = max(
        sum(sense.frequency for sense in wordnet.counted_senses(lemma, pos))
        for lemma in _lemmas(word)
        for pos in "nvar"
    )
    return max(_LIGHTEST, 1 - _COMMONNESS * log(1 + count))


def _lemmas(word: str) -> set[str]:
    verb = verb_lemma(word)
    return {word.casefold(), stem(word), *([verb] if wordnet.senses(verb, "v") else [])}


def _family(word: str) -> set[str]:
    noun = stem(word)
    verbs = [paired("noun verb").get(noun), *wordnet.related_verbs(noun)[:1]]
    roots = (
        f"{each[:letters]}-"
        for each in _lemmas(word)
        for letters, longest in _ROOTS
        if letters <= len(each) <= longest
    )
    return {*filter(None, verbs), *(roots if word.isalpha() else ())}
