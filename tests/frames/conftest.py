import pytest

from semparse.frames.labeller import Labeller
from semparse.frames.rulefile import parse_rules
from semparse.meaning.analysis import Analyser
from semparse.text.tokens import split_tokens


@pytest.fixture(scope="session")
def analyse():
    analyser = Analyser()
    return lambda *texts: analyser.analyse([split_tokens(text) for text in texts])


@pytest.fixture(scope="session")
def labeller():
    return Labeller(("framenet", "propbank", "verbnet"))


@pytest.fixture(scope="session")
def frame_of(analyse, labeller):
    """The frame that an inventory gives the target with this text, or None."""

    def find(text, target, inventory, **options):
        [frames] = labeller.label(analyse(text), **options)
        return next(
            (f for f in frames if (f.inventory, f.target.text) == (inventory, target)), None
        )

    return find


@pytest.fixture(scope="session")
def with_rules(analyse):
    """The frames of a sentence under the text of a rules file, and no inventory but that."""

    def label(rules, text, inventories=(), **options):
        labeller = Labeller(inventories, rules=parse_rules(f"version 1\n{rules}"))
        return labeller.label(analyse(text), **options)[0]

    return label
