"""Turns the lexicon's JSON into rows of a cost, a type and a template."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any

import msgspec
import numpy as np

from semparse.lexicon import wordnet
from semparse.logic.lexicon import COST_UNIT, PLAIN, Compiled, Mappings, cost_of, weighted_senses
from semparse.logic.ontology import Ontology
from semparse.logic.source import RawSense, RawType, RawWord
from semparse.logic.templates import Template, read_template
from semparse.support.archive import Array

_POS = {"N": "n", "V": "v", "ADJ": "a", "ADV": "r", "PRO": "pronoun", "NAME": "name"}
_SPELLINGS = {"_punc-minus_": "-", "_punc-period": ".", "_punc-slash_": "/", "^": "'"}
_USUAL_PREFERENCE = 0.99
_PER_PREFERENCE, _CHEAPEST, _DEAREST = 100, -0.5, 4.0  # from a preference to a cost
_REPORT_EVERY = 500  # words
_GENERATED = 0.3  # the cost of an entry that was not written by hand
_UNSEEN = {True: 0.08, False: 0.004}  # the share of a sense that WordNet lacks, if written by hand
_RELATED = {True: 0.5, False: 0.05}  # what a type gets of the share of one above or below it
_LACKING = 0.25  # the share from which a WordNet sense that the lexicon lacks is added
_ADDED = 0.08  # how much of that share it keeps
_MOST_TEMPLATES = 8  # that a type lends to an unknown verb


class _Listing:
    """What the lexicon says of one word with one type."""

    __slots__ = ("by_hand", "costs", "synsets")

    def __init__(self) -> None:
        self.costs: dict[int, float] = {}  # by template
        self.synsets: set[int] = set()
        self.by_hand = False

    def add(self, sense: RawSense, template: int) -> None:
        by_hand = sense.meta_data is not None or sense.sem is not None
        cost = min(_DEAREST, max(_CHEAPEST, _PER_PREFERENCE * (_USUAL_PREFERENCE - sense.pref)))
        cost += _GENERATED * (not by_hand)
        self.costs[template] = min(cost, self.costs.get(template, cost))
        self.by_hand |= by_hand
        keys = sense.meta_data.get("WN") if isinstance(sense.meta_data, dict) else None
        for key in keys if isinstance(keys, list) else ():
            if isinstance(key, str) and (synset := wordnet.by_key(key)) is not None:
                self.synsets.add(synset)


def map_synsets(types: dict[str, RawType], printed: dict[str, str], ontology: Ontology) -> Array:
    """The number of each synset's type, or -1. Of several types, a hand-built one wins."""
    found: dict[int, int] = {}
    for name in sorted(types, key=lambda name: printed[name] == name):
        for key in dict.fromkeys(types[name].wordnet_sense_keys):
            if (synset := wordnet.by_key(key)) is not None:
                found[synset] = ontology.kinds[printed[name]].number
    numbers = np.full(max(found, default=0) + 1, -1, np.int16)
    numbers[list(found)] = list(found.values())
    return numbers


def compile_lexicon(
    words: Iterable[RawWord],
    raw_templates: dict[str, Any],
    printed: dict[str, str],
    ontology: Ontology,
    synsets: Array,
    advance: Callable[[float], None],
) -> dict[str, Array]:
    """The arrays of a cache. `advance` is told the share of the words that are done."""
    templates = {PLAIN: 0}
    listings = _gather(words, raw_templates, printed, templates)
    mappings = Mappings(list(ontology.kinds), synsets)
    rows: list[tuple[int, int, int]] = []
    starts, usage = [0], defaultdict[str, Counter[int]](Counter)
    for done, ((word, pos), listing) in enumerate(listings.items()):
        rows += sorted(
            (round(cost * COST_UNIT), ontology.kinds[name].number, template)
            for cost, name, template in _priced(word, pos, listing, mappings, ontology)
        )
        starts.append(len(rows))
        for name, each in listing.items() if pos == "v" else ():
            usage[name].update(list(each.costs))
        if done % _REPORT_EVERY == 0:
            advance(done / len(listings))
    usual = {
        name: [t for t, _ in seen.most_common(_MOST_TEMPLATES)] for name, seen in usage.items()
    }
    listed = [" ".join(key) for key in listings]
    compiled = Compiled(ontology.kinds, ontology.restrictions, list(templates), listed, usual)
    arrays = {"rows": np.array(rows, "<i2"), "starts": np.array(starts, "<u4"), "synsets": synsets}
    return arrays | {"tables": np.frombuffer(msgspec.json.encode(compiled), np.uint8)}


def _gather(
    words: Iterable[RawWord],
    raw_templates: dict[str, Any],
    printed: dict[str, str],
    templates: dict[Template, int],
) -> dict[tuple[str, str], dict[str, _Listing]]:
    listings: dict[tuple[str, str], dict[str, _Listing]] = defaultdict(dict)
    read: dict[tuple[str, bytes], Template] = {}
    for word in words:
        pos = _POS.get(word.pos)
        for sense in word.senses:
            if not pos or sense.lf_parent not in printed or sense.templ not in raw_templates:
                continue
            key = (sense.templ, bytes(sense.params))
            if key not in read:
                read[key] = read_template(raw_templates[key[0]], msgspec.json.decode(key[1]))
            if pos != "v" or read[key].subject:  # generated verbs also have nouns' templates
                listing = listings[_spelling(word), pos]
                number = templates.setdefault(read[key], len(templates))
                listing.setdefault(printed[sense.lf_parent], _Listing()).add(sense, number)
    return listings


def _spelling(word: RawWord) -> str:
    text = "_".join(filter(None, [word.word, *word.remaining_words, word.particle])).lower()
    for theirs, ours in _SPELLINGS.items():
        text = text.replace(theirs, ours)
    return text


def _priced(
    word: str, pos: str, listing: dict[str, _Listing], mappings: Mappings, ontology: Ontology
) -> Iterable[tuple[float, str, int]]:
    """The lexicon prefers few senses, so their costs come mostly from WordNet's counts."""
    senses = weighted_senses(word, pos) if pos in ("n", "v", "a") else {}
    shares, total = mappings.shares(senses), sum(senses.values())
    unclaimed = dict(shares)
    for name, each in listing.items():
        share = 0.0
        for other, part in shares.items():
            if ontology.is_a(name, other) or ontology.is_a(other, name):
                share += part if other == name else part * _RELATED[each.by_hand or pos != "v"]
                unclaimed.pop(other, None)
        named = [synset for synset in each.synsets if synset in senses]
        for synset in named:
            unclaimed.pop(mappings.type_of(synset) or "", None)
        share = max(share, sum(senses[synset] / total for synset in named))
        prior = cost_of(share + _UNSEEN[each.by_hand or pos != "v"]) if senses else 0.0
        yield from ((prior + cost, name, template) for template, cost in each.costs.items())
    own = {template for each in listing.values() for template in each.costs} if pos == "v" else {0}
    for name, share in unclaimed.items():
        if share >= _LACKING:
            yield from ((cost_of(share * _ADDED), name, template) for template in sorted(own))
