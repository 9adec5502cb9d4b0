"""The weights of coreference: an encoder of mentions, and a ranker of entities."""

from functools import cache
from typing import Any, NamedTuple

from semparse.language import Language
from semparse.support.archive import Array

FILE = "coreference.model"
KIND, FORMAT_VERSION = "coreference", 1
UNIT = 16  # whole numbers in the network count steps of one over this
WIDTH = 48  # of each part of a mention's vector
# The parts: what it seeks, how it weighs what it finds, and what it offers as an entity's last
# mention and as its last one that is no pronoun.
SEEKS, WEIGHS, LAST, ANCHOR = (slice(at * WIDTH, (at + 1) * WIDTH) for at in range(4))
VECTOR = ANCHOR.stop
WEIGHING = 8  # damps a mention's own weights
PULLS = 16  # the degrees of a pronoun's pull on a word; the middle one is for even odds


class Network(NamedTuple):
    """A model file's content."""

    meta: dict[str, Any]
    arrays: dict[str, Array]


@cache
def load_network(language: Language) -> Network:
    """One network serves the fast and the accurate model."""
    meta, arrays = language.model(FILE, KIND, FORMAT_VERSION)
    return Network(meta, arrays)
