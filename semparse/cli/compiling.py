"""Shows the one-time compilation of the TRIPS ontology."""

import sys
from contextlib import ExitStack
from typing import Any

from semparse.cli.messages import complain
from semparse.logic.cache import load_lexicon

_DOING = "compiling the TRIPS ontology, which is done once"


def prepare_ontology(quiet: bool) -> None:
    """Load it before any worker starts. If it must be compiled, say so or show a bar."""
    bar: Any = None

    def show(done: float) -> None:
        nonlocal bar
        if not sys.stderr.isatty():
            return complain(_DOING) if done == 0 else None
        if bar is None:
            from rich import progress
            from rich.console import Console

            columns = (_DOING, progress.BarColumn(), progress.TaskProgressColumn())
            console = Console(file=sys.stderr)
            bar = progress.Progress(*columns, console=console, auto_refresh=False, transient=True)
            closing.enter_context(bar).add_task("", total=1.0)
        bar.update(bar.task_ids[0], completed=done, refresh=True)

    with ExitStack() as closing:
        load_lexicon(None if quiet else show)
