"""Answers a question from a stream of sentences. Read this file first."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import product

from msgspec import Struct

from semparse.meaning.factuality.stance import FACT, HYPOTHETICAL, NEGATED, REPORTED
from semparse.query.claims import ACTOR, Claim, ClaimPart
from semparse.query.discourse import MEMORY, Discourse
from semparse.query.implied import SentenceClaims
from semparse.query.matching import ClaimMatcher, Match, asks_for_event
from semparse.query.predicates import bridges
from semparse.query.questions import Question
from semparse.query.stances import is_quoted
from semparse.query.words import BE, LANGUAGE, WORDS
from semparse.record.access import text_of
from semparse.record.frames import Target
from semparse.record.nodes import Concept, Event, Link
from semparse.record.sentence import Sentence
from semparse.record.walk import walk
from semparse.text.stems import content_words

YES, NO, UNKNOWN = "yes", "no", "unknown"
PARTIAL = "partial"  # the status of a fact that says less than the question asks
_RANKS = (FACT, PARTIAL, REPORTED, HYPOTHETICAL, NEGATED)
_REASONS = {REPORTED: "only reported", HYPOTHETICAL: "not said to have happened", NEGATED: "denied"}
_SPARE = 1000  # answers that may gather before the worst are dropped
_DENIED = 0.99  # so that "yes" comes before "no" where the text has both


class RankedAnswer(Struct, frozen=True, omit_defaults=True):
    """An answer and its sentence. `start` and `end` locate the sentence in its document."""

    answer: str
    status: str
    score: float
    doc: str
    sentence: int
    start: int
    end: int
    text: str
    span: Target  # the words of the sentence that give the answer
    notes: tuple[str, ...] = ()


def best_answers(
    question: Question, sentences: Iterable[Sentence], limit: int
) -> list[RankedAnswer]:
    """The best answers, facts first. One that recurs is given once, with its best sentence."""
    kept: dict[tuple[str, str], tuple[tuple[int, float, int], RankedAnswer]] = {}
    for number, window in enumerate(_windows(sentences)):
        for rank, found in _answers(question, window):
            key, order = (found.answer.casefold(), found.status), (rank, -found.score, number)
            if key not in kept or order < kept[key][0]:
                kept[key] = order, found
        if len(kept) > 2 * limit + _SPARE:
            kept = dict(sorted(kept.items(), key=lambda item: item[1][0])[:limit])
    return [found for _, found in sorted(kept.values(), key=lambda pair: pair[0])[:limit]]


def _windows(sentences: Iterable[Sentence]) -> Iterator[list[SentenceClaims]]:
    window: deque[SentenceClaims] = deque(maxlen=MEMORY + 1)
    quoted = False
    for sentence in sentences:
        last = window[-1].sentence if window else None
        if not last or (last.doc, last.sentence + 1) != (sentence.doc, sentence.sentence):
            window.clear()
            quoted = False
        elif sentence.start - last.end > 1:  # a new paragraph opens its quotation again
            quoted = False
        window.append(SentenceClaims(sentence, quoted))
        quoted = is_quoted(sentence.text, quoted)
        yield list(window)


def _answers(
    question: Question, window: list[SentenceClaims]
) -> Iterator[tuple[int, RankedAnswer]]:
    last = window[-1]
    if not _may_answer(question, last):
        return
    sentences = [each.sentence for each in window]
    discourse = Discourse(sentences, lambda at: window[at].equations, LANGUAGE)
    matcher = ClaimMatcher(question, discourse, last.clauses)
    pairs = product(question.readings, last.claims)
    if not any(True for pair in pairs for _ in matcher.matches(*pair)):
        return
    matcher = ClaimMatcher(question, discourse, last.explained.clauses)
    for asked, claim in product(question.readings, last.explained.claims):
        for match in matcher.matches(asked, claim):
            if found := _judged(question, asked, claim, match, last.sentence):
                yield found


def _may_answer(question: Question, sentence: SentenceClaims) -> bool:
    """A quick test: the sentence has a verb or noun that could stand for the question's verb."""
    if any(asked.verb == BE or asks_for_event(asked) for asked in question.readings):
        return True
    return any(bridges(asked.verb, v) for v in sentence.verbs for asked in question.readings)


def _judged(
    question: Question, asked: Claim, claim: Claim, match: Match, sentence: Sentence
) -> tuple[int, RankedAnswer] | None:
    """The answer that a match gives, with its rank among the kinds of answer."""
    fit, notes = match.fit, list(match.fit.notes)
    factuality = fit.factuality if claim.factuality.status == FACT else claim.factuality
    status: str = factuality.status
    if status != FACT:
        notes.insert(0, f"{_REASONS[status]} ({factuality.reason})".removesuffix(" ()"))
    mood = asked.node if isinstance(asked.node, Event | Link) else Event()
    same_mood = bool(mood.modality) and mood.modality == claim.modality
    denied = status == NEGATED or (same_mood and getattr(claim.node, "negated", False))
    if mood.negated and not question.is_polar and not denied:
        return None
    partial = fit.partial
    if status == FACT and (note := _other_time(asked, claim, mood)):
        partial, notes = True, [*notes, note]
    if partial and status == FACT:
        status = PARTIAL
    as_asked = (same_mood and denied == mood.negated) or (mood.negated and status == NEGATED)
    rank = _RANKS.index(FACT if as_asked and not partial else status)
    if match.filling:
        words, node = match.filling.text, match.filling.node
        own = content_words(text_of(node, sentence.text)).keys()
        if own and own <= content_words(question.text).keys():
            return None  # it only repeats the question
    else:
        words, node = UNKNOWN, claim.node
        if not partial and (status in (FACT, NEGATED) or same_mood):
            narrower = denied and any(map(_narrows, match.spare))
            words = UNKNOWN if narrower else NO if denied else YES
            rank = _RANKS.index(PARTIAL if narrower else FACT)
    start, end = node.start or 0, node.end or 0
    score = round(fit.score * (_DENIED if denied else 1), 3)
    return rank, RankedAnswer(
        words, status, score, sentence.doc, sentence.sentence, sentence.start, sentence.end,
        sentence.text, Target(start, end, sentence.text[start:end]), tuple(notes),
    )  # fmt: skip


def _other_time(asked: Claim, claim: Claim, mood: Event | Link) -> str | None:
    if mood.tense == "FUTURE":
        return "the text does not put this in the future"
    if asked.tense == "PRESENT" and claim.tense == "PAST" and asked.verb in WORDS["stative"]:
        return "the text puts this in the past"
    return None


def _narrows(spare: ClaimPart) -> bool:
    """ "Ann did not sell it to Bo" does not say that it was not sold."""
    if not isinstance(spare.node, Concept) or spare.node.negated:
        return False
    is_setting = spare.place in ("time", "location", "reason", "degree")
    return spare.place == ACTOR or (bool(spare.marker) and not is_setting)
