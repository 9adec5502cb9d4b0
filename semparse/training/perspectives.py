"""Which FrameNet frames hold whenever another does, for `semparse ask`."""

from collections.abc import Container, Iterator
from itertools import permutations, product
from pathlib import Path

from semparse.language import ENGLISH
from semparse.query.predicates import RELATIONS, VERSION
from semparse.query.words import plain_frames
from semparse.training.corpora.framenet import Relation, read_relations

# Scenes whose parts always come together, and frames that every heir truly is a case of.
_WHOLES = ("Commercial_transaction",)
_GENERAL = ("Getting",)
_HEADER = """\
# Computed from the frame relations of FrameNet 1.7. Columns, separated by tabs: a frame, a frame
# that holds whenever it does, and the first one's roles, each with its name in the second.
"""

Roles = dict[str, str]
Step = tuple[str, str, Roles]


def build(sources: Path, out: Path) -> None:
    """Write the table, for the frames that `questions.tsv` lists."""
    lines = [f"{_HEADER}version\t{VERSION}"]
    for frames, roles in sorted(
        implications(read_relations(sources), plain_frames(ENGLISH)).items()
    ):
        named = " ".join(f"{own}:{other}" for own, other in sorted(roles.items()))
        lines.append("\t".join([*frames, named]))
    (out / RELATIONS).write_text("\n".join([*lines, ""]), encoding="utf-8")


def implications(relations: list[Relation], frames: Container[str]) -> dict[tuple[str, str], Roles]:
    """Other perspectives on the same scene, the results of causes, and what those inherit from."""
    general = [r for r in relations if r.kind == "Inheritance" and r.parent in _GENERAL]
    causes = [r for r in relations if r.kind == "Causative_of"]
    steps = [(r.child, r.parent, r.elements) for r in general]
    steps += [
        *_perspectives(relations),
        *((r.parent, r.child, _inverse(r.elements)) for r in causes),
    ]
    steps = [step for step in steps if step[0] in frames and step[1] in frames]
    steps += [
        (frame, above.parent, _joined(roles, above.elements))
        for (frame, implied, roles), above in product(steps, general)
        if above.child == implied
    ]
    return {(frame, implied): roles for frame, implied, roles in reversed(steps) if roles}


def _perspectives(relations: list[Relation]) -> Iterator[Step]:
    parts = {r.child: r for r in relations if r.kind == "Subframe" and r.parent in _WHOLES}
    views = [r for r in relations if r.kind == "Perspective_on"]
    for one, other in permutations(views, 2):
        if one.parent == other.parent:
            yield one.child, other.child, _joined(one.elements, _inverse(other.elements))
        elif one.parent in parts and other.parent in parts:
            up, down = (_joined(r.elements, parts[r.parent].elements) for r in (one, other))
            yield one.child, other.child, _joined(up, _inverse(down))


def _joined(first: Roles, second: Roles) -> Roles:
    return {role: second[between] for role, between in first.items() if between in second}


def _inverse(roles: Roles) -> Roles:
    return {other: own for own, other in roles.items()}
