"""Answers questions from one stream of sentences. Read this file first."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence

from semparse.query.discourse import MEMORY, Discourse
from semparse.query.guesses import Guess, guesses
from semparse.query.implied import SentenceClaims
from semparse.query.questions import Question
from semparse.query.stances import is_quoted
from semparse.query.verdicts import PARTIAL, RankedAnswer, guessed, matched, suits_polarity
from semparse.record.sentence import Sentence

_SPARE = 100  # answers that may gather before the worst are dropped
_WEAK = 0.65  # a partial answer that scores less has several reservations, and yields to a guess
_MARGIN = 0.08  # how far a guess may score below the best one


def best_answers(
    question: Question, sentences: Iterable[Sentence], limit: int
) -> list[RankedAnswer]:
    """The best answers, facts first. One that recurs is given once, with its best sentence."""
    return next(answers_to([question], sentences, limit))


def answers_to(
    questions: Sequence[Question], sentences: Iterable[Sentence], limit: int
) -> Iterator[list[RankedAnswer]]:
    """The `best_answers` to each question in turn. The sentences are read once."""
    shortlists = [_Shortlist(question, limit) for question in questions]
    by_doc: dict[str | None, list[_Shortlist]] = defaultdict(list)
    for question, shortlist in zip(questions, shortlists, strict=True):
        by_doc[question.doc].append(shortlist)
    for number, window in enumerate(_windows(sentences)):
        discourse = Discourse(window, window[-1].language)
        for shortlist in (*by_doc.get(None, ()), *by_doc.get(discourse.sentence.doc, ())):
            shortlist.consider(number, window, discourse)
    return (shortlist.best() for shortlist in shortlists)


class _Shortlist:
    """The best answers to one question so far."""

    def __init__(self, question: Question, limit: int) -> None:
        self._question, self._limit = question, limit
        self._matched: dict[tuple[str, str], tuple[tuple[int, float, int], RankedAnswer]] = {}
        self._guesses: list[tuple[Guess, SentenceClaims]] = []
        self._is_settled = False  # a clause has matched well enough to need no guesses

    def consider(self, number: int, window: list[SentenceClaims], discourse: Discourse) -> None:
        """Take what the window's last sentence gives."""
        if discourse.language is not self._question.language:
            return
        kept = self._matched
        for rank, found in matched(self._question, window, discourse):
            key, order = (found.answer.casefold(), found.status), (rank, -found.score, number)
            self._is_settled |= found.status != PARTIAL or found.score >= _WEAK
            if key not in kept or order < kept[key][0]:
                kept[key] = order, found
        if len(kept) > 2 * self._limit + _SPARE:
            self._matched = dict(sorted(kept.items(), key=lambda item: item[1][0])[: self._limit])
        if self._question.outline and not self._is_settled:
            found_now = guesses(self._question.outline, window, discourse, self._least())
            self._add([(each, window[-1]) for each in found_now])

    def best(self) -> list[RankedAnswer]:
        """The answers, best first."""
        if self._guesses and not self._is_settled:
            return [guessed(*each) for each in self._guesses]
        ranked = sorted(self._matched.values(), key=lambda pair: pair[0])
        return [found for _, found in ranked[: self._limit]]

    def _least(self) -> float:
        """The score that a new guess must pass."""
        if len(self._guesses) == self._limit:
            return self._guesses[-1][0].score
        return self._guesses[0][0].score - _MARGIN if self._guesses else 0.0

    def _add(self, found: list[tuple[Guess, SentenceClaims]]) -> None:
        if found := [each for each in found if suits_polarity(self._question, *each)]:
            ranked = sorted([*self._guesses, *found], key=lambda pair: -pair[0].score)
            distinct = {each[0].text.casefold(): each for each in reversed(ranked)}
            near = (each for each in ranked if each[0].score >= ranked[0][0].score - _MARGIN)
            kept = [each for each in near if distinct[each[0].text.casefold()] is each]
            self._guesses = kept[: self._limit]


def _windows(sentences: Iterable[Sentence]) -> Iterator[list[SentenceClaims]]:
    window: deque[SentenceClaims] = deque(maxlen=MEMORY + 1)
    quoted = False
    for sentence in sentences:
        last = window[-1].sentence if window else None
        if not last or not _follows(sentence, last):
            window.clear()
            quoted = False
        elif sentence.start - last.end > 1:  # a new paragraph opens its quotation again
            quoted = False
        window.append(SentenceClaims(sentence, quoted))
        quoted = is_quoted(sentence.text, quoted)
        yield list(window)


def _follows(sentence: Sentence, last: Sentence) -> bool:
    is_next = (last.doc, last.sentence + 1) == (sentence.doc, sentence.sentence)
    return is_next and last.language == sentence.language
