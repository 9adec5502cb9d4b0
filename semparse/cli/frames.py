"""`semparse frames`."""

from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

import click
import msgspec

from semparse.cli.completion import among
from semparse.cli.messages import wrong_usage
from semparse.cli.options import FILE
from semparse.frames.inventory import INVENTORIES, Inventory, load_inventory
from semparse.frames.lookup import UnitEntry, longer_units, look_up
from semparse.frames.rulefile import UserRules, read_rules
from semparse.frames.rules import FrameRule, Valence
from semparse.language import ENGLISH, Language
from semparse.lexicon.restrictions import ANY
from semparse.support.errors import SemparseError
from semparse.text.lemmas import lemmas_of
from semparse.writers.terminal import harmless

_PARTS_OF_SPEECH = ("v", "n", "a", "adv", "prep", "num")


def _inventories(_: click.Context, __: click.Parameter, names: str) -> list[str]:
    listed = [name.strip().lower() for name in names.split(",")]
    if listed != ["none"] and (unknown := [name for name in listed if name not in INVENTORIES]):
        raise click.BadParameter(f"'{unknown[0]}' is not one of {', '.join(INVENTORIES)}")
    return [name for name in INVENTORIES if name in listed]


@click.command()
@click.argument("words", nargs=-1, required=True, metavar="WORD")
@click.option(
    "--frames",
    "names",
    default=",".join(INVENTORIES),
    show_default=True,
    callback=_inventories,
    shell_complete=among(*INVENTORIES, "none"),
    metavar="LIST",
    help="The inventories to look in, or none.",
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
    words: tuple[str, ...], names: list[str], rules: Path | None, patterns: int, form: str
) -> None:
    """List a word's frames, with their roles, restrictions and patterns.

    \b
    Examples:
      semparse frames break
      semparse frames price.n --frames framenet
      semparse frames give up --patterns 10
    """
    with wrong_usage():
        own = read_rules(rules, ENGLISH) if rules else UserRules()
    inventories = [own.applied_to(load_inventory(name, ENGLISH)) for name in names]
    inventories += [own.inventory] if own.inventory else []
    lemma, entries = _entries(inventories, " ".join(words).strip(), ENGLISH)
    for entry in entries:
        if form == "jsonl":
            click.echo(_as_json(entry, patterns))
        else:
            click.echo("\n".join(map(harmless, _as_text(entry, patterns))) + "\n")
    longer = {unit for inventory in inventories for unit in longer_units(inventory, lemma)}
    if longer and form == "text":
        click.echo(harmless(f"Also in: {', '.join(sorted(longer))}"))


def _entries(
    inventories: list[Inventory], asked: str, language: Language
) -> tuple[str, list[UnitEntry]]:
    """The word's entries, or else those of the lemma that it is a form of."""
    word, _, ending = asked.lower().rpartition(".")
    word, pos = (word, ending) if word and ending in _PARTS_OF_SPEECH else (asked.lower(), None)
    head, space, rest = word.partition(" ")
    tags = language.tags.rows("inflected form")[0]
    stems = lemmas_of([head] * len(tags), tags, language) if head else []
    for lemma in dict.fromkeys([word, *(stem + space + rest for stem in stems)]):
        if entries := [e for inventory in inventories for e in look_up(inventory, lemma, pos)]:
            return lemma, entries
    known = {unit.rpartition(".")[0] for inventory in inventories for unit in inventory.units}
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
