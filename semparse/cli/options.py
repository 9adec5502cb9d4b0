"""The flags of input, and those that are arguments of `Annotator`, for commands that annotate.

A flag's name is the argument's. One that is not given is left to the argument's default. Give a
flag that names a file or folder the type FILE: a resume then compares its content, and a cluster's
workers are sent a copy.
"""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from semparse.cli.completion import among, files, inventories
from semparse.support.errors import SemparseError
from semparse.support.files import DEFAULT_LANGUAGE, language_codes
from semparse.writers.formats import FORMATS

if TYPE_CHECKING:
    from semparse.readers.items import Reading

Command = TypeVar("Command", bound=Callable[..., Any])

FILE = click.Path(path_type=Path)


def _names(ctx: click.Context, option: click.Parameter, given: tuple[str, ...]) -> Any:
    """A list between commas, which may also be given a flag at a time."""
    names = {name.strip().lower() for names in given for name in names.split(",")}
    return tuple(sorted(names - {""})) if given else None


LOGIC_FLAGS = (
    click.option(
        "--prefer-types",
        metavar="LIST",
        multiple=True,
        callback=_names,
        help="In logical forms, prefer senses of these TRIPS types.",
    ),
    click.option("--names", type=FILE, metavar="FILE", help="Names with their TRIPS types."),
)

MODEL_FLAGS = (
    click.option(
        "--model",
        type=click.Choice(["fast", "accurate"]),
        help="With accurate, a transformer advises: slower, and an extra.  [default: fast]",
    ),
    click.option(
        "--device", metavar="NAME", help="Where the accurate model runs: cpu, cuda, mps..."
    ),
)

language_option = click.option(
    "--language",
    type=click.Choice(language_codes(), case_sensitive=False),
    help=f"The language of the text.  [default: {DEFAULT_LANGUAGE}]",
)

_FLAGS = (
    language_option,
    *MODEL_FLAGS,
    click.option(
        "--split",
        type=click.Choice(["auto", "none"]),
        help="With none, each document is one sentence.  [default: auto]",
    ),
    click.option(
        "--frames",
        metavar="LIST",
        multiple=True,
        callback=_names,
        shell_complete=inventories,
        help="Any of framenet, propbank, verbnet; in Spanish, ancora; or none.  "
        "[default: framenet,propbank; in Spanish, ancora]",
    ),
    click.option(
        "--include",
        metavar="LIST",
        multiple=True,
        callback=_names,
        shell_complete=among("tokens", "tree", "alternatives", "checks", "lf", "entities"),
        help="Extra fields: any of tokens, tree, alternatives, checks, lf, entities.",
    ),
    click.option(
        "--min-confidence",
        type=click.FloatRange(0, 1),
        metavar="X",
        help="Leave out frames, and any mr, whose confidence is below this.",
    ),
    click.option(
        "--ranking",
        type=click.Choice(["learned", "score"]),
        help="Choose among frames by learned weights, or by score alone.  [default: learned]",
    ),
    click.option(
        "--aliases",
        type=FILE,
        metavar="FILE",
        help="Your own names for entities: CSV with alias, name, type. Includes entities.",
    ),
    click.option("--rules", type=FILE, metavar="FILE", help="Your own frames and default rules."),
    click.option("--grammar", type=FILE, metavar="DIR", help="An edited copy of the grammar."),
    *LOGIC_FLAGS,
    click.option("--domain", type=FILE, metavar="MODEL", help="Add an mr, by a learned model."),
)


_INPUT_FORMATS = ("auto", "text", "lines", "jsonl", "csv", "tsv", "conllu", "markdown")
_FILE_FORMATS = ("html", "docx", "pdf", "xlsx", "parquet")


def _encoding(ctx: click.Context, option: click.Parameter, name: str | None) -> str | None:
    try:
        "".encode(name or "utf-8")
    except (LookupError, ValueError) as error:
        raise click.BadParameter(f"{name!r} is not an encoding such as utf-8 or cp1252") from error
    return name


def _name_pattern(ctx: click.Context, option: click.Parameter, pattern: str | None) -> str | None:
    if pattern is not None:
        from semparse.readers.names import field_names

        try:
            field_names(pattern)
        except SemparseError as error:
            raise click.BadParameter(str(error)) from error
    return pattern


_INPUT_FLAGS = (
    click.option(
        "--input-format",
        type=click.Choice(_INPUT_FORMATS + _FILE_FORMATS),
        default="auto",
        help="With lines, each line is a document.  [default: by suffix, else by content]",
    ),
    click.option(
        "--glob",
        multiple=True,
        metavar="PATTERN",
        help="In folders and zips, read only such files.",
    ),
    click.option(
        "--text-field", default="text", metavar="NAME", help="The text's field or column."
    ),
    click.option(
        "--id-field", metavar="NAME", help="The field that names a document.  [default: id]"
    ),
    click.option(
        "--keep-field", multiple=True, metavar="NAME", help="Copy a field to each record."
    ),
    click.option(
        "--name-fields",
        metavar="PATTERN",
        callback=_name_pattern,
        help="Take fields from each file's name, as in '{year}-{speaker}.txt'.",
    ),
    click.option("--encoding", metavar="NAME", callback=_encoding, help="[default: detected]"),
)

paths_argument = click.argument("paths", nargs=-1, metavar="[PATH]...", shell_complete=files)
records_argument = click.argument("paths", nargs=-1, metavar="[RECORDS]...", shell_complete=files)
output_option = click.option(
    "-o",
    "--output",
    default="-",
    metavar="FILE",
    shell_complete=files,
    help="Write here, as the suffix says: .csv, .xlsx, .jsonl.gz...",
)
evidence_option = click.option(
    "--without",
    type=click.Choice(["attachment", "advice", "attraction", "relaxation"]),
    multiple=True,
    help="Switch off a source of evidence, to see what it adds.",
)


def annotator_options(command: Command) -> Command:
    """Add the flags to a command. It gets them as keyword arguments: pass those to `given`."""
    for flag in reversed(_FLAGS):
        command = flag(command)
    return command


def input_options(command: Command) -> Command:
    """Add the flags that say how input is read."""
    for flag in reversed(_INPUT_FLAGS):
        command = flag(command)
    return command


def format_options(command: Command) -> Command:
    """Add the flags that say what is written of each sentence."""
    command = click.option(
        "--factuality",
        multiple=True,
        type=click.Choice(["fact", "negated", "reported", "hypothetical"], case_sensitive=False),
        help="Only such events, triples or edges; repeatable.  [default: all; fact in graphml]",
    )(command)
    return click.option(
        "--format",
        "form",
        type=click.Choice(list(FORMATS)),
        help="[default: by the suffix of -o, else text on a terminal and jsonl in a pipe]",
    )(command)


def reading_of(flags: dict[str, Any]) -> "Reading":
    """How input is to be read. The flags that say so are taken out of `flags`."""
    from semparse.readers.items import Reading

    return Reading(
        flags.pop("input_format"),
        flags.pop("text_field"),
        flags.pop("id_field"),
        tuple(dict.fromkeys(flags.pop("keep_field"))),
        flags.pop("encoding"),
        flags.get("split") != "none",
        name_fields=flags.pop("name_fields"),
        globs=tuple(flags.pop("glob")),
        language=flags.get("language"),
    )


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The arguments for `Annotator`."""
    return {name: value for name, value in options.items() if value is not None}
