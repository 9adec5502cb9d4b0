"""Weighs the entities that a mention may mean, and the chance that it means a new one."""

from collections.abc import Mapping, Sequence
from math import exp
from typing import NamedTuple, Protocol

import numpy as np

from semparse.document.coreference.concord import concord_features
from semparse.document.coreference.noting import FAR, QUICK_FADE, SLOW_FADE, pronoun_kind
from semparse.document.entities import Entities, Entity
from semparse.document.mentions.candidates import NOWHERE, Candidate
from semparse.document.mentions.network import PULLS, SEEKS, UNIT, WEIGHING, WEIGHS, WIDTH, Network

FEATURES, VALUES = 21, 32  # of an option, and of a feature; a new entity has 0 for each
NO_PULL = 1  # the last feature, without the transformer
FORMS = {"pronoun": 0, "description": 1, "name": 2}
# How the syntax ties an option to the mention.
UNTIED, UPPER_SUBJECT, SUBJECT, GOVERNOR, OWNER, PARTNER = range(1, 7)

_EDGES = (0, 1, 2, 3, 4, 5, 7, 10, 14, 20, 30, 45, FAR)
_BUCKETS = tuple(sum(edge <= value for edge in _EDGES) for value in range(FAR + 1))
_FARTHEST = len(_EDGES)
_TYPES = {None: 1, "person": 2, "organisation": 3, "place": 4}
_STEPS = 3  # of salience, to a unit of its square root
_CROWD, _OPENING = 12, 3  # options; sentences
_SILENT = bytes(WIDTH)


class Scene(NamedTuple):
    """Where a mention stands."""

    entities: Entities
    at_word: dict[int, int]  # the entities of its sentence so far, by head token
    quoted: bool


class Chooser(Protocol):
    """The `Ranker`, or what stands in for it in training."""

    def chances(
        self, own: Candidate, options: Sequence[Entity], features: bytes, clock: int
    ) -> list[float]:
        """Of each option, and last of a new entity."""


def ties_of(own: Candidate, at_word: dict[int, int]) -> dict[int | None, int]:
    """How the syntax ties entities to a mention."""
    ties, get = own.ties, at_word.get
    return {
        get(ties.upper_subject): UPPER_SUBJECT,
        get(ties.subject): SUBJECT,
        get(ties.governor): GOVERNOR,
        get(ties.owner): OWNER,
        get(ties.partner): PARTNER,
    }


