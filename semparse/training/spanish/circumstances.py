"""Learns to tell a Spanish verb's times and places from its other phrases, from AnCora."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from semparse.language import load_language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser, Analysis
from semparse.meaning.modifiers import CIRCUMSTANCES
from semparse.text.words import Words
from semparse.training.corpora.ancora import AncoraSentence, Predicate, read_sentences
from semparse.training.time_and_place import (
    A_PLACE,
    A_TIME,
    NEITHER,
    Case,
    features_of,
    write_weights,
)

# AnCora calls many of these a place. They keep their own relations, as they do in English.
_MOTION = ("source", "destination", "direction", "path")
_LEANING = 0.5  # as in English
_BATCH = 200


def build(sources: Path, out: Path) -> None:
    """Write the table of weights."""
    write_weights(list(cases_in(read_sentences(sources, "train"))), _LEANING, "AnCora", out)


def cases_in(sentences: Sequence[AncoraSentence]) -> Iterator[Case]:
    """A case for each phrase that the parser gives a labelled verb."""
    analyser = Analyser(Lexicon(load_language("es")))
    for start in range(0, len(sentences), _BATCH):
        batch = sentences[start : start + _BATCH]
        words = [Words(each.text, each.tree.forms, each.starts, each.ends) for each in batch]
        for analysis, sentence in zip(analyser.analyse(words), batch, strict=True):
            for verb in sentence.predicates:
                if analysis.parse.pos[verb.at] in analysis.lexicon.tags["verb"]:
                    yield from _cases(analysis, verb)


def _cases(analysis: Analysis, verb: Predicate) -> Iterator[Case]:
    parse, at = analysis.parse, verb.at
    for part in parse.nodes[at].parts:
        if part.role not in CIRCUMSTANCES:
            continue
        phrase = analysis.phrase_of(part, at, analysis.marker_of(part))
        if phrase.certain or not phrase.marker:  # the rules know adverbs and bare nouns better
            continue
        default = analysis.lexicon.relation(phrase, parse.lemmas[at], parse.pos[at], weighed=False)
        gold = next((each for each in verb.arguments if each.start <= part.head < each.end), None)
        if gold is None or not part.first <= gold.head <= part.last:
            continue  # attached wrongly, which says nothing of its kind
        is_place = gold.theme == "loc" and default not in _MOTION
        label = A_TIME if gold.theme == "tmp" else A_PLACE if is_place else NEITHER
        yield Case(phrase.marker, features_of(phrase, default, analysis, at), label, 1)
