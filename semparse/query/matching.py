"""Matches the claim of a question against one of the text."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from semparse.language import Language
from semparse.query.claims import ACTOR, CONTENT, CORE, INDIRECT, OBJECT, Claim, ClaimPart
from semparse.query.discourse import Discourse
from semparse.query.fillings import Filling, fill
from semparse.query.gaps import Gap, floating, floats, gap_of, has_gap
from semparse.query.phrases import ANYTHING, Fit, best, compare, unsaid
from semparse.query.predicates import Bridge, bridges, is_usual_frame
from semparse.query.questions import Question
from semparse.query.words import link_verb, plain_frames
from semparse.record.access import head_of, is_clause, is_pronoun, members, text_of, verb_span
from semparse.record.nodes import Concept, Event, Link
from semparse.record.sentence import Sentence
from semparse.text.stems import alike, content_words

# What a match loses by a loose phrase or a turned verb, an implied claim, a link read backwards,
# and a whole clause as the answer
_LOOSE, _IMPLIED, _BACKWARDS, _WHOLE_EVENT = 0.9, 0.95, 0.99, 0.9
_UNDATED = 0.98  # so that "on 5 May" comes before a "then" beside it
_BREAK = re.compile(r"[;:] | \(")


class Match(NamedTuple):
    """A claim of the text that meets the question's, with what fills the gap if there is one."""

    fit: Fit
    filling: Filling | None = None
    spare: tuple[ClaimPart, ...] = ()  # what the claim says beyond the question


