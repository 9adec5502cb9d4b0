"""Words that evoke no FrameNet frame where they stand, whatever frames they have elsewhere."""

import numpy as np

from semparse.frames.inventory import Inventory
from semparse.frames.targets import Readings
from semparse.frames.tokens import TokenColumns
from semparse.support.archive import Array


def abstains(
    inventory: Inventory, tokens: TokenColumns, readings: Readings, guessing: bool = True
) -> Array:
    return np.zeros(len(readings.anchor), bool)
