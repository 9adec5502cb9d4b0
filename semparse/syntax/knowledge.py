"""What attachment knows from corpora and VerbNet: models, lexical attraction and phrase types."""

from functools import cache
from typing import Any

import numpy as np

from semparse.language import Language
from semparse.support.archive import Array
from semparse.syntax.candidates import ROLE_NUMBERS, UNIT, Candidates, Chunks, distance_bucket
from semparse.syntax.relaxation import Models, Problem, Weights
from semparse.syntax.tree import TOP

MODEL_FILE = "attachment.model"
FORMAT_VERSION = 1

# The roles that a model can allow, and whether only one chunk may fill each.
SLOTS = {
    "subject": 1, "recipient": 1, "object": 1, "complement": 1, "controlled": 1, "predicate": 1,
    "agent": 1, "modifier": 0,
}  # fmt: skip
SLOT_OF_ROLE = np.array([[*SLOTS, name].index(name) for name in ROLE_NUMBERS])
UNSEEN = -100  # in a table of logarithms, what the corpus never showed
_ACTIVE = 1  # among the kinds of head that have models
_VECTOR_LENGTH = 127  # of a context vector, whose cells are bytes

EVIDENCE = (
    "advised governor", "advised role", "phrase type", "type at distance", "local attachment",
    "head-handle attraction", "head-head attraction",
)  # fmt: skip
_LEXICAL = [EVIDENCE.index("head-handle attraction"), EVIDENCE.index("head-head attraction")]


