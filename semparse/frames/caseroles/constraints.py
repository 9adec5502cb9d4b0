"""The constraints on a batch's models and roles, from the counts, the parse and the advice."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from semparse.frames.caseroles import counts
from semparse.frames.caseroles.advice import Opinion
from semparse.frames.caseroles.features import Scene
from semparse.frames.caseroles.relaxation import Constraints, Problem
from semparse.frames.caseroles.sentences import Verbs
from semparse.frames.columns import codes, find, group_starts, members
from semparse.support.archive import Array
from semparse.syntax.knowledge import Knowledge

# The paper's three kinds, and ours. "TOP" is a constant, and belongs to every choice of kinds.
KINDS = {
    "subcategorisation": (
        "model prior", "voice", "model support", "complements", "model inconsistence",
        "filler", "form", "agreement", "category", "local attachment", "role support", "selection",
        "role inconsistence", "compulsory role", "role uniqueness",
    ),
    "structural": ("attached", "closed", "complete", "no overlap"),
    "statistical": ("head-handle", "handle-verb", "head-head"),
    "advice": ("advised model", "advised phrase", "advised role"),
}  # fmt: skip
_LEAST_MODEL = 0.01  # the least chance of a model that is a label
_BESIDE_ADVICE = 0.1  # the same by the counts, where the advice proposes labels too
_SURE = 0.99  # no model needs or refuses a role more surely
_VECTOR_LENGTH = 127


def _even(size: int) -> Array:
    return np.full((1, size), 1 / size)


class Constrainer:
    """Sets the problem. Heads attract each other by the context vectors of attachment."""

    def __init__(
        self, meta: Mapping[str, Any], arrays: Mapping[str, Array], knowledge: Knowledge
    ) -> None:
        self.counts, self._models = counts.Counts(arrays), len(meta["models"])
        self._core = np.array([role in meta["core"] for role in meta["roles"]])
        lemmas = codes(knowledge.lemmas)
        order = lemmas.argsort(kind="stable")
        self._lemmas, self._rows = lemmas[order], np.append(order + 1, 0)
        self._vectors = knowledge.tables["vectors"]

    def knows(self, verbs: Verbs) -> Array:
        """Whether the corpus has each verb."""
        cases = self.counts.seen(counts.of_model(verbs)["verb"][-1], self._models)
        known: Array = cases.sum(1) > 0
        return known

    def problem(self, scene: Scene, opinion: Opinion | None) -> Problem:
        """The variables, labels and constraints of a batch that has a verb."""
        p, table, verbs = scene.phrases, self.counts, scene.verbs
        chances = {
            name: table.chances(chain, _even(self._models))
            for name, chain in counts.of_model(verbs).items()
        }
        prior = chances["verb"]
        on_models = {"model prior": np.log(prior), "voice": np.log(chances["voice"])}
        likeliest = np.maximum(prior, chances["voice"])
        possible = likeliest >= _LEAST_MODEL
        if opinion:
            on_models["advised model"] = opinion.models
            possible = (likeliest >= _BESIDE_ADVICE) | (opinion.models >= np.log(_LEAST_MODEL))
        model_verb, model = possible.nonzero()
        phrase, label = members(group_starts(model_verb, len(verbs.at)), p.verb)

        on_roles, form = self._on_roles(scene, opinion)
        asked = counts.of_role_in_model(scene, phrase, model[label])
        in_model = table.chances(asked["model"], form[phrase])
        selected = table.chances(asked["selection"], in_model)
        [chain] = counts.of_model_by_phrase(scene).values()
        by_phrase = table.chances(chain, prior[p.verb]) / prior[p.verb]
        [chain] = counts.of_roles_taken(verbs.unit[model_verb], model).values()
        return Problem(
            p.verb,
            np.unique(p.head, return_inverse=True)[1],
            on_roles,
            _overlaps(scene),
            self._core,
            model_verb,
            model,
            {name: values[possible] for name, values in on_models.items()},
            table.shares(chain, len(self._core)).clip(1 - _SURE, _SURE),
            phrase,
            label,
            np.log(in_model / form[phrase]),
            np.log(selected / in_model),
            np.log(by_phrase[phrase, model[label]]),
        )

    def _on_roles(self, scene: Scene, opinion: Opinion | None) -> tuple[Constraints, Array]:
        """Those that hold in any context, and the chance of each role by the phrase's form."""
        p, table, asked = scene.phrases, self.counts, counts.of_role(scene)
        form = table.chances(asked.pop("form"), _even(len(self._core)))
        on_roles = {
            name: np.log(table.chances(chain, form) / form) for name, chain in asked.items()
        }
        on_roles["form"] = np.log(form)
        fills = table.chances(counts.of_filling(scene)["filler"], _even(2))
        ends = scene.lemma, scene.tokens.lemma[scene.anchor]
        vectors = (self._vectors[self._rows[find(self._lemmas, lemma)]] for lemma in ends)
        on_phrases = {
            "TOP": np.ones(len(p.head)),
            "filler": np.log(fills[:, 1] / fills[:, 0]),
            "local attachment": np.log(scene.distance) * scene.has_handle,
            "attached": p.attached,
            "closed": p.closed,
            "complete": p.complete,
            "head-head": np.einsum("ij,ij->i", *vectors, dtype=np.int32) / _VECTOR_LENGTH**2,
        }
        if opinion:
            on_phrases["advised phrase"], on_roles["advised role"] = opinion.phrases, opinion.roles
        return on_roles | {name: values[:, None] for name, values in on_phrases.items()}, form


def _overlaps(scene: Scene) -> tuple[Array, Array]:
    p = scene.phrases
    one, other = members(group_starts(p.verb, len(scene.verbs.at)), p.verb)
    meet = (p.first[one] <= p.last[other]) & (p.first[other] <= p.last[one])
    meet &= p.head[one] != p.head[other]
    return one[meet], other[meet]
