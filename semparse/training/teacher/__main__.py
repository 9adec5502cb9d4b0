"""`python -m semparse.training.teacher SOURCES RUN`: train the teacher, or go on training it."""

import logging
from pathlib import Path

import click
import torch

from semparse.support.errors import SemparseError
from semparse.training.teacher.train import STEPS, train_teacher


@click.command()
@click.argument("sources", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("run", type=click.Path(file_okay=False, path_type=Path))
@click.option("--steps", type=click.IntRange(1), default=STEPS, show_default=True)
@click.option("--threads", type=click.IntRange(1), default=1, show_default=True)
@click.option("--float32", is_flag=True, help="Do without bfloat16 even if the processor has it.")
def main(sources: Path, run: Path, steps: int, threads: int, float32: bool) -> None:
    """Train on the corpora in SOURCES, keeping checkpoints and the finished model in RUN."""
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("semparse").setLevel(logging.INFO)
    torch.set_num_threads(threads)
    try:
        train_teacher(sources, run, steps, float32)
    except (SemparseError, OSError) as error:
        raise click.ClickException(str(error)) from error


if __name__ == "__main__":
    main()
