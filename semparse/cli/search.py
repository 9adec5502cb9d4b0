"""`semparse search`."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any, get_args

import click

from semparse.cli.messages import wrong_usage
from semparse.cli.options import paths_argument
from semparse.cli.querying import QUERY_FORMATS, query_options, running
from semparse.cli.searching import Search
from semparse.frames.listing import inventories_of
from semparse.language import languages
from semparse.query.counting import META, needs_entities, needs_frames
from semparse.query.hits import SLOTS
from semparse.query.terms import TYPES, SearchTerms, parse_condition, parse_filler, parse_phrases
from semparse.query.values import KeptTest, date_test
from semparse.record.nodes import Factuality, Modality
from semparse.support.errors import SemparseError

_FORMATS = (*QUERY_FORMATS, "events")
_INVENTORIES = [name for each in languages() for name in inventories_of(each).names]
_MODALITIES = get_args(Modality)
_PART = "NAME[=WORDS|:CATEGORY]"


@click.command()
@paths_argument
@click.option("--action", multiple=True, metavar="LEMMA", help="A verb, such as buy or give_up.")
@click.option("--frame", multiple=True, metavar="NAME", help="Such as Commerce_buy or 'buy.*'.")
@click.option(
    "--inventory",
    multiple=True,
    type=click.Choice([*_INVENTORIES, "user"], case_sensitive=False),
    help="Only the frames of this inventory.",
)
@click.option(
    "--slot",
    multiple=True,
    metavar=_PART,
    help=f"A filled slot: {', '.join(SLOTS)}, or a relation such as reason. Also "
    "actor_name=WORDS, target_type=TYPE and the like.",
)
@click.option("--role", multiple=True, metavar=_PART, help="A filled role, such as Buyer or ARG0.")
@click.option("--filler", multiple=True, metavar="WORDS", help="Words in the slot or role.")
@click.option("--category", multiple=True, metavar="NOUN", help="Its WordNet category.")
@click.option(
    "--name", multiple=True, metavar="WORDS", help="Its name, even where it is a pronoun."
)
@click.option(
    "--type", "types", multiple=True, metavar="TYPE", help=f"Its type: {', '.join(TYPES)}."
)
@click.option("--speaker", multiple=True, metavar="WORDS", help="Only what this speaker utters.")
@click.option(
    "--date",
    multiple=True,
    metavar="DATE",
    help="Only clauses dated in 1998, 1998-03, 1990..1995 or '199*'.",
)
@click.option(
    "--meta",
    multiple=True,
    metavar="NAME[=VALUE]",
    help="Only records with this kept field: year=1998, year=1990..1995, title='Notes*'.",
)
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
    "factuality, tense, name, type, speaker, attributed_to, date, date.year, doc, meta.NAME, "
    "the name of a slot or role, or actor_name, target_type and the like.",
)
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="At most N hits or rows.")
@partial(query_options, formats=_FORMATS)
def search(
    paths: tuple[str, ...],
    action: tuple[str, ...],
    frame: tuple[str, ...],
    inventory: tuple[str, ...],
    slot: tuple[str, ...],
    role: tuple[str, ...],
    filler: tuple[str, ...],
    category: tuple[str, ...],
    name: tuple[str, ...],
    types: tuple[str, ...],
    speaker: tuple[str, ...],
    date: tuple[str, ...],
    meta: tuple[str, ...],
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
      semparse search corpus.jsonl --name Vance --date 1990..1999 -o events.xlsx
      semparse search corpus.jsonl --factuality fact --count-by meta.year,actor_name,action
    """
    fields = list(dict.fromkeys(f.strip() for names in count_by for f in names.split(",")))
    with wrong_usage():
        for flag, values in (("action", action), ("frame", frame), ("count-by", fields)):
            if not all(value.strip(", ") for value in values):
                raise SemparseError(f"--{flag} has an empty name")
        if fields and flags["form"] == "events":
            raise SemparseError("--count-by makes a table of its own; give --format csv")
        conditions = [parse_condition(text, False) for text in slot]
        slots = [condition.name.lower() for condition in conditions]
        conditions += [parse_condition(text, True) for text in role]
        of_frames = any((frame, inventory, role, *(needs_frames(f, slots) for f in fields)))
        shared = parse_filler(filler, category, name, types)
        wanted = SearchTerms(
            action, frame, inventory, tuple(conditions), shared, negated, _modalities(modality),
            of_frames, factuality, parse_phrases(speaker, "speaker"), tuple(map(date_test, date)),
            KeptTest(meta) if meta else None,
        )  # fmt: skip
    entities = wanted.needs_entities or any(map(needs_entities, fields))
    formats = QUERY_FORMATS if fields else _FORMATS
    with running(paths, flags, formats=formats, entities=entities) as run:
        work = Search(run, wanted, limit)
        found = work.write_counts(fields) if fields else work.write_hits()
        if lack := work.lack():
            run.remark(f"{'warning' if found else 'no match'}: {lack}")
        elif not found:
            run.remark(f"no match{_advice(wanted, slots, fields, work.kept_fields())}")


def _modalities(names: Sequence[str]) -> tuple[str, ...]:
    meant: dict[str, tuple[str, ...]] = {"any": _MODALITIES, "none": ("",)}
    return tuple(each for name in names for each in meant.get(name, (name,)))


def _advice(
    wanted: SearchTerms, slots: Sequence[str], fields: Sequence[str], kept: Collection[str]
) -> str:
    if unseen := [name for name in (wanted.kept.tests if wanted.kept else ()) if name not in kept]:
        return f"; no record has the field '{unseen[0]}', from --keep-field or --name-fields"
    if odd := [name for name in slots if name not in SLOTS]:
        return f"; '{odd[0]}' was taken as a relation, since the slots are {', '.join(SLOTS)}"
    roles = [f for f in fields if needs_frames(f, slots)]
    if roles := [f for f in roles if f.lower() not in ("frame", "inventory", "role")]:
        return f"; '{roles[0]}' was taken as the name of a role; a kept field is {META}{roles[0]}"
    if wanted.frames or any(condition.is_role for condition in wanted.conditions):
        return "; `semparse frames WORD` lists the frames and roles of a word"
    return ""
