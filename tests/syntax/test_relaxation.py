"""The solver, on the Spanish example of Atserias, Padró and Rigau and on made-up problems."""

import numpy as np
import pytest

from semparse.syntax.relaxation import Models, Problem, Weights, choose, relax
from semparse.syntax.tree import TOP

PAPER_WEIGHTS = Weights((0, 1, -1, -1, -1, 1, -1), (0, 1, -1, 1))
NOUN_ATTRACTS_DE = 1.0  # the paper has this head-handle constraint, but does not give its value
SLOTS = ["starter", "entity", "destination", "se", "modif", "adjunct"]

# "Este año en el congreso del partido se habló de las pensiones"
CHUNKS = {  # first and last word, phrase type, handle, semantics
    "año": ((0, 1), "NP", "", {"Time"}),
    "congreso": ((2, 4), "PP", "en", {"Top"}),
    "partido": ((5, 6), "PP", "de", {"Group", "Human"}),
    "se": ((7, 7), "SE", "", {"Top"}),
    "hablar": ((8, 8), "VP", "", {"Communication"}),
    "pensión": ((9, 11), "PP", "de", {"Top"}),
}
TALK = [
    ("entity", "PP", {"de", "sobre"}, "Top", False),
    ("destination", "PP", {"con"}, "Top", False),
]
MODELS = {  # each role: name, phrase type, handles, semantics, compulsory
    "basic": [("starter", "NP", {""}, "Human", False), *TALK],
    "impersonal": [("se", "SE", {""}, "Top", True), *TALK],
    "Nde": [("modif", "PP", {"de"}, "Top", True)],
    "NONE": [],
}
MODELS_OF_TYPE = {"VP": ["basic", "impersonal", "NONE"], "SE": ["NONE"]}


def problem_of(labels, count, models=()):
    """Labels are (chunk, governor, slot, similarity, evidence); models are (chunk, name)."""
    chunk, governor, slot, similarity, evidence = map(np.array, zip(*labels, strict=True))

    def table(compulsory):
        rows = [[r[0] for r in MODELS[name] if r[4] or not compulsory] for _, name in models]
        return np.array([[slot in row for slot in SLOTS[:-1]] for row in rows], int).reshape(-1, 5)

    owners = np.array([owner for owner, _ in models], int)
    known = Models(owners, np.zeros(len(models)), table(False), table(True))
    unique = np.ones(5)
    return Problem(np.zeros(count, int), chunk, governor, slot, similarity, evidence, unique, known)


def spanish():
    chunks = list(CHUNKS.values())
    models = [
        (at, m) for at, c in enumerate(chunks) for m in MODELS_OF_TYPE.get(c[1], ["Nde", "NONE"])
    ]
    labels = {}

    def nearness(at, governor):
        """Local attachment: a prepositional phrase loses for each word in between."""
        (one, kind, *_), (other, *_) = chunks[at], chunks[governor]
        return (1 - max(one[0] - other[1], other[0] - one[1])) * (kind == "PP")

    for at, (_, kind, handle, semantics) in enumerate(chunks):
        labels[at, TOP, 5] = (0.0, 0.0)
        if kind in ("NP", "PP") and handle not in ("de", "sobre", "con"):
            labels[at, 4, 5] = (0.0, 0.0)  # no model lists its handle: it may be the verb's adjunct
        for governor, model in models:
            for role, wanted, handles, asked, _ in MODELS[model]:
                if governor != at and kind == wanted and handle in handles:
                    similarity = 1.0 if asked == "Top" or asked in semantics else -1.0
                    evidence = nearness(at, governor) + NOUN_ATTRACTS_DE * (model == "Nde")
                    labels[at, governor, SLOTS.index(role)] = (similarity, evidence)
    return problem_of(
        [(*key, *value) for key, value in labels.items()], len(chunks), models
    ), models


def test_the_papers_example():
    problem, models = spanish()
    solution, names = relax(problem, PAPER_WEIGHTS, rounds=30), [*CHUNKS, "TOP"]
    roles = {
        names[at]: (SLOTS[problem.slot[label]], names[problem.governor[label]])
        for at, label in enumerate(choose(problem, solution.roles))
        if problem.governor[label] != TOP
    }
    assert roles == {
        "año": ("adjunct", "hablar"),
        "congreso": ("adjunct", "hablar"),
        "se": ("se", "hablar"),
        "pensión": ("entity", "hablar"),
        "partido": ("modif", "congreso"),
    }
    best = {names[at]: name for _, (at, name) in sorted(zip(solution.models, models, strict=True))}
    assert best == dict.fromkeys(CHUNKS, "NONE") | {"hablar": "impersonal", "congreso": "Nde"}


def test_two_verbs_compete_for_their_arguments():
    """Both nouns lean to the first verb, which can take only one of them."""
    labels = [(0, 1, 0, 1, 3.0), (0, 3, 0, 1, 0.0), (1, TOP, 5, 0, 0.0)]
    labels += [(2, 1, 0, 1, 0.3), (2, 3, 0, 1, 0.0), (3, 1, 5, 0, 0.0)]
    problem = problem_of(labels, 4, [(1, "basic"), (3, "basic")])
    chosen = choose(problem, relax(problem, PAPER_WEIGHTS).roles)
    assert problem.governor[chosen].tolist() == [1, TOP, 3, 1]


def test_an_indirect_cycle_loses_weight():
    labels = [(0, 1, 5, 0, 0.0), (1, 2, 5, 0, 0.0), (2, 0, 5, 0, 0.2), (2, 3, 5, 0, 0.0)]
    problem = problem_of([*labels, (3, TOP, 5, 0, 0.0)], 4)
    weights = relax(problem, PAPER_WEIGHTS).roles
    assert weights[3] > weights[2]


@pytest.mark.parametrize("seed", range(30))
def test_the_choice_is_always_a_forest(seed):
    chance, count = np.random.default_rng(seed), 12
    labels = [
        (at, governor, 5, 0.0, chance.normal() * 4)
        for at in range(count)
        for governor in sorted({int(g) for g in chance.integers(0, count, 2)} - {at} or {TOP})
    ]
    problem = problem_of(labels, count)
    weights = relax(problem, PAPER_WEIGHTS).roles
    assert np.allclose(np.bincount(problem.chunk, weights), 1)
    above = [TOP if label < 0 else problem.governor[label] for label in choose(problem, weights)]
    for at in range(count):
        for _ in range(count):
            at = at if at == TOP else above[at]
        assert at == TOP
