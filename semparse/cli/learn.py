"""`semparse learn`, and what `semparse evaluate domain` shares with it."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import click

from semparse.batch.compression import compression_for, inner_suffix
from semparse.cli.messages import complain, wrong_usage
from semparse.cli.options import FILE, Command
from semparse.support.errors import SemparseError
from semparse.writers.formats import format_for

if TYPE_CHECKING:
    from semparse.domain.learning.learner import Domain

_QUOTED = 5  # pairs that a warning lists

_SHARED = (
    click.argument("pairs", type=FILE),
    click.option(
        "--grammar",
        type=FILE,
        required=True,
        metavar="FILE",
        help="The meaning language: a Lark file, or geoquery or clang.",
    ),
    click.option("--lexicon", type=FILE, metavar="FILE", help="Names, each with its meaning."),
    click.option("--seed", type=click.IntRange(0), default=0, metavar="N", help="[default: 0]"),
    click.option("-q", "--quiet", is_flag=True, help="Show no progress."),
)


def learning_options(command: Command) -> Command:
    """Add the arguments that say what to learn from."""
    for option in reversed(_SHARED):
        command = option(command)
    return command


@click.command()
@learning_options
@click.option("-o", "--output", type=FILE, required=True, metavar="MODEL", help="Write it here.")
def learn(
    pairs: Path, grammar: Path, lexicon: Path | None, seed: int, quiet: bool, output: Path
) -> None:
    """Learn to map sentences to your own meaning language.

    PAIRS and the lexicon are JSONL, with the fields `text` and `mr`.

    \b
    Example:
      semparse learn pairs.jsonl --grammar house.lark --lexicon names.jsonl -o house.model
      semparse annotate --domain house.model commands.txt
    """
    from semparse.domain.learning.learner import learn_model, steps
    from semparse.domain.storage import save_model

    _check_output(output, [path for path in (pairs, grammar, lexicon) if path])
    domain = checked_domain(pairs, grammar, lexicon)
    with progress("learning", steps(len(domain.examples)), quiet) as advance:
        model, treeless = learn_model(domain, seed, advance)
    if len(treeless) == len(domain.examples):
        raise SemparseError(f"{pairs}: no tree leads from any sentence to its mr; no model written")
    if treeless:
        texts = [repr(domain.examples[number].parse.words.text) for number in treeless[:_QUOTED]]
        complain(
            f"warning: passed over {len(treeless):,} of the pairs, as no tree leads from their "
            f"words to their mr: {', '.join(texts)}"
        )
    save_model(model, output)
    if not quiet:
        complain(f"wrote {output}, learned from {len(domain.examples) - len(treeless):,} pairs")


def checked_domain(pairs: Path, grammar: Path, lexicon: Path | None) -> "Domain":
    """The user's files. If any is at fault, say where and exit."""
    from semparse.training.domain import read_domain

    with wrong_usage():
        return read_domain(pairs, grammar, lexicon, lambda text: complain(f"warning: {text}"))


@contextmanager
def progress(task: str, steps: int, quiet: bool) -> Iterator[Callable[[], None]]:
    """A function to call at each step. It moves a bar, or off a terminal writes each fifth."""
    if sys.stderr.isatty():
        with click.progressbar(length=steps, label=task, file=sys.stderr, hidden=quiet) as bar:
            yield lambda: bar.update(1)
        return
    done = 0

    def advance() -> None:
        nonlocal done
        done += 1
        if not quiet and 5 * done // steps > 5 * (done - 1) // steps:
            complain(f"{task}: {100 * done // steps}%")

    yield advance


def _check_output(output: Path, inputs: list[Path]) -> None:
    """Refuse now what would otherwise fail, or do harm, after the training."""
    if output.exists() and not output.is_file():
        raise click.UsageError(f"{output} is not a plain file")
    if output.exists() and any(path.exists() and path.samefile(output) for path in inputs):
        raise click.UsageError(f"{output} is also an input")
    if not (output.parent.is_dir() and os.access(output.parent, os.W_OK)):
        raise click.UsageError(f"cannot write in the folder {output.parent}")
    if compression_for(output.name) or format_for(inner_suffix(output.name)):
        complain(f"warning: {output}: the suffix is that of another format; writing a model")
