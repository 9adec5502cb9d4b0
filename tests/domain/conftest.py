import json
from pathlib import Path

import pytest

from semparse.domain.learning.learner import learn_model
from semparse.domain.storage import save_model
from semparse.training.domain import read_domain

HOUSE = Path(__file__).parents[2] / "docs" / "house"


@pytest.fixture(scope="session")
def house():
    """The folder of the example domain."""
    return HOUSE


@pytest.fixture(scope="session")
def house_domain():
    return read_domain(HOUSE / "pairs.jsonl", HOUSE / "house.lark", HOUSE / "names.jsonl", print)


@pytest.fixture(scope="session")
def house_model(house_domain, tmp_path_factory):
    """The path of a model learned from the example domain."""
    path = tmp_path_factory.mktemp("house") / "house.model"
    save_model(learn_model(house_domain)[0], path)
    return path


@pytest.fixture
def write_pairs(tmp_path):
    def write(pairs, name="pairs.jsonl"):
        lines = [json.dumps({"text": text, "mr": mr}) + "\n" for text, mr in pairs]
        (tmp_path / name).write_text("".join(lines))
        return tmp_path / name

    return write
