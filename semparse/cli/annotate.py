"""`semparse annotate`. Flags that are arguments of `Annotator` are in `options`."""

import gc
import os
import sys
from typing import TYPE_CHECKING, Any

import click

from semparse.cli.completion import files
from semparse.cli.messages import SOME_FAILED, WRONG_USAGE, complain, wrong_usage
from semparse.cli.options import (
    annotator_options,
    format_options,
    given,
    input_options,
    output_option,
    paths_argument,
)
from semparse.support.errors import SemparseError
from semparse.writers.formats import FORMATS, Layout
from semparse.writers.terminal import wants_colour

if TYPE_CHECKING:
    from semparse.batch.plan import Plan


@click.command()
@paths_argument
@input_options
@annotator_options
@format_options
@output_option
@click.option(
    "--rejects",
    metavar="FILE",
    shell_complete=files,
    help="Write what is rejected here.",
)
@click.option("--resume", is_flag=True, help="Go on with an unfinished run of the same -o.")
@click.option(
    "-j",
    "--jobs",
    type=click.IntRange(min=0),
    default=1,
    metavar="N",
    help="Worker processes; 0 is one a core.  [default: 1]",
)
@click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")
@click.option("-q", "--quiet", is_flag=True, help="No progress, warnings or summary.")
def annotate(
    paths: tuple[str, ...],
    input_format: str,
    glob: tuple[str, ...],
    text_field: str,
    id_field: str | None,
    keep_field: tuple[str, ...],
    name_fields: str | None,
    encoding: str | None,
    form: str | None,
    factuality: tuple[str, ...],
    output: str,
    rejects: str | None,
    resume: bool,
    jobs: int,
    scheduler: str | None,
    quiet: bool,
    **arguments: Any,
) -> None:
    """Find the meaning and the frames of every sentence.

    Reads files, folders, or standard input (no PATH, or -). Exits with 0 if all was annotated, 1
    if some input was not and the rest is written, 2 for wrong usage and 130 if interrupted.

    \b
    Examples:
      echo "You broke my car." | semparse annotate --format text
      semparse annotate news.txt --include tokens -o news.jsonl
      semparse annotate reviews.csv --text-field body --keep-field stars -o roles.csv
      semparse annotate corpus/ --glob '*.txt' --jobs 8 -o corpus.jsonl.gz --resume
    """
    gc.disable()  # loading makes many objects and no rubbish
    from semparse.batch.destination import is_plain_file
    from semparse.batch.plan import Plan
    from semparse.batch.work import Job
    from semparse.cli.output import check_suffix, chosen_factuality, chosen_output
    from semparse.readers.items import Reading
    from semparse.readers.names import field_names

    if "" in (output, rejects):
        raise click.UsageError("the name of an output file is empty")
    if resume and not is_plain_file(output):
        raise click.UsageError("--resume needs -o FILE")
    if scheduler and jobs != 1:
        raise click.UsageError("give --jobs or --scheduler, not both")
    with wrong_usage():
        output, form, file_type, compression, on_screen = chosen_output(
            output, form, FORMATS, quiet
        )
        factuality = chosen_factuality(factuality, form)
    if rejects and not quiet:
        check_suffix(rejects, "jsonl")
    if quiet:
        os.environ.setdefault("HF_HUB_DISABLE_PROGRESS_BARS", "1")  # of the base model's download
    options = given(arguments)
    if needs := FORMATS[form].needs:
        options["include"] = tuple(sorted({*options.get("include", ()), *needs}))
    if not FORMATS[form].shows_frames:
        options.setdefault("frames", ("none",))
    named = field_names(name_fields)
    kept = tuple(dict.fromkeys(keep_field + named))
    has_frames = options.get("frames") not in ((), ("none",)) or "rules" in options
    layout = Layout(on_screen and wants_colour(sys.stdout), kept, has_frames, file_type, factuality)
    job = Job(options, form, layout, compression)
    split = options.get("split") != "none"
    plain = "lines" if "domain" in options else "text"  # commands often lack a full stop
    own = tuple(name for name in kept if name not in named)
    reading = Reading(
        input_format, text_field, id_field, own, encoding, split, plain, name_fields, glob,
        options.get("language"),
    )  # fmt: skip
    plan = Plan(
        paths or ("-",), glob, reading, job, output, rejects, resume, jobs or _cores(), scheduler
    )
    if "-" in plan.paths and os.isatty(0) and not quiet:
        complain("reading the keyboard: type a sentence and Enter, or Ctrl-D to end")
    sys.exit(_carry_out(plan, quiet, bar=sys.stderr.isatty() and not on_screen and not quiet))


def _carry_out(plan: "Plan", quiet: bool, bar: bool) -> int:
    """Run, and return the exit status."""
    from semparse.batch.destination import is_plain_file
    from semparse.batch.plan import safe_inputs, stored_size
    from semparse.batch.run import run
    from semparse.batch.work import Worker, spare_collector
    from semparse.cli.progress import Reporter
    from semparse.language import language_named

    reporter = None
    to_file = is_plain_file(plan.output)
    advice = f"; {plan.output} is unfinished: run again with --resume" if to_file else ""
    try:
        try:
            inputs = safe_inputs(plan)
            if "lf" in plan.job.options.get("include", ()):
                from semparse.cli.compiling import prepare_ontology

                language_named(plan.reading.language).require("logical forms")
                prepare_ontology(quiet)
            worker = Worker(plan.job)
            spare_collector()
            reporter = Reporter(stored_size(inputs) if bar else None, bar, quiet, plan.rejects)
            totals = run(plan, inputs, worker, reporter)
        finally:
            if reporter:
                reporter.close()
    except SemparseError as error:
        begun = reporter is not None and reporter.has_begun
        complain(f"{error}{advice * begun}")
        return SOME_FAILED if begun else WRONG_USAGE
    except KeyboardInterrupt:
        if advice and reporter and reporter.has_begun:
            complain(f"interrupted{advice}")
        raise
    if (totals.sentences or totals.empty) and not quiet and (bar or to_file):
        reporter.summarise(totals)
    return SOME_FAILED if totals.rejected else 0


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
