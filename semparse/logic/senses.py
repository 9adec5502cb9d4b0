"""The senses that a word may have in a sentence, and the choice among them by least cost."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from semparse.lexicon import wordnet
from semparse.lexicon.features import is_given_name
from semparse.lexicon.lexicon import Lexicon
from semparse.logic.lexicon import (
    PLAIN,
    Entry,
    TripsLexicon,
    cost_of,
    default_entries,
    weighted_senses,
)
from semparse.logic.templates import EMPTY, Template, fit
from semparse.support.caching import Memo

Entries = tuple[Entry, ...]  # cheapest first

_PREFERRED = -4.0  # the cost of a type that the user prefers
_FOREIGN_ROLE = 0.7  # of a role that the type does not have
_OTHER_BEARER = 0.5  # of what else a name is known for: "Georgia" as a place
_BEAM = 4.0  # a sense that costs this much more than the best, before its arguments, is dropped
_MOST_OPTIONS, _MOST_LINKINGS = 8, 10
_UNLISTED = cost_of(0.1)  # of a preferred type that only WordNet gives a word
_NO_EMPTY_SUBJECT, _NO_FULL_SUBJECT = 1, 3  # of a template that lacks what the clause has
_MEMO_SIZE, _SMALL_MEMO_SIZE, _MOST_VERBS = 12_000, 4_000, 500


class Linking(NamedTuple):
    """A verb's sense with a role for its subject and for each complement ("" if it has none)."""

    cost: float
    type: str
    subject: str
    roles: Sequence[str]


def only(name: str) -> Entries:
    """The options of a word whose type is settled."""
    return (Entry(0.0, name, PLAIN),)


