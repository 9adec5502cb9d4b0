"""Builds the tagger and attachment, which learn from the same trees."""

import logging
from pathlib import Path

import torch

from semparse.training.attachment.build import build_attachment
from semparse.training.tagger.constructions import recast
from semparse.training.tagger.export import export_student
from semparse.training.tagger.student import WIDTH, Student, train_student, vocabulary_of
from semparse.training.tagger.teacher import Teacher, train_teacher, word_vectors
from semparse.training.tagger.unlabelled import unlabelled_sentences
from semparse.training.treebank import Tree, read_treebank

log = logging.getLogger(__name__)

_ROUNDS = 24
_LAST_ROUNDS, _LAST_PACE = 4, 0.2  # half of their model-labelled trees are recast ones
_UNSEEN = 8000  # model-labelled trees kept from the tagger, for learning attachment's weights
_COUNTED = 80_000  # model-labelled trees that attachment's tables are counted from


def build(sources: Path, out: Path) -> None:
    """Tune the teacher on the treebank, let it label more text, and learn from both."""
    torch.set_num_threads(1)  # the result depends on the number of threads
    train = read_treebank(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu")
    dev = read_treebank(sources / "UD_English-EWT" / "en_ewt-ud-dev.conllu")
    teacher = train_teacher(train, dev)
    log.info("the teacher labels unlabelled sentences")
    labelled = label(teacher, unlabelled_sentences(sources))
    unseen, silver = labelled[:_UNSEEN], labelled[_UNSEEN:]
    export_student(distil(teacher, train, silver, dev), out)
    build_attachment(train + silver[:_COUNTED], unseen, sources / "verbnet3.4", out)


def distil(teacher: Teacher, train: list[Tree], silver: list[Tree], dev: list[Tree]) -> Student:
    """Train the student, with more of the constructions that are rare in running text."""
    torch.manual_seed(1)
    student = Student(vocabulary_of(train + silver))
    start = word_vectors(teacher, student.vocabulary, WIDTH)
    student.embedding.weight.data[1 : len(start) + 1] = start
    questions = [tree for tree in silver if "?" in tree.forms[-2:]]
    rare = recast(train + silver, 900)
    train_student(student, train, silver + questions + rare, dev, _ROUNDS)
    train_student(student, train, silver[: len(rare)] + rare, dev, _LAST_ROUNDS, _LAST_PACE)
    return student
