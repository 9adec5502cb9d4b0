"""Turns frames, senses and rules into the tables of an inventory."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Generic, TypeVar

import numpy as np
from msgspec import Struct

from semparse.frames.columns import (
    codes,
    group_starts,
    members,
    ordinals,
    pack_lines,
    run_starts,
    starts_of,
)
from semparse.frames.inventory import Inventory
from semparse.frames.rules import SHAPE_BITS, FrameRule, Realisation, shapes, slot_codes
from semparse.frames.targets import UnitCue, cue_keys
from semparse.frames.tokens import KINDS
from semparse.lexicon.restrictions import ANY
from semparse.support.archive import Array

_Key = TypeVar("_Key", bound=Hashable)
_MOST_COUNTED = 30_000  # sightings of a rule; it fits in 16 bits


class RoleSpec(Struct, frozen=True):
    """A role. Equal ones share a row, so `owner` is empty only for one that all frames have."""

    owner: str
    label: str
    core: bool
    restriction: str = ANY


class LexicalUnit(Struct, frozen=True, order=True, gc=False):
    """A lexical unit, such as `give up.v`, in a frame. With no unit: all the frame's words."""

    frame: str
    lemma: str
    pos: str

    @property
    def pool(self) -> "LexicalUnit":
        """What stands for every word of this part of speech in the frame."""
        return LexicalUnit(self.frame, "", self.pos)


class Numbering(Generic[_Key]):
    """Numbers for keys, in the order in which they are first met."""

    def __init__(self, keys: Iterable[_Key] = ()) -> None:
        self.numbers = {key: number for number, key in enumerate(dict.fromkeys(keys))}

    def __call__(self, key: _Key) -> int:
        return self.numbers.setdefault(key, len(self.numbers))

    def __len__(self) -> int:
        return len(self.numbers)


def compile_inventory(
    name: str,
    frames: Mapping[str, Sequence[RoleSpec]],
    cues: Sequence[tuple[UnitCue, LexicalUnit]],
    rules: Mapping[LexicalUnit, Mapping[FrameRule, int]],
    most_rules: int,
) -> Inventory:
    """A set keeps its `most_rules` most frequent rules of each shape. Ties go to the first."""
    roles = Numbering(role for specs in frames.values() for role in specs)
    frame_numbers, senses = Numbering(frames), Numbering(sense for _, sense in cues)
    sets = Numbering(rules)
    arrays = {
        "frames": pack_lines(frames),
        "frame_starts": _compact(starts_of(np.array([len(specs) for specs in frames.values()]))),
        "frame_roles": _compact([roles(role) for specs in frames.values() for role in specs]),
        "units": pack_lines(f"{sense.lemma}.{sense.pos}" for sense in senses.numbers),
        "sense_frames": _compact([frame_numbers(sense.frame) for sense in senses.numbers]),
        "sense_own": _compact([sets(sense) for sense in senses.numbers]),
        "sense_pooled": _compact([sets(sense.pool) for sense in senses.numbers]),
        **_cue_tables(cues, senses),
        **_rule_tables(frames, rules, roles, most_rules),
    }
    labels, restrictions = Numbering[str](), Numbering([ANY])
    arrays["role_labels"] = _compact([labels(role.label) for role in roles.numbers])
    arrays["role_restrictions"] = _compact([restrictions(r.restriction) for r in roles.numbers])
    arrays["role_core"] = np.array([role.core for role in roles.numbers], bool)
    arrays["labels"] = pack_lines(labels.numbers)
    arrays["restrictions"] = pack_lines(restrictions.numbers)
    return Inventory({"name": name}, arrays)


def _compact(values: Sequence[int] | Array) -> Array:
    array = np.asarray(values, np.int64)
    return array.astype("<i2" if array.max(initial=0) < (1 << 15) - 1 else "<i4")


def _cue_tables(
    cues: Sequence[tuple[UnitCue, LexicalUnit]], senses: Numbering[LexicalUnit]
) -> dict[str, Array]:
    keys = cue_keys([cue for cue, _ in cues])
    order, routes = keys.argsort(kind="stable"), Numbering([""])
    starts, ordered = run_starts(keys[order]), [cues[at] for at in order]
    return {
        "cue_keys": keys[order][starts],
        "cue_starts": _compact(np.append(starts, len(keys))),
        "cue_senses": _compact([senses(sense) for _, sense in ordered]),
        "cue_routes": _compact([routes(cue.route) for cue, _ in ordered]),
        "cue_anchors": np.array([cue.anchor for cue, _ in ordered], np.int8),
        "cue_kinds": np.array([KINDS.index(c.kind) if c.kind else -1 for c, _ in ordered], np.int8),
        "routes": pack_lines(routes.numbers),
    }


def _rule_tables(
    frames: Mapping[str, Sequence[RoleSpec]],
    rules: Mapping[LexicalUnit, Mapping[FrameRule, int]],
    roles: Numbering[RoleSpec],
    most_rules: int,
) -> dict[str, Array]:
    slots = Numbering[Realisation]()
    heads, entries = list[tuple[int, int, bool]](), list[tuple[int, int, int]]()
    for number, (sense, counted) in enumerate(rules.items()):
        specs = {role.label: role for role in frames[sense.frame]}
        for rule, count in counted.items():
            for entry in rule.entries:
                role = specs[entry.role]
                if entry.restriction:
                    role = RoleSpec(role.owner, role.label, role.core, entry.restriction)
                entries.append((len(heads), slots(entry.slot), roles(role)))
            heads.append((number, count, rule.voice == "passive"))
    sets, counts, passive = np.array(heads, np.int64).reshape(-1, 3).T
    owners, plain, rows = np.array(entries, np.int64).reshape(-1, 3).T
    listed = list(slots.numbers)
    kinds = np.array([slot.kind for slot in listed], np.int64)
    numbered = slot_codes(owners, kinds[plain], codes(s.preposition for s in listed)[plain])
    strict = np.array([slot.strict for slot in listed], bool)[plain]
    keys = sets << SHAPE_BITS | shapes(passive, owners, numbered, strict)

    order = np.lexsort((-counts, keys))
    order = order[ordinals(keys[order]) < most_rules]
    groups = run_starts(keys[order])
    kept_owners, kept = members(group_starts(owners, len(keys)), order)
    pairs = np.stack([plain[kept], numbered[kept]], axis=1)
    distinct, entry_slots = np.unique(pairs, axis=0, return_inverse=True)
    return {
        "group_keys": keys[order][groups],
        "group_starts": _compact(np.append(groups, len(order))),
        "rule_counts": np.minimum(counts[order], _MOST_COUNTED).astype("<i2"),
        "rule_voices": passive[order].astype(np.int8),
        "rule_starts": _compact(group_starts(kept_owners, len(order))),
        "entry_slots": _compact(entry_slots.ravel()),
        "entry_roles": _compact(rows[kept]),
        "slot_codes": np.ascontiguousarray(distinct[:, 1]),
        "slots": pack_lines(
            f"{s.function} {s.phrase} {s.position} {s.preposition}"
            for s in (listed[at] for at in distinct[:, 0])
        ),
    }
