"""Features of single words: number, countability, gender, person; kind, attributes, degree."""

from functools import cache, lru_cache
from typing import Any, Literal, TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from semparse.language import ENGLISH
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


@lru_cache(1 << 11)
def noun_features(lemma: str, pos: str) -> NounFeatures:
    """The features of a noun phrase's head, from its lemma and Penn tag."""
    word, known = lemma.lower(), dict[str, Any]()
    if pos.startswith("NN"):
        known = _computed("names" if pos.startswith("NNP") else "nouns", word) or {}
        known = known | {"number": "plural" if pos[-1] == "S" else "singular", "person": "third"}
    return _convert(word, known | _listed().get((word, pos), {}), NounFeatures)


@lru_cache(1 << 13)
def adjective_features(lemma: str, pos: str) -> AdjectiveFeatures:
    """The features of a modifier. A noun is restrictive; give a participle as it is written."""
    word = lemma.lower()
    if pos.startswith("NN"):
        return AdjectiveFeatures("restrictive", gradable=False)
    section, base = ("adverbs", "RB") if "RB" in pos else ("adjectives", "JJ")
    known = (_computed(section, word) or {}) | _listed().get((word, base), {})
    features = _convert(word, known, AdjectiveFeatures)
    if pos in ("JJR", "RBR"):
        return replace(features, degree="comparative")
    return replace(features, degree="superlative") if pos in ("JJS", "RBS") else features


def is_given_name(word: str) -> bool:
    """Whether a lower-case word is a common first name."""
    return _computed("names", word) is not None


def _computed(section: str, word: str) -> dict[str, Any] | None:
    words, codes, values = _model()[section]
    row = words.find(word)
    return None if row is None else values[codes[row]]


@cache
def _model() -> dict[str, tuple[Strings, memoryview, list[dict[str, Any]]]]:
    meta, arrays = ENGLISH.model(FILE, KIND, VERSION)
    return {
        section: (Strings(arrays, section), arrays[f"{section}.codes"].data, values)
        for section, values in meta.items()
    }


@cache
def _listed() -> dict[tuple[str, str], dict[str, Any]]:
    listed: dict[tuple[str, str], dict[str, Any]] = {}
    for row in ENGLISH.table(TABLE):
        if row == ["version", "1"]:
            continue
        if len(row) != 3:
            raise SemparseError(f"{TABLE}: cannot understand the row: {' '.join(row)}")
        values: dict[str, Any] = {}
        for name, _, value in (pair.partition("=") for pair in row[1].split()):
            several = [attribute for attribute in value.split(",") if attribute]
            values[name] = several if name == "attributes" else value or None
        for key in ((word, tag) for word in row[2].split() for tag in row[0].split()):
            listed[key] = listed.get(key, {}) | values
    return listed


def _convert(word: str, values: dict[str, Any], shape: type[_Features]) -> _Features:
    try:
        return msgspec.convert(values, shape, strict=False)
    except msgspec.ValidationError as error:
        raise SemparseError(f"{TABLE}: the features of '{word}': {error}") from error