class ClaimMatcher:
    """One question against the sentence at hand."""

    def __init__(self, question: Question, discourse: Discourse, clauses: dict[int, Claim]) -> None:
        self._question, self._discourse, self._clauses = question, discourse, clauses
        self._sentence, self._language = discourse.sentence, discourse.language

    def matches(self, asked: Claim, found: Claim) -> Iterator[Match]:
        """Each way in which a claim of the text meets one of the question."""
        if asks_for_event(asked):
            yield from self._whole_event(asked, found)
            return
        for bridge in self._bridges(asked, found):
            if bridge.frame and not _evokes(self._sentence, found, bridge.frame):
                continue
            score = bridge.score * (_IMPLIED if found.implied else 1.0)
            start = Fit(score, (bridge.note,) if bridge.note else (), bridge.partial)
            if found.reservation:
                start &= Fit(notes=(found.reservation,), partial=True)
            yield from self._aligned(asked, found, bridge, start)

    def _bridges(self, asked: Claim, found: Claim) -> Iterator[Bridge]:
        yield from bridges(asked.verb, found.verb, self._language)
        if asked.is_link and found.is_link:
            yield Bridge(_BACKWARDS, "", {ACTOR: frozenset([OBJECT]), OBJECT: frozenset([ACTOR])})
        elif asked.verb in self._language.words["ergative"] and bool(asked.at(OBJECT)) != bool(
            found.at(OBJECT)
        ):
            own, its = (OBJECT, ACTOR) if asked.at(OBJECT) else (ACTOR, OBJECT)
            places = {own: frozenset([its]), its: frozenset[str]()}
            for bridge in bridges(asked.verb, found.verb, self._language):
                if bridge.places is None:
                    yield bridge._replace(score=bridge.score * _LOOSE, places=places)

    def _aligned(self, asked: Claim, found: Claim, bridge: Bridge, fit: Fit) -> Iterator[Match]:
        free, open_argument = list(found.arguments), None
        for argument in asked.arguments:
            if argument.loose:
                continue
            if has_gap(argument.node) and open_argument is None:
                open_argument = argument
                continue
            rivals = [each for each in free if _corresponds(argument, each, bridge, self._language)]
            scored = [(own, each) for each in rivals if (own := self._same(argument, each))]
            if scored:
                own, taken = max(scored, key=lambda pair: (not pair[0].partial, pair[0].score))
                free.remove(taken)
            elif not (own := self._elsewhere(argument, found, bool(rivals))):
                return
            fit &= own
        if open_argument is None:
            yield Match(fit, None, tuple(free))
            return
        for filling in self._fillings(open_argument, found, free, bridge):
            yield Match(fit & filling.fit, filling)

    def _same(self, asked: ClaimPart, found: ClaimPart) -> Fit | None:
        if not is_clause(asked.node):
            return compare(asked.node, found.node, self._discourse)
        return best(match.fit for match in self._inner(asked, found))

    def _inner(self, asked: ClaimPart, found: ClaimPart) -> Iterator[Match]:
        """The matches of one clause inside the question with one inside the claim."""
        wanted = self._question.clauses.get(id(next(members(asked.node))))
        for node in members(found.node):
            claim = self._clauses.get(id(node))
            if wanted and claim and _is_negated(wanted) == _is_negated(claim):
                yield from self.matches(wanted, claim)

    def _elsewhere(self, asked: ClaimPart, found: Claim, has_rival: bool) -> Fit | None:
        """A circumstance that the claim does not have: None if it has another in its place."""
        if asked.place in CORE and not (asked.marker and not has_rival):
            anyone = head_of(asked.node).lower() in self._language.words["anything"]
            anyone |= is_pronoun(asked.node) and asked.node.start is None  # "¿Dónde lo vieron?"
            return Fit(ANYTHING) if anyone and asked.place == ACTOR and not has_rival else None
        is_noun = getattr(asked.node, "person", None) is not None
        if is_noun and not asked.marker and asked.place not in ("time", "location"):
            return None  # a participant that the parser could not place
        words = text_of(asked.node, self._question.text)
        wanted = content_words(words, self._language).keys() - set(asked.marker.split())
        own = content_words(text_of(found.node, self._sentence.text), self._language).keys()
        used_otherwise = any(
            each.place != asked.place or each.marker != asked.marker
            for each in found.arguments
            if isinstance(each.node, Concept) and head_of(each.node) == head_of(asked.node)
        )
        if has_rival or used_otherwise or asked.place in CORE:
            return None
        if wanted <= own:
            return Fit(_LOOSE)
        marked = words if words.lower().startswith(asked.marker) else f"{asked.marker} {words}"
        return unsaid(marked)

    def _fillings(
        self, asked: ClaimPart, found: Claim, free: list[ClaimPart], bridge: Bridge
    ) -> Iterator[Filling]:
        gap = gap_of(asked.node, self._language)
        gap = gap and gap._replace(names=not found.is_link)
        dated = [each for each in free if getattr(each.node, "date", None)]
        for each in free:
            if gap is None:
                if _corresponds(asked, each, bridge, self._language) and is_clause(asked.node):
                    inner = self._inner(asked, each)
                    yield from (m.filling._replace(fit=m.fit) for m in inner if m.filling)
            elif score := self._suits(gap, asked, each, found.verb, bridge):
                if gap.kind == "time" and dated and each not in dated:
                    score *= _UNDATED
                own = Fit(score * (_LOOSE if each.loose else 1.0))
                for filling in fill(gap, each, self._discourse):
                    yield filling._replace(fit=filling.fit & own)
        if gap and gap.kind == "reason":
            yield from self._causes(found)

    def _suits(
        self, gap: Gap, asked: ClaimPart, own: ClaimPart, verb: str, bridge: Bridge
    ) -> float:
        if floats(gap):
            return floating(
                gap,
                asked.marker,
                own,
                verb == link_verb(self._language),
                self._sentence.text,
                self._language,
            )
        if verb == link_verb(self._language):
            if gap.kind == "which" and own.place in alike(
                "like nouns", head_of(gap.node), self._language
            ):
                return 1.0  # "What colour is the car?" of "the red car"
            if own.marker and own.place == OBJECT and not asked.marker:
                return 0.0
        return float(_corresponds(asked, own, bridge, self._language))

    def _causes(self, found: Claim) -> Iterator[Filling]:
        """The "it rained" of "it rained, so we left"."""
        first = next(iter(self._clauses.values()), found).node
        subject = found.at(ACTOR) or found.at(OBJECT)
        if first is not found.node and subject and subject.start:
            before = self._sentence.text[first.start : subject.start]
            cause, _, marker = before.rstrip(" ,").rpartition(" ")
            if cause and marker in self._language.words["result marker"]:
                yield Filling(cause.rstrip(" ,;"), first, Fit(_LOOSE))

    def _whole_event(self, asked: Claim, found: Claim) -> Iterator[Match]:
        """ "What did Ann do?" and "What happened to the mill?" take a clause as their answer."""
        is_deed = asked.verb in self._language.words["any action"]
        if not isinstance(found.node, Event) or found.implied:
            return
        given = [each for each in asked.arguments if not has_gap(each.node)]
        affected = frozenset([OBJECT] if is_deed or found.at(OBJECT) else [ACTOR])
        places = {f"@{marker}": affected for marker in self._language.words["recipient marker"]}
        bridge = Bridge(_WHOLE_EVENT, "", places | {ACTOR: frozenset([ACTOR])})
        rest = asked._replace(arguments=tuple(given))
        for match in self._aligned(rest, found, bridge, Fit(bridge.score)) if given else ():
            if not match.fit.partial:
                words = _told(found.node, self._sentence.text, is_deed)
                yield Match(match.fit, Filling(words, found.node, Fit()))


