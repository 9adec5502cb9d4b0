"""`semparse ask`."""

from collections.abc import Sequence
from typing import Any

import click

from semparse.cli.messages import complain, wrong_usage
from semparse.cli.options import paths_argument
from semparse.cli.querying import query_options, running
from semparse.meaning.factuality.stance import FACT
from semparse.query.answers import NO, YES, RankedAnswer, best_answers
from semparse.query.concordance import painted
from semparse.query.questions import read_question
from semparse.writers import jsonl
from semparse.writers.table import columns_of
from semparse.writers.terminal import Paint, one_line

_COLUMNS = [
    *columns_of(answer=str, status=str, score=float, doc=str, sentence=int),
    *columns_of(start=int, end=int, text=str, notes=str),
]


@click.command()
@click.argument("question")
@paths_argument
@click.option(
    "--limit",
    type=click.IntRange(min=1),
    default=5,
    metavar="N",
    help="At most N answers.  [default: 5]",
)
@query_options
def ask(question: str, paths: tuple[str, ...], limit: int, **flags: Any) -> None:
    """Answer a question from a corpus, with the sentence behind each answer.

    Reads the JSONL of `semparse annotate`, or any input of that command, which it annotates
    first. What the text denies, supposes or only reports is marked so. Exits with 0 if all input
    was read, answers or none, 1 if some was not, and 2 for wrong usage.

    \b
    Examples:
      semparse ask "Who bought the mill?" corpus.jsonl --format text
      echo "Harlow sold the mill to Vance." | semparse ask "Did Vance buy the mill?"
    """
    with running(paths, flags) as run:
        with wrong_usage():
            parsed = read_question(question, run.pipeline())
        answers = best_answers(parsed, run.sentences(), limit)
        if run.form == "text":
            run.write(_text(answers, run.paint).encode())
            return
        if run.form == "csv":
            run.begin_table(_COLUMNS)
            run.write_rows(map(_row, answers))
        else:
            run.write(jsonl.lines(answers))
        if not answers:
            complain("no answer found")


def _row(found: RankedAnswer) -> list[Any]:
    return [*(getattr(found, each.name) for each in _COLUMNS[:-1]), "; ".join(found.notes) or None]


def _text(answers: Sequence[RankedAnswer], paint: Paint) -> str:
    if not answers:
        return "No answer found.\n"
    lines = []
    if not any(found.status == FACT or found.answer in (YES, NO) for found in answers):
        lines.append("The text states no answer as fact. The nearest:")
    for rank, found in enumerate(answers, 1):
        words = paint(one_line(found.answer), "bold")
        label = "" if found.status == FACT else paint(f"[{found.status}] ", "bold red")
        place = f"{found.doc}#{found.sentence}, characters {found.start}-{found.end}"
        lines += [
            f"{rank}. {label}{words}",
            f"   {painted(found.text, [(found.span.start, found.span.end, 'cyan')], paint)}",
            f"   {paint(one_line('; '.join([place, *found.notes])), 'dim')}",
        ]
    return "\n".join([*lines, ""])
