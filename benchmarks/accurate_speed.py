"""Prints the accurate model's speed, in processor time on one thread, and its peak memory.

Usage: python benchmarks/accurate_speed.py SOURCES
"""

import os
import random
import resource
import sys
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

from semparse import Annotator
from semparse.training.corpora.conllu import read_conllu

SENTENCES = 600


def main(sources: Path) -> None:
    """Annotate a sample of the web treebank's sentences, with the default frames."""
    treebank = read_conllu(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu")
    texts = random.Random(0).sample(sorted({sentence.text for sentence in treebank}), SENTENCES)
    start = time.process_time()
    annotator = Annotator(model="accurate", include="tokens")
    loaded = time.process_time()
    tokens = sum(len(record.tokens) for record in annotator.pipe(texts))
    rate = tokens / (time.process_time() - loaded)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"loading {loaded - start:.1f} s; {tokens:,} tokens, {rate:,.0f} a second; {peak:,.0f} MB"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
