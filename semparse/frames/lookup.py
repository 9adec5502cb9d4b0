"""What the inventories hold about a word: its frames, their roles and their rules."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from semparse.frames.columns import find, members
from semparse.frames.inventory import Inventory
from semparse.frames.rules import FrameRule
from semparse.frames.targets import UnitCue, cue_keys


class RoleEntry(Struct, frozen=True):
    """A role of a frame."""

    role: str
    core: bool
    restriction: str


class CountedRule(Struct, frozen=True):
    """A rule, and how often it was seen or stated."""

    rule: FrameRule
    count: int


class UnitEntry(Struct, frozen=True):
    """One frame of a lexical unit."""

    inventory: str
    name: str
    unit: str
    via: str | None
    roles: tuple[RoleEntry, ...]
    patterns: tuple[CountedRule, ...]  # the most frequent first


def look_up(inventory: Inventory, lemma: str, pos: str | None = None) -> list[UnitEntry]:
    """The frames of a lemma, or those that it borrows as a verb if it has none."""
    lemma = " ".join(lemma.lower().replace("_", " ").split())
    parts = [unit.rpartition(".") for unit in inventory.units]
    entries = [
        _entry(inventory, sense, inventory.units[sense], None)
        for sense, (word, _, part) in enumerate(parts)
        if word == lemma and pos in (None, part)
    ]
    if pos in (None, "v"):
        entries += _borrowed(inventory, lemma)
    return sorted(
        entries, key=lambda entry: (not entry.unit.endswith(".v"), entry.unit, entry.name)
    )


def longer_units(units: Iterable[str], lemma: str) -> list[str]:
    """The lexical units of several words that hold this one."""
    word = lemma.lower()
    longer = (unit for unit in units if " " in unit)
    return sorted({unit for unit in longer if word in unit.rpartition(".")[0].split()})


def _borrowed(inventory: Inventory, verb: str) -> Iterator[UnitEntry]:
    places = find(inventory.cue_keys, cue_keys([UnitCue((verb,), "v")]))
    for cue in members(inventory.cue_starts, places[places >= 0])[1]:
        if route := inventory.routes[inventory.cue_routes[cue]]:
            yield _entry(inventory, inventory.cue_senses[cue], f"{verb}.v", route)


def _entry(inventory: Inventory, sense: int, unit: str, via: str | None) -> UnitEntry:
    frame = int(inventory.sense_frames[sense])
    roles = []
    for row in inventory.roles_of(frame):
        label, restriction = inventory.describe_role(row)
        roles.append(RoleEntry(label, bool(inventory.role_core[row]), restriction))
    counted = list(inventory.rules_in(int(inventory.sense_own[sense])))
    counted = counted or list(inventory.rules_in(int(inventory.sense_pooled[sense])))
    counted.sort(key=lambda pair: (-pair[1], pair[0].voice, -len(pair[0].entries), pair[0]))
    patterns = tuple(CountedRule(rule, count) for rule, count in counted)
    return UnitEntry(inventory.name, inventory.frames[frame], unit, via, tuple(roles), patterns)
