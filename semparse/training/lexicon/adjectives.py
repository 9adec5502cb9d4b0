"""The kind of each adjective and adverb, and the attributes it may give a value to."""

from typing import Any

from semparse.language import ENGLISH
from semparse.lexicon import categories
from semparse.training.lexicon.database import Address, Database, Synset
from semparse.training.lexicon.nouns import Entries
from semparse.training.lexicon.usage import Usage

_COMMON_SHARE = 0.5  # of the first sense's tag count, for a later sense to name the attribute
_MOST_ATTRIBUTES = 4
_GRADED_USES, _GRADED_SHARE = 2, 0.01
# Scales that WordNet reaches through a derived noun: red, redness, colour.
_SCALES = ("color", "taste_property", "shape", "temperature")
_PLAINER = {"hue": "color", "value": "color", "taste": "taste_property"}
_NO_ATTRIBUTES = ("noun.location", "noun.act", "noun.group")  # northern: the Union


def describe_adjectives(database: Database, usage: Usage) -> Entries:
    """The features of each adjective that differs from a plain descriptive one."""
    entries: Entries = {}
    for word, known in database.senses.items():
        if senses := known.get("a"):
            if is_relational(database, senses):
                graded = usage.graded[word] >= max(_GRADED_USES, _GRADED_SHARE * usage.total[word])
                entries[word] = {"kind": "restrictive", "gradable": graded}
            elif attributes := _candidates(database, word, senses):
                entries[word] = {"attributes": attributes}
    return entries


def describe_adverbs(database: Database, adjectives: Entries) -> Entries:
    """An adverb of manner takes after the adjective it comes from: slowly, slow, speed."""
    rows = [row[1:] for row in ENGLISH.table(categories.TABLE) if row[0] == "words"]
    listed = [words for tags, _, words in rows if ENGLISH.tags["any adverb"] & set(tags.split())]
    not_of_manner = set(" ".join(listed).split())
    entries: Entries = {}
    for word, known in database.senses.items():
        if word in not_of_manner:
            continue
        for address, _ in known.get("r", [])[:1]:
            for link in database.synsets[address].links("\\", lemma=word)[:1]:
                adjective = database.synsets[link.target].lemmas[link.target_lemma - 1]
                features: dict[str, Any] = adjectives.get(adjective, {})
                if features.get("kind"):
                    entries[word] = {"kind": features["kind"]}
                elif own := attributes_of(database, adjective, link.target):
                    merged = dict.fromkeys(own + features.get("attributes", []))
                    entries[word] = {"attributes": list(merged)[:_MOST_ATTRIBUTES]}
    return entries


def is_relational(database: Database, senses: list[tuple[Address, int]]) -> bool:
    """Whether the first sense only relates a noun to another, as "nuclear" does."""
    return database.lexnames[database.synsets[senses[0][0]].lexfile] == "adj.pert"


def _candidates(database: Database, word: str, senses: list[tuple[Address, int]]) -> list[str]:
    """The attributes of all the senses, provided that a common sense has one."""
    found = [attributes_of(database, word, address) for address, _ in senses]
    least = max(2, _COMMON_SHARE * senses[0][1])
    common = [names for names, (_, count) in zip(found, senses, strict=True) if count >= least]
    if not found[0] and not any(common):
        return []
    return list(dict.fromkeys(name for names in found for name in names))[:_MOST_ATTRIBUTES]


def attributes_of(database: Database, word: str, address: Address) -> list[str]:
    """One sense's own attribute, else the scale of its noun, else its cluster's attribute."""
    synset = database.synsets[address]
    heads = [database.synsets[head] for head in synset.targets("&") if synset.satellite]
    nouns = [noun for noun in synset.targets("+", lemma=word) if noun[0] == "n"]
    names = (
        _linked(database, synset)
        or [scale for noun in nouns if (scale := _scale(database, noun))]
        or [name for head in heads for name in _linked(database, head)]
    )
    return [_PLAINER.get(name, name) for name in names]


def _linked(database: Database, adjective: Synset) -> list[str]:
    nouns = [database.synsets[noun] for noun in adjective.targets("=")]
    return [n.lemmas[0] for n in nouns if database.lexnames[n.lexfile] not in _NO_ATTRIBUTES]


def _scale(database: Database, noun: Address) -> str | None:
    synset = database.synsets[noun]
    if database.lexnames[synset.lexfile] != "noun.attribute":
        return None
    if synset.lemmas[0] in _SCALES:
        return synset.lemmas[0]
    return next((_scale(database, parent) for parent in synset.targets("@")), None)
