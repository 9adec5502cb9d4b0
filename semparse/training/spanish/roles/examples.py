"""AnCora's sentences as the labeller sees them, with the right labels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from semparse.frames.caseroles.features import Scene
from semparse.support.archive import Array
from semparse.training.corpora.ancora import AncoraSentence, Predicate
from semparse.training.corpora.examples import without_edges

MODELS = (
    "A11", "A12", "A13", "A21", "A22", "A23", "A31", "A32", "A33", "A34", "A35", "B11", "B12",
    "B21", "B22", "B23", "C11", "C21", "C31", "C41", "C42", "D11", "D21", "D31",
)  # fmt: skip
CORE = ("ARG0", "ARG1", "ARG2", "ARG3", "ARG4", "ARGL")
ROLES = (
    *CORE,
    *(f"ARGM-{kind}" for kind in ("ADV", "ATR", "CAU", "EXT", "FIN", "LOC", "MNR", "TMP")),
)
UNLABELLED = -1


class Examples(NamedTuple):
    """A batch. Models and roles are numbers, or UNLABELLED."""

    scene: Scene
    model: Array  # of each verb
    role: Array  # of each phrase, if it has the span or the head of an argument
    exact: Array  # whether it has the span
    counted: Array  # one phrase for each argument
    judged: Array  # whether the corpus tells which label of the phrase's variable is right


def examples_of(gold: Sequence[AncoraSentence], scene: Scene) -> Examples:
    """Line up the corpus with the parses of its text, by offsets."""
    t, p, at = scene.tokens, scene.phrases, scene.verbs.at
    predicates = {
        (number, sentence.starts[each.at]): each
        for number, sentence in enumerate(gold)
        for each in sentence.predicates
        if each.model in MODELS
    }
    sentences = t.sentence[at].tolist()
    own = [predicates.get(place) for place in zip(sentences, t.starts[at].tolist(), strict=True)]
    model = np.array([MODELS.index(each.model) if each else UNLABELLED for each in own])
    wanted = [_arguments(gold[n], each) for n, each in zip(sentences, own, strict=True)]
    role, exact = np.full(len(p.head), UNLABELLED), np.zeros(len(p.head), bool)
    counted: dict[tuple[int, int], int] = {}
    columns = p.verb, t.starts[p.head], t.starts[p.first], t.ends[p.last]
    for row, (verb, head, start, end) in enumerate(np.column_stack(columns).tolist()):
        by_span, by_head = wanted[verb]
        span = without_edges(gold[sentences[verb]].text, start, end)
        if found := by_span.get(span) or by_head.get(head):
            role[row], exact[row] = found[1], span in by_span
            if exact[row] or (verb, found[0]) not in counted:
                counted[verb, found[0]] = row
    size = len(t.role)
    unknown = (model[p.verb] == UNLABELLED) | scene.enclitic
    judged = (np.bincount(p.head, exact, size) > 0) | (np.bincount(p.head, unknown, size) == 0)
    rows = np.array(sorted(counted.values()), np.int64)
    return Examples(scene, model, role, exact, rows, judged[p.head])


def _arguments(
    sentence: AncoraSentence, predicate: Predicate | None
) -> tuple[dict[tuple[int, int], tuple[int, int]], dict[int, tuple[int, int]]]:
    """The number and role of each argument: by its span, and by where its head starts."""
    by_span, by_head, starts = {}, {}, sentence.starts
    for number, each in enumerate(predicate.arguments if predicate else ()):
        if each.role in ROLES:
            span = without_edges(sentence.text, starts[each.start], sentence.ends[each.end - 1])
            by_span[span] = by_head[starts[each.head]] = number, ROLES.index(each.role)
    return by_span, by_head
