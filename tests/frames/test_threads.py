import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import pytest

from semparse.frames.inventory import INVENTORIES
from semparse.frames.labeller import Labeller

THREADS = 8
SUBJECTS = ["The doctor", "A storm", "The committee", "Her dog", "The knife", "London"]
VERBS = ["broke", "moved", "bought", "described"]
OBJECTS = ["the window", "a plan", "some bread", "the truck", "his arm", "the river", "a song"]


@pytest.fixture
def eager_switching():
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(usual)


def test_threads_that_share_a_labeller_get_one_threads_frames(analyse, labeller, eager_switching):
    parses = analyse(*(" ".join(words) + "." for words in product(SUBJECTS, VERBS, OBJECTS)))
    expected = labeller.label(parses)
    for _ in range(3):
        shared = Labeller(INVENTORIES)
        with ThreadPoolExecutor(THREADS) as pool:
            found = list(pool.map(shared.label, [[parse] for parse in parses]))
        assert [frames for [frames] in found] == expected
        assert shared.label(parses) == expected
