"""WordNet 3.0 without its glosses, read from one mapped file.

A synset is an integer (0 is one). Store its `name`, not the integer, in any other file.
A part of speech is "n", "v", "a" or "r". Lemmas are lower case, with `_` between words;
look-ups also take capitals and spaces. Languages share the synsets, with their hierarchy,
names and sense keys; each has its own words.
"""

import re
from functools import cache, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from semparse.language import ENGLISH, Language
from semparse.lexicon.tables import RaggedRows, Strings

FILE, KIND, VERSION = "wordnet.model", "wordnet", 1
_PRINCETON = ENGLISH  # whose file holds the hierarchy, and whose words name the synsets

# A stored sense: the synset, then the sense key's lexical id, then whether it has a capital.
ID_SHIFT, CAPITAL_SHIFT = 17, 21
_SYNSET_MASK, _ID_MASK = (1 << ID_SHIFT) - 1, 15

_CACHED = 1 << 12
_NAME = re.compile(r"(.+)\.([nvasr])\.([0-9]{1,3})")
_KEY = re.compile(r"(.+)%[1-5]:([0-9]{1,2}):([0-9]{1,2})(?::([^:]*):([0-9]{0,2}))?:*")


class Sense(NamedTuple):
    """One meaning of a lemma."""

    synset: int
    frequency: int  # how often it was tagged in WordNet's semantic concordances
    capitalised: bool


class _Hierarchy:
    def __init__(self) -> None:
        meta, arrays = _PRINCETON.model(FILE, KIND, VERSION)
        self.lexnames: list[str] = meta["lexnames"]
        self.parts: list[str] = meta["parts"]  # of each lexicographer file
        self.second_keys: dict[str, int] = meta["second_keys"]  # "Earth" beside "earth"
        self.lexfiles = arrays["lexfiles"].data
        self.parents = RaggedRows(arrays, "parents")  # hypernyms, or an adjective satellite's head
        self.antonyms = RaggedRows(arrays, "antonyms")
        self.instances = arrays["instances"].data  # a bit a synset


class _Index:
    def __init__(self, language: Language) -> None:
        arrays = language.model(FILE, KIND, VERSION)[1]
        self.words, self.senses = Strings(arrays, "words"), RaggedRows(arrays, "senses")
        self.counts = RaggedRows(arrays, "counts")  # without a word's trailing zeros
        self.members, self.verbs = RaggedRows(arrays, "members"), RaggedRows(arrays, "verbs")

    def find(self, lemma: str) -> int | None:
        return self.words.find(lemma.lower().replace(" ", "_"))


_hierarchy, _index = cache(_Hierarchy), cache(_Index)


@lru_cache(_CACHED)
def counted_senses(lemma: str, pos: str, language: Language = ENGLISH) -> tuple[Sense, ...]:
    """The senses of a lemma with their tag counts, most frequent first."""
    index, table = _index(language), _hierarchy()
    if (word := index.find(lemma)) is None:
        return ()
    counts, parts, lexfiles = index.counts[word], table.parts, table.lexfiles
    found = [
        Sense(code & _SYNSET_MASK, count, code >> CAPITAL_SHIFT > 0)
        for code, count in zip_longest(index.senses[word], counts, fillvalue=0)
        if parts[lexfiles[code & _SYNSET_MASK]] == pos
    ]
    return tuple(found)


@lru_cache(_CACHED)
def senses(lemma: str, pos: str, language: Language = ENGLISH) -> tuple[int, ...]:
    """The synsets of a lemma, most frequent first; none if WordNet lacks it."""
    return tuple(sense.synset for sense in counted_senses(lemma, pos, language))


def part_of_speech(synset: int) -> str:
    """One of n, v, a and r."""
    table = _hierarchy()
    return table.parts[table.lexfiles[synset]]


def lexname(synset: int) -> str:
    """The lexicographer file, such as `noun.artifact`."""
    table = _hierarchy()
    return table.lexnames[table.lexfiles[synset]]


def lexnames() -> list[str]:
    """The names of all the lexicographer files."""
    return list(_hierarchy().lexnames)


