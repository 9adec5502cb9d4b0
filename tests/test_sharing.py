"""One annotator, shared by threads or sent to another process."""

import multiprocessing
import pickle
import random
import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import semparse
from semparse import Annotator
from semparse.language import ENGLISH

THREADS = 8
SOUP = "She ate soup with a spoon."
RULES = """version 1
frame Dining
  words eat.v
  role Diner
  role Dish
  rule active: ext np Diner, obj np Dish
"""
MODEL = Path(__file__).parent / "domain" / "house-1.model"


@pytest.fixture
def grammar(tmp_path):
    folder = shutil.copytree(ENGLISH.grammar, tmp_path / "files" / "mine")
    (folder / "0-phrases-mine.lark").write_text('mine.2: head{"soup"} handle{"with"} modifier{C}')
    return folder


def texts(seed):
    """Many different words, so that every thread keeps filling the caches."""
    rows = ENGLISH.table("sentence-ends.tsv")
    words = [word for kind, *listed in rows if kind == "common" for word in listed]
    shapes = [
        "The {} broke the {} with a {}. Who moved it?",
        "She ate soup with a {}, and the {} was going out for {}.",
        "Didn't the {} that bought a {} want to describe his {}?",
        "Turn off the {} in the {} and the {}",
    ]
    chance = random.Random(seed)
    return [shape.format(*chance.sample(words, 3)) for shape in shapes * 8]


def in_threads(annotate, texts):
    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(annotate, texts))


@pytest.mark.usefixtures("eager_switching")
def test_threads_that_share_an_annotator_get_one_threads_records(grammar):
    extras = ["tokens", "tree", "alternatives", "checks", "lf"]
    shared, alone = (Annotator(grammar=grammar, include=extras, domain=MODEL) for _ in range(2))
    together = in_threads(shared.annotate, texts(0))
    assert together == list(map(alone.annotate, texts(0)))
    assert together == list(map(shared.annotate, texts(0)))


@pytest.mark.usefixtures("eager_switching")
def test_threads_may_call_annotate():
    together = in_threads(semparse.annotate, texts(1))
    assert together == list(map(Annotator().annotate, texts(1)))
    assert together == list(map(semparse.annotate, texts(1)))


def test_a_pickled_annotator_keeps_its_options():
    annotator = Annotator(frames=["propbank"], include=["tree"], split="none")
    text = f"{SOUP} He left."
    assert pickle.loads(pickle.dumps(annotator)).annotate(text) == annotator.annotate(text)


def test_another_process_gets_the_hooks_and_needs_none_of_the_files(grammar):
    (grammar.parent / "my.rules").write_text(RULES)
    annotator = Annotator(
        grammar=grammar,
        rules=grammar.parent / "my.rules",
        domain=shutil.copy(MODEL, grammar.parent),
        category_hook={"spoon": "person"}.get,
        attribute_hook="heat".format,
    )
    shutil.rmtree(grammar.parent)
    text = f"{SOUP} Turn off the fan in the attic. He ran with a spoon. The tea is hot."
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        records = pool.submit(annotator.annotate, text).result()
    assert records == annotator.annotate(text)
    soup, fan, spoon, tea = records
    assert soup.meaning[0].target.text == "soup with a spoon"
    assert "Dining" in [frame.name for frame in soup.frames]
    assert fan.mr == "off(fan, room(attic))"
    assert spoon.meaning != semparse.annotate(text)[2].meaning
    assert tea.meaning[0].target.attribute == "heat"
