"""Gives each mention of a batch a type and a short vector.

All products are of whole numbers that are exact in floating point, so any batch gives one result.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple, Protocol, get_args

import numpy as np
from msgspec.structs import replace

from semparse.document.mentions.candidates import HE_OR_SHE, IT, THEY, Candidate, Found
from semparse.document.mentions.network import PULLS, VECTOR, Network
from semparse.record.entities import EntityType
from semparse.support.archive import Array
from semparse.syntax.tree import TOP, Parse
from semparse.text.recurrent import ZERO

TYPES: tuple[EntityType | None, ...] = (*get_args(EntityType), None)
_BYTE = 127
# How far, in the network's units, the score of a type may lie below the best one's
_UNTYPED_NAME = 8  # the handicap of a name's having no type
_OVERRULES, _OVERRULES_ACCURATE = 4, 24  # the tagger's type of a name, if it lies further below
_MAY_BE_PERSON, _MAY_BE_THING, _MAY_BE_ORGANISATION = 56, 32, 16


class ContextReader(Protocol):
    """The accurate model."""

    def affinities(self, sentences: Sequence[Sequence[str]]) -> list[dict[int, Array]]:
        """By sentence and pronoun, a row for each word."""


class Inputs(NamedTuple):
    """A row for each candidate of the third person."""

    states: dict[str, Array]  # the tagger's, as signed bytes: at its head, and at its governor
    affinities: dict[int, Array]  # by the row of a pronoun


def inputs_of(
    parses: Sequence[Parse], found: Sequence[list[Found]], reader: ContextReader | None
) -> Inputs:
    """What the networks made of the candidates of a batch."""
    heads, governors, offset = list[int](), [], 0
    affinities = {}
    read = reader.affinities([parse.words.forms for parse in parses]) if reader else repeat({})
    for parse, sentence, pronouns in zip(parses, found, read, strict=False):
        for own, traits in sentence:
            if traits:
                if own.word in pronouns and own.form == "pronoun":
                    affinities[len(heads)] = _by_name(pronouns[own.word], parse, sentence)
                above = own.ties.governor
                heads.append(offset + own.word)
                governors.append(offset + (own.word if above == TOP else above))
        offset += len(parse.pos)
    if not heads:
        return Inputs({}, {})
    signed = (np.concatenate([parse.states for parse in parses]) - np.uint8(ZERO)).view(np.int8)
    return Inputs(
        {"head": signed.take(heads, 0), "governor": signed.take(governors, 0)}, affinities
    )


def _by_name(affinities: Array, parse: Parse, sentence: list[Found]) -> Array:
    """The head of a name takes the strongest affinities of its words."""
    pooled, starts = affinities.copy(), parse.words.starts
    for own, _ in sentence:
        if own.name:
            pooled[own.word] = affinities[
                bisect_left(starts, own.start) : bisect_left(starts, own.end)
            ].max(0)
    return pooled


class Encoder:
    """The half of the network that needs no other sentence. It may overrule the type of a name."""

    def __init__(self, network: Network, accurate: bool = False) -> None:
        self._meta, self._arrays = network
        self._overrules = _OVERRULES_ACCURATE if accurate else _OVERRULES

    def encoded(self, found: Sequence[list[Found]], inputs: Inputs) -> list[tuple[Candidate, ...]]:
        """The candidates of a batch, complete."""
        traits = [traits for sentence in found for _, traits in sentence if traits]
        if not traits:
            return [tuple(own for own, _ in sentence) for sentence in found]
        outputs = self._outputs(trait_rows(traits, self._meta["traits"]), inputs)
        packed = outputs[:, :VECTOR].clip(-_BYTE, _BYTE).astype(np.int8)
        scores = outputs[:, VECTOR:] - outputs[:, VECTOR:].max(1, keepdims=True)
        suits = HE_OR_SHE * (scores[:, 0] > -_MAY_BE_PERSON)
        suits |= IT * (scores[:, 1:].max(1) > -_MAY_BE_THING)
        suits |= THEY * (scores[:, :2].max(1) > -_MAY_BE_ORGANISATION)
        pulls = [b""] * len(traits)
        for row, affinities in inputs.affinities.items():
            pulls[row] = self._pull(affinities)
        third = (own for sentence in found for own, has_row in sentence if has_row)
        vectors = packed.view(f"V{VECTOR}")[:, 0].tolist()
        done = map(self._complete, third, vectors, scores.tolist(), suits.tolist(), pulls)
        return [tuple([next(done) if has_row else own for own, has_row in each]) for each in found]

    def _complete(
        self, own: Candidate, vector: bytes, scores: list[float], suits: int, pull: bytes
    ) -> Candidate:
        if own.form == "pronoun":
            return replace(own, vector=vector, pull=pull)
        name = own.name
        if name:
            scores[-1] -= _UNTYPED_NAME
        best = max(scores)
        kind = TYPES[scores.index(best)]
        if name and own.type:
            doubted = scores[TYPES.index(own.type)] < best - self._overrules
            kind = kind if doubted and not (name.standing or name.fixed) else own.type
        elif own.type and (kind == "person" or own.role == "subject"):
            kind, suits = own.type, IT | THEY  # "the company" is seldom a party of guests
        if own.concord and name and name.usual_gender and not kind:
            kind = "person"
        if own.plural:
            suits &= IT if name else 0  # "the United States"
        elif own.suits == IT | THEY:  # a body of people
            suits = 0
        elif "person" in (kind, own.type):
            suits |= HE_OR_SHE
        elif name and name.fixed and kind:
            suits = IT | THEY  # the user has the last word
        if kind == "person" and own.concord and own.concord.of_sex:
            own = replace(own, gender=own.concord.gender)
        return replace(own, vector=vector, suits=own.suits | suits, type=kind)

    def _outputs(self, rows: Array, inputs: Inputs) -> Array:
        arrays, steps = self._arrays, self._meta["steps"]
        hidden = np.add.reduce(arrays["traits"].take(rows, 0), dtype=np.int16).astype(np.float32)
        hidden *= np.float32(steps["traits"])
        for name, states in inputs.states.items():
            product = states.astype(np.float32) @ arrays[name].astype(np.float32)
            hidden += product * np.float32(steps[name])
        hidden += arrays["hidden_bias"]
        outputs = np.rint(hidden).clip(0, 2 * _BYTE) @ arrays["output"].astype(np.float32)
        rounded: Array = np.rint(outputs * np.float32(steps["output"]) + arrays["output_bias"])
        return rounded

    def _pull(self, affinities: Array) -> bytes:
        odds = np.einsum("ij,j->i", affinities.astype(np.float32), self._arrays["pull"])
        odds += self._arrays["pull_bias"] + PULLS // 2
        return bytes(np.rint(odds).clip(2, PULLS - 1).astype(np.uint8))


def trait_rows(traits: Sequence[Sequence[str]], tables: Sequence[dict[str, int]]) -> Array:
    """The row of weights of each trait, by trait and mention. Row 0 is for unknown values."""
    columns = zip(tables, zip(*traits, strict=True), strict=True)
    return np.array([list(map(table.get, values, repeat(0))) for table, values in columns])