class Senses:
    """A lexicon as one user sees it. Its memos hold what many sentences will ask again."""

    def __init__(self, trips: TripsLexicon, lexicon: Lexicon, preferred: Sequence[str]) -> None:
        self.trips, self.ontology, self.lexicon = trips, trips.ontology, lexicon
        self._preferred, self._tags, self._language = preferred, lexicon.tags, lexicon.language
        self.classes: dict[str, dict[str, str]] = {}  # for each class, the label of each member
        for name, label, members in lexicon.language.rows("logic.tsv", columns=3):
            spaced = (member.replace("_", " ") for member in members.split())
            self.classes.setdefault(name, {}).update(dict.fromkeys(spaced, label))
        self.options = Memo(self._options, _MEMO_SIZE)  # by lemma and part of speech
        self.names = Memo(self._name, _SMALL_MEMO_SIZE)  # by the words of a proper name
        self.relations = Memo(self._relation, _SMALL_MEMO_SIZE)  # by preposition or subordinator
        self.linkings = Memo(self._linkings, _SMALL_MEMO_SIZE)
        self.labels = Memo(self._label, _MEMO_SIZE)  # by class and type
        self._verbs = Memo(self._verb, _MOST_VERBS)
        self._fits: Memo[tuple[Template, tuple[str, ...], bool], tuple[float, list[str]]] = Memo(
            lambda key: fit(*key), _MEMO_SIZE
        )

    def read_as(self, word: str, kind: str) -> Entries:
        """The senses that a word would have with a part of speech of this class."""
        return self.options[word, self._tags.typical(kind)]

    def best(self, options: Entries, restriction: int | None) -> tuple[float, Entry]:
        """The sense that best suits a role, and what it costs beyond the likeliest."""
        chosen = options[0]
        if restriction is None:
            return _FOREIGN_ROLE, chosen
        distances = self.ontology.distances
        least = chosen.cost + distances[restriction, chosen.type]
        for entry in options[1:]:
            # A narrow restriction speaks for the verb, but only half as much for a rarer noun.
            distance = distances[restriction, entry.type]
            cost = entry.cost + (distance if distance > 0 else distance / 2)
            if cost < least:
                least, chosen = cost, entry
        return least - options[0].cost, chosen

    def _known(self, word: str, pos: str) -> list[Entry]:
        entries = self.trips.known(word, pos)
        if not self._preferred:
            return entries
        listed = {entry.type for entry in entries}
        for synset in weighted_senses(word, pos):
            further = self.trips.derived({synset: 1.0}, pos)
            entries += [
                entry._replace(cost=entry.cost + _UNLISTED)
                for entry in further
                if entry.type not in listed and self._is_preferred(entry.type)
            ]
        return self._ranked(entries)

    def _is_preferred(self, name: str) -> bool:
        return any(self.ontology.is_a(name, other) for other in self._preferred)

    def _ranked(self, entries: Iterable[Entry]) -> list[Entry]:
        moved = [e._replace(cost=e.cost + _PREFERRED * self._is_preferred(e.type)) for e in entries]
        return sorted(moved, key=lambda entry: entry.cost)

    def _options(self, key: tuple[str, str]) -> Entries:
        word, tag, tags = key[0].lower(), key[1], self._tags
        if tag in tags["pronominal"] or word in self.classes["pronoun"]:
            return tuple(self.trips.listed(word, "pronoun")[:1] or default_entries("n"))
        if tag in tags["verb or modal"]:
            return only(self._verbs[word][0].type)
        if tag in tags["adjective"]:
            entries = self._known(word, "a") or self._other(word, "rn") or default_entries("a")
        elif tag in tags["adverbial word"]:
            return self._adverb(word)
        else:
            entries = self._noun(self.classes["sign"].get(word, word), tag)
        return _likeliest(entries)

    def _other(self, word: str, parts: str) -> list[Entry]:
        """The senses of a word that was tagged as something that it cannot be."""
        return next(filter(None, (self._known(word, pos) for pos in parts)), [])

    def _noun(self, word: str, tag: str) -> list[Entry]:
        tags, endings = self._tags, "".join(self.lexicon.words["decade ending"])
        if tag in tags["address"]:
            return list(only("LINK"))
        if tag in tags["numeral"] or word.rstrip(endings).isdigit():
            dated = self._by_category(word, tags.typical("numeral"))
            is_time = dated and self.ontology.is_a(dated[0].type, "TIME-OBJECT")
            return list(only("TIME-LOC" if is_time else "NUMBER"))
        if tag in tags["list marker"]:
            return list(only("NUMBER"))
        return (
            self._known(word, "n")
            or self.trips.listed(word, "name")
            or self._by_category(word, tag)
            or self._other(word, "av")
            or default_entries("n")
        )

    def _by_category(self, word: str, tag: str) -> list[Entry]:
        category = self.lexicon.category(word, tag)
        common = category.senses[: category.common]
        return self.trips.derived({s: 1 / (rank + 1) for rank, s in enumerate(common)}, "n")

    def _adverb(self, word: str) -> Entries:
        listed = self._ranked(self.trips.listed(word.replace(" ", "_"), "r"))
        entries = [entry for entry in listed if all(s.optional for s in entry.template.slots)]
        for pair in () if entries else self.classes["adverb ending"]:
            ending, _, stem = pair.partition(":")
            if word.endswith(ending) and len(word) > len(ending) + 1:
                entries = entries or self._known(word.removesuffix(ending) + stem, "a")
        entries = entries or listed or self._other(word, "ran") or default_entries("r")
        return tuple(entries[:_MOST_OPTIONS])

    def _name(self, words: tuple[str, ...]) -> Entries:
        """By the whole name, else by a given name in it, else by its last word."""
        whole, tag, language = "_".join(words), self._tags.typical("name"), self._language
        if listed := self.trips.listed(whole, "name"):
            return _likeliest(self._ranked(listed))
        if len(words) > 1:
            senses = {
                s.synset: s.frequency + 1.0 for s in wordnet.counted_senses(whole, "n", language)
            }
            if entries := self.trips.derived(senses, "n"):
                return _likeliest(self._ranked(entries))
        last = self.lexicon.category(words[-1], tag)
        is_unknown = last.senses[: last.common] == self.lexicon.category("", tag).senses
        titled = any(e.type == "TITLE" for e in self.trips.listed(words[0].strip("."), "name"))
        nouns = wordnet.counted_senses(words[-1], "n", language)
        plain = any(sense.frequency and not sense.capitalised for sense in nouns)
        given = not plain and any(is_given_name(word, language) for word in words[:-1])
        if len(words) > 1 and (titled or given):
            return only("PERSON")
        if is_unknown:
            found = self._other(words[-1], "na")
            return _likeliest(found) if found else self.names[words[:-1]] if words[1:] else _UNKNOWN
        entries = self._by_category(words[-1], tag)
        for sense in nouns if entries else ():
            name = self.trips.mappings.type_of(sense.synset)
            if name and sense.capitalised and all(name != entry.type for entry in entries):
                entries.append(Entry(entries[0].cost + _OTHER_BEARER, name, PLAIN))
        return _likeliest(self._ranked(entries)) or _UNKNOWN

    def _relation(self, marker: str) -> Entries:
        words = marker.split()
        for word in ("_".join(words), *words[:1], *words[-1:]):
            if entries := [e for e in self.trips.listed(word, "r") if e.template.slots]:
                return tuple(self._ranked(entries))
        return ()

    def _verb(self, word: str) -> list[Entry]:
        return (
            self._known(word, "v")
            or self._known(word.replace("_", " ").split(" ")[0].rpartition("-")[2], "v")
            or default_entries("v")
        )

    def _linkings(self, key: tuple[str, tuple[str, ...], bool, bool]) -> list[Linking]:
        """By verb, its complements' forms, and whether it has a result, or an empty subject."""
        word, forms, resultative, empty = key
        found: dict[tuple[object, ...], Linking] = {}
        least = float("inf")
        for prior, name, template in self._verbs[word]:
            if prior > least + _BEAM:
                break
            cost, roles = self._fits[template, forms, resultative]
            subject = template.subject or ""
            cost += prior + (_NO_EMPTY_SUBJECT if empty else _NO_FULL_SUBJECT) * (
                empty != (subject == EMPTY)
            )
            same = (name, subject, *roles)
            if cost <= least + _BEAM and (same not in found or cost < found[same].cost):
                found[same], least = Linking(cost, name, subject, roles), min(least, cost)
        ranked = sorted(found.values(), key=lambda linking: linking.cost)
        return [each for each in ranked[:_MOST_LINKINGS] if each.cost <= least + _BEAM]

    def _label(self, key: tuple[str, str]) -> str:
        """The label that a class of logic.tsv gives a type or the nearest one above it, or ""."""
        members = self.classes[key[0]]
        return next((members[t] for t in self.ontology.lineage(key[1]) if t in members), "")


_UNKNOWN = tuple(default_entries("n"))


def _likeliest(entries: Sequence[Entry]) -> Entries:
    return tuple(entries[:_MOST_OPTIONS])
