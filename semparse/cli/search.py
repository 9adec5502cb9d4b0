"""`semparse search`."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any, get_args

import click

from semparse.cli.messages import wrong_usage
from semparse.cli.options import paths_argument
from semparse.cli.querying import Run, query_options, running
from semparse.query.concordance import concordance_lines, count_lines, hit_columns, hit_row
from semparse.query.counting import needs_frames, rows_of
from semparse.query.hits import SLOTS, Hit
from semparse.query.search import Searcher, SearchTerms, parse_condition, parse_filler
from semparse.record.nodes import Factuality, Modality
from semparse.support.errors import SemparseError
from semparse.writers import jsonl
from semparse.writers.formats import Layout
from semparse.writers.table import Column

_MODALITIES = get_args(Modality)
_PART = "NAME[=WORDS|:CATEGORY]"


@click.command()
@paths_argument
@click.option("--action", multiple=True, metavar="LEMMA", help="A verb, such as buy or give_up.")
@click.option("--frame", multiple=True, metavar="NAME", help="Such as Commerce_buy or 'buy.*'.")
@click.option(
    "--inventory",
    multiple=True,
    type=click.Choice(["framenet", "propbank", "verbnet", "user"], case_sensitive=False),
    help="Only the frames of this inventory.",
)
@click.option(
    "--slot",
    multiple=True,
    metavar=_PART,
    help=f"A filled slot: {', '.join(SLOTS)}, or a relation such as reason.",
)
@click.option("--role", multiple=True, metavar=_PART, help="A filled role, such as Buyer or ARG0.")
@click.option("--filler", multiple=True, metavar="WORDS", help="Words in the slot or role.")
@click.option("--category", multiple=True, metavar="NOUN", help="Its WordNet category.")
@click.option("--negated/--not-negated", default=None, help="Only negated clauses, or none.")
@click.option(
    "--modality",
    multiple=True,
    type=click.Choice([*_MODALITIES, "any", "none"], case_sensitive=False),
    help="Only clauses with this modality.",
)
@click.option(
    "--factuality",
    multiple=True,
    type=click.Choice(get_args(Factuality), case_sensitive=False),
    help="Only clauses that are put forward so.",
)
@click.option(
    "--count-by",
    multiple=True,
    metavar="LIST",
    help="Count hits by any of action, frame, inventory, slot, role, filler, negated, modality, "
    "factuality, tense, doc, meta.NAME, or the name of a slot or role.",
)
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="At most N hits or rows.")
@query_options
def search(
    paths: tuple[str, ...],
    action: tuple[str, ...],
    frame: tuple[str, ...],
    inventory: tuple[str, ...],
    slot: tuple[str, ...],
    role: tuple[str, ...],
    filler: tuple[str, ...],
    category: tuple[str, ...],
    negated: bool | None,
    modality: tuple[str, ...],
    factuality: tuple[str, ...],
    count_by: tuple[str, ...],
    limit: int | None,
    **flags: Any,
) -> None:
    """Find clauses and frames by what they say, or count them.

    Reads the JSONL of `semparse annotate`, or any input of that command, which it annotates
    first. One clause or frame must meet all the conditions. Exits with 0 if all input was read,
    hits or none, 1 if some was not, and 2 for wrong usage.

    \b
    Examples:
      semparse search corpus.jsonl --action buy --slot actor=Vance --format text
      semparse search corpus.jsonl --frame Commerce_buy --role Buyer --category organisation
      semparse search corpus.jsonl.gz --negated --modality possible -o cannot.csv
      semparse search corpus.jsonl --count-by actor,action --limit 20 --format text
    """
    fields = list(dict.fromkeys(f.strip() for names in count_by for f in names.split(",")))
    with wrong_usage():
        for flag, values in (("action", action), ("frame", frame), ("count-by", fields)):
            if not all(value.strip(", ") for value in values):
                raise SemparseError(f"--{flag} has an empty name")
        conditions = [parse_condition(text, False) for text in slot]
        slots = [condition.name.lower() for condition in conditions]
        conditions += [parse_condition(text, True) for text in role]
        of_frames = any((frame, inventory, role, *(needs_frames(f, slots) for f in fields)))
        wanted = SearchTerms(
            action, frame, inventory, tuple(conditions), parse_filler(filler, category), negated,
            _modalities(modality), of_frames, factuality,
        )  # fmt: skip
    searcher = Searcher(wanted)
    with running(paths, flags) as run:
        hits = (hit for each in run.sentences(searcher.sieve()) for hit in searcher.hits(each))
        if fields:
            found = _write_counts(run, hits, fields, limit)
        else:
            found = _write_hits(run, islice(hits, limit), wanted)
        if not found:
            run.remark(f"no match{_advice(wanted, slots, fields)}")


def _modalities(names: Sequence[str]) -> tuple[str, ...]:
    meant: dict[str, tuple[str, ...]] = {"any": _MODALITIES, "none": ("",)}
    return tuple(each for name in names for each in meant.get(name, (name,)))


def _advice(wanted: SearchTerms, slots: Sequence[str], fields: Sequence[str]) -> str:
    if odd := [name for name in slots if name not in SLOTS]:
        return f"; '{odd[0]}' was taken as a relation, since the slots are {', '.join(SLOTS)}"
    roles = [f for f in fields if needs_frames(f, slots)]
    if roles := [f for f in roles if f.lower() not in ("frame", "inventory", "role")]:
        return f"; '{roles[0]}' was taken as the name of a role"
    if wanted.frames or any(condition.is_role for condition in wanted.conditions):
        return "; `semparse frames WORD` lists the frames and roles of a word"
    return ""


def _write_hits(run: Run, hits: Iterator[Hit], wanted: SearchTerms) -> bool:
    if run.form == "csv":
        run.begin_table(hit_columns(wanted.conditions))
    last = None
    for hit in hits:
        if run.form == "text":
            run.write(concordance_lines(hit, run.paint).encode())
        elif run.form == "csv":
            run.write_rows([hit_row(hit, wanted.conditions)])
        elif hit.sentence is not last:
            run.write(jsonl.render([hit.sentence], Layout()))
        last = hit.sentence
    return last is not None


def _write_counts(run: Run, hits: Iterator[Hit], fields: list[str], limit: int | None) -> bool:
    counts = Counter(row for hit in hits for row in rows_of(hit, fields))
    ranked = sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))[:limit]
    header: list[str | int] = ["count", *fields]
    rows: list[list[str | int]] = [[count, *row] for row, count in ranked]
    if run.form == "jsonl":
        run.write(jsonl.lines([dict(zip(header, row, strict=True)) for row in rows]))
    elif run.form == "csv":
        run.begin_table([Column("count", int), *map(Column, fields)])
        run.write_rows(rows)
    elif rows:
        run.write(count_lines([header, *rows], run.paint).encode())
    return bool(rows)
