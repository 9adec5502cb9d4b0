"""The factuality of EWT's predicates, from Universal Decompositional Semantics."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import msgspec

from semparse.support.files import read_text
from semparse.training.corpora.conllu import read_conllu

SURE = 0.9  # on a scale from about -1.2, did not happen, to 1.2, did


class RatedSentence(NamedTuple):
    """A text, and whether each predicate that annotators were sure of happened, by its offset."""

    text: str
    happened: dict[int, bool]


def read_ratings(sources: Path, split: str) -> Iterator[RatedSentence]:
    """The sentences of a split that have such a predicate."""
    ratings = msgspec.json.decode(read_text(sources / "uds" / "factuality.json"))["data"]
    names = msgspec.json.decode(read_text(sources / "uds" / "ud_ids.json"))
    by_sentence = {names[key]["sentence_id"]: nodes for key, nodes in ratings.items()}
    for sentence in read_conllu(sources / "UD_English-EWT" / f"en_ewt-ud-{split}.conllu"):
        happened = {}
        for node, rating in by_sentence.get(sentence.name, {}).items():
            at, value = int(node.rpartition("-")[2]) - 1, rating["factuality"]["factual"]["value"]
            # UDS counts the tokens of UD 1.2, of which a few have moved since
            if abs(value) >= SURE and at < len(sentence.words):
                happened[sentence.words[at].start] = value > 0
        if happened:
            yield RatedSentence(sentence.text, happened)
