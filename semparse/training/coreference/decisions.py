"""Runs the resolver over training documents, and records its choices with the right answers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from semparse.document.coreference.ranker import FORMS, Ranker
from semparse.document.coreference.resolution import Resolver
from semparse.document.entities import Entities, Entity
from semparse.document.mentions.candidates import GROUP, IT, NOWHERE, Candidate
from semparse.document.mentions.encoder import Encoder
from semparse.document.mentions.network import Network
from semparse.language import Language
from semparse.training.coreference.texts import Text

_GAP_WEIGHT, _PRONOUN_WEIGHT = 2.0, 1.0
_OTHER_WEIGHT = 0.6


class Decision(NamedTuple):
    """One choice. Mentions are rows of their document, and the last option is a new entity."""

    row: int
    form: int
    features: bytes
    lasts: list[int]
    anchors: list[int]
    right: list[bool]
    weight: float


class _Asked(NamedTuple):
    own: Candidate
    row: int
    features: bytes
    numbers: list[int]
    groups: list[bool]
    lasts: list[int]
    anchors: list[int]


class _Recorder:
    """A `Chooser`. With no ranker it follows the gold."""

    def __init__(self, text: Text, ranker: Ranker | None) -> None:
        self._text, self._ranker, self.asked = text, ranker, list[_Asked]()

    def chances(
        self, own: Candidate, options: Sequence[Entity], features: bytes, clock: int
    ) -> list[float]:
        rows = self._text.rows
        lasts = [rows[each.last_at] for each in options]
        anchors = [NOWHERE if e.anchor_at == NOWHERE else rows[e.anchor_at] for e in options]
        numbers = [each.number for each in options]
        groups = [each.introduced == GROUP for each in options]
        self.asked.append(_Asked(own, rows[clock], features, numbers, groups, lasts, anchors))
        if self._ranker:
            return self._ranker.chances(own, options, features, clock)
        right = _right(self._text, self.asked[-1])
        return list(map(float, right)) if right else [0.0] * len(options) + [1.0]


def decisions_in(
    texts: Sequence[Text], language: Language, network: Network, guided: bool
) -> Iterator[list[Decision]]:
    """Those of each document. Its entities are the network's own or, if `guided`, the gold's."""
    encoder, ranker = Encoder(network), None if guided else Ranker(network)
    for text in texts:
        if text.marked == "names" or (guided and text.marked == "pair"):
            yield []
            continue
        recorder, pairs = (
            _Recorder(text, ranker),
            zip(text.drafts, encoder.encoded(text.found, text.inputs), strict=True),
        )
        drafts = [
            replace(d, observation=replace(d.observation, candidates=own)) for d, own in pairs
        ]
        Resolver(language, recorder).resolve(drafts, Entities())
        entities = [
            referent.entity if referent else NOWHERE
            for draft in drafts
            for own, referent in zip(draft.observation.candidates, draft.referents, strict=True)
            if own.person == 3
        ]
        found = []
        for asked in recorder.asked:
            paired = text.marked == "pair"
            right = _right_of_pair(text, asked, entities) if paired else _right(text, asked)
            if right and any(right):
                weight = _PRONOUN_WEIGHT if asked.own.form == "pronoun" else _OTHER_WEIGHT
                about = asked.row, FORMS[asked.own.form], asked.features, asked.lasts, asked.anchors
                found.append(Decision(*about, right, _GAP_WEIGHT if paired else weight))
        yield found


def _right(text: Text, asked: _Asked) -> list[bool] | None:
    """The entities last described as the right one; failing those, last mentioned as it."""
    gold = text.gold[asked.row]
    if gold is None:
        empty = text.marked == "all" and asked.own.form == "pronoun" and asked.own.suits == IT
        empty |= asked.own.unspoken  # the parse has missed a subject, or the verb has none
        return [False] * len(asked.lasts) + [True] if empty else None
    for rows in (asked.anchors, asked.lasts):
        others = [None if row == NOWHERE else text.gold[row] for row in rows]
        right = [other is not None and other.entity == gold.entity for other in others]
        if any(right):
            break
    if text.marked == "typed" and any(asked.groups) and not any(right):
        return [*asked.groups, True]  # LitBank seldom marks a coordination as a whole
    return [*right, not any(right)]


def _right_of_pair(text: Text, asked: _Asked, entities: list[int]) -> list[bool] | None:
    """The entity of the right name, or where neither is right, any other."""
    gold = text.gold[asked.row]
    if gold is None or gold.form != "pronoun":
        return None
    names = [
        (entities[row], each) for row, each in enumerate(text.gold) if each and each.form == "name"
    ]
    if wanted := [number for number, name in names if name.entity == gold.entity]:
        return [*(number in wanted for number in asked.numbers), False]
    wrong = [number for number, _ in names]
    return [*(number not in wrong for number in asked.numbers), True]
