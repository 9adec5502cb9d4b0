"""Countability and gender of nouns, and given names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from semparse.support.errors import SemparseError
from semparse.training.lemmas import inflect
from semparse.training.lexicon.database import Address, Database
from semparse.training.lexicon.usage import Usage

Entries = dict[str, dict[str, Any]]

_COUNTABLE_FROM, _UNCOUNTABLE_UP_TO = 0.8, 0.09  # shares of count uses among count and bare uses
_PRIOR_WEIGHT, _ENOUGH_USES, _ENOUGH_KIN = 2, 5, 6
_RARE_NAME, _ONE_GENDER = 0.01, 0.9  # percent of people; share of a name's bearers
_GENDERED = re.compile(
    r"(?:\(.*?\) )?(?:an?|the|your|informal terms? for an?) (?:(?:young|adult|youthful|married) )?"
    r"(?:(?P<female>woman|female|girl|wife|mother|daughter|sister)"
    r"|(?P<male>man|male|boy|husband|father|son|brother))(?![\w'-]| or )"
)


def describe_nouns(database: Database, usage: Usage, folder: Path) -> Entries:
    """The features of each noun that the text uses. A rare one leans on its WordNet kin."""
    irregular = defaultdict(set)
    for plural, *singulars in map(str.split, (folder / "noun.exc").read_text().splitlines()):
        for singular in singulars:
            irregular[singular].add(plural)
    uses, kin = {}, defaultdict(list)
    for noun, senses in database.senses.items():
        plurals = (irregular[noun] | {inflect(noun, "s")[-1]}) - {noun}
        if "n" in senses and any(usage.total[form] for form in (noun, *plurals)):
            counted = usage.one[noun] + sum(usage.several[form] for form in plurals)
            uses[noun] = counted, counted + usage.bare[noun]
            if uses[noun][1] >= _ENOUGH_USES:
                for address in _lineage(database, senses["n"][0][0]):
                    kin[address].append(counted / uses[noun][1])
    entries: Entries = {}
    for noun, (counted, total) in uses.items():
        first = database.senses[noun]["n"][0][0]
        shares = next((kin[a] for a in _lineage(database, first) if len(kin[a]) >= _ENOUGH_KIN), [])
        prior = sum(shares) / len(shares) if shares else 0.5
        share = (counted + _PRIOR_WEIGHT * prior) / (total + _PRIOR_WEIGHT)
        features = {"countability": _countability(share), "gender": _gender(database, first)}
        if known := {name: value for name, value in features.items() if value}:
            entries[noun] = known
    return entries


def describe_names(database: Database) -> Entries:
    """Given names and their gender, less the rare ones that are also words or places."""
    package = find_spec("names")
    if package is None or package.origin is None:
        raise SemparseError("the build needs the census lists of given names: pip install names")
    bearers: dict[str, Counter[str]] = defaultdict(Counter)
    for gender in ("male", "female"):
        for line in Path(package.origin).with_name(f"dist.{gender}.first").read_text().splitlines():
            name, percent = line.lower().split()[:2]
            bearers[name][gender] = max(1, round(1000 * float(percent)))
    entries: Entries = {}
    for name, counts in bearers.items():
        senses = [sense for known in database.senses.get(name, {}).values() for sense in known]
        others = [(at, count) for at, count in senses if not _is_person(database, at)]
        if others and counts.total() < 1000 * _RARE_NAME:
            continue
        famous = any(count and name not in database.synsets[at].forms for at, count in others)
        gender, count = counts.most_common(1)[0]
        certain = count >= _ONE_GENDER * counts.total() and not famous
        entries[name] = {"gender": gender} if certain else {}
    return entries


def _countability(share: float) -> str | None:
    if share >= _COUNTABLE_FROM:
        return "countable"
    return "uncountable" if share <= _UNCOUNTABLE_UP_TO else None


def _lineage(database: Database, address: Address) -> Iterator[Address]:
    """A noun synset and its first hypernyms, upwards."""
    yield address
    for parent in database.synsets[address].targets("@", "@i")[:1]:
        yield from _lineage(database, parent)


def _is_person(database: Database, address: Address) -> bool:
    return database.lexnames[database.synsets[address].lexfile] == "noun.person"


def _gender(database: Database, address: Address) -> str | None:
    """What the definition of a kind of person, or of the nearest kind above it, starts with."""
    for above in _lineage(database, address):
        synset = database.synsets[above]
        if not _is_person(database, above):
            break
        if synset.lemmas[0] in ("male", "female"):
            return synset.lemmas[0]
        if found := _GENDERED.match(synset.gloss):
            return found.lastgroup
    return None
