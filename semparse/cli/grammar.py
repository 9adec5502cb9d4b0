"""`semparse grammar`."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from semparse.cli.messages import SOME_FAILED, complain, wrong_usage
from semparse.cli.options import input_options, language_option, paths_argument, reading_of
from semparse.language import Language, language_named
from semparse.language.grammars import grammar_for, language_copied
from semparse.support.errors import SemparseError
from semparse.writers.terminal import one_line, painter, wants_colour

if TYPE_CHECKING:
    from semparse.text.segments import Segment


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@paths_argument
@click.option("--check", is_flag=True, help="Try the grammar in FOLDER, and copy nothing.")
@language_option
@input_options
def grammar(folder: Path, paths: tuple[str, ...], check: bool, **flags: Any) -> None:
    """Copy a language's grammar into a new FOLDER, to edit and give to --grammar.

    With --check, run the example above each rule in FOLDER. Given a text too, as files,
    - for standard input or a sentence in quotes, list the sentences whose meaning differs from
    the shipped grammar's.

    \b
    Examples:
      semparse grammar mine
      semparse explain "He hardly slept." --grammar mine
      semparse grammar mine --check corpus/
      semparse grammar mía --language es
    """
    language = language_named(flags["language"] or (language_copied(folder) if check else None))
    if check:
        flags["language"] = language.code
        with wrong_usage():
            folder = grammar_for(folder, language)
        passed = _run_examples(folder, language)
        whole = _compare(folder, paths, flags, language) if paths else True
        sys.exit(0 if passed and whole else SOME_FAILED)
    if paths:
        raise click.UsageError("text is only for --check")
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise SemparseError(f"{folder}: already exists; name a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    for path in language.grammar.glob("*.lark"):
        (folder / path.name).write_bytes(path.read_bytes())


def _run_examples(folder: Path, language: Language) -> bool:
    from semparse.inspection.checking import OUTWEIGHED, examples_in, failures
    from semparse.syntax.loader import load_grammar

    with wrong_usage():
        load_grammar(folder)
    examples = examples_in(folder)
    failed = 0
    for (path, line, rule, written), outcome in failures(folder, examples, language):
        failed += outcome != OUTWEIGHED
        click.echo(one_line(f"{path}:{line}: {rule} {outcome} in: {written}"))
    click.echo(f"{len(examples) - failed} of {len(examples)} examples pass")
    return not failed


def _compare(
    folder: Path, paths: tuple[str, ...], flags: dict[str, Any], language: Language
) -> bool:
    """List the changed meanings. Return whether all the text could be read."""
    from semparse.inspection.checking import differences
    from semparse.readers.formats import read_inputs
    from semparse.readers.inputs import find_inputs
    from semparse.readers.items import Problem, Remark
    from semparse.text.passages import Passage
    from semparse.text.segments import segments, segments_of
    from semparse.writers.explanation import change_lines

    problems: list[Problem] = []

    def sentences() -> Iterator["Segment"]:
        number, typed = 0, [p for p in paths if " " in p.strip() and not os.path.lexists(p)]
        yield from segments(
            "\n\n".join(typed).encode(errors="replace").decode(), "-", True, language
        )
        files = find_inputs([path for path in paths if path not in typed], flags["glob"])
        for item in read_inputs(files, reading_of(flags)):
            if isinstance(item, Passage):
                for segment in segments_of(item, 0 if item.opens else number, language):
                    number = segment.number + 1
                    yield segment
            elif item:
                complain(str(item))
                problems.extend([] if isinstance(item, Remark) else [item])

    paint, changed, total = painter(wants_colour(sys.stdout)), 0, 0
    for before, after in differences(folder, sentences(), language):
        total += 1
        if after:
            changed += 1
            lines = ["", *change_lines(before, after, paint), ""]
            sys.stdout.buffer.write("\n".join(lines).encode())
    click.echo(f"\n{changed:,} of {total:,} sentences differ in meaning from the shipped grammar's")
    return not problems
