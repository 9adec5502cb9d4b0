"""What the teacher learns from: sentences with whichever labels their corpus gives them."""

from collections.abc import Sequence

from msgspec import Struct

from semparse.accurate.labels import Target, unit_key
from semparse.text.spans import Span
from semparse.training.corpora.examples import Annotation
from semparse.training.treebank import Tree


class Sentence(Struct):
    """Words and their labels. None stands for labels that are not known."""

    forms: list[str]
    tree: Tree | None = None
    names: list[Span] | None = None
    targets: dict[str, list[Target]] = {}  # by resource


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
