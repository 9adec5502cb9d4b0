"""`semparse annotate`."""

import sys
from typing import Any

import click
import msgspec


@click.command()
@click.argument("paths", nargs=-1)
@click.option("--input-format", default="text")
@click.option("--format", "form", default="jsonl")
@click.option("--split", default="auto")
@click.option("--frames", default="framenet,propbank")
@click.option("--include", default="")
@click.option("--grammar")
def annotate(paths: tuple[str, ...], input_format: str, form: str, **options: Any) -> None:
    """Find the meaning and the frames of every sentence."""
    from semparse.annotator import Annotator

    annotator = Annotator(**{name: value for name, value in options.items() if value})
    for path in paths or ("-",):
        with click.open_file(path) as file:
            if input_format == "jsonl":
                texts = [(str(r["id"]), r["text"]) for r in map(msgspec.json.decode, file)]
            else:
                texts = [(path, file.read())]
        for sentence in annotator.pipe(texts):
            sys.stdout.buffer.write(msgspec.json.encode(sentence) + b"\n")
