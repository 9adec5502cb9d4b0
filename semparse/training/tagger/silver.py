"""Trees and names that the teacher gives to unlabelled sentences, a shard at a time."""

import hashlib
import logging
import random
from functools import partial
from pathlib import Path

import msgspec
import torch

from semparse.accurate.model import NAMES, SYNTAX, Teacher
from semparse.text.spans import NAME_TYPES, best_spans
from semparse.training.checkpoints import work_folder, write_whole
from semparse.training.tagger.labels import batches, trees_from
from semparse.training.treebank import Tree

log = logging.getLogger(__name__)

SHARD = 2000  # sentences
_BATCH_WORDS = 700


def silver_trees(teacher: Teacher, sentences: list[list[str]]) -> list[Tree]:
    """The teacher's analysis of each sentence. Shards that it has labelled before are read back."""
    weights = b"".join(weight.detach().numpy().tobytes() for weight in teacher.trained().values())
    trees, mark = [], hashlib.sha256(weights).digest()
    for start in range(0, len(sentences), SHARD):
        some = sentences[start : start + SHARD]
        name = hashlib.sha256(mark + msgspec.json.encode(some)).hexdigest()[:24]
        if not (path := work_folder("silver") / f"{name}.json").exists():
            content = msgspec.json.encode(_labelled(teacher, some))
            write_whole(path, partial(Path.write_bytes, data=content))
            log.info("the teacher has labelled %d of %d", start + len(some), len(sentences))
        trees += msgspec.json.decode(path.read_bytes(), type=list[Tree])
    return trees


@torch.inference_mode()
def _labelled(teacher: Teacher, sentences: list[list[str]]) -> list[Tree]:
    found: dict[int, Tree] = {}
    lengths = [len(forms) for forms in sentences]
    for batch in batches(range(len(sentences)), lengths, _BATCH_WORDS, random.Random(0)):
        forms = [sentences[at] for at in batch]
        states = teacher.states(forms)
        names = teacher.names(states[NAMES]).log_softmax(-1).numpy()
        trees = trees_from(forms, teacher.syntax(states[SYNTAX]))
        for at, tree, scores in zip(batch, trees, names, strict=True):
            tree.names, found[at] = best_spans(scores, NAME_TYPES), tree
    return [found[at] for at in range(len(sentences))]
