"""Gives each mention of a batch a type and a short vector.

All products are of whole numbers that are exact in floating point, so any batch gives one result.
"""

from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple, Protocol, get_args

import numpy as np
from msgspec.structs import replace

from semparse.document.candidates import HE_OR_SHE, IT, THEY, Candidate
from semparse.document.network import VECTOR, Network
from semparse.document.phrases import Found
from semparse.record.entities import EntityType
from semparse.support.archive import Array
from semparse.syntax.tree import TOP, Parse
from semparse.text.recurrent import ZERO

TYPES: tuple[EntityType | None, ...] = (*get_args(EntityType), None)
PULLS = 16  # the degrees of a pronoun's pull on a word
_BYTE = 127
# How far, in the network's units, the score of a type may lie below the best one's
_MAY_BE_PERSON, _MAY_BE_THING, _MAY_BE_ORGANISATION = 56, 32, 16


class Context(NamedTuple):
    """What the transformer made of a sentence."""

    vectors: Array  # signed bytes, a row for each word
    attention: dict[int, Array]  # by pronoun: its log attention to and from each word, by head


class ContextReader(Protocol):
    """The accurate model."""

    def contexts(self, sentences: Sequence[Sequence[str]]) -> list[Context]:
        """Of each sentence, given as its forms."""


class Inputs(NamedTuple):
    """A row for each candidate of the third person."""

    states: dict[str, Array]  # signed bytes: at its head, at its governor, and the transformer's
    attention: dict[int, Array]  # by row


def inputs_of(
    parses: Sequence[Parse], found: Sequence[list[Found]], reader: ContextReader | None
) -> Inputs:
    """What the networks made of the candidates of a batch."""
    heads, governors, offset = [], [], 0
    for parse, sentence in zip(parses, found, strict=True):
        for own, traits in sentence:
            if traits:
                above = own.ties.governor
                heads.append(offset + own.word)
                governors.append(offset + (own.word if above == TOP else above))
        offset += len(parse.pos)
    if not heads:
        return Inputs({}, {})
    signed = (np.concatenate([parse.states for parse in parses]) - np.uint8(ZERO)).view(np.int8)
    inputs = Inputs({"head": signed.take(heads, 0), "governor": signed.take(governors, 0)}, {})
    if reader:
        contexts = reader.contexts([parse.words.forms for parse in parses])
        inputs.states["context"] = np.concatenate([each.vectors for each in contexts])[heads]
        pairs = zip(contexts, found, strict=True)
        words = [(c, own) for c, sentence in pairs for own, traits in sentence if traits]
        for row, (context, own) in enumerate(words):
            if own.form == "pronoun" and own.word in context.attention:
                inputs.attention[row] = context.attention[own.word]
    return inputs


class Encoder:
    """The half of the network that needs no other sentence."""

    def __init__(self, network: Network) -> None:
        self._meta, self._arrays = network

    def encoded(self, found: Sequence[list[Found]], inputs: Inputs) -> list[tuple[Candidate, ...]]:
        """The candidates of a batch, complete."""
        traits = [traits for sentence in found for _, traits in sentence if traits]
        if not traits:
            return [tuple(own for own, _ in sentence) for sentence in found]
        outputs = self._outputs(trait_rows(traits, self._meta["traits"]), inputs)
        vectors = outputs[:, :VECTOR].clip(-_BYTE, _BYTE).astype(np.int8).tobytes()
        scores = outputs[:, VECTOR:] - outputs[:, VECTOR:].max(1, keepdims=True)
        suits = HE_OR_SHE * (scores[:, 0] > -_MAY_BE_PERSON)
        suits |= IT * (scores[:, 1:].max(1) > -_MAY_BE_THING)
        suits |= THEY * (scores[:, :2].max(1) > -_MAY_BE_ORGANISATION)
        rows = zip(range(len(traits)), scores.argmax(1).tolist(), suits.tolist(), strict=True)
        done = []
        for sentence in found:
            candidates = []
            for own, has_row in sentence:
                if has_row:
                    row, kind, suit = next(rows)
                    vector = vectors[row * VECTOR : (row + 1) * VECTOR]
                    if own.form == "pronoun":
                        own = replace(
                            own, vector=vector, pull=self._pull(inputs.attention.get(row))
                        )
                    else:
                        suit = own.suits | (
                            suit & IT if own.plural and own.name else 0 if own.plural else suit
                        )
                        typed = own.type if own.name else TYPES[kind]
                        suit |= HE_OR_SHE * (typed == "person" and not own.plural)
                        own = replace(own, vector=vector, suits=suit, type=typed)
                candidates.append(own)
            done.append(tuple(candidates))
        return done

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

    def _pull(self, attention: Array | None) -> bytes:
        if attention is None:
            return b""
        scores = np.einsum("ij,j->i", attention.astype(np.float32), self._arrays["pull"])
        scores += self._meta["pull_bias"]
        return bytes(np.rint(scores).clip(1, PULLS - 1).astype(np.uint8))


def trait_rows(traits: Sequence[Sequence[str]], tables: Sequence[dict[str, int]]) -> Array:
    """The row of weights of each trait, by trait and mention. Row 0 is for unknown values."""
    columns = zip(tables, zip(*traits, strict=True), strict=True)
    return np.array([list(map(table.get, values, repeat(0))) for table, values in columns])
