"""Scores quotations and their speakers on LitBank's development excerpts.

Usage: python benchmarks/speakers.py SOURCES [MODEL]

A gold quotation is found if one of ours overlaps it. Its speaker is right if most of the mentions
of our speaker's entity are mentions of the gold speaker.
"""

import sys
from collections import Counter
from pathlib import Path

from semparse.annotator import Pipeline
from semparse.evaluation.tally import percent
from semparse.training.corpora.quotations import Span, counterparts, read_quotations


def main(sources: str, model: str = "fast") -> None:
    """Print the figures."""
    pipeline, count = Pipeline(frames=(), include=["entities"], model=model), Counter[str]()
    for gold, wanted in read_quotations(Path(sources), "dev"):
        records = list(pipeline.pipe([gold.text]))
        spans = [
            Span(r.start + m.start, r.start + m.end, m.entity) for r in records for m in r.mentions
        ]
        ours = [(r.start + q.start, r.start + q.end, q.speaker) for r in records for q in r.quotes]
        theirs = counterparts(spans, gold.mentions)
        for quotation in wanted:
            over = [
                who for start, end, who in ours if start < quotation.end and quotation.start < end
            ]
            speaker = next((who for who in over if who is not None), None)
            right = speaker is not None and theirs.get(speaker) == quotation.speaker
            count.update(gold=1, found=bool(over), given=speaker is not None, right=right)
    print(f"quotations {count['gold']}, found {percent(count['found'], count['gold'])}%")
    print(f"speaker precision {percent(count['right'], count['given'])}")
    print(f"speaker recall {percent(count['right'], count['gold'])}")
    print(f"speaker F {percent(2 * count['right'], count['given'] + count['gold'])}")


if __name__ == "__main__":
    main(*sys.argv[1:])
