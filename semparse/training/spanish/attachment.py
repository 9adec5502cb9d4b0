"""Builds Spanish attachment from AnCora's trees. The tagger and the lexicon must be built first."""

from pathlib import Path

from semparse.language import load_language
from semparse.training.attachment.build import STRICT, Settings, build_attachment
from semparse.training.corpora.ancora import read_sentences

_LEMMAS, _HANDLES = 6000, 24
_COSTS, _SHARPNESS = STRICT | {"no crossing": -4.0}, 1.5  # chosen on the development split


def build(sources: Path, out: Path) -> None:
    """Count in the trees that the tagger learned from, and fit the weights to the others."""
    seen = [sentence.tree for sentence in read_sentences(sources, "seen")]
    unseen = [sentence.tree for sentence in read_sentences(sources, "unseen")]
    settings = Settings(load_language("es"), _LEMMAS, _HANDLES, _COSTS, sharpness=_SHARPNESS)
    build_attachment(seen, unseen, settings, out)
