"""Whole processes beside spaCy, as ratios in one run. `make bench` runs this; it needs Linux."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import click

for _library in ("OMP", "OPENBLAS", "MKL", "BLIS"):
    os.environ[f"{_library}_NUM_THREADS"] = "1"

from corpus import novel_paragraphs, paragraphs, write_text  # noqa: E402
from stages import stage_times  # noqa: E402

SEMPARSE = [str(Path(sys.executable).with_name("semparse")), "annotate", "--format", "jsonl"]
ENTITIES = ["--frames", "none", "--include", "entities"]
SENTENCE = "The board did not approve the plan that she wrote on Tuesday.\n"
# A child's peak memory starts from that of its parent, so a small process starts each one.
LAUNCHER = (
    "import os, sys; child = os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]);"
    "_, status, usage = os.wait4(child, 0); print(usage.ru_maxrss, file=sys.stderr);"
    "sys.exit(status != 0)"
)


class Run(NamedTuple):
    seconds: float
    megabytes: float  # the peak of its largest process
    lines: int


def measure(command: list[str], cores: int = 1) -> Run:
    """Run a command on this many cores, with its output going to a file."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-S", "-c", LAUNCHER, *command],
            stdout=output,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
            check=False,
        )
        seconds = time.perf_counter() - start
        if done.returncode:
            raise click.ClickException(f"{' '.join(command)} failed:\n{done.stderr.decode()}")
        output.seek(0)
        return Run(seconds, int(done.stderr.split()[-1]) / 1024, sum(1 for _ in output))


def cold(command: list[str]) -> float:
    """The median time of several new processes."""
    return statistics.median(measure(command).seconds for _ in range(7))


def show(name: str, figure: float, target: str, detail: str) -> None:
    click.echo(f"{name:<38}{figure:>7.2f}   {target:<14}{detail}")


def long_document(source: list[str], tokens: int, folder: Path, quick: bool) -> None:
    """How the document stage scales on one file, which is one document."""
    path = folder / "novel.txt"
    count = write_text(path, source, tokens)
    command = [*SEMPARSE, str(path), *ENTITIES]
    one, two = measure(command), measure([*command, "--jobs", "2"], cores=2)
    click.echo(f"\nOne document of {count:,} tokens, with entities, in {one.seconds:.1f} s:")
    show("--jobs 2, times one job", one.seconds / two.seconds, ">= 1.6", f"{two.seconds:.1f} s")
    if not quick:
        times = write_text(path, source, 10 * tokens) / count
        large = measure(command)
        slower, larger = large.seconds / times / one.seconds, large.megabytes / one.megabytes
        show("time a token at ten times the length", slower, "<= 1.1", f"{large.seconds:.1f} s")
        show("memory at ten times the length", larger, "<= 1.1", f"{large.megabytes:.0f} MB")


@click.command()
@click.option("--peer-python", default=sys.executable, help="A Python that has spaCy's model.")
@click.option("--sources", type=click.Path(exists=True, path_type=Path), help="The corpora.")
@click.option("--tokens", default=500_000, show_default=True)
@click.option("--novel-tokens", default=240_000, show_default=True, help="About 200,000 words.")
@click.option("--quick", is_flag=True, help="Leave out the runs at ten times the size.")
def main(
    peer_python: str, sources: Path | None, tokens: int, novel_tokens: int, quick: bool
) -> None:
    """Measure speed and memory. Without corpora, the text is Python's own docstrings."""
    peer = [peer_python, str(Path(__file__).with_name("peer.py"))]
    source = paragraphs(sources)
    with tempfile.TemporaryDirectory() as folder:
        text, large, single = (Path(folder, f"{name}.txt") for name in ("text", "large", "single"))
        count = write_text(text, source, tokens)
        single.write_text(SENTENCE)
        ours, theirs = cold([*SEMPARSE, str(single)]), cold([*peer, str(single)])
        spacy = measure([*peer, str(text)])
        bare = measure([*SEMPARSE, str(text), "--frames", "none"])
        full = measure([*SEMPARSE, str(text)])
        linked = measure([*SEMPARSE, str(text), *ENTITIES])
        both = measure([*SEMPARSE, str(text), "--jobs", "2"], cores=2)

        def rate(run: Run) -> str:
            return f"{count / run.seconds:,.0f} tokens, {run.lines / run.seconds:,.0f} sentences/s"

        click.echo(f"{count:,} tokens; spaCy does {count / spacy.seconds:,.0f} tokens/s\n")
        show("--frames none, times spaCy's rate", spacy.seconds / bare.seconds, ">= 4", rate(bare))
        show("default frames, times spaCy's rate", spacy.seconds / full.seconds, ">= 3", rate(full))
        show("entities, times spaCy's rate", spacy.seconds / linked.seconds, ">= 2", rate(linked))
        show("--jobs 2, times one job", full.seconds / both.seconds, ">= 1.7", rate(both))
        show("one sentence, cold, of spaCy's time", ours / theirs, "<= 0.3", f"{ours:.2f} s")
        show("peak memory, MB", full.megabytes, "<= 300", f"spaCy {spacy.megabytes:.0f} MB")
        if not quick:
            write_text(large, source, 10 * tokens)
            peak = measure([*SEMPARSE, str(large)]).megabytes
            show(
                "memory at ten times the corpus", peak / full.megabytes, "<= 1.1", f"{peak:.0f} MB"
            )
        long_document(novel_paragraphs(sources) or source, novel_tokens, Path(folder), quick)
        click.echo("\nMicroseconds a token:")
        for stage, spent in stage_times(text.read_text(encoding="utf-8"), count).items():
            click.echo(f"  {stage:<32}{spent:>6.1f}")


if __name__ == "__main__":
    main()
