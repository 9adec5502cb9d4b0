"""Matches the claim of a question against one of the text."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.query.claims import ACTOR, BE, CONTENT, INDIRECT, OBJECT, Argument, Claim, is_clause
from semparse.query.discourse import Discourse
from semparse.query.fillers import head_of, members, text_of
from semparse.query.gaps import Filling, Gap, fill, floating, floats, gap_of
from semparse.query.phrases import Fit, best, compare, unsaid
from semparse.query.predicates import Bridge, bridges, is_usual_frame
from semparse.query.questions import Question, has_gap
from semparse.query.words import alike, content_words, listed, plain_frames
from semparse.record.nodes import Concept, Event, Link
from semparse.record.sentence import Sentence

_CORE = (ACTOR, OBJECT, INDIRECT, CONTENT)
_LOOSE, _IMPLIED = 0.9, 0.95


class Match(NamedTuple):
    """A claim of the text that meets the question's, with what fills the gap if there is one."""

    fit: Fit
    filling: Filling | None = None
    spare: tuple[Argument, ...] = ()  # what the claim says beyond the question


class Matcher:
    """One question against the sentence at hand."""

    def __init__(self, question: Question, discourse: Discourse) -> None:
        self._question, self._discourse = question, discourse
        self._sentence = discourse.said.sentence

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
            yield from self._aligned(asked, found, bridge, start)

    def _bridges(self, asked: Claim, found: Claim) -> Iterator[Bridge]:
        yield from bridges(asked.verb, found.verb)
        if asked.verb == found.verb == BE:
            yield Bridge(0.99, "", {ACTOR: frozenset([OBJECT]), OBJECT: frozenset([ACTOR])})
        elif asked.verb in listed("ergative") and bool(asked.at(OBJECT)) != bool(found.at(OBJECT)):
            own, its = (OBJECT, ACTOR) if asked.at(OBJECT) else (ACTOR, OBJECT)
            places = {own: frozenset([its]), its: frozenset[str]()}
            for bridge in bridges(asked.verb, found.verb):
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
            rivals = [each for each in free if _corresponds(argument, each, bridge)]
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

    def _same(self, asked: Argument, found: Argument) -> Fit | None:
        if not is_clause(asked.node):
            return compare(asked.node, found.node, self._discourse)
        return best(match.fit for match in self._inner(asked, found))

    def _inner(self, asked: Argument, found: Argument) -> Iterator[Match]:
        """The matches of one clause inside the question with one inside the claim."""
        wanted = self._question.claims.of_node.get(id(next(members(asked.node))))
        for node in members(found.node):
            claim = self._discourse.said.structure.of_node.get(id(node))
            if wanted and claim and _is_negated(wanted) == _is_negated(claim):
                yield from self.matches(wanted, claim)

    def _elsewhere(self, asked: Argument, found: Claim, has_rival: bool) -> Fit | None:
        """A circumstance that the claim does not have: None if it has another in its place."""
        if asked.place in _CORE and not (asked.marker and not has_rival):
            anyone = head_of(asked.node).lower() in listed("anything")
            return Fit(0.8) if anyone and asked.place == ACTOR and not has_rival else None
        is_noun = getattr(asked.node, "person", None) is not None
        if is_noun and not asked.marker and asked.place not in ("time", "location"):
            return None  # a participant that the parser could not place
        words = text_of(asked.node, self._question.sentence)
        wanted = content_words(words).keys() - set(asked.marker.split())
        own = content_words(text_of(found.node, self._sentence)).keys()
        used_otherwise = any(
            each.place != asked.place or each.marker != asked.marker
            for each in found.arguments
            if isinstance(each.node, Concept) and head_of(each.node) == head_of(asked.node)
        )
        if has_rival or used_otherwise or asked.place in _CORE:
            return None
        if wanted <= own:
            return Fit(_LOOSE)
        marked = words if words.lower().startswith(asked.marker) else f"{asked.marker} {words}"
        return unsaid(marked)

    def _fillings(
        self, asked: Argument, found: Claim, free: list[Argument], bridge: Bridge
    ) -> Iterator[Filling]:
        gap = gap_of(asked.node)
        gap = gap and gap._replace(names=found.verb != BE)
        for each in free:
            if gap is None:
                if _corresponds(asked, each, bridge) and is_clause(asked.node):
                    yield from (
                        m.filling._replace(fit=m.fit) for m in self._inner(asked, each) if m.filling
                    )
            elif score := self._suits(gap, asked, each, found, bridge):
                own = Fit(score * (_LOOSE if each.loose else 1.0))
                for filling in fill(gap, each, self._discourse):
                    yield filling._replace(fit=filling.fit & own)
        if gap and gap.kind == "reason":
            yield from self._causes(found)

    def _suits(
        self, gap: Gap, asked: Argument, each: Argument, found: Claim, bridge: Bridge
    ) -> float:
        if floats(gap):
            return floating(gap, asked.marker, each, found.verb == BE, self._sentence.text)
        if (
            found.verb == BE
            and gap.kind == "which"
            and each.place in alike("like nouns", head_of(gap.node))
        ):
            return 1.0  # "What colour is the car?" of "the red car"
        if found.verb == BE and each.marker and each.place == OBJECT and not asked.marker:
            return 0.0
        return float(_corresponds(asked, each, bridge))

    def _causes(self, found: Claim) -> Iterator[Filling]:
        """The "it rained" of "it rained, so we left"."""
        text, first = self._sentence.text, self._discourse.said.structure.clauses[:1]
        subject = found.at(ACTOR) or found.at(OBJECT)
        if first and first[0].node is not found.node and subject and subject.start:
            cause, _, marker = (
                text[first[0].node.start : subject.start].rstrip(" ,").rpartition(" ")
            )
            if cause and marker in listed("result marker"):
                yield Filling(cause.rstrip(" ,;"), first[0].node, Fit(_LOOSE))

    def _whole_event(self, asked: Claim, found: Claim) -> Iterator[Match]:
        """ "What did Ann do?" and "What happened to the mill?" take a clause as their answer."""
        if not isinstance(found.node, Event) or found.implied:
            return
        is_deed = asked.verb in listed("any action")
        given = [each for each in asked.arguments if not has_gap(each.node)]
        affected = frozenset([OBJECT] if is_deed or found.at(OBJECT) else [ACTOR])
        places = {
            ACTOR: frozenset([ACTOR]),
            **{f"@{m}": affected for m in listed("recipient marker")},
        }
        rest = asked._replace(arguments=tuple(given))
        for match in self._aligned(rest, found, Bridge(0.9, "", places), Fit(0.9)) if given else ():
            if not match.fit.partial:
                words = text_of(found.node, self._sentence)
                yield Match(match.fit, Filling(words, found.node, Fit()))