class Knowledge:
    """The learned tables. Rows for lemmas and columns for handles keep 0 for the unknown."""

    def __init__(self, meta: dict[str, Any], tables: dict[str, Array]) -> None:
        self.tables, self.weights = tables, meta["weights"]
        self.lemmas = {lemma: row for row, lemma in enumerate(meta["lemmas"].split("\n"), 1)}
        self.handles = {handle: column for column, handle in enumerate(meta["handles"], 1)}
        # By part of speech, its phrase type if several share one; and the types of clitics.
        self._types = np.array(meta["types"]) if "types" in meta else None
        self.doubling: list[int] = meta.get("doubling", [])
        self._barriers = np.array(meta.get("barriers", []), np.int32)  # 1 for the tags of each kind

    def types_of(self, pos: Array) -> Array:
        """The phrase type that each part of speech heads."""
        return pos if self._types is None else self._types[pos]

    def _type_fit(self, chunks: Chunks, labels: Candidates) -> Array:
        chunk, governor = labels.chunk, labels.governor
        kinds = chunks.pos[chunk], chunks.pos[governor], np.minimum(chunks.handle[chunk], 1)
        fit = self.tables["by_type"][(*kinds, (governor > chunk).astype(int), labels.role)]
        return np.where(governor == TOP, 0, fit)

    def filtered(self, chunks: Chunks, labels: Candidates) -> Candidates:
        """Drop roles that the corpus never gave to such a phrase type, or with this preposition."""
        handle, pos = chunks.handle[labels.chunk], chunks.pos[labels.chunk]
        seen = self.tables["roles_of_handle"][handle, labels.role]
        return labels.only(seen & self.tables["roles_of_type"][pos, labels.role])

    def evidence(self, chunks: Chunks, labels: Candidates) -> list[Array]:
        """The constraints that hold in any context, in the order of EVIDENCE.

        Those of `_along_arcs` follow, in a model that names barriers.
        """
        chunk, attached = labels.chunk, labels.governor != TOP
        governor = np.where(attached, labels.governor, chunk)
        handle, vectors = chunks.handle[chunk], self.tables["vectors"]
        kinds = chunks.pos[chunk], chunks.pos[governor], np.minimum(handle, 1)
        distance = np.abs(chunks.head[chunk] - chunks.head[governor])
        is_verb = self.tables["is_verb"][chunks.pos[governor]]
        cosine = np.einsum(
            "ij,ij->i",
            vectors[chunks.lemma[chunk]],
            vectors[chunks.lemma[governor]],
            dtype=np.int32,
        )
        return [
            labels.attraction,
            labels.fitness,
            self._type_fit(chunks, labels) / UNIT,
            self.tables["by_distance"][(*kinds, distance_bucket(chunk, labels.governor))],
            np.log1p(distance) * (handle > 0),
            self.tables["by_handle"][is_verb, chunks.lemma[governor], handle] / UNIT * attached,
            cosine / _VECTOR_LENGTH**2 * attached,
            *(self._along_arcs(chunks, labels, governor) if len(self._barriers) else ()),
        ]

    def _along_arcs(self, chunks: Chunks, labels: Candidates, governor: Array) -> list[Array]:
        """An arc's length, the likeness of conjuncts, and the barriers that it passes over.

        Of each kind it may pass some, and an odd number, as when it leads out of a quotation.
        """
        chunk, joins = labels.chunk, labels.role == ROLE_NUMBERS["conjunct"]
        start = chunks.last[np.minimum(chunk, governor)]
        end = np.maximum(chunks.first[np.maximum(chunk, governor)] - 1, start)
        counted = self._barriers.take(chunks.words, 1).cumsum(1)
        passed = counted.take(end, 1) - counted.take(start, 1)
        alike = (joins & (own[chunk] == own[governor]) for own in (chunks.pos, chunks.handle))
        return [np.log1p(end - start), joins, *alike, *(passed > 0), *(passed & 1)]

    def _similarity(self, chunks: Chunks, labels: Candidates, slot: Array) -> Array:
        """Half from agreement in form, half from the categories of the verb's usual fillers."""
        chunk, governor = labels.chunk, labels.governor
        agreement = self.tables["agreement"][slot, chunks.pos[chunk], chunks.pos[governor]]
        category = self.tables["category"][chunks.lemma[chunk]]
        kind = np.where(slot == SLOT_OF_ROLE[ROLE_NUMBERS["subject"]], chunks.passive[governor], 1)
        selection = self.tables["selection"]
        verb = np.where(chunks.lemma[governor] < len(selection), chunks.lemma[governor], 0)
        fit = selection[verb, kind, category] * (slot <= SLOT_OF_ROLE[ROLE_NUMBERS["object"]])
        similarity: Array = (np.tanh(agreement / UNIT) + np.tanh(fit / UNIT)) / 2
        return similarity

    def models(self, chunks: Chunks, governors: Array) -> Models:
        """The models of these chunks: a verb's by its lemma and voice, any other's as a noun's."""
        kind = self.tables["is_verb"][chunks.pos[governors]] * (1 + chunks.passive[governors])
        lemma = chunks.lemma[governors]
        priors = self.tables["model_priors"][kind, lemma]
        at, rank = np.nonzero(priors > UNSEEN)
        model = self.tables["models"][kind[at], lemma[at], rank]
        allows, requires = self.tables["allows"][model], self.tables["requires"][model]
        return Models(governors[at], priors[at, rank] / UNIT, allows, requires)

    def transitivity(self, verb: str) -> float:
        """The chance that a verb in the active voice has an object."""
        tables, row = self.tables, self.lemmas.get(verb, 0)
        chances = np.exp(tables["model_priors"][_ACTIVE, row] / UNIT)
        slot = SLOT_OF_ROLE[ROLE_NUMBERS["object"]]
        return float(
            np.average(tables["requires"][tables["models"][_ACTIVE, row], slot], 0, chances)
        )

    def problem(
        self, chunks: Chunks, labels: Candidates, advised: bool, attracted: bool
    ) -> tuple[Problem, Weights]:
        """The labelling problem for these candidates, and the weights that go with it."""
        weights = self.weights["advised" if advised else "unadvised"]
        evidence = np.zeros(len(labels.chunk))
        for at, constraint in enumerate(self.evidence(chunks, labels)):
            if attracted or at not in _LEXICAL:
                evidence += weights["evidence"][at] * constraint
        slot = SLOT_OF_ROLE[labels.role]
        contested = np.bincount(labels.chunk)[labels.chunk] > 1
        disputed = labels.governor[contested & (slot < len(SLOTS))]
        problem = Problem(
            chunks.sentence,
            labels.chunk,
            labels.governor,
            slot,
            self._similarity(chunks, labels, slot),
            evidence,
            np.array(list(SLOTS.values())),
            self.models(chunks, np.bincount(disputed).nonzero()[0]),
            labels.loose,
            np.isin(chunks.pos, self.doubling)[labels.chunk] if self.doubling else None,
        )
        return problem, Weights(tuple(weights["roles"]), tuple(weights["models"]))


@cache
def load_knowledge(language: Language) -> Knowledge:
    """A language's tables."""
    return Knowledge(*language.model(MODEL_FILE, "attachment", FORMAT_VERSION))
