"""Prints what each kind of constraint adds to the inventory `ancora`, on the development split.

Usage: python benchmarks/spanish_roles.py ANCORA_FOLDER

Each row has weights of its own, fitted without the constraints that it lacks. The last column is
the CPU time of labelling, as a share of that of parsing.
"""

import sys
from itertools import chain
from pathlib import Path
from time import process_time

from semparse.evaluation.ancora import score_sentence
from semparse.evaluation.tally import Report
from semparse.frames.caseroles.labeller import CaseRoleLabeller
from semparse.frames.caseroles.models import load_models
from semparse.language import load_language
from semparse.lexicon.lexicon import Lexicon
from semparse.meaning.analysis import Analyser
from semparse.text.tokens import split_tokens
from semparse.training.corpora.ancora import read_sentences

SPANISH = load_language("es")
_BATCH = 128


def main(folder: Path) -> None:
    """A row for each choice of constraints that the model has weights for."""
    gold, analyser = read_sentences(folder, "dev"), Analyser(Lexicon(SPANISH))
    began, words = process_time(), [split_tokens(sentence.text, SPANISH) for sentence in gold]
    batches = [
        [analysis.parse for analysis in analyser.analyse(words[start : start + _BATCH])]
        for start in range(0, len(words), _BATCH)
    ]
    parsing = process_time() - began
    for kinds in load_models("ancora", SPANISH)[0]["weights"]:
        labeller = CaseRoleLabeller("ancora", SPANISH, analyser.lexicon.category, kinds.split(", "))
        began, report = process_time(), Report()
        found = list(chain.from_iterable(map(labeller.label, batches)))
        share = (process_time() - began) / parsing
        for sentence, frames in zip(gold, found, strict=True):
            score_sentence(sentence, [(0, frame) for frame in frames], report)
        figures = {name: tally.measures()["F"] for name, tally in report.tallies.items()}
        print(f"{kinds}: {figures}, time {share:.2f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
