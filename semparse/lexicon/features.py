"""Features of single words: number, countability, gender, person; kind, attributes, degree."""

from functools import cache, lru_cache
from typing import Any, Literal, TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import asdict, replace

from semparse.language import ENGLISH, Language
from semparse.lexicon.tables import Strings
from semparse.support.errors import SemparseError

FILE, KIND, VERSION = "features.model", "word features", 1
TABLE = "features.tsv"


class NounFeatures(Struct, frozen=True):
    """What is known of a noun, name or pronoun. None is unknown, or either."""

    number: Literal["singular", "plural"] | None = None
    countability: Literal["countable", "uncountable"] | None = None
    gender: Literal["male", "female"] | None = None
    person: Literal["first", "second", "third"] | None = None


class AdjectiveFeatures(Struct, frozen=True):
    """What is known of an adjective or adverb."""

    kind: Literal["attributive", "restrictive", "referential"] = "attributive"
    attributes: tuple[str, ...] = ()  # the likeliest first
    degree: Literal["comparative", "superlative"] | None = None
    gradable: bool = True  # false only for a relational word that is not seen after "very"


_Features = TypeVar("_Features", NounFeatures, AdjectiveFeatures)


def noun_features(lemma: str, pos: str, language: Language = ENGLISH) -> NounFeatures:
    """The features of a noun phrase's head, from its lemma and tag."""
    word, tags, known = lemma.lower(), language.tags, None
    if pos in tags["noun"]:
        known = _computed("names" if pos in tags["name"] else "nouns", word, language)
    shared = _noun_features(tuple(known.items()) if known else (), pos, language)
    if listed := _listed(language).get((word, pos)):
        return _convert(word, asdict(shared) | listed, NounFeatures)
    return shared


@cache
def _noun_features(computed: tuple[Any, ...], pos: str, language: Language) -> NounFeatures:
    """Most words share one of a few values."""
    if pos not in language.tags["noun"]:
        return NounFeatures()
    is_plural = pos in language.tags["plural noun"]
    known = dict(computed, number="plural" if is_plural else "singular", person="third")
    for name, value in list(known.items()):
        known |= _listed(language).get((f"{name}={value}", pos), {})
    return msgspec.convert(known, NounFeatures, strict=False)


@lru_cache(1 << 8)
def adjective_features(lemma: str, pos: str, language: Language = ENGLISH) -> AdjectiveFeatures:
    """The features of a modifier. A noun is restrictive; give a participle as it is written."""
    word, tags = lemma.lower(), language.tags
    if pos in tags["noun"]:
        return AdjectiveFeatures("restrictive", gradable=False)
    part = "adverb" if pos in tags["any adverb"] else "adjective"
    listed = _listed(language).get((word, tags.typical(part)), {})
    known = (_computed(f"{part}s", word, language) or {}) | listed
    features = _convert(word, known, AdjectiveFeatures)
    if pos in tags["comparative"]:
        return replace(features, degree="comparative")
    return replace(features, degree="superlative") if pos in tags["superlative"] else features


def is_given_name(word: str, language: Language = ENGLISH) -> bool:
    """Whether a lower-case word is a common first name."""
    return _computed("names", word, language) is not None


def _computed(section: str, word: str, language: Language) -> dict[str, Any] | None:
    words, codes, values = _model(language)[section]
    row = words.find(word)
    return None if row is None else values[codes[row]]


@cache
def _model(language: Language) -> dict[str, tuple[Strings, memoryview, list[dict[str, Any]]]]:
    meta, arrays = language.model(FILE, KIND, VERSION)
    return {
        section: (Strings(arrays, section), arrays[f"{section}.codes"].data, values)
        for section, values in meta.items()
    }


@cache
def _listed(language: Language) -> dict[tuple[str, str], dict[str, Any]]:
    listed: dict[tuple[str, str], dict[str, Any]] = {}
    for tags, pairs, words in language.rows(TABLE, columns=3):
        values: dict[str, Any] = {}
        for name, _, value in (pair.partition("=") for pair in pairs.split()):
            several = [attribute for attribute in value.split(",") if attribute]
            values[name] = several if name == "attributes" else value or None
        for key in ((word, tag) for word in words.split() for tag in tags.split()):
            listed[key] = listed.get(key, {}) | values
    return listed


def _convert(word: str, values: dict[str, Any], shape: type[_Features]) -> _Features:
    try:
        return msgspec.convert(values, shape, strict=False)
    except msgspec.ValidationError as error:
        raise SemparseError(f"{TABLE}: the features of '{word}': {error}") from error
