"""What lexicons tell of where a word has no frame: its unusual senses, and idioms.

FrameNet knows "repair" only as a motion, which is unlike the verb's commonest senses in WordNet.
"""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from semparse.frames.inventory import Inventory
from semparse.frames.targets import LONGEST_UNIT, UnitCue, cue_keys
from semparse.lexicon import wordnet
from semparse.support.archive import Array
from semparse.training.corpora.propbank import read_rolesets

_PARTS = {"v": "v", "n": "n", "a": "a", "adv": "r"}  # FrameNet's, and WordNet's
_FEW_USES = 0.25  # of a word's; chosen on the accurate model's labels of training sentences
_COMMON = 30  # uses in WordNet's concordances; the judge knows such a word from its own sentences
_SHORTEST_IDIOM = 3  # words; "at home" and "by hand" mean what they say

_Word = tuple[str, str]  # lemma and part of speech
_Shares = dict[int, float]  # of a word's uses, by synset


def abstention_tables(sources: Path, inventory: Inventory) -> dict[str, Array]:
    """For FrameNet's file."""
    return {"unusual": _unusual(sources, inventory), "idioms": _idioms(sources)}


def _idioms(sources: Path) -> Array:
    """The sorted keys of WordNet's long adverbs, such as "on the other hand"."""
    lines = next((sources / "wordnet").rglob("index.adv")).read_text(encoding="utf-8").splitlines()
    phrases = (tuple(line.partition(" ")[0].split("_")) for line in lines)
    cues = [UnitCue(own, "") for own in phrases if _SHORTEST_IDIOM <= len(own) <= LONGEST_UNIT]
    return np.sort(cue_keys(cues))


def _unusual(sources: Path, inventory: Inventory) -> Array:
    """A rare word's senses whose frame is linked to neither its usual synsets nor its rolesets."""
    units = [(lemma, pos) for lemma, _, pos in (u.rpartition(".") for u in inventory.units)]
    frames = [inventory.frames[number] for number in inventory.sense_frames]
    members: dict[str, list[_Word]] = defaultdict(list)
    for unit, frame in zip(units, frames, strict=True):
        members[frame].append(unit)
    links: dict[_Word, set[str]] = defaultdict(set)
    for roleset in read_rolesets(sources):
        for unit in roleset.units:
            links[unit].update(roleset.frames)
    shares = {unit: _shares(*unit) for unit in units}
    return np.array(
        [
            unit in links
            and sum(sense.frequency for sense in _senses(*unit)) < _COMMON
            and frame not in links[unit]
            and _is_stranger(shares[unit], [shares[u] for u in members[frame] if u[0] != unit[0]])
            for unit, frame in zip(units, frames, strict=True)
        ]
    )


def _senses(lemma: str, pos: str) -> tuple[wordnet.Sense, ...]:
    return wordnet.counted_senses(lemma, _PARTS[pos]) if pos in _PARTS else ()


def _shares(lemma: str, pos: str) -> _Shares:
    senses = _senses(lemma, pos)
    weights = [sense.frequency + 1 / rank for rank, sense in enumerate(senses, 1)]
    return {s.synset: weight / sum(weights) for s, weight in zip(senses, weights, strict=True)}


def _is_stranger(own: _Shares, others: Sequence[_Shares]) -> bool:
    """Whether few of a word's uses share a synset, or a lexicographer file, with other words."""
    files: dict[str, float] = defaultdict(float)
    for shares in others:
        for synset, share in shares.items():
            files[wordnet.lexname(synset)] += share
    most = max(files.values(), default=1)
    synonyms = sum(share for synset, share in own.items() if any(synset in s for s in others))
    filed = sum(share * files[wordnet.lexname(synset)] / most for synset, share in own.items())
    return bool(own) and max(synonyms, filed) < _FEW_USES
