"""The answers that one sentence gives, each with its status."""

from collections.abc import Iterator
from itertools import product

from msgspec import Struct

from semparse.language import Language
from semparse.meaning.factuality.stance import (
    ASSERTED,
    FACT,
    HYPOTHETICAL,
    NEGATED,
    REPORTED,
    Stance,
)
from semparse.query.claims import ACTOR, OBJECT, Claim, ClaimPart
from semparse.query.discourse import Discourse
from semparse.query.gaps import has_gap
from semparse.query.guesses import Guess, guesses
from semparse.query.implied import SentenceClaims
from semparse.query.likeness import is_content, likes_of
from semparse.query.matching import ClaimMatcher, Match, asks_for_event
from semparse.query.phrases import choice, falls_under, unsaid
from semparse.query.predicates import bridges
from semparse.query.questions import Question
from semparse.record.access import head_of, is_name, phrase_text, text_of, verb_span
from semparse.record.frames import Target
from semparse.record.nodes import Concept, Event, Link, Meaning
from semparse.record.sentence import Sentence
from semparse.text.stems import content_words

YES, NO, UNKNOWN = "yes", "no", "unknown"
PARTIAL = "partial"  # the status of a fact that says less than the question asks
GUESS = "guess"  # the status of an asserted phrase that is only the likeliest
_RANKS = (FACT, PARTIAL, REPORTED, HYPOTHETICAL, NEGATED)
_REASONS = {REPORTED: "only reported", HYPOTHETICAL: "not said to have happened", NEGATED: "denied"}
_GUESSED = "a guess: no clause matches the question"
_OUTDONE = 0.06  # in the score of a guess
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
    question: str | None = None  # its id, if it came from a file


def matched(
    question: Question, window: list[SentenceClaims], discourse: Discourse
) -> Iterator[tuple[int, RankedAnswer]]:
    """The answers of the claims of a window's last sentence, each with the rank of its kind."""
    last = window[-1]
    if not any(_may_answer(asked, window) for asked in question.readings):
        return
    matcher = ClaimMatcher(question, discourse, last.clauses)
    pairs = product(question.readings, last.claims)
    if not any(True for pair in pairs for _ in matcher.matches(*pair)):
        return
    matcher = ClaimMatcher(question, discourse, last.explained.clauses)
    is_link = question.readings[0].is_link
    rivals = guesses(question.outline, window, discourse) if question.outline and is_link else []
    for asked, claim in product(question.readings, last.explained.claims):
        for match in matcher.matches(asked, claim):
            found = _judged(question, asked, claim, match, last.sentence)
            if found and not _is_outdone(found[1], rivals):
                yield found


def guessed(guess: Guess, sentence: SentenceClaims) -> RankedAnswer:
    """A guess as an answer. If the text does not assert it, the status says that instead."""
    stance = _stance(guess, sentence.explained)
    notes = [
        _GUESSED,
        *guess.notes,
        *(unsaid(", ".join(guess.lacking)).notes if guess.lacking else ()),
    ]
    if stance.status != FACT:
        notes.insert(0, _reason(stance))
    status = GUESS if stance.status == FACT else stance.status
    return _answer(guess.text, status, guess.score, sentence.sentence, guess.span, notes)


def suits_polarity(question: Question, guess: Guess, sentence: SentenceClaims) -> bool:
    """What is asserted is no guess at "Who did not sign?"."""
    return not question.is_negated or _stance(guess, sentence).status != FACT


def _stance(guess: Guess, sentence: SentenceClaims) -> Stance:
    """The first doubt about the words that a guess rests on, a denial before any other."""
    found = [
        *map(sentence.stance_at, guess.rests_on),
        choice(guess.node, sentence.language).factuality,
    ]
    doubts = [each for each in found if each.status != FACT]
    return min(doubts, key=lambda each: each.truth != NEGATED, default=ASSERTED)


def _is_outdone(found: RankedAnswer, rivals: list[Guess]) -> bool:
    """Links are many and loose, so one gives way to a phrase that suits the question far better."""
    start, end = found.span.start, found.span.end
    own = (each.score for each in rivals if each.span[0] < end and start < each.span[1])
    return bool(rivals) and rivals[0].score - max(own, default=0.0) > _OUTDONE


