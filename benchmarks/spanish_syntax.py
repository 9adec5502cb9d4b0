"""Prints how well the Spanish cascade finds AnCora's trees, from the corpus's own tokens.

Usage: python benchmarks/spanish_syntax.py ANCORA_FOLDER

The rows are the tagger's first choices as they stand, the cascade, and the cascade with the right
trees for its advice, which shows how much of the corpus the grammar can build.
"""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import eq
from pathlib import Path
from typing import NamedTuple

import numpy as np

from semparse.evaluation.tally import percent
from semparse.language import load_language
from semparse.support.archive import Array
from semparse.syntax.loader import load_grammar
from semparse.syntax.parser import Parser
from semparse.syntax.tree import ROLES, TOP
from semparse.text.tagger import Advice, load_tagger
from semparse.text.words import Words
from semparse.training.corpora.ancora import AncoraSentence, read_sentences
from semparse.training.treebank import Tree

SPANISH = load_language("es")
PARTS = frozenset({
    "subject", "object", "recipient", "complement", "controlled", "predicate", "agent", "oblique",
    "measure", "adverb", "adjunct",
})  # fmt: skip
_BATCH = 200
_CERTAIN = 50  # the score of a right role


class Found(NamedTuple):
    """For each token, its governor, its role, and the first and last token of its phrase."""

    governors: Sequence[int]
    roles: Sequence[str]
    spans: Sequence[tuple[int, int]]


class RightAdvice:
    """An adviser that knows the trees."""

    def __init__(self, gold: Sequence[AncoraSentence]) -> None:
        self._trees = {tuple(each.tree.forms): each.tree for each in gold}
        self.penn = list(chain.from_iterable(SPANISH.tags.rows("every tag")))

    def tag(self, sentences: Sequence[Sequence[str]]) -> Advice:
        """The tags, governors and roles of the trees."""
        bounds, rows = np.cumsum([0, *map(len, sentences)]), []
        for start, forms in zip(bounds, sentences, strict=False):
            tree = self._trees.get(tuple(forms)) or self._nearest(forms)
            for at, governor in enumerate(tree.governors):
                above = start + (at if governor == TOP else governor)
                rows.append((self.penn.index(tree.pos[at]), above, ROLES.index(tree.roles[at])))
        pos, governors, roles = np.array(rows).T
        tags, scores = np.eye(len(self.penn))[pos], np.eye(len(ROLES))[roles] * _CERTAIN
        sure = np.ones((len(pos), 1))
        return Advice(bounds, pos, tags, governors[:, None], sure, scores, sure, sure, sure)

    def _nearest(self, forms: Sequence[str]) -> Tree:
        """The tree of a sentence in which a rule has put a stand-in."""
        alike = (known for known in self._trees if len(known) == len(forms))
        return self._trees[max(alike, key=lambda known: sum(map(eq, known, forms)))]

    def role_scores(self, advice: Advice, tokens: Array, _: Array) -> Array:
        """The right role, under any governor."""
        return advice.as_part[tokens]


def tree_of(governors: Sequence[int], roles: Sequence[str]) -> Found:
    """A phrase spans all the words below its head."""
    spans = [(at, at) for at in range(len(roles))]
    for word in (at for at, role in enumerate(roles) if role != "punctuation"):
        at, seen = word, set()
        while at != TOP and at not in seen:
            seen.add(at)
            spans[at], at = (min(spans[at][0], word), max(spans[at][1], word)), governors[at]
    return Found(governors, roles, spans)


def _batches(gold: Sequence[AncoraSentence]) -> Iterator[list[Words]]:
    for at in range(0, len(gold), _BATCH):
        yield [Words(s.text, s.tree.forms, s.starts, s.ends) for s in gold[at : at + _BATCH]]


def advised(gold: Sequence[AncoraSentence]) -> Iterator[Found]:
    """The tagger's first choice for each word."""
    tagger = load_tagger(SPANISH)
    for batch in _batches(gold):
        advice = tagger.tag([words.forms for words in batch])
        tokens, best = np.arange(len(advice.pos)), advice.governors[:, 0]
        roles = tagger.role_scores(advice, tokens, best).argmax(1)
        for start, end in zip(advice.bounds, advice.bounds[1:], strict=False):
            governors = np.where(best == tokens, TOP, best - start)[start:end].tolist()
            yield tree_of(governors, [ROLES[role] for role in roles[start:end]])


def parsed(gold: Sequence[AncoraSentence], parser: Parser) -> Iterator[Found]:
    """What the cascade builds."""
    for parse in chain.from_iterable(map(parser.parse, _batches(gold))):
        nodes = parse.nodes
        spans = [(node.first, node.last) for node in nodes]
        yield Found([node.governor for node in nodes], [node.role for node in nodes], spans)


def _trimmed(first: int, last: int, roles: Sequence[str]) -> tuple[int, int]:
    words = [at for at in range(first, last + 1) if roles[at] != "punctuation"] or [first]
    return words[0], words[-1]


def parts_of(found: Found, sentence: AncoraSentence) -> set[tuple[int, int, int, str]]:
    """The verb, span and role of each argument and adjunct of the verbs that AnCora labels."""
    verbs = {verb.at for verb in sentence.predicates if not verb.adjectival}
    return {
        (verb, *_trimmed(*span, sentence.tree.roles), role)
        for verb, role, span in zip(*found, strict=True)
        if verb in verbs and role in PARTS
    }


def measures(gold: Sequence[AncoraSentence], trees: Iterator[Found]) -> dict[str, float]:
    """Attachment leaves out punctuation. The F of exact spans is without and with their roles."""
    count = Counter[str]()
    for sentence, found in zip(gold, trees, strict=True):
        tree = sentence.tree
        words = [at for at, role in enumerate(tree.roles) if role != "punctuation"]
        attached = [at for at in words if found.governors[at] == tree.governors[at]]
        labelled = sum(found.roles[at] == tree.roles[at] for at in attached)
        ours = parts_of(found, sentence)
        theirs = parts_of(tree_of(tree.governors, tree.roles), sentence)
        spans = {part[:-1] for part in ours} & {part[:-1] for part in theirs}
        count.update(words=len(words), attached=len(attached), labelled=labelled)
        count.update(parts=len(ours) + len(theirs), spans=len(spans), roles=len(ours & theirs))
        count.update(whole=int(labelled == len(words)))
    return {
        "attached": percent(count["attached"], count["words"]),
        "labelled": percent(count["labelled"], count["words"]),
        "whole trees": percent(count["whole"], len(gold)),
        "spans, F": percent(2 * count["spans"], count["parts"]),
        "with roles, F": percent(2 * count["roles"], count["parts"]),
    }


def main(folder: Path) -> None:
    """A row for the advice, the cascade, and the cascade at its best."""
    gold, grammar = read_sentences(folder, "dev"), load_grammar(SPANISH.grammar)
    rows = {
        "the tagger alone": advised(gold),
        "the cascade": parsed(gold, Parser(grammar, SPANISH)),
        "with right advice": parsed(gold, Parser(grammar, SPANISH, tagger=RightAdvice(gold))),
    }
    for name, trees in rows.items():
        print(f"{name}: {measures(gold, trees)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
