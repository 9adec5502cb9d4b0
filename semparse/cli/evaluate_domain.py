"""`semparse evaluate domain`."""

import random
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
import msgspec

from semparse.cli.learn import checked_domain, learning_options, progress
from semparse.writers.terminal import one_line

if TYPE_CHECKING:
    from semparse.evaluation.domain import Prediction

_CURVE = (10, 25, 50)  # percentages of the training pairs, besides all of them


@click.command()
@learning_options
@click.option("--folds", type=click.IntRange(2), default=10, metavar="K", help="[default: 10]")
@click.option("--curve", is_flag=True, help="Also learn from 10%, 25% and 50% of the pairs.")
@click.option(
    "--errors", type=click.IntRange(0), default=0, metavar="N", help="List N wrong sentences."
)
@click.option("--format", "form", type=click.Choice(["text", "jsonl"]), default="text")
def domain(
    pairs: Path,
    grammar: Path,
    lexicon: Path | None,
    seed: int,
    quiet: bool,
    folds: int,
    curve: bool,
    errors: int,
    form: str,
) -> None:
    """Cross-validate `semparse learn` on pairs of `text` and `mr`.

    An answer is correct if it is the pair's mr, up to spacing, the spelling of numbers and the
    order of commutative arguments.
    """
    from semparse.domain.learning.learner import steps
    from semparse.evaluation.domain import THRESHOLDS, answers, measures, trials

    given = checked_domain(pairs, grammar, lexicon)
    if folds > len(given.examples):
        raise click.UsageError(f"{folds} folds need {folds} pairs; there are {len(given.examples)}")
    planned = trials(len(given.examples), folds, (*_CURVE, 100) if curve else (100,), seed)
    found: dict[int, list[Prediction]] = {}
    sizes: dict[int, int] = {}
    work = sum(steps(len(trial.training)) for trial in planned)
    with progress("cross-validating", work, quiet) as advance:
        for trial in planned:
            found.setdefault(trial.share, []).extend(answers(given, trial, seed, advance))
            sizes[trial.share] = len(trial.training)
    wrong = [answer for answer in found[100] if not answer.correct]
    listed = random.Random(0).sample(wrong, min(errors, len(wrong)))
    tables = {"confidence": [{"pairs": sizes[100], **measures(found[100], x)} for x in THRESHOLDS]}
    if curve:
        tables["curve"] = [
            {"pairs": sizes[share], **measures(found[share], 0.0)} for share in found
        ]
    if form == "jsonl":
        rows = [{"measure": name, **row} for name, table in tables.items() for row in table]
        lines = [*(answer._asdict() for answer in listed), *rows]
        click.echo(msgspec.json.Encoder().encode_lines(lines), nl=False)
    else:
        click.echo("\n\n".join([*map(_mistake, listed), *map(_table, tables.values())]))


def _mistake(answer: "Prediction") -> str:
    found = f"{answer.mr}  ({answer.confidence:.2f})" if answer.mr else "nothing"
    return (
        f"{one_line(answer.text)}\n  wanted  {one_line(answer.gold)}\n  found   {one_line(found)}"
    )


def _table(rows: Sequence[dict[str, Any]]) -> str:
    widths = [max(len(name), 5) for name in rows[0]]
    cells = [list(rows[0]), *([str(value) for value in row.values()] for row in rows)]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in cells)
