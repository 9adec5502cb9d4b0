"""`semparse frames`."""

from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

import click
import msgspec
from click.core import ParameterSource

from semparse.cli.completion import among
from semparse.cli.messages import wrong_usage
from semparse.cli.options import FILE, language_option
from semparse.frames.caseroles.models import read_entries
from semparse.frames.inventory import Inventory, load_inventory
from semparse.frames.listing import inventories_of
from semparse.frames.lookup import UnitEntry, longer_units, look_up
from semparse.frames.rulefile import UserRules, read_rules
from semparse.frames.rules import FrameRule, Valence
from semparse.language import ENGLISH, Language, language_named, languages
from semparse.lexicon.restrictions import ANY
from semparse.support.errors import SemparseError
from semparse.text.lemmas import lemmas_of
from semparse.writers.terminal import harmless

_PARTS_OF_SPEECH = ("v", "n", "a", "adv", "prep", "num")


def _inventories(names: str | None, language: Language) -> list[str]:
    known = inventories_of(language).names
    listed = [*known] if names is None else [name.strip().lower() for name in names.split(",")]
    if listed != ["none"] and (unknown := [name for name in listed if name not in known]):
        cause = f"'{unknown[0]}' is not one of {', '.join(known)}"
        for other in (each for each in languages() if unknown[0] in inventories_of(each).names):
            cause += f"; it needs --language {other.code}"
        raise click.BadParameter(cause, param_hint="'--frames'")
    return [name for name in known if name in listed]


@click.command()
@click.argument("words", nargs=-1, required=True, metavar="WORD")
@language_option
@click.option(
    "--frames",
    "names",
    default=",".join(inventories_of(ENGLISH).names),
    shell_complete=among(*(n for each in languages() for n in inventories_of(each).names), "none"),
    metavar="LIST",
    help="The inventories to look in, or none.  [default: all of the language]",
)
@click.option("--rules", type=FILE, metavar="FILE", help="Look in your own rules too.")
@click.option(
    "--patterns",
    type=click.IntRange(0),
    default=3,
    show_default=True,
    metavar="N",
    help="How many of each frame's most frequent patterns to show.",
)
@click.option("--format", "form", type=click.Choice(["text", "jsonl"]), default="text")
def frames(
    words: tuple[str, ...],
    language: str | None,
    names: str | None,
    rules: Path | None,
    patterns: int,
    form: str,
) -> None:
    """List a word's frames, with their roles, restrictions and patterns.

    \b
    Examples:
      semparse frames break
      semparse frames price.n --frames framenet
      semparse frames give up --patterns 10
      semparse frames comprar --language es
    """
    spoken = language_named(language)
    if click.get_current_context().get_parameter_source("names") is ParameterSource.DEFAULT:
        names = None
    chosen, matched = _inventories(names, spoken), inventories_of(spoken).matched
    with wrong_usage():
        own = read_rules(rules, spoken) if rules else UserRules()
    inventories = [own.applied_to(load_inventory(n, spoken)) for n in chosen if n in matched]
    inventories += [own.inventory] if own.inventory else []
    listed = [entry for n in chosen if n not in matched for entry in read_entries(n, spoken)]
    units = {unit for each in inventories for unit in each.units} | {e.unit for e in listed}
    lemma, entries = _entries(inventories, listed, units, " ".join(words).strip(), spoken)
    for entry in entries:
        if form == "jsonl":
            click.echo(_as_json(entry, patterns))
        else:
            click.echo("\n".join(map(harmless, _as_text(entry, patterns))) + "\n")
    if (longer := longer_units(units, lemma)) and form == "text":
        click.echo(harmless(f"Also in: {', '.join(longer)}"))


def _entries(
    inventories: list[Inventory],
    listed: list[UnitEntry],
    units: set[str],
    asked: str,
    language: Language,
) -> tuple[str, list[UnitEntry]]:
    """The word's entries, or else those of the lemma that it is a form of."""
    word, _, ending = asked.lower().rpartition(".")
    word, pos = (word, ending) if word and ending in _PARTS_OF_SPEECH else (asked.lower(), None)
    head, space, rest = word.partition(" ")
    tags = language.tags.rows("inflected form")[0]
    stems = lemmas_of([head] * len(tags), tags, language) if head else []
    for lemma in dict.fromkeys([word, *(stem + space + rest for stem in stems)]):
        entries = [e for inventory in inventories for e in look_up(inventory, lemma, pos)]
        entries += [e for e in listed if e.unit == f"{lemma.replace('_', ' ')}.{pos or 'v'}"]
        if entries:
            return lemma, entries
    known = {unit.rpartition(".")[0] for unit in units}
    near = get_close_matches(word[:40], sorted(known - {word}), cutoff=0.8)
    hint = f"; did you mean {' or '.join(near)}?" if near else ""
    raise SemparseError(f"no frames for '{asked}'{hint}")


def _as_text(entry: UnitEntry, patterns: int) -> Iterator[str]:
    via = f"  (via {entry.via})" if entry.via else ""
    yield f"{entry.inventory}  {entry.name}  {entry.unit}{via}"
    for role in (role for role in entry.roles if role.core):
        yield f"  role {role.role}" + (f": {role.restriction}" if role.restriction != ANY else "")
    if others := [role.role for role in entry.roles if not role.core]:
        yield f"  other roles: {', '.join(others)}"
    for pattern in entry.patterns[:patterns]:
        seen = f"  # {pattern.count} times" if pattern.count > 1 else ""
        yield f"  rule {_plain(pattern.rule, entry)}{seen}"
    if 0 < patterns < len(entry.patterns):
        yield f"  # and {len(entry.patterns) - patterns} more"


def _plain(rule: FrameRule, entry: UnitEntry) -> FrameRule:
    """Without the restrictions that the frame's roles already state."""
    stated = {(role.role, role.restriction) for role in entry.roles}
    entries = (
        Valence(e.slot, e.role) if (e.role, e.restriction) in stated else e for e in rule.entries
    )
    return FrameRule(rule.voice, tuple(entries))


def _as_json(entry: UnitEntry, patterns: int) -> str:
    shown = [
        {"rule": str(_plain(pattern.rule, entry)), "count": pattern.count}
        for pattern in entry.patterns[:patterns]
    ]
    fields = {**msgspec.structs.asdict(entry), "patterns": shown}
    return msgspec.json.encode({k: v for k, v in fields.items() if v is not None}).decode()