def lemmas(synset: int, language: Language = ENGLISH) -> tuple[str, ...]:
    """The words that share this meaning."""
    index = _index(language)
    return tuple(map(index.words.text, index.members[synset]))


@lru_cache(2 * _CACHED)
def name(synset: int) -> str:
    """The readable name, such as `instrumentality.n.03`. Every adjective has `a`."""
    index, pos = _index(_PRINCETON), part_of_speech(synset)
    lemma = index.words.text(index.members[synset][0])
    return f"{lemma}.{pos}.{senses(lemma, pos, _PRINCETON).index(synset) + 1:02}"


def by_name(text: str) -> int | None:
    """The synset called `lemma.pos.number`, through any of its lemmas."""
    if not (found := _NAME.fullmatch(text)):
        return None
    known, number = senses(found[1], found[2].replace("s", "a"), _PRINCETON), int(found[3])
    return known[number - 1] if 0 < number <= len(known) else None


def by_key(key: str) -> int | None:
    """The synset of a sense key such as `attenuate%2:30:00::`; the last colons may be left out."""
    found = _KEY.fullmatch(key.lower())
    if not found or (word := _index(_PRINCETON).find(found[1])) is None:
        return None
    table = _hierarchy()
    for synset, lexical_id in _identified(word):
        if (table.lexfiles[synset], lexical_id) == (int(found[2]), int(found[3])):
            head = satellite_head(synset)
            if head is None and not found[4]:
                return synset
            if head is not None and lemmas(head, _PRINCETON)[0] == found[4]:
                head_senses = _identified(_index(_PRINCETON).members[head][0])
                if (head, int(found[5] or 0)) in head_senses:
                    return synset
    return table.second_keys.get(f"{found[1]}:{int(found[2])}:{int(found[3])}")


def _identified(word: int) -> list[tuple[int, int]]:
    codes = _index(_PRINCETON).senses[word]
    return [(code & _SYNSET_MASK, code >> ID_SHIFT & _ID_MASK) for code in codes]


def satellite_head(synset: int) -> int | None:
    """The adjective at the centre of the cluster in which this one is a satellite."""
    parents = _hierarchy().parents[synset]
    return parents[0] if parents and part_of_speech(synset) == "a" else None


def hypernyms(synset: int) -> tuple[int, ...]:
    """What a noun or verb is directly a kind or an instance of."""
    return () if part_of_speech(synset) == "a" else tuple(_hierarchy().parents[synset])


@lru_cache(_CACHED)
def lineage(synset: int) -> tuple[int, ...]:
    """The synset and everything above it, each before all of its own hypernyms."""
    above = [ancestor for parent in hypernyms(synset) for ancestor in lineage(parent)]
    return (synset, *reversed(dict.fromkeys(reversed(above))))


@lru_cache(_CACHED)
def ancestors(synset: int) -> frozenset[int]:
    """The `lineage` as a set."""
    return frozenset(lineage(synset))


def is_instance(synset: int) -> bool:
    """Whether this is one named thing, such as London."""
    return bool(_hierarchy().instances[synset >> 3] >> (synset & 7) & 1)


@lru_cache(_CACHED)
def synonyms(lemma: str, pos: str, language: Language = ENGLISH) -> tuple[str, ...]:
    """The other lemmas of a word's synsets, those of its most frequent sense first."""
    synsets = senses(lemma, pos, language)
    found = dict.fromkeys(other for synset in synsets for other in lemmas(synset, language))
    found.pop(lemma.lower().replace(" ", "_"), None)
    return tuple(found)


@lru_cache(_CACHED)
def related_verbs(noun: str, language: Language = ENGLISH) -> tuple[str, ...]:
    """The verbs derivationally related to a noun (destruction: destroy), likeliest first."""
    word = (index := _index(language)).find(noun)
    return () if word is None else tuple(map(index.words.text, index.verbs[word]))


def antonyms(synset: int) -> tuple[int, ...]:
    """The synsets opposed to this one."""
    return tuple(_hierarchy().antonyms[synset])
