"""Learns to tell a verb's times and places from its other phrases, from PropBank and FrameNet."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from semparse.language import ENGLISH
from semparse.lexicon.time_and_place import (
    BETWEEN_FEATURES,
    PLACE,
    TIMES_AND_PLACE,
)
from semparse.meaning.analysis import Analyser, Analysis
from semparse.meaning.modifiers import CIRCUMSTANCES
from semparse.text.tokens import split_tokens
from semparse.training.corpora.examples import Annotation, Example
from semparse.training.corpora.framenet import read_documents, read_exemplars
from semparse.training.corpora.propbank import read_propositions, read_rolesets
from semparse.training.time_and_place import (
    A_PLACE,
    A_TIME,
    NEITHER,
    Case,
    features_of,
    write_weights,
)

# A numbered role goes by its function tag.
_LABELS = {
    **dict.fromkeys(("ARGM-TMP", "TMP", "Time", "Duration", "Frequency"), A_TIME),
    **dict.fromkeys(("ARGM-LOC", "Place"), A_PLACE),
}
# Where the rules see a place in one of these, it is one: "put it on the table".
_SPATIAL = frozenset({"LOC", "GOL", "DIR", "ARGM-GOL", "ARGM-DIR", "Location", "Goal", "Area"})
_UNJUDGED = ("R-", "C-", "ARGM-NEG")

# How much a case counts. These were checked by cross-validation in training text.
_CORPORA = {"": 1.0, "rolesets": 0.5, "framenet": 0.5, "exemplars": 0.2}  # "" is the Web Treebank
_NUMBERED, _UNLABELLED = 0.3, 0.5
_LEANING = 0.5  # added to each marker's weights, which favours recall
_BATCH, _LONGEST = 500, 100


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
    write_weights(cases, _LEANING, "PropBank and FrameNet", out)


def _analysed(examples: list[Example], analyser: Analyser) -> Iterator[tuple[Analysis, Annotation]]:
    pairs = [(split_tokens(each.text, ENGLISH), each) for each in examples if each.annotations]
    pairs = [(words, each) for words, each in pairs if 0 < len(words.forms) <= _LONGEST]
    for start in range(0, len(pairs), _BATCH):
        sentences, batch = zip(*pairs[start : start + _BATCH], strict=True)
        for analysis, example in zip(analyser.analyse(sentences), batch, strict=True):
            yield from ((analysis, annotation) for annotation in example.annotations)


def _cases(
    analysis: Analysis, annotation: Annotation, functions: Mapping[str, str], corpus: str
) -> Iterator[Case]:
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
        label = A_PLACE if default == PLACE and function in _SPATIAL else _LABELS.get(function)
        weight = _NUMBERED if role in functions else 1 if role else _UNLABELLED
        features = features_of(phrase, default, analysis, verb)
        if corpus:  # takes up what is peculiar to a corpus, and is not kept
            features.append(f"{BETWEEN_FEATURES}{corpus} {default in TIMES_AND_PLACE and default}")
        yield Case(marker, features, label or NEITHER, weight * _CORPORA[corpus])
