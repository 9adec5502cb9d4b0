"""Prints the reliability table of `confidence` on the development splits.

Usage: python benchmarks/frame_confidence.py SOURCES [fast|accurate]
"""

import sys
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from pathlib import Path

from semparse import Annotator
from semparse.training.corpora import framenet, propbank, semlink, verbnet
from semparse.training.corpora.examples import Example
from semparse.training.corpora.verdicts import read_verdicts
from semparse.training.frames.thematic import verbnet_catalogue

EDGES = (0.0, 0.5, 0.7, 0.9, 0.99)


def verdicts(inventory: str, gold: Sequence[Example], model: str) -> Iterator[tuple[float, bool]]:
    """The confidence of each frame that can be judged, and whether its name is right."""
    annotator = Annotator(frames=[inventory], split="none", model=model)
    for record in annotator.pipe(example.text for example in gold):
        wanted = {a.target[0][0]: a.frame for a in gold[int(record.doc)].annotations}
        for frame in record.frames:
            start = record.start + frame.target.start
            if start in wanted or inventory == "propbank":  # which marks every predicate
                yield frame.confidence, frame.name == wanted.get(start)


def ordinary_verdicts(sources: Path, model: str) -> Iterator[tuple[float, bool]]:
    """The same for FrameNet on any word, by model-labelled verdicts that are held out."""
    gold = read_verdicts(sources, "dev")
    for record in Annotator(frames=["framenet"], split="none", model=model).pipe(gold):
        for frame in record.frames:
            if (right := gold[record.text].get((frame.target.start, frame.name))) is not None:
                yield frame.confidence, right


def main(sources: Path, model: str = "fast") -> None:
    """One row an inventory: for each band, frames, mean confidence and the share that is right."""
    propositions = propbank.read_propositions(sources, "dev")
    lexicons = verbnet.read_classes(sources), propbank.read_rolesets(sources)
    corpora = {
        "framenet": framenet.read_documents(sources, "dev"),
        "propbank": propositions,
        "verbnet": verbnet_catalogue(*lexicons, semlink.read_links(sources), propositions).examples,
    }
    print("| confidence from |", " | ".join(map(str, EDGES)), "| all |")
    rows = {name: verdicts(name, gold, model) for name, gold in corpora.items()}
    for inventory, found in {
        "framenet, any word": ordinary_verdicts(sources, model),
        **rows,
    }.items():
        judged = list(found)
        bands = [
            [pair for pair in judged if bisect_right(EDGES, pair[0]) == number + 1]
            for number in range(len(EDGES))
        ]
        print(f"| {inventory} |", " | ".join(map(cell, [*bands, judged])), "|")


def cell(band: Sequence[tuple[float, bool]]) -> str:
    """Mean confidence, share right, and how many."""
    claimed, right = (100 * sum(pair[n] for pair in band) / max(len(band), 1) for n in (0, 1))
    return f"{claimed:.0f} → {right:.0f} ({len(band):,})"


if __name__ == "__main__":
    main(Path(sys.argv[1]), *sys.argv[2:])
