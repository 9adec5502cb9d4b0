"""The training pairs in the form that both kinds of training read."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from semparse.domain.concepts import ConceptTable
from semparse.domain.features import observe
from semparse.domain.forest import Search, any_meaning, one_meaning, whole_forest
from semparse.domain.learning.spelling import SHORTEST_KEYWORD, keyword_parts
from semparse.domain.learning.vocabulary import TrainingPair
from semparse.domain.mentions import Gazetteer
from semparse.domain.scores import Rows, SpanIndex, encode


class Lesson(NamedTuple):
    """One pair: its features, the trees that mean what it should, and all trees."""

    keys: list[str]
    layout: SpanIndex
    concept_rows: Rows
    state_rows: Rows
    right: Search
    possible: Search


class Course(NamedTuple):
    """All the lessons, and the numbers of their features."""

    inventory: ConceptTable
    lessons: list[Lesson]
    concept_features: dict[str, int]
    state_features: dict[str, int]


def prepare(inventory: ConceptTable, names: Gazetteer, examples: Sequence[TrainingPair]) -> Course:
    """The course for some pairs. The words in the grammar's keywords count as seen."""
    seen = [observe(inventory.language, names, example.parse) for example in examples]
    keywords = [part for p in inventory.language.productions for part in keyword_parts(p.name)]
    concept_features = _numbered(row for each in seen for row in each.concept_rows)
    state_features = _numbered(row for each in seen for row in each.state_rows)
    for word in (keyword for keyword in keywords if len(keyword) >= SHORTEST_KEYWORD):
        concept_features.setdefault(f"head:{word}", len(concept_features))
        state_features.setdefault(f"word:{word}", len(state_features))
    whole = whole_forest(inventory)
    lessons = [
        Lesson(
            each.keys,
            SpanIndex(each),
            encode(each.concept_rows, concept_features),
            encode(each.state_rows, state_features),
            one_meaning(inventory, example.term, each.mentions),
            any_meaning(inventory, whole, each.mentions),
        )
        for example, each in zip(examples, seen, strict=True)
    ]
    return Course(inventory, lessons, concept_features, state_features)


def _numbered(rows: Iterable[Sequence[str]]) -> dict[str, int]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: number for number, name in enumerate(names)}
