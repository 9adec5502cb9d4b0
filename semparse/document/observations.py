"""What the document stage needs of a sentence. Workers make these, in any order."""

from bisect import bisect_right

from msgspec import Struct

from semparse.document.mentions.finder import Candidate
from semparse.document.speech.labels import label_of, with_label
from semparse.document.speech.signs import Speech, speech_of
from semparse.meaning.analysis import Analysis
from semparse.meaning.events import unspoken_slots
from semparse.syntax.tree import TOP
from semparse.text.segments import Segment


class Observation(Struct, frozen=True, array_like=True, gc=False):
    """It does not depend on the batch, and MessagePack can carry it."""

    candidates: tuple[Candidate, ...]
    speech: Speech
    governors: tuple[int, ...] = ()  # where the word above each candidate's head starts, or TOP
    # Where unspoken subjects stand: the start of a clause's verb, its field, and their own start
    slots: tuple[tuple[int, str, int], ...] = ()


def observed(
    segment: Segment, analysis: Analysis, candidates: tuple[Candidate, ...]
) -> Observation:
    """A sentence's speech and its candidates, of which a transcript's label is always one."""
    words = segment.words
    if label := label_of(words, segment.opens, candidates, analysis.lexicon.language):
        candidates = with_label(candidates, label, words.text)
    starts, nodes = words.starts, analysis.parse.nodes
    above = (nodes[bisect_right(starts, own.head) - 1].governor for own in candidates)
    governors = tuple(TOP if at == TOP else starts[at] for at in above)
    unspoken = unspoken_slots(analysis) if analysis.unspoken else ()
    slots = tuple((verb, field, starts[at]) for verb, field, at in unspoken)
    speech = speech_of(segment, analysis, candidates, label)
    return Observation(candidates, speech, governors, slots)
