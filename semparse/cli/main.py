"""The `semparse` command: finds the subcommand, and turns failures into one line and a status."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import Any

import click

from semparse import __version__
from semparse.cli.messages import INTERRUPTED, PIPE_CLOSED, SOME_FAILED, complain
from semparse.cli.streams import mend_streams, silence
from semparse.support.errors import SemparseError

# A command is the function of its name in the module of its name, imported only when it runs.
COMMANDS = {
    "annotate": "Find the meaning and the frames of every sentence.",
    "export": "Write stored records in another format, with no new analysis.",
    "search": "Find clauses and frames by what they say, or count them.",
    "ask": "Answer a question from a corpus, with the sentence behind each answer.",
    "explain": "Show the rule behind each step from a sentence to its frames.",
    "grammar": "Copy a language's grammar to edit it, or check an edited one.",
    "learn": "Learn to map sentences to your own meaning language.",
    "evaluate": "Score semparse against gold data.",
    "frames": "List a word's frames, roles and patterns.",
}

# Work is shared out over processes, so threads inside NumPy would only compete with them.
_THREAD_LIMITS = ("OMP", "OPENBLAS", "MKL", "BLIS")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f"semparse.cli.{cmd_name}"), cmd_name)
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            result = super().invoke(ctx)
            sys.stdout.flush()
            return result
        except SemparseError as error:
            complain(str(error))
            ctx.exit(SOME_FAILED)
        except BrokenPipeError:
            ctx.exit(PIPE_CLOSED)
        except OSError as error:
            complain(": ".join(str(p) for p in (error.filename, error.strerror or error) if p))
            ctx.exit(SOME_FAILED)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="semparse %(version)s")
def semparse() -> None:
    """Turn English or Spanish text into who did what to whom.

    \b
    Examples:
      echo "You broke my car." | semparse annotate --format text
      semparse annotate corpus/ --jobs 4 -o corpus.jsonl.gz
      semparse annotate --help

    For shell completion, run: eval "$(_SEMPARSE_COMPLETE=bash_source semparse)"
    """


def main() -> None:
    """Run the command line."""
    mend_streams()
    for library in _THREAD_LIMITS:
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    atexit.register(gc.freeze)  # or the interpreter frees every cached object, one by one
    try:
        semparse(prog_name="semparse")
    finally:
        _discard_output()


def _discard_output() -> None:
    """Keep the interpreter's last flush from failing in the same way, aloud."""
    try:
        sys.stdout.flush()
    except OSError:
        silence(sys.stdout)