def asks_for_event(asked: Claim) -> bool:
    """Whether the verb itself is asked for."""
    if asked.verb in listed("any action"):
        slot = asked.at(OBJECT)
    else:
        slot = asked.at(ACTOR) if asked.verb in listed("any event") else None
    return slot is not None and head_of(slot).lower() in listed("seeks thing")


def _is_negated(claim: Claim) -> bool:
    return isinstance(claim.node, Event | Link) and claim.node.negated


def _evokes(sentence: Sentence, found: Claim, frame: str) -> bool:
    """By the record's own FrameNet frame, or else by what the verb usually means."""
    named = [
        each.name
        for each in sentence.frames
        if each.inventory == "framenet" and each.target.start == found.start
    ]
    if named and found.verb not in plain_frames()[frame] and not found.implied:
        return frame in named
    return is_usual_frame(found.verb, frame)


def _keys(argument: Argument) -> set[str]:
    """An argument's place, as bridges name it."""
    if argument.place == INDIRECT:
        return {f"@{marker}" for marker in listed("indirect marker")}
    if argument.marker and not is_clause(argument.node) and argument.place != "time":
        return {f"@{argument.marker}"}
    return {OBJECT if argument.place == CONTENT else argument.place}


def _corresponds(asked: Argument, found: Argument, bridge: Bridge) -> bool:
    """Whether an argument of the text stands where one of the question does."""
    own, its = _keys(asked), _keys(found)
    if bridge.places is not None:
        if wanted := [bridge.places[key] for key in own if key in bridge.places]:
            return any(its & places for places in wanted)
        taken = any(its & places for places in bridge.places.values())
        if taken or (
            {asked.place, found.place} & set(_CORE) and not (asked.marker and found.marker)
        ):
            return False
    if own & its and "time" not in own:
        return True
    if {asked.place, found.place} == {OBJECT, INDIRECT}:
        return not (asked.marker or found.marker)
    if INDIRECT in (asked.place, found.place):
        return not listed("recipient marker").isdisjoint((asked.marker, found.marker))
    if (asked.place in _CORE and not asked.marker) or (found.place in _CORE and not found.marker):
        return False
    if (found.marker or "-") not in alike("like markers", asked.marker or "-"):
        return False
    both_marked = bool(asked.marker and found.marker)
    return asked.place == found.place or (both_marked and "time" not in (asked.place, found.place))
