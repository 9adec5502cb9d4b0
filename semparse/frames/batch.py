"""What is worked out once for a batch and shared by all the inventories."""

from collections.abc import Sequence

import numpy as np

from semparse.frames.candidates import propose
from semparse.frames.columns import group_starts
from semparse.frames.constituents import Constituents
from semparse.frames.tokens import TokenColumns
from semparse.support.archive import Array


class TargetBatch:
    """A batch's targets, in the order of the text, with their candidates and constituents."""

    def __init__(self, tokens: TokenColumns, anchors: Sequence[Array], useful: Array) -> None:
        wanted = np.zeros(tokens.size, bool)
        for some in anchors:
            wanted[some] = True
        self.tokens, self.anchors = tokens, wanted.nonzero()[0]
        self.target_at = wanted.cumsum() - 1  # the target that a token anchors
        self.candidates = propose(tokens, self.anchors, useful)
        self.candidate_starts = group_starts(self.candidates.target, len(self.anchors))
        self.constituents = Constituents(tokens, self.anchors, self.candidates)
