"""`semparse evaluate`: a subcommand for each kind of gold data."""

import random
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
import msgspec

from semparse.cli.evaluate_domain import domain
from semparse.cli.messages import wrong_usage
from semparse.cli.options import (
    FILE,
    LOGIC_FLAGS,
    MODEL_FLAGS,
    evidence_option,
    given,
    language_option,
)
from semparse.evaluation.tally import Report, Table
from semparse.support.errors import SemparseError
from semparse.writers.terminal import one_line

if TYPE_CHECKING:
    from semparse.annotator import Pipeline

Gold = TypeVar("Gold")

_SHARED = (
    *MODEL_FLAGS,
    click.option("--grammar", type=FILE, metavar="DIR", help="An edited copy of the grammar."),
    click.option("--rules", type=FILE, metavar="FILE", help="Your own frames and default rules."),
    click.option("--ranking", type=click.Choice(["learned", "score"]), help="As for annotate."),
    evidence_option,
    click.option(
        "--errors", type=click.IntRange(0), default=0, metavar="N", help="List N wrong sentences."
    ),
    click.option("--format", "form", type=click.Choice(["text", "jsonl"]), default="text"),
)


def _scoring(function: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_SHARED):
        function = option(function)
    return function


@click.group()
def evaluate() -> None:
    """Score semparse against gold data, starting from raw text.

    \b
    Examples:
      semparse evaluate conllu en_ewt-ud-dev.conllu --errors 20
      semparse evaluate conllu en_ewt-ud-dev.conllu --without advice
      semparse evaluate propbank corpora/
      semparse evaluate ancora corpora/
      semparse evaluate jsonl corrected.jsonl
      semparse evaluate domain pairs.jsonl --grammar house.lark
    """


evaluate.add_command(domain)


@evaluate.command()
@click.argument("path", type=FILE, metavar="FILE")
@language_option
@_scoring
def conllu(path: Path, errors: int, form: str, **options: Any) -> None:
    """Sentences, tokens, tags, lemmas and slots, against a UD treebank."""
    from semparse.evaluation.treebank import score_slots, score_tokens
    from semparse.language import language_named
    from semparse.training.corpora.conllu import read_conllu

    with wrong_usage():
        language_named(options["language"]).require("treebank scores")
    gold, report = _some(list(read_conllu(path)), path), Report()
    score_tokens(gold, _pipeline(options, frames=(), include=["tokens"]), report)
    score_slots(gold, _pipeline(options, frames=(), split="none"), report)
    _show(report, errors, form)


_subset = click.option(
    "--subset", type=click.Choice(["train", "dev", "test"]), default="dev", show_default=True
)


def _add_inventory(name: str, about: str) -> None:
    @evaluate.command(name, help=about)
    @click.argument("folder", type=FILE)
    @_subset
    @_scoring
    def command(folder: Path, subset: str, errors: int, form: str, **options: Any) -> None:
        from semparse.evaluation.frames import CORPORA

        read, score = CORPORA[name]
        gold, report = _corpus(read, folder, subset), Report()
        score(gold, _pipeline(options, frames=[name], split="none"), report)
        _show(report, errors, form)


_add_inventory("propbank", "Senses and roles. FOLDER holds propbank-release and UD_English-EWT.")
_add_inventory(
    "framenet", "Frames and elements. FOLDER holds framenet_v17 and framenet-splits.json."
)


@evaluate.command()
@click.argument("folder", type=FILE)
@_subset
@_scoring
def ancora(folder: Path, subset: Any, errors: int, form: str, **options: Any) -> None:
    """Spanish verb models and roles, in MUC's tables. FOLDER holds ancora-3.0.1es."""
    from semparse.evaluation.ancora import muc_tables, score_sentence
    from semparse.evaluation.running import annotate_each
    from semparse.training.corpora.ancora import read_sentences

    pipeline = _pipeline(options, language="es", frames=["ancora"], split="none")
    gold, report = _corpus(read_sentences, folder, subset), Report()
    output = annotate_each(pipeline, [sentence.text for sentence in gold])
    for sentence, records in zip(gold, output, strict=True):
        score_sentence(sentence, [(r.start, f) for r in records for f in r.frames], report)
    _show(report, errors, form, muc_tables(report))


