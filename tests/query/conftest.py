import pytest

from semparse import Annotator
from semparse.annotator import Pipeline
from semparse.query.answers import best_answers
from semparse.query.questions import read_question


@pytest.fixture(scope="session")
def annotator():
    return Annotator()


@pytest.fixture(scope="session")
def ask(annotator):
    """The answers to a question from a passage, which another annotator may read."""

    pipeline = Pipeline()

    def answers(question, passage, reader=annotator):
        return best_answers(read_question(question, pipeline), reader.annotate(passage), 20)

    return answers
