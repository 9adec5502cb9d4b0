"""The features of Spanish nouns, given names, adjectives and adverbs."""

from collections import Counter, defaultdict
from pathlib import Path

from semparse.language import ENGLISH
from semparse.lexicon import features
from semparse.lexicon.tables import Strings
from semparse.support.files import read_text
from semparse.training.lexicon.adjectives import attributes_of, is_relational
from semparse.training.lexicon.database import Address, Database
from semparse.training.lexicon.nouns import Entries
from semparse.training.spanish.lexicon.senses import FEMININES, Word, unaccented
from semparse.training.spanish.lexicon.usage import Usage

Ranked = dict[Word, list[tuple[Address, int]]]

_GIVEN_NAMES = Path(__file__).with_name("given-names.tsv")
_GENDERS = {"m": "male", "f": "female"}
_ENOUGH_USES, _COUNTABLE_FROM, _UNCOUNTABLE_UP_TO = 8, 0.3, 0.02  # shares of counted uses
_MASSES = ("noun.substance", "noun.food", "noun.attribute", "noun.feeling", "noun.state")
_GRADED_USES, _BEARERS, _SHORTEST_NAME = 2, 2, 3


def describe_words(ranked: Ranked, usage: Usage, database: Database) -> dict[str, Entries]:
    """The sections of the file of features."""
    files = {
        lemma: database.lexnames[database.synsets[senses[0][0]].lexfile]
        for (lemma, pos), senses in ranked.items()
        if pos == "n" and "_" not in lemma
    }
    adjectives = _adjectives(ranked, usage, database)
    return {
        "names": _given_names(ranked, usage, files),
        "nouns": _nouns(usage, files),
        "adjectives": adjectives,
        "adverbs": _adverbs(adjectives, ranked, usage),
    }


def _nouns(usage: Usage, files: dict[str, str]) -> Entries:
    entries: Entries = defaultdict(dict)
    people = {noun for noun, file in files.items() if file == "noun.person"}
    for noun in people:
        for masculine, feminine in FEMININES:
            if noun.endswith(masculine):
                entries[noun]["gender"] = "male"
            elif noun.endswith(feminine) and noun.removesuffix(feminine) + masculine in people:
                entries[noun]["gender"] = "female"
        for gender, _ in usage.genders.get(noun, Counter()).most_common(1):
            if gender in _GENDERS:
                entries[noun]["gender"] = _GENDERS[gender]
    for noun, uses in usage.words["n"].items():
        share = usage.counted[noun] / uses
        if noun in people or (uses >= _ENOUGH_USES and share >= _COUNTABLE_FROM):
            entries[noun]["countability"] = "countable"
        elif uses >= _ENOUGH_USES and share <= _UNCOUNTABLE_UP_TO and files.get(noun) in _MASSES:
            entries[noun]["countability"] = "uncountable"
    return entries


def _given_names(ranked: Ranked, usage: Usage, files: dict[str, str]) -> Entries:
    """Those of the census and of AnCora that are not mostly something else, and the listed ones."""
    meta, arrays = ENGLISH.model(features.FILE, features.KIND, features.VERSION)
    words, codes = Strings(arrays, "names"), arrays["names.codes"]
    census = {words.text(row): meta["names"][code] for row, code in enumerate(codes)}
    first, other = Counter[str](), Counter[str]()  # different names with the word at that place
    genders: dict[str, Counter[str]] = defaultdict(Counter)
    for name, types in usage.names.items():
        parts = name.lower().split("_")
        if types.most_common(1)[0][0] != "person":
            other[parts[0]] += types.total() if len(parts) == 1 else 1
        elif len(parts) > 1:
            first[parts[0]] += 1
            other[parts[-1]] += 1
            genders[parts[0]] += usage.name_genders[name]
    entries: Entries = {}
    for name in census.keys() | first.keys():
        known = census.get(unaccented(name))
        is_word = any(counts[name] for counts in usage.words.values()) or (name, "a") in ranked
        is_word = is_word or files.get(name, "noun.person") != "noun.person"
        if len(name) < _SHORTEST_NAME or not name.isalpha() or other[name] > first[name]:
            continue
        if is_word and (known is None or first[name] < _BEARERS):
            continue
        titled = [_GENDERS[key] for key in genders[name]]  # as "la ministra" tells
        entries[name] = {"gender": titled[0]} if len(titled) == 1 else known or {}
    for line in read_text(_GIVEN_NAMES).splitlines():
        if not line.startswith("#"):
            gender, names = line.split("\t")
            for name in names.split():
                entries[name] = entries[unaccented(name)] = {"gender": gender}
    return entries


def _adjectives(ranked: Ranked, usage: Usage, database: Database) -> Entries:
    entries: Entries = {}
    for (word, pos), senses in ranked.items():
        if pos != "a" or "_" in word:
            continue
        first = senses[0][0]
        if is_relational(database, senses):
            entries[word] = {"kind": "restrictive", "gradable": usage.graded[word] >= _GRADED_USES}
        elif names := attributes_of(database, database.synsets[first].lemmas[0], first):
            entries[word] = {"attributes": list(dict.fromkeys(names))}
        elif not usage.graded[word] and any(is_relational(database, [each]) for each in senses):
            entries[word] = {"kind": "restrictive"}
    return entries


def _adverbs(adjectives: Entries, ranked: Ranked, usage: Usage) -> Entries:
    """An adverb of manner takes after its adjective: lentamente, lento, speed."""
    entries: Entries = {}
    for adjective, known in adjectives.items():
        adverb = (adjective[:-1] + "a" if adjective.endswith("o") else adjective) + "mente"
        if (adverb, "r") in ranked or usage.words["r"][adverb]:
            entries[adverb] = {key: value for key, value in known.items() if key != "gradable"}
    return entries
