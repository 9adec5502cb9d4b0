"""Builds the tagger and attachment, which learn from the same trees."""

import hashlib
import random
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

import msgspec
import torch

from semparse.accurate.model import Teacher, load_teacher, word_vectors
from semparse.language import ENGLISH
from semparse.training.attachment.build import Settings, build_attachment
from semparse.training.attachment.subcategorisation import verbnet_models
from semparse.training.checkpoints import work_folder
from semparse.training.tagger.constructions import recast
from semparse.training.tagger.export import export_student
from semparse.training.tagger.silver import silver_trees
from semparse.training.tagger.student import WIDTH, Student, train_student, vocabulary_of
from semparse.training.tagger.unlabelled import unlabelled_sentences
from semparse.training.teacher.corpus import read_split
from semparse.training.treebank import Tree

_SILVER = 80_000  # sentences that the teacher labels
_UNSEEN = 4000  # of those, kept from the tagger, for learning attachment's weights
_ROUNDS, _LAST_ROUNDS = 16, 2
_SHARE, _LAST_SHARE = 45_000, 15_000  # model-labelled trees in a round
_RECAST, _RECAST_SHARE = 900, 5000  # of each construction in all, and of all in a round
_LEMMAS, _HANDLES = 10_000, 60  # in attachment's tables
# The teacher's trees share the tagger's mistakes, so a fit to them trusts the advice too much.
_BESIDE_ADVICE = 2.0  # the factor on attachment's other weights, chosen on the development split


def build(sources: Path, out: Path) -> None:
    """Let the teacher label more text, and learn from that and the treebanks."""
    torch.set_num_threads(1)  # the result depends on the number of threads
    train, dev = gold_trees(sources, "train"), gold_trees(sources, "dev")
    teacher = load_teacher(out / "accurate.model")
    labelled = silver_trees(teacher, unlabelled_sentences(sources)[:_SILVER])
    unseen, silver = labelled[:_UNSEEN], labelled[_UNSEEN:]
    export_student(distil(teacher, train, silver, dev), out)
    listed = list(verbnet_models(sources / "verbnet3.4"))
    settings = Settings(ENGLISH, _LEMMAS, _HANDLES, beside_advice=_BESIDE_ADVICE, listed=listed)
    build_attachment(train + silver, unseen, settings, out)


def gold_trees(sources: Path, split: str) -> list[Tree]:
    """The trees of EWT and GUM, with their names."""
    sentences = (each for corpus in read_split(sources, split).values() for each in corpus)
    return [replace(each.tree, names=each.names) for each in sentences if each.tree]


def distil(teacher: Teacher, train: list[Tree], silver: list[Tree], dev: list[Tree]) -> Student:
    """Train the student in rounds, each of all the treebanks and a fresh share of the rest.

    That share has more of the constructions that are rare in running text. It shrinks in the last
    rounds, so that people's labels have the last word.
    """
    torch.manual_seed(1)
    student = Student(vocabulary_of(train + silver))
    start = word_vectors(teacher, student.vocabulary, WIDTH)
    student.embedding.weight.data[1 : len(start) + 1] = start
    pools = (
        silver + [tree for tree in silver if "?" in tree.forms[-2:]],
        recast(train + silver, _RECAST),
    )
    usual, rare = (cycle(random.Random(1).sample(pool, len(pool))) for pool in pools)
    shares = [_SHARE] * (_ROUNDS - _LAST_ROUNDS) + [_LAST_SHARE] * _LAST_ROUNDS
    rounds = [[*train, *islice(usual, share), *islice(rare, _RECAST_SHARE)] for share in shares]
    name = hashlib.sha256(msgspec.json.encode([shares, rounds[0]])).hexdigest()[:24]
    train_student(student, rounds, dev, work_folder("student") / f"{name}.pt")
    return student
