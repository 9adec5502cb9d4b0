"""Trains the teacher, with checkpoints that resume."""

import logging
import random
import shutil
import time
from collections import defaultdict
from itertools import count, islice
from pathlib import Path

import torch
from torch import nn

from semparse.accurate.model import Teacher, save_teacher
from semparse.support.errors import SemparseError
from semparse.training.checkpoints import work_folder
from semparse.training.teacher.corpus import BATCH_WORDS, epoch_batches, read_split, read_training
from semparse.training.teacher.losses import losses
from semparse.training.teacher.report import report
from semparse.training.teacher.sentences import Sentence

log = logging.getLogger(__name__)

MODEL_FILE, _CHECKPOINT_FILE = "teacher.model", "checkpoint.pt"
STEPS = 3600  # a little over two epochs
_RATES = {"adapters": 8e-4, "heads": 1.2e-3, "tables": 6e-3}
_WARM_UP_STEPS, _DECAYING_SHARE = 60, 0.7
_LONGEST_GRADIENT = 2.0
_CHECKPOINT_STEPS, _LOG_STEPS = 100, 25
_DEV_SAMPLE = 250  # sentences of each corpus, after an epoch


def build(sources: Path, out: Path) -> None:
    """Train the teacher, which ships as the accurate model."""
    torch.set_num_threads(1)
    train_teacher(sources, run := work_folder("teacher"))
    shutil.copyfile(run / MODEL_FILE, out / "accurate.model")


def train_teacher(sources: Path, run: Path, steps: int = STEPS, float32: bool = False) -> Teacher:
    """Train up to `steps`, from the checkpoint in `run` if it has one, and export there."""
    run.mkdir(parents=True, exist_ok=True)
    (corpora, inventories), dev = read_training(sources), read_split(sources, "dev")
    torch.manual_seed(0)
    teacher = Teacher(inventories, float32=float32)
    groups = [[w for name, w in teacher.trained().items() if _group(name) == g] for g in _RATES]
    optimiser = torch.optim.AdamW([{"params": g} for g in groups], betas=(0.9, 0.98), fused=True)
    sizes = {name: len(sentences) for name, sentences in corpora.items()}
    done = _resume(run / _CHECKPOINT_FILE, teacher, optimiser, sizes)
    log.info("from step %d of %d, with %s", done, steps, sizes)
    epochs = (epoch_batches(corpora, epoch) for epoch in count())
    stream = ((batch, batch is epoch[-1]) for epoch in epochs for batch in epoch)
    recent: dict[str, list[tuple[float, int]]] = defaultdict(list)
    words, since = 0, time.monotonic()
    for step, (batch, ends_epoch) in enumerate(islice(stream, done, steps), done + 1):
        torch.manual_seed(step)
        pace = min(1, step / _WARM_UP_STEPS, (steps + 1 - step) / (steps * _DECAYING_SHARE))
        for task, loss, labels in _learn(teacher, optimiser, batch, pace):
            recent[task].append((loss, labels))
        words += sum(len(sentence.forms) for sentence in batch)
        if step % _LOG_STEPS == 0:
            means = (
                f"{task} {sum(loss for loss, _ in own) / sum(n for _, n in own):.3f}"
                for task, own in sorted(recent.items())
            )
            speed = words / (time.monotonic() - since)
            log.info("step %d, %.0f words/s: %s", step, speed, ", ".join(means))
            recent.clear()
            words, since = 0, time.monotonic()
        if step % _CHECKPOINT_STEPS == 0 or step == steps:
            state = {"weights": teacher.trained(), "optimiser": optimiser.state_dict()}
            partial = run / f"{_CHECKPOINT_FILE}.part"
            torch.save(state | {"step": step, "sizes": sizes}, partial)
            partial.replace(run / _CHECKPOINT_FILE)
        if ends_epoch:
            for name, own in dev.items():
                sample = random.Random(0).sample(own, min(len(own), _DEV_SAMPLE))
                log.info("sample of %s dev: %s", name, report(teacher, sample))
    save_teacher(teacher, run / MODEL_FILE)
    log.info("wrote %s", run / MODEL_FILE)
    for name, own in dev.items():
        log.info("%s dev: %s", name, report(teacher, own))
    return teacher


def _group(name: str) -> str:
    if name.startswith("encoder."):
        return "adapters"
    return "tables" if "_table" in name or name == "heads.distance" else "heads"


def _resume(
    path: Path, teacher: Teacher, optimiser: torch.optim.Optimizer, sizes: dict[str, int]
) -> int:
    """The number of steps already taken, which also fixes the order of data and the dropout."""
    if not path.exists():
        return 0
    state = torch.load(path, weights_only=True)
    if state["sizes"] != sizes:
        raise SemparseError(f"{path}: this run began on other corpora")
    teacher.restore(state["weights"])
    optimiser.load_state_dict(state["optimiser"])
    return int(state["step"])


def _learn(
    teacher: Teacher, optimiser: torch.optim.Optimizer, batch: list[Sentence], pace: float
) -> list[tuple[str, float, int]]:
    teacher.train()
    found = list(losses(teacher, batch))
    optimiser.zero_grad()
    if found:
        (torch.stack([loss for _, loss, _ in found]).sum() / BATCH_WORDS).backward()
    nn.utils.clip_grad_norm_(teacher.trained().values(), _LONGEST_GRADIENT)
    for group, rate in zip(optimiser.param_groups, _RATES.values(), strict=True):
        group["lr"] = rate * pace
    optimiser.step()
    return [(task, loss.item(), labels) for task, loss, labels in found]
