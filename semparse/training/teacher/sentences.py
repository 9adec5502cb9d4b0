"""What the teacher learns from: sentences with whichever labels their corpus gives them."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.training.corpora.examples import Annotation
from semparse.training.corpora.names import Span
from semparse.training.treebank import Tree

PROPBANK, FRAMENET = "propbank", "framenet"
NONE = ""  # the sense of a word that means nothing in the inventory


class Target(Struct, frozen=True):
    """A word with its roleset or frame."""

    at: int
    unit: str  # its key in `Inventory.units`
    sense: str = NONE
    roles: list[Span] | None = None  # None where they are not known
    weight: float = 1.0  # less for a label that was inferred


class Sentence(Struct):
    """Words and their labels. None stands for labels that are not known."""

    forms: list[str]
    tree: Tree | None = None
    names: list[Span] | None = None
    targets: dict[str, list[Target]] = {}  # by resource


class Inventory(Struct, frozen=True):
    """The labels of PropBank or FrameNet."""

    units: dict[str, list[str]]  # each unit's senses, commonest first
    own_roles: dict[str, list[str]]  # by sense
    shared_roles: list[str]

    def roles_of(self, sense: str) -> list[str]:
        """The roles that a sense may have."""
        return self.own_roles.get(sense, self.shared_roles)


def unit_key(resource: str, lemma: str, pos: str) -> str:
    """FrameNet's unit is `take off.v`. PropBank's is `take`, whatever its class or particle."""
    return f"{lemma}.{pos}" if resource == FRAMENET else lemma.replace("_", " ").partition(" ")[0]


def targets_of(
    resource: str, text: str, forms: list[str], annotations: Sequence[Annotation]
) -> list[Target]:
    """Annotations of characters, restated for words. A target stands at its first word."""
    bounds, at = [], 0
    for form in forms:
        start = max(text.find(form, at), at)
        at = start + len(form)
        bounds.append((start, at))

    def within(start: int, end: int) -> list[int]:
        return [i for i, (first, last) in enumerate(bounds) if first < end and start < last]

    targets = []
    for annotation in annotations:
        if own := within(*annotation.target[0]):
            fillers = [(f.role, within(f.start, f.end)) for f in annotation.fillers]
            roles = [Span(role, words[0], words[-1] + 1) for role, words in fillers if words]
            unit = unit_key(resource, annotation.unit, annotation.pos)
            targets.append(Target(own[0], unit, annotation.frame, roles))
    return targets
