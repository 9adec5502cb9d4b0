"""`semparse export`."""

import os
import sys
from contextlib import ExitStack

import click

from semparse.cli.messages import SOME_FAILED, complain, wrong_usage
from semparse.cli.options import format_options, output_option, records_argument
from semparse.writers.formats import Layout
from semparse.writers.terminal import wants_colour


@click.command()
@records_argument
@click.option(
    "--glob", multiple=True, metavar="PATTERN", help="In folders and zips, read only such files."
)
@click.option(
    "--keep-field",
    multiple=True,
    metavar="NAME",
    help="Give a table only these of the kept fields.  [default: all]",
)
@format_options
@output_option
@click.option("-q", "--quiet", is_flag=True, help="No warnings or summary.")
def export(
    paths: tuple[str, ...],
    glob: tuple[str, ...],
    keep_field: tuple[str, ...],
    form: str | None,
    factuality: tuple[str, ...],
    output: str,
    quiet: bool,
) -> None:
    """Write stored records in another format, with no new analysis.

    Reads the JSONL of `semparse annotate` from files, folders, or standard input (no RECORDS, or
    -). Exits with 0 if all was written, 1 if some input was not, and 2 for wrong usage.

    \b
    Examples:
      semparse annotate corpus/ --include entities -o corpus.jsonl.gz
      semparse export corpus.jsonl.gz -o events.parquet
      semparse export corpus.jsonl.gz --format triples -o triples.csv
      semparse export corpus.jsonl.gz -o network.graphml
    """
    from semparse.batch.destination import is_plain_file
    from semparse.batch.plan import inputs_apart
    from semparse.cli.exporting import Export
    from semparse.cli.output import chosen_factuality, chosen_output
    from semparse.cli.progress import Reporter, counted
    from semparse.writers.formats import FORMATS

    if not output:
        raise click.UsageError("the name of the output file is empty")
    reporter = Reporter(None, False, quiet, None)
    with ExitStack() as closing:
        with wrong_usage():
            chosen = chosen_output(output, form, FORMATS, quiet)
            layout = Layout(
                chosen.on_screen and wants_colour(sys.stdout),
                tuple(dict.fromkeys(keep_field)),
                file_type=chosen.file_type,
                factuality=chosen_factuality(factuality, chosen.format),
            )
            inputs = inputs_apart(paths or ("-",), glob, chosen.name)
            if "-" in inputs and os.isatty(0) and not quiet:
                complain("reading the keyboard: paste records, then Ctrl-D to end")
            work = Export(inputs, glob, chosen, layout, reporter.met, closing)
        work.run()
    if work.written and not quiet and is_plain_file(chosen.name):
        rejected = f"; {work.rejected:,} rejected" if work.rejected else ""
        complain(f"exported {counted(work.written, 'sentence')}{rejected}")
    sys.exit(SOME_FAILED if work.rejected else 0)
