"""An inventory of frames as flat tables: FrameNet, PropBank, VerbNet, or a user's own.

A *sense* is a lexical unit in a frame. A *cue* leads from words of a sentence to a sense. A sense
has two sets of rules: its own, and those pooled from the frame's other words.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from semparse.frames.columns import unpack_lines
from semparse.frames.rules import SHAPE_BITS, VOICES, FrameRule, Realisation, Valence
from semparse.language import ENGLISH, Language
from semparse.support.archive import Array

INVENTORIES = ("framenet", "propbank", "verbnet")
KIND, VERSION = "frame inventory", 1
_FILTER_BITS = 18


class Inventory:
    """Names and arrays. An array named `*_starts` cuts the rows of the next table into groups."""

    def __init__(self, meta: Mapping[str, Any], arrays: Mapping[str, Array]) -> None:
        self.meta, self.arrays = meta, arrays
        self.name: str = meta["name"]
        self.prefixed: bool = meta.get("prefixed", False)  # whether a role takes C- or R-
        self.frames = unpack_lines(arrays["frames"])
        self.labels = unpack_lines(arrays["labels"])
        self.restrictions = unpack_lines(arrays["restrictions"])  # the first is `any`
        self.routes = unpack_lines(arrays["routes"])  # of borrowing; the first is empty
        self.frame_starts, self.frame_roles = arrays["frame_starts"], arrays["frame_roles"]
        self.role_labels, self.role_core = arrays["role_labels"], arrays["role_core"]
        self.role_restrictions = arrays["role_restrictions"]
        self.sense_frames = arrays["sense_frames"]
        self.sense_own, self.sense_pooled = arrays["sense_own"], arrays["sense_pooled"]
        self.cue_keys, self.cue_starts = arrays["cue_keys"], arrays["cue_starts"]
        self.cue_senses, self.cue_routes = arrays["cue_senses"], arrays["cue_routes"]
        self.cue_anchors, self.cue_kinds = arrays["cue_anchors"], arrays["cue_kinds"]
        # A group's key is the number of a set of rules, then the shape that its rules share.
        self.group_keys, self.group_starts = arrays["group_keys"], arrays["group_starts"]
        self.rule_counts, self.rule_starts = arrays["rule_counts"], arrays["rule_starts"]
        self.entry_slots, self.entry_roles = arrays["entry_slots"], arrays["entry_roles"]
        self.slot_codes = arrays["slot_codes"]
        self._filter = np.zeros(1 << _FILTER_BITS, bool)
        self._filter[self.cue_keys >> 64 - _FILTER_BITS] = True

    def may_hold(self, keys: Array) -> Array:
        """A quick test that most keys which are no cues fail."""
        held: Array = self._filter[keys >> 64 - _FILTER_BITS]
        return held

    @cached_property
    def units(self) -> list[str]:
        """The lexical unit of each sense, such as `give up.v`."""
        return unpack_lines(self.arrays["units"])

    @cached_property
    def verb_senses(self) -> Array:
        """Whether each sense's lexical unit is a verb."""
        return np.array([unit.endswith(".v") for unit in self.units])

    @cached_property
    def _slots(self) -> list[Realisation]:
        return [Realisation(*line.split(" ", 3)) for line in unpack_lines(self.arrays["slots"])]

    def roles_of(self, frame: int) -> list[int]:
        """The rows of a frame's roles."""
        rows: list[int] = self.frame_roles[slice(*self.frame_starts[frame : frame + 2])].tolist()
        return rows

    def rule(self, row: int) -> FrameRule:
        """The rule in a row, with its restrictions written out."""
        rows = slice(*self.rule_starts[row : row + 2])
        entries = (
            Valence(self._slots[slot], *self.describe_role(role))
            for slot, role in zip(self.entry_slots[rows], self.entry_roles[rows], strict=True)
        )
        return FrameRule(VOICES[self.arrays["rule_voices"][row]], tuple(entries))

    def describe_role(self, row: int) -> tuple[str, str]:
        """The label and the restriction of the role in a row."""
        return self.labels[self.role_labels[row]], self.restrictions[self.role_restrictions[row]]

    def rules_in(self, rule_set: int) -> Iterator[tuple[FrameRule, int]]:
        """The rules of a set, each with the number of sentences that it was seen in."""
        groups = self.group_keys.searchsorted(np.array([rule_set, rule_set + 1]) << SHAPE_BITS)
        for row in range(*self.group_starts[groups]):
            yield self.rule(row), int(self.rule_counts[row])


def load_inventory(name: str, language: Language = ENGLISH) -> Inventory:
    """Open one of `INVENTORIES`."""
    return Inventory(*language.model(f"{name}.model", KIND, VERSION))