@evaluate.command()
@click.argument("path", type=FILE, metavar="FILE")
@_scoring
def jsonl(path: Path, errors: int, form: str, **options: Any) -> None:
    """Acts, slots and frames, against records that you have corrected."""
    from semparse.evaluation.corrected import read_corrected, score_corrected
    from semparse.frames.listing import inventories_of
    from semparse.language import language_named

    gold, report = _some(read_corrected(path), path), Report()
    for code in dict.fromkeys(record.language for record in gold):
        own, language = [record for record in gold if record.language == code], language_named(code)
        used = {frame.inventory for record in own for frame in record.frames}
        used &= set(inventories_of(language).names)
        pipeline = _pipeline(options, frames=used, split="none", language=language)
        score_corrected(own, pipeline, report)
    _show(report, errors, form)


@evaluate.command()
@click.argument("path", type=FILE, metavar="FILE")
@LOGIC_FLAGS[0]
@LOGIC_FLAGS[1]
@_scoring
def lf(path: Path, errors: int, form: str, **options: Any) -> None:
    """Logical forms, against TRIPS's gold forms; or their coverage of a .conllu file's words."""
    from semparse.cli.compiling import prepare_ontology
    from semparse.evaluation.logic.gold import read_gold_forms
    from semparse.evaluation.logic.scoring import score_coverage, score_forms
    from semparse.training.corpora.conllu import read_conllu

    prepare_ontology(quiet=False)
    report = Report()
    if path.suffix.lower() == ".conllu":
        treebank = _some(list(read_conllu(path)), path)
        score_coverage(treebank, _pipeline(options, frames=(), include="lf", split="none"), report)
    else:
        gold = _some(read_gold_forms(path), path)
        score_forms(gold, _pipeline(options, frames=(), include="lf"), report)
    _show(report, errors, form)


def _some(gold: Sequence[Gold], path: Path) -> Sequence[Gold]:
    if not gold:
        raise SemparseError(f"{path}: no gold sentence found")
    return gold


def _corpus(read: Callable[[Path, Any], list[Gold]], folder: Path, subset: str) -> Sequence[Gold]:
    try:
        return _some(read(folder, subset), folder)
    except (ValueError, LookupError, SyntaxError) as error:
        raise SemparseError(
            f"{folder}: the corpus is not in its release's format: {error}"
        ) from error


def _pipeline(options: dict[str, Any], **fixed: Any) -> "Pipeline":
    from semparse.annotator import Pipeline

    with wrong_usage():
        return Pipeline(**given(options), **fixed)


def _show(report: Report, errors: int, form: str, tables: Sequence[Table] = ()) -> None:
    wrong = random.Random(0).sample(report.errors, min(errors, len(report.errors)))
    tables = tables or [{name: tally.measures() for name, tally in report.tallies.items()}]
    if form == "jsonl":
        rows = [
            {"measure": name} | {k: v for table in tables for k, v in table.get(name, {}).items()}
            for name in report.tallies
        ]
        listed = [dict(zip(("text", "missed", "spurious"), error, strict=True)) for error in wrong]
        click.echo(msgspec.json.Encoder().encode_lines([*listed, *rows]), nl=False)
        return
    for text, missed, spurious in wrong:
        marked = [*(f"  missed    {m}" for m in missed), *(f"  spurious  {s}" for s in spurious)]
        click.echo("\n".join([one_line(text), *(f"  {one_line(line)}" for line in marked), ""]))
    width = max(map(len, report.tallies))
    click.echo("\n\n".join("\n".join(_lines(table, width)) for table in tables))


def _lines(table: Table, width: int) -> Iterator[str]:
    header = next(iter(table.values()))
    for name, *cells in (("", *header), *((name, *row.values()) for name, row in table.items())):
        yield f"{name:<{width}}{cells[0]:>10}" + "".join(f"{cell:>7}" for cell in cells[1:])
