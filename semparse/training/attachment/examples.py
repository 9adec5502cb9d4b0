"""Trees restated over the chunks that the cascade finds in their sentences."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from semparse.support.archive import Array
from semparse.syntax.candidates import ROLE_NUMBERS, Chunks
from semparse.syntax.chunking import Chunked
from semparse.syntax.parser import Parser
from semparse.syntax.tree import TOP
from semparse.text.tagger import Advice
from semparse.text.words import Words
from semparse.training.treebank import Tree


@dataclass
class Examples:
    """The chunks of a batch, each with its right governor and role."""

    chunked: list[Chunked]
    chunks: Chunks
    advice: Advice
    governor: Array
    role: Array


def examples_of(parser: Parser, trees: Sequence[Tree]) -> Examples:
    """A chunk takes the governor and role of its head, or else of the word that leads out of it."""
    chunked, advice = parser.chunker.chunk([Words("", tree.forms, [], []) for tree in trees])
    governors: list[int] = []
    roles: list[int] = []
    for tree, sentence in zip(trees, chunked, strict=True):
        owner = {
            at: number
            for number, node in enumerate(sentence.chunks, len(roles))
            for at in range(node.first, node.last + 1)
        }
        for node in sentence.chunks:
            own = range(node.first, node.last + 1)
            at = next((i for i in (node.head, *own) if tree.governors[i] not in own), node.head)
            governor = TOP if tree.governors[at] in own else owner.get(tree.governors[at], TOP)
            governors.append(governor)
            roles.append(ROLE_NUMBERS["top" if governor == TOP else tree.roles[at]])
    chunks = parser.attacher.describe(chunked, advice)
    return Examples(chunked, chunks, advice, np.array(governors), np.array(roles))