def _reason(stance: Stance) -> str:
    return f"{_REASONS[stance.status]} ({stance.reason})".removesuffix(" ()")


def _answer(
    words: str, status: str, score: float, at: Sentence, span: tuple[int, int], notes: list[str]
) -> RankedAnswer:
    target = Target(*span, at.text[slice(*span)])
    place = at.doc, at.sentence, at.start, at.end
    return RankedAnswer(words, status, round(score, 3), *place, at.text, target, tuple(notes))


def _may_answer(asked: Claim, window: list[SentenceClaims]) -> bool:
    """A quick test: the sentence has a word that could stand for the question's verb.

    Any sentence could have a link or an event, so for those the participants must be in view.
    """
    language = asked.language
    if asked.is_link or asks_for_event(asked):
        sides = (each.node for each in asked.arguments if each.place in (ACTOR, OBJECT))
        return all(_is_in_view(side, window, language) for side in sides if not has_gap(side))
    return any(bridges(asked.verb, verb, language) for verb in window[-1].verbs)


def _is_in_view(phrase: Meaning, window: list[SentenceClaims], language: Language) -> bool:
    words = content_words(phrase_text(phrase), language).values()
    if (
        not words
        or not all(is_content(word, language) for word in words)
        or any(map(str.isupper, words))
    ):
        return True  # a pronoun or an acronym may stand for any words
    wanted = {key for word in words for key in likes_of(word, language)}
    wanted.add("".join(word[0] for word in words).casefold())
    if any(not each.keys.isdisjoint(wanted) for each in window):
        return True
    nouns = (node for node in window[-1].nodes if isinstance(node, Concept))
    return not is_name(phrase) and any(
        falls_under(each, head_of(phrase).lower(), language) for each in nouns
    )


def _judged(
    question: Question, asked: Claim, claim: Claim, match: Match, sentence: Sentence
) -> tuple[int, RankedAnswer] | None:
    """The answer that a match gives, with its rank among the kinds of answer."""
    language = question.language
    fit, notes = match.fit, list(match.fit.notes)
    factuality = fit.factuality if claim.factuality.status == FACT else claim.factuality
    status: str = factuality.status
    if status != FACT:
        notes.insert(0, _reason(factuality))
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
        if not words:
            return None  # an unspoken subject that stands for nobody in view
        written = text_of(node, sentence.text)
        meant = written if written.lower() in language.words["reflexive"] else words
        said = (content_words(each, language).keys() for each in (written, meant))
        if any(own and own <= content_words(question.text, language).keys() for own in said):
            return None  # it only repeats the question
    else:
        words, node = UNKNOWN, claim.node
        if not partial and (status in (FACT, NEGATED) or same_mood):
            narrower = denied and any(map(_narrows, match.spare))
            words = UNKNOWN if narrower else NO if denied else YES
            rank = _RANKS.index(PARTIAL if narrower else FACT)
    score, span = fit.score * (_DENIED if denied else 1), (node.start or 0, node.end or 0)
    if isinstance(node, Concept) and node.start is None and node.number:
        span = verb_span(claim.node) if isinstance(claim.node, Event | Link) else span
    return rank, _answer(words, status, score, sentence, span, notes)


def _other_time(asked: Claim, claim: Claim, mood: Event | Link) -> str | None:
    if mood.tense == "FUTURE":
        return "the text does not put this in the future"
    is_state = asked.verb in asked.language.words["stative"]
    if is_state and asked.tense == "PRESENT" and claim.tense == "PAST":
        return "the text puts this in the past"
    return None


def _narrows(spare: ClaimPart) -> bool:
    """ "Ann did not sell it to Bo" does not say that it was not sold."""
    if not isinstance(spare.node, Concept) or spare.node.negated:
        return False
    is_setting = spare.place in ("time", "location", "reason", "degree")
    return spare.place == ACTOR or (bool(spare.marker) and not is_setting)
