"""Our model-labelled verdicts on FrameNet frames, for words of GUM's training sentences."""

from collections import defaultdict
from pathlib import Path

from semparse.support.files import read_text
from semparse.training.corpora.conllu import read_conllu
from semparse.training.corpora.gum import gum_documents

Verdicts = dict[tuple[int, str], bool]  # whether a frame fits the word at an offset

_TABLE = Path(__file__).with_name("frame-verdicts.tsv")


def read_verdicts(sources: Path, part: str) -> dict[str, Verdicts]:
    """By the text of their sentence, those of a part: train or dev."""
    named: dict[str, Verdicts] = defaultdict(dict)
    lines = (line.partition("#")[0].split() for line in read_text(_TABLE).splitlines())
    for name, offset, frame, verdict, own in filter(None, lines):
        if own == part:
            named[name][int(offset), frame] = verdict == "right"
    sentences = (each for path in gum_documents(sources, "train") for each in read_conllu(path))
    return {sentence.text: named[sentence.name] for sentence in sentences if sentence.name in named}
