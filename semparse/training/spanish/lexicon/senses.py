"""Rank the senses of Spanish words, which the Spanish WordNet lists in no order."""

import unicodedata
from collections import defaultdict
from pathlib import Path

from semparse.support.files import read_text
from semparse.training.lexicon.database import Address, Database
from semparse.training.spanish.lexicon.offsets import tagged_senses
from semparse.training.spanish.lexicon.usage import Usage

Shares = dict[Address, float]
Word = tuple[str, str]  # a lemma and its part of speech

_FIRST_SENSES = Path(__file__).with_name("first-senses.tsv")
_ROUNDS = 3  # of sharing out each synset's English count among its Spanish words
_UNSEEN_SENSE, _UNSEEN_WORD = 0.5, 0.3  # what is added to a count
_COGNATE = 4  # how much likelier a sense is if an English word of it starts alike
_STEM = 4  # letters
_DERIVED = 0.3  # the weight of a sense of "irse" for "ir"
_PRIOR_USES = 2  # what the estimate from English weighs against tagged uses
FEMININES = (("o", "a"), ("or", "ora"), ("ente", "enta"), ("és", "esa"), ("ón", "ona"))


def rank_senses(
    members: dict[Address, list[str]], usage: Usage, database: Database
) -> dict[Word, list[tuple[Address, int]]]:
    """Each word's synsets, the likeliest first, with an estimate of their uses in AnCora."""
    shares = _estimated_shares(_affinities(members, database), usage, database)
    nouns = {lemma: list(each) for (lemma, pos), each in shares.items() if pos == "n"}
    for lemma, tagged in tagged_senses(usage, nouns, database).items():
        prior, total = shares.get((lemma, "n"), {}), tagged.total() + _PRIOR_USES
        shares[lemma, "n"] = {
            at: (tagged[at] + _PRIOR_USES * prior.get(at, 0)) / total for at in [*prior, *tagged]
        }
    for word, listed in _first_senses(database).items():
        rest = {at: share / 4 for at, share in shares.get(word, {}).items()}
        shares[word] = rest | {at: 1 - rank / 10 for rank, at in enumerate(listed)}
    _add_feminines(shares, database)
    ranked = {}
    for (lemma, pos), each in shares.items():
        uses, whole = usage.words[pos][lemma], sum(each.values())
        if uses or any(english_count(at, database) for at in each):
            uses += _PRIOR_USES
        order = sorted(each, key=each.__getitem__, reverse=True)
        ranked[lemma, pos] = [(at, round(uses * each[at] / whole)) for at in order]
    return ranked


def _affinities(members: dict[Address, list[str]], database: Database) -> dict[Word, Shares]:
    """How well each word goes with each of its synsets, before anything is counted."""
    found: dict[Word, Shares] = defaultdict(dict)
    for address, lemmas in members.items():
        stems = {english[:_STEM] for english in database.synsets[address].lemmas}
        for lemma in lemmas:
            weight = _COGNATE if unaccented(lemma)[:_STEM] in stems else 1
            found[lemma, address[0]][address] = weight
            if address[0] == "v" and lemma.endswith("rse"):
                found[lemma.removesuffix("se"), "v"].setdefault(address, _DERIVED * weight)
    return found


def _estimated_shares(
    affinities: dict[Word, Shares], usage: Usage, database: Database
) -> dict[Word, Shares]:
    """A synset is about as frequent as in English, and a word as in AnCora: fit both margins.

    So "ir" is seldom "die", frequent as that synset is, since "morir" accounts for it.
    """
    english = {
        at: english_count(at, database) + _UNSEEN_SENSE
        for each in affinities.values()
        for at in each
    }
    scale, shares = dict(english), {}
    for _ in range(_ROUNDS):
        taken: Shares = defaultdict(float)
        for (lemma, pos), each in affinities.items():
            total = sum(weight * scale[at] for at, weight in each.items())
            shares[lemma, pos] = {at: weight * scale[at] / total for at, weight in each.items()}
            for at, share in shares[lemma, pos].items():
                taken[at] += share * (usage.words[pos][lemma] + _UNSEEN_WORD)
        scale = {at: scale[at] * min(1, english[at] / taken[at]) ** 0.5 for at in scale}
    return shares


def english_count(address: Address, database: Database) -> int:
    """How often a synset is tagged in WordNet's concordances."""
    lemmas = set(database.synsets[address].lemmas)
    return sum(dict(database.senses[lemma][address[0]])[address] for lemma in lemmas)


def _first_senses(database: Database) -> dict[Word, list[Address]]:
    listed: dict[Word, list[Address]] = {}
    for line in read_text(_FIRST_SENSES).splitlines():
        if line and not line.startswith("#"):
            names, lemmas = line.split("\t")
            addresses = [synset_named(name, database) for name in names.split()]
            listed |= {(lemma, addresses[0][0]): addresses for lemma in lemmas.split()}
    return listed


def synset_named(name: str, database: Database) -> Address:
    """The synset called `person.n.01`."""
    lemma, pos, number = name.rsplit(".", 2)
    return database.senses[lemma][pos][int(number) - 1][0]


def _add_feminines(shares: dict[Word, Shares], database: Database) -> None:
    """Give "ministra" the senses of "ministro" that are people, unless it is a word of its own."""

    def is_person(address: Address) -> bool:
        return file_of(address, database) == "noun.person"

    for (lemma, pos), each in list(shares.items()):
        if pos == "n" and "_" not in lemma and is_person(max(each, key=each.__getitem__)):
            for masculine, feminine in FEMININES:
                if lemma.endswith(masculine):
                    people = {at: share for at, share in each.items() if is_person(at)}
                    shares.setdefault((lemma.removesuffix(masculine) + feminine, pos), people)


def file_of(address: Address, database: Database) -> str:
    """A synset's lexicographer file."""
    return database.lexnames[database.synsets[address].lexfile]


def unaccented(word: str) -> str:
    """A word in plain ASCII letters."""
    return unicodedata.normalize("NFD", word).encode("ascii", "ignore").decode()
