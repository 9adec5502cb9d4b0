"""From pairs to a model."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from semparse.domain.concepts import ConceptTable
from semparse.domain.language import MeaningLanguage
from semparse.domain.learning import discriminative, generative
from semparse.domain.learning.lessons import prepare
from semparse.domain.learning.vocabulary import Glossary, TrainingPair, vocabulary
from semparse.domain.model import Description, DomainModel
from semparse.domain.notation import spacing_of
from semparse.domain.scores import Tables
from semparse.domain.storage import UNIT


class Domain(NamedTuple):
    """What a user gives, read and checked."""

    grammar: str
    language: MeaningLanguage
    lexicon: Glossary
    examples: Sequence[TrainingPair]


def steps(pairs: int) -> int:
    """How often learning from so many pairs calls `advance`."""
    return pairs * (generative.ROUNDS + discriminative.EPOCHS)


def learn_model(
    domain: Domain, seed: int = 0, advance: Callable[[], None] = lambda: None
) -> tuple[DomainModel, list[int]]:
    """A model, and the numbers of the examples that taught it nothing since no tree fits them."""
    language, examples = domain.language, domain.examples
    names, concepts = vocabulary(language, domain.lexicon, examples)
    course = prepare(ConceptTable(language, concepts), names, examples)
    with np.errstate(all="ignore"):
        base, treeless = generative.induce(course, advance)
        weights = discriminative.discriminate(course, base, seed, advance)
    description = Description(
        domain.grammar,
        language,
        spacing_of(language, ((example.mr, example.term) for example in examples)),
        names,
        tuple(concepts),
        tuple(course.concept_features),
        tuple(course.state_features),
    )
    rounded = Tables(*((np.round(table / UNIT) * UNIT).astype(np.float32) for table in weights))
    return DomainModel(description, rounded), treeless
