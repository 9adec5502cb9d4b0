"""Prints what the matcher's 3/2/-1 score adds on the development splits, by making it a constant.

Usage: python benchmarks/frame_score.py SOURCES

With every rule scoring zero, the most frequent applicable rule wins and the ranking sees no
difference of score. Restrictions are still tested, and the network is not trained again.
"""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from unittest.mock import patch

from semparse import Annotator, Sentence
from semparse.evaluation.frames import CORPORA
from semparse.evaluation.tally import Report, percent
from semparse.frames import matcher
from semparse.frames.labeller import RANKINGS
from semparse.training.corpora.examples import Example

# By where its target stands: a frame's name, and its roles with their spans.
Frames = dict[tuple[str, int], tuple[str, list[tuple[str, int, int]]]]


class Recorder(Annotator):
    """Keeps the frames of its last run."""

    def pipe(self, *arguments: Any, **options: Any) -> Iterator[Sentence]:
        """As for any annotator."""
        self.found: Frames = {}
        for record in super().pipe(*arguments, **options):
            for frame in record.frames:
                roles = [(role.role, role.start, role.end) for role in frame.roles]
                self.found[record.doc, record.start + frame.target.start] = frame.name, roles
            yield record


def run(inventory: str, ranking: str, gold: Sequence[Example]) -> tuple[Report, Frames]:
    """What `semparse evaluate` reports, and the frames that it judged."""
    annotator, report = Recorder(frames=[inventory], ranking=ranking, split="none"), Report()
    _, score = CORPORA[inventory]
    score(gold, annotator, report)
    return report, annotator.found


def main(sources: Path) -> None:
    """For each inventory and ranking: every F both ways, then the share of frames that change."""
    print("| inventory | ranking | measure | with the score | with a constant |")
    for inventory, (read, _) in CORPORA.items():
        gold = read(sources, "dev")
        for ranking in RANKINGS:
            scored, before = run(inventory, ranking, gold)
            with patch.multiple(matcher, EXACT=0, PARTIAL=0, LEFT_OVER=0):
                constant, after = run(inventory, ranking, gold)
            for name in scored.tallies:
                one, other = (each.tallies[name].measures()["F"] for each in (scored, constant))
                print(f"| {inventory} | {ranking} | {name} | {one} | {other} |")
            targets = before.keys() | after.keys()
            pairs = [(before.get(at, ("", [])), after.get(at, ("", []))) for at in targets]
            renamed = percent(sum(old[0] != new[0] for old, new in pairs), len(pairs))
            changed = percent(sum(old != new for old, new in pairs), len(pairs))
            shares = f"{renamed}% in name, {changed}% in name or roles"
            print(f"| {inventory} | {ranking} | change among {len(pairs):,} frames | | {shares} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
