"""The senses that a word may have in a sentence, and the choice among them by least cost."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from semparse.lexicon import wordnet
from semparse.lexicon.features import is_given_name
from semparse.logic.lexicon import (
    PLAIN,
    Entry,
    Lexicon,
    cost_of,
    default_entries,
    weighted_senses,
)
from semparse.logic.templates import EMPTY, Template, fit
from semparse.logic.vocabulary import classes
from semparse.meaning.lexis import Lexis
from semparse.support.caching import Memo

Options = tuple[Entry, ...]  # cheapest first

_PREFERRED = -4.0  # the cost of a type that the user prefers
_FOREIGN_ROLE = 0.7  # of a role that the type does not have
_OTHER_BEARER = 0.5  # of what else a name is known for: "Georgia" as a place
_BEAM = 4.0  # a sense that costs this much more than the best, before its arguments, is dropped
_MOST_OPTIONS, _MOST_LINKINGS = 8, 10
_PRONOUNS = ("PRP", "PRP$", "WP", "WP$", "WDT", "DT", "EX")


class Linking(NamedTuple):
    """A verb's sense with a role for its subject and for each complement ("" if it has none)."""

    cost: float
    type: str
    subject: str
    roles: Sequence[str]


def only(name: str) -> Options:
    """The options of a word whose type is settled."""
    return (Entry(0.0, name, PLAIN),)


