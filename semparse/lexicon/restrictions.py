"""Selectional restrictions: disjunctive normal form over WordNet, with negative terms.

`object.n.01 & !person.n.01 | substance` is an object that is no person, or else a substance.
"""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache

from msgspec import Struct

from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON, Category, is_special, noun_sense
from semparse.support.errors import SemparseError

# A synset, a special category, a lexicographer file, or a head lemma in double quotes.
Term = int | str
# For each common sense of a category, the terms that are true of it.
Likeness = frozenset[frozenset[Term]]

ANY, NONPERSON = "any", "nonperson"


class Alternative(Struct, frozen=True):
    """One sense must lie under all of `required` and none of `excluded`."""

    required: frozenset[Term]
    excluded: frozenset[Term]


class Restriction(Struct, frozen=True, cache_hash=True):
    """What may fill a place: whatever meets one of the alternatives."""

    text: str
    alternatives: tuple[Alternative, ...]


@lru_cache(1 << 13)
def parse_restriction(text: str, language: Language = ENGLISH) -> Restriction:
    """Read a restriction on nouns. The error names the faulty term; the caller adds the place."""
    return _parse(text, "noun.", lambda word: _noun_term(word, language))


def parse_verb_restriction(text: str, language: Language = ENGLISH) -> Restriction:
    """Read a restriction on verbs, such as `verb.motion | put.v.01`."""
    return _parse(text, "verb.", lambda word: _verb_term(word, language))


@lru_cache(1 << 12)
def match(restriction: Restriction, category: Category) -> str | None:
    """The name of the category's most frequent sense that meets the restriction, or None.

    A category that meets it without any sense, as `any` always does, gives its kind.
    """
    if category.kind == ANY:
        return ANY
    for sense in category.senses or (None,):
        if _meets(restriction, _terms(category.name, category.kind, sense)):
            return category.kind or ANY if sense is None else wordnet.name(sense)
    if category.kind == NONPERSON:
        for alternative in restriction.alternatives:
            required = [term for term in alternative.required if isinstance(term, int)]
            if required and not any(_person() in wordnet.ancestors(term) for term in required):
                return NONPERSON
    return None


def match_common(restriction: Restriction, category: Category) -> bool:
    """Whether it meets the restriction, if rare senses do not count and nothing is a wildcard."""
    return match_likeness(restriction, _common_terms(category))


def likeness(category: Category, mentioned: frozenset[Term]) -> Likeness:
    """All that `match_common` can tell of a category, by restrictions made of `mentioned` terms."""
    return frozenset(terms & mentioned for terms in _common_terms(category))


def match_likeness(restriction: Restriction, seen: Iterable[frozenset[Term]]) -> bool:
    """What `match_common` says of any category with this likeness."""
    return any(_meets(restriction, terms) for terms in seen)


def terms_in(restrictions: Iterable[Restriction]) -> frozenset[Term]:
    """The terms that some restrictions mention."""
    alternatives = (each for restriction in restrictions for each in restriction.alternatives)
    return frozenset().union(*(each.required | each.excluded for each in alternatives))


def _common_terms(category: Category) -> list[frozenset[Term]]:
    senses = category.senses[: category.common] or (None,)
    return [_terms(category.name, category.kind, sense) for sense in senses]


def _meets(restriction: Restriction, terms: frozenset[Term]) -> bool:
    return any(
        each.required <= terms and each.excluded.isdisjoint(terms)
        for each in restriction.alternatives
    )


@lru_cache(1 << 10)
def _terms(name: str, kind: str | None, sense: int | None) -> frozenset[Term]:
    """Every term that is true of a word in one sense."""
    terms: list[Term] = [ANY, f'"{name}"', kind or ANY]
    if sense is not None:
        terms += (wordnet.lexname(sense), *wordnet.lineage(sense))
        if _person() not in terms:
            terms.append(NONPERSON)
    return frozenset(terms)


@cache
def _person() -> int | None:
    return wordnet.by_name(PERSON)


def _parse(text: str, file_prefix: str, resolve: Callable[[str], Term]) -> Restriction:
    if not text.strip():
        raise SemparseError("the restriction is empty; write 'any' to allow everything")
    if "(" in text or ")" in text:
        raise SemparseError(f"a restriction takes no brackets (& binds tighter than |): {text}")
    alternatives = []
    for conjunction in text.split("|"):
        required: set[Term] = set()
        excluded: set[Term] = set()
        for literal in map(str.strip, conjunction.split("&")):
            word = literal.removeprefix("!").strip().lower()
            if not word:
                raise SemparseError(f"a term is missing in the restriction '{text.strip()}'")
            if len(word.split()) > 1:
                raise SemparseError(f"'{literal}': put & or | between terms, and _ inside one")
            quoted = len(word) > 2 and word[0] == word[-1] == '"'
            is_file = word.startswith(file_prefix) and word in wordnet.lexnames()
            term = word if quoted or is_file or word == ANY else resolve(word)
            (excluded if literal.startswith("!") else required).add(term)
        alternatives.append(Alternative(frozenset(required), frozenset(excluded)))
    return Restriction(" ".join(text.split()), tuple(alternatives))


@lru_cache(1 << 12)
def _noun_term(word: str, language: Language) -> Term:
    return word if is_special(word, language) else noun_sense(word, language)


def _verb_term(word: str, language: Language) -> Term:
    first = next(iter(wordnet.senses(word, "v", language)), None)
    synset = wordnet.by_name(word) if "." in word else first
    if synset is None or wordnet.part_of_speech(synset) != "v":
        raise SemparseError(f"WordNet has no verb '{word}'")
    return synset
