"""What the way a word is written proves about it, whatever the tagger says."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from semparse.language import Language
from semparse.support.caching import Memo
from semparse.text.tagger import Advice
from semparse.text.verbs import conjugated_tags, readings
from semparse.text.words import Words

_MOST_FORMS = 30_000  # that are kept
_LONGEST_VERB = 40


class Endings:
    """The tags that each form can have as a verb, in a language that lists its conjugations."""

    def __init__(self, language: Language, tags: list[str]) -> None:
        self._language, self._tags = language, tags
        self._conjugated = np.array([tag in conjugated_tags(language) for tag in tags])
        self._listed = bool(self._conjugated.any())
        self._known = Memo(self._of_form, _MOST_FORMS)
        self._shared: Memo[frozenset[str], frozenset[str]] = Memo(lambda same: same)

    def _of_form(self, form: str) -> frozenset[str]:
        found = (reading.tags for reading in readings(form.lower(), self._language))
        return self._shared[frozenset[str]().union(*found)]

    def of(self, form: str) -> frozenset[str]:
        """None, if no listed verb has the form."""
        return self._known[form] if self._listed and len(form) <= _LONGEST_VERB else frozenset()

    def correct(self, advice: Advice, sentences: Sequence[Sequence[str]]) -> None:
        """Give a verb whose ending belies its tag the likeliest of the tags that it can have."""
        if not self._listed:
            return
        forms, verbs = list(chain(*sentences)), np.flatnonzero(self._conjugated[advice.pos])
        for token, number in zip(verbs.tolist(), advice.pos[verbs].tolist(), strict=True):
            possible = self.of(forms[token])
            if possible and self._tags[number] not in possible:
                numbers = [at for at, tag in enumerate(self._tags) if tag in possible]
                advice.pos[token] = numbers[advice.pos_scores[token, numbers].argmax()]


def enclitics(words: Words) -> list[int]:
    """The words that are written as one with the word before them."""
    forms, joins = words.forms, zip(words.ends, words.starts[1:], strict=False)
    return [
        at
        for at, (end, start) in enumerate(joins, 1)
        if end == start and forms[at].isalpha() and forms[at - 1].isalpha()
    ]