def asks_for_event(asked: Claim) -> bool:
    """Whether the verb itself is asked for."""
    language = asked.language
    if asked.verb in language.words["any action"]:
        slot = asked.at(OBJECT)
    else:
        slot = asked.at(ACTOR) if asked.verb in language.words["any event"] else None
    return slot is not None and head_of(slot).lower() in language.words["asks thing"]


def _told(event: Event, text: str, is_deed: bool) -> str:
    """An event's words, up to a break after its verb. A deed lacks its doer, who is known."""
    start, end = verb_span(event)
    is_plain = not (event.negated or event.modality or event.voice or event.tense == "FUTURE")
    rest = _BREAK.split(text[end : event.end], maxsplit=1)[0]
    return text[start if is_deed and is_plain else event.start : end] + rest


def _is_negated(claim: Claim) -> bool:
    return isinstance(claim.node, Event | Link) and claim.node.negated


def _evokes(sentence: Sentence, found: Claim, frame: str) -> bool:
    """By the record's own FrameNet frame, or else by what the verb usually means."""
    language = found.language
    named = [
        each.name
        for each in sentence.frames
        if each.inventory == "framenet" and each.target.start == found.start
    ]
    if named and found.verb not in plain_frames(language)[frame] and not found.implied:
        return frame in named
    return is_usual_frame(found.verb, frame, language)


def _keys(argument: ClaimPart, language: Language) -> set[str]:
    """An argument's place, as bridges name it."""
    if argument.place == INDIRECT:
        return {f"@{marker}" for marker in language.words["indirect marker"]}
    if argument.marker and not is_clause(argument.node) and argument.place != "time":
        return {f"@{argument.marker}"}
    return {OBJECT if argument.place == CONTENT else argument.place}


def _corresponds(asked: ClaimPart, found: ClaimPart, bridge: Bridge, language: Language) -> bool:
    """Whether an argument of the text stands where one of the question does."""
    own, its = _keys(asked, language), _keys(found, language)
    if bridge.places is not None:
        if wanted := [bridge.places[key] for key in own if key in bridge.places]:
            return any(its & places for places in wanted)
        taken = any(its & places for places in bridge.places.values())
        is_core = asked.place in CORE or found.place in CORE
        if taken or (is_core and not (asked.marker and found.marker)):
            return False
    if own & its and "time" not in own:
        return True
    if {asked.place, found.place} == {OBJECT, INDIRECT}:
        return not (asked.marker or found.marker)
    if INDIRECT in (asked.place, found.place):
        return not language.words["recipient marker"].isdisjoint((asked.marker, found.marker))
    if (asked.place in CORE and not asked.marker) or (found.place in CORE and not found.marker):
        return False
    if (found.marker or "-") not in alike("like markers", asked.marker or "-", language):
        return False
    both_marked = bool(asked.marker and found.marker)
    return asked.place == found.place or (both_marked and "time" not in (asked.place, found.place))