def features_of(
    own: Candidate, options: Sequence[Entity], scene: Scene, likes: Mapping[int, int]
) -> bytes:
    """A row for each option and one for a new entity. `likes` says how their names match."""
    entities, at_word, quoted = scene
    now, clock, tied = entities.sentence, entities.clock, ties_of(own, at_word)
    gender = own.gender or (own.name.usual_gender if own.name and own.type == "person" else None)
    owner, described = at_word.get(own.ties.owner, NOWHERE), own.form == "description"
    pulls: dict[int, int] = {}
    for word, number in at_word.items() if own.pull else ():
        pulls[number] = max(pulls.get(number, 0), own.pull[word])
    elsewhere = PULLS + max(pulls.values()) if pulls else NO_PULL
    opens = 15 * (entities.paragraph_from == now)
    governor = own.ties.governor
    crowd = min(len(options), _CROWD) + _CROWD * (now < _OPENING)
    buckets, rows, named = _BUCKETS, list[int](), 0
    kind = 5 * pronoun_kind(own) if own.form == "pronoun" else 0
    more: list[tuple[int, ...]] = []
    if own.concord:
        ties = [tied.get(each.number, UNTIED) for each in options]
        more = concord_features(own, options, entities, quoted, ties)
    for rank, entity in enumerate(options, 1):
        number, gap = entity.number, now - entity.sentence
        gap = gap if gap < FAR else FAR
        salience = int(_STEPS * (entity.salience * QUICK_FADE[gap]) ** 0.5) + 1
        presence = int(_STEPS * (entity.presence * SLOW_FADE[gap]) ** 0.5) + 1
        mentions, subject = clock - entity.last_at, now - entity.subject_in
        anchored, narrated = now - entity.anchored_in, now - entity.narrated_in
        words, paragraphs = own.word - entity.word, entities.paragraph - entity.paragraph
        named += bool(entity.name)
        if more:
            rows += more[rank - 1]
        rows += (
            rank,
            crowd,
            buckets[gap],
            buckets[mentions] if mentions < FAR else _FARTHEST,
            buckets[subject] if subject < FAR else _FARTHEST,
            buckets[anchored] if anchored < FAR else _FARTHEST,
            (buckets[narrated] if narrated < FAR else _FARTHEST) + _FARTHEST * quoted,
            1 if gap else 2 if words < 0 else 2 + buckets[words if words < FAR else FAR],
            buckets[entity.count] if entity.count < FAR else _FARTHEST,
            salience if salience < VALUES else VALUES - 1,
            presence if presence < VALUES else VALUES - 1,
            1
            + entity.gender_by
            + (0 if not gender else 5 if gender == entity.gender else 10)
            + 15 * entity.plural,
            1 + entity.pronoun + kind,
            tied.get(number, UNTIED)
            + (0 if gap else PARTNER * (1 + (entity.governor == governor))),
            1
            + quoted
            + 2 * entity.quoted
            + 4 * (own.role == entity.role)
            + 8 * (own.verb == entity.verb),
            _TYPES[entity.type]
            + 4 * (entity.type == own.type)
            + 8 * (entity.named_count if entity.named_count < 2 else 2),
            _wording(own, entity, owner) if described else 1 + likes.get(number, 0),
            1 + (named if entity.name else 0),
            1 + (paragraphs if paragraphs < 3 else 3) + 4 * quoted + 8 * entity.quoted + opens,
            1 + entity.introduced + 5 * (entity.subject_count if entity.subject_count < 5 else 5),
            pulls.get(number, elsewhere),
        )
    return bytes(rows) + bytes(len(rows) // len(options))


def _wording(own: Candidate, entity: Entity, owner: int) -> int:
    """How a description's noun, modifiers and owner compare with the entity's."""
    if own.lemma in entity.nouns:
        noun = (
            3
            if own.wording == entity.wording
            else 4 + bool(own.wording) + bool(own.wording and entity.wording)
        )
    else:
        noun = 2 if entity.names and own.lemma in entity.names[0].words else 1
    if owner == NOWHERE or entity.owner == NOWHERE:
        return noun + 6 * (owner != entity.owner)
    return noun + (12 if owner == entity.owner else 18)


class Ranker:
    """The half of the network that compares a mention with entities."""

    def __init__(self, network: Network) -> None:
        arrays = network.arrays
        self._tables = list(arrays["features"].astype(np.float32))
        self._offsets = np.arange(0, len(self._tables[0]), VALUES)[:, None]
        self._deeper, self._deeper_bias = arrays["deeper"], arrays["deeper_bias"]
        self._final = arrays["final"]

    def chances(
        self, own: Candidate, options: Sequence[Entity], features: bytes, clock: int
    ) -> list[float]:
        """Of each option, and last of a new entity."""
        count = len(options) + 1
        rows = np.frombuffer(features, np.uint8).reshape(count, -1).T + self._offsets
        parts = [each.last for each in options]
        parts += _SILENT, *[each.anchor or _SILENT for each in options], _SILENT
        parts += own.vector[SEEKS] * count, own.vector[WEIGHS]
        vectors = np.frombuffer(b"".join(parts), np.int8).astype(np.float32)
        hidden = np.add.reduce(self._tables[FORMS[own.form]].take(rows, 0))
        hidden += np.add.reduce(vectors[:-WIDTH].reshape(-1, count, WIDTH))
        np.maximum(hidden, 0, out=hidden)
        deeper = hidden.dot(self._deeper)
        deeper += self._deeper_bias
        scores = np.maximum(deeper, 0, out=deeper).dot(self._final).tolist()
        weighed = hidden.dot(vectors[-WIDTH:]).tolist()
        scores = [
            one + other / (UNIT * UNIT * WEIGHING)
            for one, other in zip(scores, weighed, strict=True)
        ]
        best = max(scores)
        odds = [exp(score - best) for score in scores]
        total = sum(odds)
        return [each / total for each in odds]
