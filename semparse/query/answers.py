"""Answers a question from a stream of sentences. Read this file first."""

from collections import deque
from collections.abc import Iterable, Iterator

from msgspec import Struct

from semparse.query.claims import ACTOR, BE, Claim
from semparse.query.cues import is_quoted
from semparse.query.discourse import MEMORY, Discourse, Said
from semparse.query.fillers import text_of
from semparse.query.implied import verb_in
from semparse.query.matching import Match, Matcher, asks_for_event
from semparse.query.predicates import bridges
from semparse.query.questions import Question
from semparse.query.standing import FACT, HYPOTHETICAL, NEGATED, PARTIAL, REPORTED, STATUSES
from semparse.query.words import content_words, listed
from semparse.record.frames import Target
from semparse.record.nodes import Concept, Event, Link
from semparse.record.sentence import Sentence
from semparse.record.walk import walk

YES, NO, UNKNOWN = "yes", "no", "unknown"
_DENIED = 0.99  # so that "yes" comes before "no" where the text has both


class Answer(Struct, frozen=True, omit_defaults=True):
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


def answer(question: Question, sentences: Iterable[Sentence], limit: int) -> list[Answer]:
    """The best answers, facts first. One that recurs is given once, with its best sentence."""
    kept: dict[tuple[str, str], tuple[tuple[int, float, int], Answer]] = {}
    for number, discourse in enumerate(_windows(sentences)):
        for rank, found in _answers(question, discourse):
            key, order = (found.answer.casefold(), found.status), (rank, -found.score, number)
            if key not in kept or order < kept[key][0]:
                kept[key] = order, found
        if len(kept) > 2 * limit + 1000:
            kept = dict(sorted(kept.items(), key=lambda item: item[1][0])[:limit])
    return [found for _, found in sorted(kept.values(), key=lambda pair: pair[0])[:limit]]


def _windows(sentences: Iterable[Sentence]) -> Iterator[Discourse]:
    window: deque[Said] = deque(maxlen=MEMORY + 1)
    quoted = False
    for sentence in sentences:
        last = window[-1].sentence if window else None
        if not last or (last.doc, last.sentence + 1) != (sentence.doc, sentence.sentence):
            window.clear()
            quoted = False
        elif sentence.start - last.end > 1:  # a new paragraph opens its quotation again
            quoted = False
        window.append(Said(sentence, quoted))
        quoted = is_quoted(sentence.text, quoted)
        yield Discourse(list(window))


def _answers(question: Question, discourse: Discourse) -> Iterator[tuple[int, Answer]]:
    if not _may_answer(question, discourse.said.sentence):
        return
    matcher = Matcher(question, discourse)
    for asked in question.readings:
        for claim in discourse.said.claims:
            for match in matcher.matches(asked, claim):
                if found := _judged(question, asked, claim, match, discourse.said.sentence):
                    yield found


def _may_answer(question: Question, sentence: Sentence) -> bool:
    """A quick test: the sentence has a verb or noun that could stand for the question's verb."""
    if any(asked.verb == BE or asks_for_event(asked) for asked in question.readings):
        return True
    verbs = (verb_in(node) for node in walk(sentence.meaning))
    return any(bridges(asked.verb, v) for v in verbs if v for asked in question.readings)


def _judged(
    question: Question, asked: Claim, claim: Claim, match: Match, sentence: Sentence
) -> tuple[int, Answer] | None:
    """The answer that a match gives, with its rank among the kinds of answer."""
    fit, standing = match.fit, claim.standing
    if fit.standing.status != FACT and standing.status == FACT:
        standing = fit.standing
    status, notes = standing.status, list(fit.notes)
    if status != FACT:
        notes.insert(0, _why(status, standing.cue))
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
    rank = STATUSES.index(status)
    if not partial and (
        (same_mood and denied == mood.negated) or (mood.negated and status == NEGATED)
    ):
        rank = 0
    if match.filling:
        words, node = match.filling.text, match.filling.node
        own = content_words(text_of(node, sentence)).keys()
        if own and own <= content_words(question.sentence.text).keys():
            return None  # it only repeats the question
    else:
        words, node = UNKNOWN, claim.node
        if not partial and (status in (FACT, NEGATED) or same_mood):
            narrower = denied and any(
                _narrows(each.place, each.marker, each.node) for each in match.spare
            )
            words = UNKNOWN if narrower else NO if denied else YES
            rank = 1 if narrower else 0
    start, end = node.start or 0, node.end or 0
    score = round(fit.score * (_DENIED if denied else 1), 3)
    return rank, Answer(
        words, status, score, sentence.doc, sentence.sentence, sentence.start, sentence.end,
        sentence.text, Target(start, end, sentence.text[start:end]), tuple(notes),
    )  # fmt: skip


def _why(status: str, cue: str) -> str:
    how = {REPORTED: "only reported", HYPOTHETICAL: "not said to have happened", NEGATED: "denied"}
    return f"{how.get(status, 'only implied')} ({cue})"


def _other_time(asked: Claim, claim: Claim, mood: Event | Link) -> str | None:
    if mood.tense == "FUTURE":
        return "the text does not put this in the future"
    if asked.tense == "PRESENT" and claim.tense == "PAST" and asked.verb in listed("stative"):
        return "the text puts this in the past"
    return None


def _narrows(place: str, marker: str, node: object) -> bool:
    """ "Ann did not sell it to Bo" does not say that it was not sold."""
    if not isinstance(node, Concept) or node.negated:
        return False
    return place == ACTOR or (
        bool(marker) and place not in ("time", "location", "reason", "degree")
    )
