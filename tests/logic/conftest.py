"""The ontology is compiled at most once, into the user's cache folder."""

import pytest

from semparse import Annotator
from semparse.logic.cache import load_lexicon


class Form:
    """A logical form whose terms are found by their words."""

    def __init__(self, sentence):
        self.sentence, self.terms = sentence, sentence.lf
        self.act = self.terms[0]
        self._by_variable = {term.variable: term for term in self.terms}

    def __getitem__(self, word):
        return next(term for term in self.terms if term.word == word)

    def type(self, word):
        return self[word].type.removeprefix("ONT::")

    def filler(self, term, role):
        [variable] = [each.variable for each in term.roles if each.role == role]
        return self._by_variable[variable]

    def roles(self, word):
        return {each.role: self._by_variable[each.variable].word for each in self[word].roles}


@pytest.fixture(scope="session")
def lexicon():
    return load_lexicon()


@pytest.fixture(scope="session")
def formaliser():
    """Makes a function from a sentence to its Form, given Annotator's arguments."""

    def make(**options):
        annotator = Annotator(frames=(), include=["lf"], split="none", **options)
        return lambda text: Form(annotator.annotate(text)[0])

    return make


@pytest.fixture(scope="session")
def form(formaliser):
    return formaliser()
