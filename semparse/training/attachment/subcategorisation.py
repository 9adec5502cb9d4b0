"""The models of verbs and nouns: which roles each takes together, from corpora and VerbNet."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from semparse.support.archive import Array
from semparse.syntax.knowledge import SLOT_OF_ROLE, SLOTS, UNSEEN
from semparse.syntax.tree import TOP
from semparse.training.attachment.counts import Attached, in_bytes, tally

_BIT = {name: 1 << at for at, name in enumerate(SLOTS)}
_ANY_VERB = 1 << len(SLOTS)  # marks a verb's model, which allows a subject and an agent unasked
_OPTIONAL = _BIT["subject"] | _BIT["agent"]
_MODELS_A_LEMMA = 6
_NOUN, _ACTIVE = 0, 1  # and 2, passive


def verbnet_models(folder: Path) -> Iterator[tuple[str, int]]:
    """Each member of each class, with the complements of each frame of that class."""

    def walk(group: ElementTree.Element, inherited: set[int]) -> Iterator[tuple[str, int]]:
        frames = group.iterfind("FRAMES/FRAME/DESCRIPTION")
        models = inherited | {_complements(frame.get("primary", "")) for frame in frames}
        for member in group.iterfind("MEMBERS/MEMBER"):
            yield from ((member.get("name", ""), model) for model in sorted(models))
        for subclass in group.iterfind("SUBCLASSES/VNSUBCLASS"):
            yield from walk(subclass, models)

    for path in sorted(folder.rglob("*.xml")):
        yield from walk(ElementTree.parse(path).getroot(), set())


def _complements(description: str) -> int:
    """The model that a description such as "NP V NP S_INF" stands for."""
    after = [part.split(".")[0] for part in description.partition(" V")[2].split()]
    nouns = sum(part.startswith("NP") for part in after)
    model = _ANY_VERB | _BIT["object"] * (nouns > 0) | _BIT["recipient"] * (nouns > 1)
    if any(part.startswith(("S_INF", "S_ING", "S-INF", "ADJ")) for part in after):
        return model | _BIT["controlled"]
    return model | _BIT["complement"] * any(part.startswith("S") for part in after)


def model_tables(
    corpus: Attached, rows: Mapping[str, int], is_verb: Array, lexicon: Iterable[tuple[str, int]]
) -> dict[str, Array]:
    """For each kind of head and lemma, its likeliest models with their log-probabilities."""
    slot = SLOT_OF_ROLE[corpus.role]
    own = np.flatnonzero((corpus.governor != TOP) & (slot < len(SLOTS)))
    pattern = np.zeros(len(slot), int)
    np.bitwise_or.at(pattern, corpus.governor[own], 1 << slot[own])
    kind = is_verb[corpus.pos] * (1 + corpus.passive)
    pattern = np.where(kind == _NOUN, pattern, pattern & ~_OPTIONAL | _ANY_VERB)
    listed = np.array([(rows[v], model) for v, model in lexicon if v in rows], int).reshape(-1, 2)

    patterns, numbers = np.unique(np.append(pattern, listed[:, 1]), return_inverse=True)
    shape = (3, len(rows) + 1, len(patterns))
    counts = tally(shape, kind, corpus.lemma, numbers[: len(pattern)])
    general = counts.sum(1, keepdims=True) / counts.sum((1, 2), keepdims=True)
    counts[_ACTIVE] += tally(shape[1:], listed[:, 0], numbers[len(pattern) :]) > 0
    chance = (counts + 3 * general) / (counts.sum(-1, keepdims=True) + 3)
    best = np.argsort(-chance, -1, kind="stable")[..., :_MODELS_A_LEMMA]
    chance = np.take_along_axis(chance, best, -1)

    allowed = np.where(patterns & _ANY_VERB, patterns | _OPTIONAL, patterns)
    bits = np.arange(len(SLOTS))
    return {
        "models": best.astype(np.uint8),
        "model_priors": np.where(chance > 0.004, in_bytes(np.log(chance + 1e-9)), np.int8(UNSEEN)),
        "allows": (allowed[:, None] >> bits & 1).astype(np.int8),
        "requires": (patterns[:, None] >> bits & 1).astype(np.int8),
    }
