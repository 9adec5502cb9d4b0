"""Ranks the phrases of a sentence as answers to a question whose structure it does not match.

The weights were set by reasoning, with the errors on the development questions in view.
"""

from collections.abc import Iterator, Sequence
from math import exp
from typing import NamedTuple

from semparse.language import Language
from semparse.lexicon.features import is_given_name
from semparse.query.candidates import (
    CLAUSE,
    LIST,
    MEMBER,
    MODIFIER,
    NARROWED,
    Candidate,
    candidates,
)
from semparse.query.claims import ACTOR, OBJECT
from semparse.query.discourse import Discourse, Occurrence
from semparse.query.expected import Suiting
from semparse.query.graph import OWNER, WordGraph
from semparse.query.implied import SentenceClaims
from semparse.query.likeness import DERIVED, is_content, keys_of
from semparse.query.outline import Clue, Outline
from semparse.query.phrases import resolved
from semparse.query.predicates import are_opposed
from semparse.query.words import is_year
from semparse.record.access import head_of, is_pronoun
from semparse.record.nodes import Concept, Event, Meaning
from semparse.text.stems import alike, verb_lemma, words_in

# A guess's score is the weighted mean of: how much of the question its sentence has; how like its
# paths to those words are to the question's; how near they stand; its kind; and its own place.
_SUPPORT, _PATHS, _NEARNESS, _KIND, _PLACE = 5.0, 3.0, 0.8, 2.6, 1.0
_TOTAL = _SUPPORT + _PATHS + _NEARNESS + _KIND + _PLACE
_LONGER, _SHORTER = 0.5, 0.1  # how fast likeness falls as a path differs from the question's
_REACH = 6.0  # words, over which nearness falls e times
_SHAPES = {MODIFIER: -0.35, MEMBER: -0.25, NARROWED: -0.3, CLAUSE: -0.2, LIST: 0.0}
_REPEATING, _BARE_PRONOUN = -1.5, -1.2
_FOCUS, _EARLIER, _REFERRED = 0.35, 0.45, 0.8  # what a clue counts for as the noun, or elsewhere
_CONTEXT = 3  # earlier sentences in which a clue counts
_LOWEST = 0.4  # score
# A sentence supports a question with most of its words or with several, or with one if those
# before it have the rest; and they must weigh enough.
_MOST, _SOME, _SEVERAL = 0.5, 0.3, 2


class Guess(NamedTuple):
    """A phrase that may be the answer, and its score from 0 to 1."""

    score: float
    text: str
    span: tuple[int, int]
    node: Meaning
    notes: tuple[str, ...]
    lacking: tuple[str, ...]  # the words of the question that the sentence does not have
    rests_on: tuple[int, ...]  # the nearest word for each clue, then its own heads


def guesses(
    want: Outline, window: Sequence[SentenceClaims], discourse: Discourse, least: float = 0.0
) -> list[Guess]:
    """The guesses of the window's last sentence, best first; none if none could reach `least`."""
    last, earlier = window[-1], window[-1 - _CONTEXT : -1]
    own = [_likeness(clue, last.keys) for clue in want.clues]
    if not any(own):
        return []
    before = [max((_likeness(c, s.keys) for s in earlier), default=0.0) for c in want.clues]
    hoped = [max(here, there * _REFERRED) for here, there in zip(own, before, strict=True)]
    if (
        not _is_supported(want, hoped)
        or 1 - _SUPPORT * (1 - _support(want, hoped)) / _TOTAL < least
    ):
        return []
    reading = _Reading(want, last.graph, discourse)
    found = [max(places.values(), default=0.0) for places in reading.places]
    shares = [max(here, there * _EARLIER) for here, there in zip(found, before, strict=True)]
    if not _is_supported(want, shares) or reading.is_contradicted(shares):
        return []
    support = _SUPPORT * _support(want, shares)
    lacking = [c.word for c, n in zip(want.clues, shares, strict=True) if not (n or c.is_optional)]
    ranked, taken = [], set[int]()
    for score, each in sorted(reading.scored(), key=lambda pair: -pair[0]):
        if taken.isdisjoint(each.words) and (total := (support + score) / _TOTAL) >= _LOWEST:
            taken.update(each.words)
            ranked.append(reading.guess(each, total, tuple(lacking)))
    return ranked


