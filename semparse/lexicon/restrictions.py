"""Selectional restrictions: disjunctive normal form over WordNet, with negative terms.

`object.n.01 & !person.n.01 | substance` is an object that is no person, or else a substance.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from itertools import repeat

from msgspec import Struct

from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON, Category, is_special, noun_sense
from semparse.support.caching import Memo
from semparse.support.errors import SemparseError

# A synset, a special category, a lexicographer file, or a head lemma in double quotes.
Term = int | str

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


@lru_cache(1 << 10)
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
    return NONPERSON if category.kind == NONPERSON and _takes_nonperson(restriction) else None


def match_each(restrictions: Iterable[Restriction], category: Category) -> list[bool]:
    """Whether `match` finds anything, for many restrictions."""
    senses = [_terms(category.name, category.kind, each) for each in category.senses or (None,)]
    return [
        category.kind == ANY
        or any(map(_meets, repeat(restriction), senses))
        or (category.kind == NONPERSON and _takes_nonperson(restriction))
        for restriction in restrictions
    ]


def _takes_nonperson(restriction: Restriction) -> bool:
    for alternative in restriction.alternatives:
        required = [term for term in alternative.required if isinstance(term, int)]
        if required and not any(_person() in wordnet.ancestors(term) for term in required):
            return True
    return False


def match_common(restriction: Restriction, category: Category) -> bool:
    """Whether it meets the restriction, if rare senses do not count and nothing is a wildcard."""
    senses = category.senses[: category.common] or (None,)
    return any(_meets(restriction, _terms(category.name, category.kind, each)) for each in senses)


class Screen:
    """What `match_common` says of many restrictions at once, a bit for each.

    They tell few kinds of word apart, so the answer is worked out once for all that look alike.
    """

    def __init__(self, restrictions: Sequence[Restriction | None]) -> None:
        self._mentioned = terms_in(filter(None, restrictions)) | {ANY, _person() or ANY}
        self._by_term: dict[Term, list[tuple[Alternative, int]]] = {}
        for at, restriction in enumerate(restrictions):
            for each in restriction.alternatives if restriction else ():
                self._by_term.setdefault(next(iter(each.required), ANY), []).append((each, 1 << at))
        self._above, self._met = Memo(self._terms_above), Memo(self._met_by)

    def met(self, category: Category) -> int:
        """The restrictions that a category meets."""
        found, word, kind = 0, f'"{category.name}"', category.kind or ANY
        word = word if word in self._mentioned else ANY
        for sense in category.senses[: category.common]:
            found |= self._met[word, kind, wordnet.lexname(sense), self._above[sense]]
        return found or (0 if category.common else self._met[word, kind, "", frozenset()])

    def _terms_above(self, sense: int) -> frozenset[Term]:
        found = frozenset[Term]([sense] if sense in self._mentioned else ())
        for parent in wordnet.hypernyms(sense):
            found = found | self._above[parent] if found else self._above[parent]
        return found

    def _met_by(self, sense: tuple[str, str, str, frozenset[Term]]) -> int:
        word, kind, file, above = sense
        terms = above | {
            ANY,
            word,
            kind,
            file,
            NONPERSON if file and _person() not in above else ANY,
        }
        found = 0
        for term in terms:
            for each, bit in self._by_term.get(term, ()):
                if each.required <= terms and each.excluded.isdisjoint(terms):
                    found |= bit
        return found


def terms_in(restrictions: Iterable[Restriction]) -> frozenset[Term]:
    """The terms that some restrictions mention."""
    alternatives = (each for restriction in restrictions for each in restriction.alternatives)
    return frozenset().union(*(each.required | each.excluded for each in alternatives))


def _meets(restriction: Restriction, terms: frozenset[Term]) -> bool:
    for each in restriction.alternatives:
        if each.required <= terms and each.excluded.isdisjoint(terms):
            return True
    return False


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
