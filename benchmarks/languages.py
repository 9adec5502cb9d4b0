"""Spanish beside English, by the processor time of whole commands: `languages.py SOURCES`."""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

import click
from corpus import paragraphs, write_text

from semparse.language import load_language
from semparse.training.corpora.ancora import read_documents

SEMPARSE = [sys.executable, "-m", "semparse", "annotate", "--format", "jsonl", "--quiet"]
SETTINGS = {
    "--frames none": ["--frames", "none"],
    "default frames": [],
    "entities, no frames": ["--frames", "none", "--include", "entities"],
}


def seconds(*arguments: str) -> float:
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    one_thread = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    subprocess.run([*SEMPARSE, *arguments], stdout=subprocess.DEVNULL, env=one_thread, check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def spanish_paragraphs(sources: Path) -> list[str]:
    """AnCora's development sentences, five to a paragraph."""
    texts = [each.text for own in read_documents(sources, "dev") for each in own.sentences]
    return [" ".join(texts[at : at + 5]) for at in range(0, len(texts), 5)]


@click.command()
@click.argument("sources", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--tokens", default=50_000, show_default=True)
@click.option("--runs", default=3, show_default=True, help="The quickest counts.")
def main(sources: Path, tokens: int, runs: int) -> None:
    """Print each language's tokens a second, start-up included, and their ratio."""
    texts = {"en": paragraphs(sources), "es": spanish_paragraphs(sources)}
    with tempfile.TemporaryDirectory() as folder:
        paths = {code: Path(folder, f"{code}.txt") for code in texts}
        counts = [write_text(paths[c], texts[c], tokens, load_language(c)) for c in texts]
        for name, flags in SETTINGS.items():
            times = [
                [seconds(str(path), "--language", code, *flags) for code, path in paths.items()]
                for _ in range(runs)
            ]
            english, spanish = (n / min(own) for n, *own in zip(counts, *times, strict=True))
            click.echo(f"{name:<22}{spanish / english:.2f}  es {spanish:,.0f}, en {english:,.0f}")


if __name__ == "__main__":
    main()