def _likeness(clue: Clue, keys: frozenset[str]) -> float:
    return max((clue.likes[key] for key in keys.intersection(clue.likes)), default=0.0)


def _support(want: Outline, shares: list[float]) -> float:
    weights = [clue.weight * (_FOCUS if clue.is_focus else 1) for clue in want.clues]
    return sum(w * share for w, share in zip(weights, shares, strict=True)) / (sum(weights) or 1)


def _is_supported(want: Outline, shares: list[float]) -> bool:
    needed: list[float] = []  # for each word or whole name, how surely it is there
    for clue, share in zip(want.clues, shares, strict=True):
        if clue.goes_on and needed:
            needed[-1] = max(needed[-1], share)
        elif share or not clue.is_optional:
            needed.append(share)
    has_most = sum(share > _EARLIER for share in needed) > _MOST * len(needed)
    has_all = all(needed) and any(share >= _REFERRED for share in needed)
    has_several = sum(share >= _REFERRED for share in needed) >= _SEVERAL
    return (has_most or has_all or has_several) and _support(want, shares) >= _SOME


def _is_given(word: str, language: Language) -> bool:
    return word.istitle() and is_given_name(word.lower(), language)


class _Reading:
    """One sentence, with where it has each clue."""

    def __init__(self, want: Outline, graph: WordGraph, discourse: Discourse) -> None:
        self._want, self._graph, self._discourse = want, graph, discourse
        self._language = graph.language
        self.places: list[dict[int, float]] = [{} for _ in want.clues]
        self.asked: set[int] = set()
        for at, word in enumerate(graph.words):
            own = keys_of(word, self._language) if is_content(word, self._language) else frozenset()
            others = self._referred(at)
            for clue, places in zip(want.clues, self.places, strict=True):
                like, stands_for = _likeness(clue, own), _likeness(clue, others)
                if like or stands_for:
                    places[at] = max(like, _REFERRED * stands_for)
                if like >= DERIVED or (stands_for >= DERIVED and not (own or clue.is_focus)):
                    self.asked.add(at)
        for places in self.places:
            best = max(places.values(), default=0.0)
            for at in [at for at, like in places.items() if like < DERIVED <= best]:
                if is_content(graph.words[at], self._language):
                    del places[at]  # a synonym counts only for a word that is not there

    def _referred(self, at: int) -> frozenset[str]:
        """The keys of the name or the antecedent of a phrase."""
        node = self._graph.nodes.get(at)
        if not isinstance(node, Concept):
            return frozenset()
        words = node.name or ""
        if is_pronoun(node):
            words = self._discourse.text(
                self._discourse.referent(Occurrence(node, self._discourse.now))
            )
        return frozenset().union(
            *(
                keys_of(word, self._language)
                for word in (word for word in words_in(words) if is_content(word, self._language))
            )
        )

    def is_contradicted(self, shares: list[float]) -> bool:
        """Whether it has another year or given name in the place of one that it lacks."""
        words, clues = self._graph.words, self._want.clues
        has_year = self._want.kind != "time" and any(map(is_year, words))
        for clue, share, after in zip(clues, shares, [*self.places[1:], {}], strict=True):
            if share:
                continue
            before = (words[at - 1] for at in after if self._graph.heads.get(at - 1) == at)
            if (has_year and is_year(clue.word)) or (
                _is_given(clue.word, self._language)
                and any(_is_given(word, self._language) for word in before)
            ):
                return True
        return False

    def scored(self) -> Iterator[tuple[float, Candidate]]:
        """Each candidate that could be the answer, with its score less the sentence's own part."""
        for each in candidates(self._graph, self.asked):
            meant = self._discourse.referent(Occurrence(each.node, self._discourse.now))
            kind = Suiting(self._want, each, meant.node, self._graph).value()
            if kind is None or self._is_reversed(each):
                continue
            paths, nearness = self._paths(each)
            score = _KIND * kind + _PATHS * paths + _NEARNESS * nearness
            score += _PLACE * self._place(each) + _SHAPES.get(each.shape, 0.0)
            score += _BARE_PRONOUN * is_pronoun(meant.node) + _REPEATING * self._repeated(each)
            yield score, each

    def guess(self, found: Candidate, score: float, lacking: tuple[str, ...]) -> Guess:
        """A candidate in words, which for a pronoun are those of its antecedent."""
        graph, (meant, fit) = self._graph, resolved(found.node, self._discourse)
        span = graph.extent(found.words)
        own = graph.sentence.text[slice(*span)]
        text = own if meant.node is found.node else self._discourse.text(meant)
        distances = graph.distances(found.heads[0])
        nearest = (min(places, key=distances.__getitem__) for places in self.places if places)
        return Guess(score, text, span, found.node, fit.notes, lacking, (*nearest, *found.heads))

    def _paths(self, found: Candidate) -> tuple[float, float]:
        """How like the question's the paths to the clues are, and how near the clues stand."""
        paths = nearness = total = 0.0
        for clue, places in zip(self._want.clues, self.places, strict=True):
            weight = (
                clue.weight / (1 + clue.distance) * (_FOCUS if clue.is_focus and not places else 1)
            )
            total += weight
            likes, nears = [0.0], [0.0]
            for at, like in places.items():
                if at in found.heads and not clue.is_focus and found.shape != NARROWED:
                    continue
                more = min(self._graph.distances(at)[head] for head in found.heads) - clue.distance
                if at in found.heads and not clue.is_focus:
                    more = 1.0
                likes.append(like * exp(-_LONGER * more if more > 0 else _SHORTER * more))
                apart = max(found.words.start - at, at - found.words[-1], 1) - 1
                nears.append(like * exp(-apart / _REACH))
            paths, nearness = paths + weight * max(likes), nearness + weight * max(nears)
        return paths / total, nearness / total

    def _place(self, found: Candidate) -> float:
        """Whether it has the gap's preposition, and the gap's place under the same word."""
        want, graph = self._want, self._graph
        ties = [tie for head in found.heads for tie in graph.ties[head]]
        if want.marker:
            before = graph.words[found.words.start - 1].lower() if found.words.start else ""
            owner = self._language.words.typical("owner marker")
            markers = {before, *(owner if t.place == OWNER else t.marker for t in ties)}
            like = not markers.isdisjoint(alike("like markers", want.marker, self._language))
            return 1.0 if want.marker in markers else like / 2
        return max(
            (
                places.get(tie.governor, 0.0)
                for clue, places in zip(want.clues, self.places, strict=True)
                for tie in ties
                if clue.place
                == (ACTOR if tie.marker in self._language.words["agent marker"] else tie.place)
            ),
            default=0.0,
        )

    def _is_reversed(self, found: Candidate) -> bool:
        """ "Bo hit Ann" gives no guess at whom Ann hit, nor "Bo sold it" at who bought it."""
        opposite = {ACTOR: OBJECT, OBJECT: ACTOR}
        clues = list(zip(self._want.clues, self.places, strict=True))
        for tie in self._graph.ties[found.heads[0]]:
            if tie.place not in opposite or not isinstance(self._graph.nodes[tie.governor], Event):
                continue
            done = head_of(self._graph.nodes[tie.governor])
            if any(
                c.place == tie.place
                and are_opposed(verb_lemma(c.word, self._language), done, self._language)
                for c, _ in clues
            ):
                return True
            for verb in (
                c for c, at in clues if tie.governor in at and c.place == opposite[tie.place]
            ):
                given = (at for c, ats in clues if (verb.word, tie.place) in c.own for at in ats)
                if any((tie.governor, verb.place, "") in self._graph.ties[at] for at in given):
                    return True
        return False

    def _repeated(self, found: Candidate) -> float:
        """The share of its words that are the question's, other than the noun asked for."""
        clues = zip(self._want.clues, self.places, strict=True)
        noun = {at for clue, places in clues if clue.is_focus for at in places}
        words = [
            at
            for at in found.words
            if is_content(self._graph.words[at], self._language) and at not in noun
        ]
        return sum(at in self.asked for at in words) / (len(words) or 1)