class Senses:
    """A lexicon as one user sees it. Its memos hold what many sentences will ask again."""

    def __init__(self, lexicon: Lexicon, lexis: Lexis, preferred: Sequence[str] = ()) -> None:
        self.lexicon, self.ontology, self.lexis = lexicon, lexicon.ontology, lexis
        self._preferred = preferred
        self.options = Memo(self._options, 12_000)  # by lemma and Penn tag
        self.names = Memo(self._name, 4_000)  # by the words of a proper name
        self.relations = Memo(self._relation, 1_000)  # by preposition or subordinator
        self.linkings = Memo(self._linkings, 4_000)
        self.labels = Memo(self._label, 8_000)  # by class and type
        self._verbs = Memo(self._verb, 500)
        self._fits: Memo[tuple[Template, tuple[str, ...], bool], tuple[float, list[str]]] = Memo(
            lambda key: fit(*key), 8_000
        )

    def best(self, options: Options, restriction: int | None) -> tuple[float, Entry]:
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
        entries = self.lexicon.known(word, pos)
        if not self._preferred:
            return entries
        listed = {entry.type for entry in entries}
        for synset in weighted_senses(word, pos):
            further = self.lexicon.derived({synset: 1.0}, pos)
            entries += [
                entry._replace(cost=entry.cost + cost_of(0.1))
                for entry in further
                if entry.type not in listed and self._is_preferred(entry.type)
            ]
        return self._ranked(entries)

    def _is_preferred(self, name: str) -> bool:
        return any(self.ontology.is_a(name, other) for other in self._preferred)

    def _ranked(self, entries: Iterable[Entry]) -> list[Entry]:
        moved = [e._replace(cost=e.cost + _PREFERRED * self._is_preferred(e.type)) for e in entries]
        return sorted(moved, key=lambda entry: entry.cost)

    def _options(self, key: tuple[str, str]) -> Options:
        word, tag = key[0].lower(), key[1]
        if tag in _PRONOUNS or word in classes()["pronoun"]:
            return tuple(self.lexicon.listed(word, "pronoun")[:1] or default_entries("n"))
        if tag.startswith(("VB", "MD")):
            return only(self._verbs[word][0].type)
        if tag.startswith("JJ"):
            entries = self._known(word, "a") or self._other(word, "rn") or default_entries("a")
        elif tag.startswith(("RB", "WRB", "RP", "IN", "UH", "CC", "TO")):
            return self._adverb(word)
        else:
            entries = self._noun(classes()["sign"].get(word, word), tag)
        return _likeliest(entries)

    def _other(self, word: str, parts: str) -> list[Entry]:
        """The senses of a word that was tagged as something that it cannot be."""
        return next(filter(None, (self._known(word, pos) for pos in parts)), [])

    def _noun(self, word: str, tag: str) -> list[Entry]:
        tag = "CD" if word[0].isdigit() and tag != "ADD" and word.rstrip("s'’").isdigit() else tag
        if tag in ("CD", "LS", "ADD"):
            dated = self._by_category(word, tag) if tag == "CD" else []
            is_time = dated and self.ontology.is_a(dated[0].type, "TIME-OBJECT")
            return list(only("LINK" if tag == "ADD" else "TIME-LOC" if is_time else "NUMBER"))
        return (
            self._known(word, "n")
            or self.lexicon.listed(word, "name")
            or self._by_category(word, tag)
            or self._other(word, "av")
            or default_entries("n")
        )

    def _by_category(self, word: str, tag: str) -> list[Entry]:
        category = self.lexis.category(word, tag)
        common = category.senses[: category.common]
        return self.lexicon.derived({s: 1 / (rank + 1) for rank, s in enumerate(common)}, "n")

    def _adverb(self, word: str) -> Options:
        listed = self._ranked(self.lexicon.listed(word.replace(" ", "_"), "r"))
        entries = [entry for entry in listed if all(s.optional for s in entry.template.slots)]
        for pair in () if entries else classes()["adverb ending"]:
            ending, _, stem = pair.partition(":")
            if word.endswith(ending) and len(word) > len(ending) + 1:
                entries = entries or self._known(word.removesuffix(ending) + stem, "a")
        entries = entries or listed or self._other(word, "ran") or default_entries("r")
        return tuple(entries[:_MOST_OPTIONS])

    def _name(self, words: tuple[str, ...]) -> Options:
        """By the whole name, else by a given name in it, else by its last word."""
        whole = "_".join(words)
        if listed := self.lexicon.listed(whole, "name"):
            return _likeliest(self._ranked(listed))
        if len(words) > 1:
            senses = {s.synset: s.frequency + 1.0 for s in wordnet.counted_senses(whole, "n")}
            if entries := self.lexicon.derived(senses, "n"):
                return _likeliest(self._ranked(entries))
        last = self.lexis.category(words[-1], "NNP")
        is_unknown = last.senses[: last.common] == self.lexis.category("", "NNP").senses
        titled = any(e.type == "TITLE" for e in self.lexicon.listed(words[0].strip("."), "name"))
        plain = any(
            s.frequency and not s.capitalised for s in wordnet.counted_senses(words[-1], "n")
        )
        if len(words) > 1 and (titled or (not plain and any(map(is_given_name, words[:-1])))):
            return only("PERSON")
        if is_unknown:
            found = self._other(words[-1], "na")
            return _likeliest(found) if found else self.names[words[:-1]] if words[1:] else _UNKNOWN
        entries = self._by_category(words[-1], "NNP")
        for sense in wordnet.counted_senses(words[-1], "n") if entries else ():
            name = self.lexicon.mappings.type_of(sense.synset)
            if name and sense.capitalised and all(name != entry.type for entry in entries):
                entries.append(Entry(entries[0].cost + _OTHER_BEARER, name, PLAIN))
        return _likeliest(self._ranked(entries)) or _UNKNOWN

    def _relation(self, marker: str) -> Options:
        words = marker.split()
        for word in ("_".join(words), *words[:1], *words[-1:]):
            if entries := [e for e in self.lexicon.listed(word, "r") if e.template.slots]:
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
            cost += prior + (1 if empty else 3) * (empty != (subject == EMPTY))
            same = (name, subject, *roles)
            if cost <= least + _BEAM and (same not in found or cost < found[same].cost):
                found[same], least = Linking(cost, name, subject, roles), min(least, cost)
        ranked = sorted(found.values(), key=lambda linking: linking.cost)
        return [each for each in ranked[:_MOST_LINKINGS] if each.cost <= least + _BEAM]

    def _label(self, key: tuple[str, str]) -> str:
        """The label that a class of logic.tsv gives a type or the nearest one above it, or ""."""
        members = classes()[key[0]]
        return next((members[t] for t in self.ontology.lineage(key[1]) if t in members), "")


_UNKNOWN = tuple(default_entries("n"))


def _likeliest(entries: Sequence[Entry]) -> Options:
    return tuple(entries[:_MOST_OPTIONS])
