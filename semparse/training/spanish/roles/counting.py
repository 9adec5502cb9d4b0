"""Counts the answers to the labeller's questions, and lists each verb's models."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import msgspec
import numpy as np

from semparse.frames.caseroles import counts
from semparse.frames.caseroles.models import rule_of
from semparse.frames.columns import code, run_sizes
from semparse.frames.lookup import CountedRule, RoleEntry, UnitEntry
from semparse.frames.rules import FrameRule
from semparse.lexicon import wordnet
from semparse.lexicon.restrictions import ANY
from semparse.support.archive import Array
from semparse.syntax.tree import Parse
from semparse.training.spanish.roles.examples import CORE, MODELS, ROLES, UNLABELLED, Examples

_OUTCOME_BITS = 8
_LEAST_CASES = {"head-handle": 2, "selection": 2}  # of a context, in the largest tables
_MOST_PATTERNS = 10
_MISCELLANY = "noun.Tops"  # the most general nouns of every class
_LEAST_FILLERS, _MOST_CLASSES, _COVERED = 5, 2, 0.7  # for a role to be shown with its usual classes


def _cases(examples: Examples) -> Iterator[tuple[counts.Questions, Array, Array]]:
    """Questions, the rows that the corpus answers, and its answers."""
    scene, model, role, exact, counted, judged = examples
    verbs, verb = (model != UNLABELLED).nonzero()[0], scene.phrases.verb[counted]
    yield counts.of_model(scene.verbs), verbs, model[verbs]
    yield counts.of_model_by_phrase(scene), counted, model[verb]
    yield counts.of_filling(scene), judged.nonzero()[0], exact[judged]
    yield counts.of_role(scene), counted, role[counted]
    asked = counts.of_role_in_model(scene, counted, model[verb])
    yield asked, np.arange(len(counted)), role[counted]
    taken = counts.of_roles_taken(scene.verbs.unit, model)
    yield taken, *np.divmod(np.unique(verb * len(ROLES) + role[counted]), len(ROLES))
    yield taken, verbs, np.full(len(verbs), len(ROLES))


def count(batches: Sequence[Examples]) -> dict[str, Array]:
    """The arrays that `Counts` reads."""
    seen: dict[str, list[Array]] = defaultdict(list)
    for examples in batches:
        for questions, rows, outcomes in _cases(examples):
            for name, chain in questions.items():
                seen[name] += [
                    keys[rows].astype(np.int64) << _OUTCOME_BITS | outcomes for keys in chain
                ]
    kept = []
    for name, parts in seen.items():
        cases = np.concatenate(parts)
        _, context, total = np.unique(
            cases >> _OUTCOME_BITS, return_inverse=True, return_counts=True
        )
        kept.append(cases[total[context] >= _LEAST_CASES.get(name, 1)])
    cases, times = np.unique(np.concatenate(kept), return_counts=True)
    starts, sizes = run_sizes(cases >> _OUTCOME_BITS)
    return {
        "context keys": (cases[starts] >> _OUTCOME_BITS).astype(np.int32),
        "context sizes": sizes.astype(np.uint8),
        "outcomes": cases.astype(np.uint8),
        "counts": np.minimum(times, np.iinfo(np.uint16).max).astype(np.uint16),
    }


class Catalogue:
    """The patterns and fillers of each verb's models."""

    def __init__(self) -> None:
        self._patterns: dict[tuple[str, str], Counter[FrameRule]] = defaultdict(Counter)
        self._fillers: dict[tuple[str, str], dict[str, Counter[str]]] = defaultdict(dict)
        self._classes = {code(name): name for name in wordnet.lexnames() if name != _MISCELLANY}

    def add(self, examples: Examples, parses: Sequence[Parse]) -> None:
        """Note a batch. A pattern has only the arguments."""
        scene, roles = examples.scene, defaultdict(list)
        for row in examples.counted.tolist():
            roles[scene.phrases.verb[row]].append((row, ROLES[examples.role[row]]))
        for verb in (examples.model != UNLABELLED).nonzero()[0].tolist():
            frame = scene.verbs.units[verb], MODELS[examples.model[verb]]
            arguments = [(row, role) for row, role in roles[verb] if role in CORE]
            self._patterns[frame][rule_of(parses, scene, verb, arguments)] += 1
            for row, role in roles[verb]:
                fillers = self._fillers[frame].setdefault(role, Counter())
                fillers[self._classes.get(scene.category[row], ANY)] += 1

    def packed(self, name: str) -> Array:
        """As `read_entries` reads them."""
        frames = sorted(self._patterns, key=lambda own: (own[0], -self._patterns[own].total(), own))
        entries = [self._entry(name, *frame) for frame in frames]
        return np.frombuffer(zlib.compress(msgspec.json.encode(entries), 9), np.uint8)

    def _entry(self, name: str, unit: str, model: str) -> UnitEntry:
        roles = [
            RoleEntry(role, role in CORE, _usual(fillers) if role in CORE else ANY)
            for role, fillers in sorted(self._fillers[unit, model].items())
        ]
        patterns = [
            CountedRule(*p) for p in self._patterns[unit, model].most_common(_MOST_PATTERNS)
        ]
        spaced = unit.replace("_", " ")
        return UnitEntry(name, f"{unit}.{model}", f"{spaced}.v", None, (*roles,), (*patterns,))


def _usual(fillers: Counter[str]) -> str:
    """The few WordNet classes that most of a role's nouns belong to, if there are such."""
    nouns = Counter({name: times for name, times in fillers.items() if name != ANY})
    for size in range(1, _MOST_CLASSES + 1):
        usual = dict(nouns.most_common(size))
        if nouns.total() >= _LEAST_FILLERS and sum(usual.values()) >= _COVERED * nouns.total():
            return " | ".join(usual)
    return ANY
