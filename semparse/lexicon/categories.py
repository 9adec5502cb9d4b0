"""The ontological category of a constituent: the WordNet nouns that its head may stand for."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.features import is_given_name
from semparse.support.errors import SemparseError

TABLE = "categories.tsv"
PERSON = "person.n.01"
GROUPS = ("social_group.n.01", "people.n.01")  # bodies of people, which can be "who" and "they"
_COMMON_SHARE = 0.3  # of the tag count of the word's first sense


class Category(Struct, frozen=True, cache_hash=True):
    """What a constituent may be."""

    name: str  # the head's lemma, or the name it was made from
    senses: tuple[int, ...] = ()  # WordNet synsets, most frequent first
    common: int = 0  # how many of the first senses are in common use
    kind: str | None = None  # a special category of the table, such as name or clause


_Patterns = list[tuple[re.Pattern[str], str]]


class _CategoryTable(NamedTuple):
    special: dict[str, list[str]]
    words: dict[tuple[str, str], str]
    patterns: dict[str, _Patterns]  # by tag
    guesses: dict[str, _Patterns]  # for what WordNet lacks


@cache
def _table(language: Language) -> _CategoryTable:
    table = _CategoryTable({}, {}, {}, {})
    for row in language.rows(TABLE):
        match row:
            case ["special", name, *senses]:
                table.special[name] = " ".join(senses).split()
            case ["words", tags, category, words]:
                table.words.update({(w, t): category for w in words.split() for t in tags.split()})
            case ["pattern" | "guess" as kind, tags, category, pattern]:
                try:
                    compiled = re.compile(pattern)
                except re.error as error:
                    raise SemparseError(f"{TABLE}: bad pattern {pattern}: {error}") from error
                patterns = table.patterns if kind == "pattern" else table.guesses
                for tag in tags.split():
                    patterns.setdefault(tag, []).append((compiled, category))
            case _:
                raise SemparseError(f"{TABLE}: cannot understand the row: {' '.join(row)}")
    return table


def is_special(name: str, language: Language = ENGLISH) -> bool:
    """Whether this names a category that is not in WordNet, such as `any` or `clause`."""
    return name in _table(language).special


def noun_sense(name: str, language: Language = ENGLISH) -> int:
    """The synset called `person.n.01`, or the first sense of a bare noun."""
    if (synset := wordnet.by_name(name)) is not None:
        if wordnet.part_of_speech(synset) != "n":
            raise SemparseError(f"'{name}' is not a noun")
        return synset
    if senses := wordnet.senses(name, "n", language):
        return senses[0]
    lemma = name.partition(".")[0]
    if count := len(wordnet.senses(lemma, "n", language)):
        known = f"{lemma}.n.01" + (f" to {lemma}.n.{count:02}" if count > 1 else "")
        raise SemparseError(f"WordNet has no sense '{name}', only {known}")
    raise SemparseError(f"WordNet has no noun '{name}'")


@lru_cache(1 << 12)
def category_named(name: str, language: Language = ENGLISH) -> Category:
    """A special category (`clause`), one synset (`person.n.01`) or a noun with all its senses."""
    if is_special(name, language):
        senses = tuple(noun_sense(sense, language) for sense in _table(language).special[name])
        return Category(name, senses, len(senses), name)
    if known := wordnet.counted_senses(name, "n", language):
        return _from_senses(name, known)
    return Category(name, (noun_sense(name, language),), 1)


@lru_cache(1 << 10)
def category_of(lemma: str, pos: str, language: Language = ENGLISH) -> Category:
    """The category of a constituent whose head has this lemma and tag."""
    word, table = lemma.lower(), _table(language)
    is_unit = " " in word and pos in language.tags.optional("heads a unit")
    word = word.replace(" ", "_") if is_unit else word
    listed = table.words.get((word, pos)) or _matching(word, table.patterns.get(pos))
    if listed:
        return replace(category_named(listed, language), name=word)
    known = wordnet.counted_senses(word, "n", language)
    if is_unit and not known:  # its first word tells most: "Tribunal Supremo"
        return category_of(lemma.split()[0], pos, language)
    if pos in language.tags["name"]:
        return _name(word, known, language)
    known = known or wordnet.counted_senses(word.rpartition("-")[2], "n", language)
    if known:
        return _from_senses(word, [sense for sense in known if not sense.capitalised] or known)
    return replace(
        category_named(_matching(word, table.guesses.get(pos)) or "unknown", language), name=word
    )


def _matching(word: str, patterns: _Patterns | None) -> str | None:
    return next((name for pattern, name in patterns or () if pattern.fullmatch(word)), None)


@lru_cache(1 << 13)
def verb_category(lemma: str, language: Language = ENGLISH) -> Category:
    """A verb as a governor in default rules: its senses are verb synsets."""
    known = wordnet.counted_senses(lemma, "v", language)
    known = known or wordnet.counted_senses(lemma.split("_")[0], "v", language)
    return Category(lemma, _synsets(known), _count_common(known), "verb")


def _name(word: str, known: Sequence[wordnet.Sense], language: Language) -> Category:
    proper = [sense for sense in known if sense.capitalised]
    plain = [sense for sense in known if not sense.capitalised and sense.frequency]
    general = category_named("name", language).senses
    person = (noun_sense(PERSON, language),) if is_given_name(word, language) else ()
    if proper and proper[0].frequency:
        likely, others = _synsets(proper[: _count_common(proper)]), person + _synsets(proper)
    elif person:
        likely, others = person, _synsets(proper)
    elif plain:  # "the Senate Committee", but also "Apple"
        likely, others = _synsets(plain[: _count_common(plain)]), _synsets(proper + plain) + general
    elif proper:
        likely, others = _synsets(proper), general
    else:
        likely, others = general, ()
    return Category(word, tuple(dict.fromkeys(likely + others)), len(likely), "name")


def _from_senses(name: str, known: Sequence[wordnet.Sense]) -> Category:
    return Category(name, _synsets(known), _count_common(known))


def _synsets(senses: Iterable[wordnet.Sense]) -> tuple[int, ...]:
    return tuple(sense.synset for sense in senses)


def _count_common(senses: Sequence[wordnet.Sense]) -> int:
    if not senses:
        return 0
    least = max(2, _COMMON_SHARE * senses[0].frequency)
    return 1 + sum(sense.frequency >= least for sense in senses[1:])
