"""What the document stage needs of a sentence. Workers make these, in any order."""

from msgspec import Struct

from semparse.document.mentions import Candidate
from semparse.document.speech import Speech


class Observation(Struct, frozen=True, array_like=True, gc=False):
    """It does not depend on the batch, and MessagePack can carry it."""

    candidates: tuple[Candidate, ...]
    speech: Speech
