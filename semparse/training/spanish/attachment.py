"""Builds Spanish attachment from AnCora's trees. The tagger and the lexicon must be built first."""

from pathlib import Path

from semparse.language import load_language
from semparse.training.attachment.build import STRICT, Settings, build_attachment
from semparse.training.corpora.ancora import read_sentences

SETTINGS = Settings(load_language("es"), 6000, 24, STRICT | {"no crossing": -2.0})


def build(sources: Path, out: Path) -> None:
    """Count in the trees that the tagger learned from, and fit the weights to the others."""
    seen = [sentence.tree for sentence in read_sentences(sources, "seen")]
    unseen = [sentence.tree for sentence in read_sentences(sources, "unseen")]
    build_attachment(seen, unseen, SETTINGS, out)
