"""Learns to tell a verb's times and places from its other phrases, from PropBank and FrameNet."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from semparse.language import ENGLISH
from semparse.lexicon.time_and_place import (
    BETWEEN_FEATURES,
    PLACE,
    TABLE,
    TIMES_AND_PLACE,
    context_features,
    head_features,
)
from semparse.meaning.analysis import Analyser, Analysis
from semparse.meaning.modifiers import CIRCUMSTANCES
from semparse.support.archive import Array
from semparse.text.tokens import split_tokens
from semparse.training.corpora.examples import Annotation, Example
from semparse.training.corpora.framenet import read_documents, read_exemplars
from semparse.training.corpora.propbank import read_propositions, read_rolesets

_NEITHER, _TIME, _PLACE = range(3)
# A numbered role goes by its function tag.
_LABELS = {
    **dict.fromkeys(("ARGM-TMP", "TMP", "Time", "Duration", "Frequency"), _TIME),
    **dict.fromkeys(("ARGM-LOC", "Place"), _PLACE),
}
# Where the rules see a place in one of these, it is one: "put it on the table".
_SPATIAL = frozenset({"LOC", "GOL", "DIR", "ARGM-GOL", "ARGM-DIR", "Location", "Goal", "Area"})
_UNJUDGED = ("R-", "C-", "ARGM-NEG")

# How much a case counts. These and the penalties were checked by cross-validation in training text.
_CORPORA = {"": 1.0, "rolesets": 0.5, "framenet": 0.5, "exemplars": 0.2}  # "" is the Web Treebank
_NUMBERED, _UNLABELLED = 0.3, 0.5
_L1, _L2, _STEPS, _RATE = 0.4, 0.5, 300, 0.5
_LEANING = 0.5  # added to each marker's weights, which favours recall
_LEAST_SEEN = 2  # cases with a feature
_LEAST_TIMES_OR_PLACES = 5  # with a marker, for the evidence to have a say about it
_BATCH, _LONGEST = 500, 100
_HEADER = """\
# Computed from PropBank and FrameNet. Columns, separated by tabs: the weight for a time, the weight
# for a place, and the features that have them. A feature with + is of phrases with that marker.
version\t1
"""


class _Case(NamedTuple):
    marker: str
    features: list[str]
    label: int
    weight: float


def build(sources: Path, out: Path) -> None:
    """Write the table of weights."""
    rolesets, analyser = read_rolesets(sources), Analyser()
    functions = {roleset.name: roleset.roles for roleset in rolesets}
    corpora = {
        "": read_propositions(sources, "train"),
        "rolesets": [example for roleset in rolesets for example in roleset.examples],
        "framenet": read_documents(sources, "train"),
        "exemplars": [each for each in read_exemplars(sources) if each.annotations[0].pos == "v"],
    }
    cases = [
        case
        for corpus, examples in corpora.items()
        for analysis, annotation in _analysed(examples, analyser)
        for case in _cases(analysis, annotation, functions.get(annotation.frame, {}), corpus)
    ]
    (out / TABLE).write_text(_HEADER + "".join(_rows(cases)), encoding="utf-8")


def _analysed(examples: list[Example], analyser: Analyser) -> Iterator[tuple[Analysis, Annotation]]:
    pairs = [(split_tokens(each.text, ENGLISH), each) for each in examples if each.annotations]
    pairs = [(words, each) for words, each in pairs if 0 < len(words.forms) <= _LONGEST]
    for start in range(0, len(pairs), _BATCH):
        sentences, batch = zip(*pairs[start : start + _BATCH], strict=True)
        for analysis, example in zip(analyser.analyse(sentences), batch, strict=True):
            yield from ((analysis, annotation) for annotation in example.annotations)


def _cases(
    analysis: Analysis, annotation: Annotation, functions: Mapping[str, str], corpus: str
) -> Iterator[_Case]:
    """A case for each phrase that the parser gives the annotated verb."""
    parse, lexicon, starts = analysis.parse, analysis.lexicon, analysis.parse.words.starts
    verb = next((at for at in analysis.clauses if starts[at] == annotation.target[0][0]), None)
    if verb is None or parse.pos[verb] not in lexicon.tags["verb"]:
        return
    for part in parse.nodes[verb].parts:
        if part.role not in CIRCUMSTANCES or parse.pos[part.head] in lexicon.tags["wh-adverb"]:
            continue
        fillers = (
            each for each in annotation.fillers if each.start <= starts[part.head] < each.end
        )
        role = next((each.role for each in fillers), "")
        if part.tag == "NEG" or role.startswith(_UNJUDGED) or (corpus and not role):
            continue
        phrase = analysis.phrase_of(part, verb, marker := analysis.marker_of(part))
        default = lexicon.relation(phrase, parse.lemmas[verb], parse.pos[verb], weighed=False)
        if phrase.certain:
            continue
        function = functions.get(role, role)
        label = _PLACE if default == PLACE and function in _SPATIAL else _LABELS.get(function)
        weight = _NUMBERED if role in functions else 1 if role else _UNLABELLED
        features = head_features(marker, phrase.pos, lexicon.category(phrase.lemma, phrase.pos))
        features += context_features(phrase, default, parse.lemmas[verb], parse.pos[verb])
        if corpus:  # takes up what is peculiar to a corpus, and is not kept
            features.append(f"{BETWEEN_FEATURES}{corpus} {default in TIMES_AND_PLACE and default}")
        yield _Case(marker, features, label or _NEITHER, weight * _CORPORA[corpus])


def _rows(cases: list[_Case]) -> Iterable[str]:
    """Features with the same weights share a row."""
    telling = Counter(case.marker for case in cases if case.label != _NEITHER)
    markers = {marker for marker, count in telling.items() if count >= _LEAST_TIMES_OR_PLACES}
    cases = [case for case in cases if case.marker in markers]
    seen = Counter(feature for case in cases for feature in case.features)
    features = sorted(feature for feature, count in seen.items() if count >= _LEAST_SEEN)
    biases, rows = {f"{marker}+" for marker in markers}, defaultdict(list)
    for feature, pair in zip(features, _fit(cases, features), strict=True):
        time, place = np.round(pair + _LEANING * (feature in biases), 1) + 0.0
        if (time or place or feature in biases) and BETWEEN_FEATURES not in feature:
            rows[time, place].append(feature)
    return (f"{t}\t{p}\t{BETWEEN_FEATURES.join(own)}\n" for (t, p), own in sorted(rows.items()))


def _fit(cases: list[_Case], features: list[str]) -> Array:
    """Multinomial logistic regression with an elastic net, by proximal AdaGrad."""
    index = {feature: at for at, feature in enumerate(features)}
    pairs = [(at, index[f]) for at, case in enumerate(cases) for f in case.features if f in index]
    rows, columns = np.array(pairs).T
    wanted = np.eye(3)[[case.label for case in cases]].T[1:]
    counts = np.array([case.weight for case in cases])
    weights = np.zeros((2, len(features)))
    squares = weights + 1e-6
    for _ in range(_STEPS):
        odds = np.exp([np.bincount(rows, own[columns], len(cases)) for own in weights])
        errors = (odds / (1 + odds.sum(0)) - wanted) * counts
        slope = _L2 * weights + [np.bincount(columns, own[rows], len(features)) for own in errors]
        squares += slope**2
        step = _RATE / np.sqrt(squares)
        weights -= step * slope
        weights = np.sign(weights) * np.maximum(abs(weights) - step * _L1, 0)
    return weights.T
