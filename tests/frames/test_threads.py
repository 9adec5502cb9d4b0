from concurrent.futures import ThreadPoolExecutor
from itertools import chain, cycle

from semparse.frames.inventory import INVENTORIES
from semparse.frames.labeller import Labeller
from semparse.language import ENGLISH

THREADS, ROUNDS = 8, 15
VERBS = ["broke", "moved", "bought", "described", "filled"]


def test_threads_that_share_a_labeller_get_one_threads_frames(analyse, labeller, eager_switching):
    # Common words have many senses, so every thread keeps meeting new classes of them.
    rows = ENGLISH.table("sentence-ends.tsv")
    words = [word for kind, *listed in rows if kind == "common" for word in listed][::4]
    clauses = zip(words[:320], cycle(VERBS), reversed(words))
    parses = analyse(*(f"The {subject} {verb} the {noun}." for subject, verb, noun in clauses))
    expected = labeller.label(parses)
    size = len(parses) // THREADS
    shares = [parses[at : at + size] for at in range(0, len(parses), size)]
    for _ in range(ROUNDS):
        shared = Labeller(INVENTORIES)
        with ThreadPoolExecutor(THREADS) as pool:
            assert list(chain(*pool.map(shared.label, shares))) == expected
        assert shared.label(parses) == expected
