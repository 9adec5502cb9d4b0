"""Cross-validation of a domain: each pair is parsed by a model that has not seen it."""

import random
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from semparse.domain.learning.learner import Domain, learn_model
from semparse.evaluation.tally import percent

THRESHOLDS = (0.0, 0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)


class Trial(NamedTuple):
    """The numbers of the pairs to learn from and to test on."""

    share: int  # the percentage of the other folds that is learned from
    training: list[int]
    test: list[int]


class Prediction(NamedTuple):
    """What a model made of a pair that it had not seen."""

    text: str
    gold: str
    mr: str | None
    confidence: float
    correct: bool


def trials(pairs: int, folds: int, shares: Sequence[int], seed: int) -> list[Trial]:
    """A trial for each fold at each share. A larger training set holds the smaller ones."""
    order = random.Random(seed).sample(range(pairs), pairs)
    planned = []
    for share in shares:
        for fold in range(folds):
            rest = [number for at, number in enumerate(order) if at % folds != fold]
            size = max(1, round(len(rest) * share / 100))
            planned.append(Trial(share, sorted(rest[:size]), sorted(order[fold::folds])))
    return planned


def answers(
    domain: Domain, trial: Trial, seed: int, advance: Callable[[], None]
) -> Iterator[Prediction]:
    """Learn a model and test it."""
    training = [domain.examples[number] for number in trial.training]
    model, _ = learn_model(domain._replace(examples=training), seed, advance)
    essence = domain.language.essence
    for parse, gold, term in (domain.examples[number] for number in trial.test):
        if reading := model.read(parse):
            correct = essence(reading.term) == essence(term)
            yield Prediction(parse.words.text, gold, reading.mr, reading.confidence, correct)
        else:
            yield Prediction(parse.words.text, gold, None, 0.0, False)


def measures(found: Sequence[Prediction], threshold: float) -> dict[str, float]:
    """Precision is over the sentences answered with this much confidence, recall over all."""
    given = [answer for answer in found if answer.mr is not None and answer.confidence >= threshold]
    correct = sum(answer.correct for answer in given)
    return {
        "min_confidence": threshold,
        "answered": len(given),
        "correct": correct,
        "precision": percent(correct, len(given)),
        "recall": percent(correct, len(found)),
        "F": percent(2 * correct, len(given) + len(found)),
    }
