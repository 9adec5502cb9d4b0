"""Learn where sentences end, from AnCora's training documents with their sentences joined."""

import random
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

from semparse.language import load_language
from semparse.text.cues import TABLE, BoundaryCues
from semparse.text.spelling import spelling_of
from semparse.training.corpora.ancora import AncoraDocument, AncoraSentence
from semparse.training.sentences import cue_rows, weighted
from semparse.training.spanish.text.tables import comment

_LEAST_FIRST, _LEAST_SMALL, _LEAST_COMMON, _LEAST_JOINER = 2, 2, 6, 100  # uses
_JOINING = ("SP", "SPC", "CC", "CS", "DA", "DI", "DP", "PC", "PR")
_MOST_FINAL = 0.01  # the share of a joiner's uses that may stand before a stop
_VARIED_EVERY = 8  # one document in so many is also read in lower case, and one as dialogue
_SPOKEN_MARKS = (("", "..."), ("¿", "?"), ("¡", "!"))
# Abbreviations that end a sentence before a name, and words that open one in dialogue
_ENDERS = ("etc", "km", "kg", "cm", "mm", "m", "gr", "hs", "hrs", "pts", "ptas")
_OPENERS = ("tú", "te", "usted", "ustedes", "gracias", "hola", "dónde", "cuándo", "luego")
_LAYOUT = """A row is the name of a word list and some of its words, or a weight and the features
that have it (see semparse.text.cues)."""


def write_cues(out: Path, documents: list[AncoraDocument]) -> None:
    """Write the table of cues."""
    cues = _word_lists([sentence for document in documents for sentence in document.sentences])
    paragraphs = [[as_typed(sentence) for sentence in each.sentences] for each in documents]
    rng = random.Random(0)
    messages = [[_as_message(text, rng) for text in each] for each in paragraphs[::_VARIED_EVERY]]
    spoken = [[_as_spoken(text, rng) for text in each] for each in paragraphs[1::_VARIED_EVERY]]
    lines = "".join(cue_rows(weighted(cues, paragraphs + messages + spoken, rng)))
    opening = comment("Cues to the ends of sentences", _LAYOUT)
    (out / TABLE).write_text(opening + lines, encoding="utf-8")


def as_typed(sentence: AncoraSentence) -> str:
    """AnCora adds a full stop after a question, a cry or an ellipsis, where writers put none."""
    return re.sub(r"(?<=[?!])\.$|(?<=\.\.\.)\.$", "", sentence.text)


def _as_message(text: str, rng: random.Random) -> str:
    """With no capitals to go by, any stop ends a sentence."""
    return re.sub(r"\.$", rng.choice("..?!"), text.lower())


def _as_spoken(text: str, rng: random.Random) -> str:
    """News has few questions, cries and pauses. Before a small letter they end no sentence."""
    opening, mark = rng.choice(_SPOKEN_MARKS)
    if not (text[0].isupper() and text.endswith(".")):
        return text
    if pauses := [found.start() for found in re.finditer(", (?=[a-z])", text)]:
        at = rng.choice(pauses)
        text = text[:at] + mark + text[at + 1 :]
    return opening + text[:-1] + mark


def _word_lists(sentences: list[AncoraSentence]) -> BoundaryCues:
    first, small, capital, joining, last = (Counter[str]() for _ in range(5))
    for sentence in sentences:
        forms = sentence.tree.forms
        first[next(filter(str.isalpha, forms), "").lower()] += 1
        for (before, word), tag in zip(pairwise(forms), sentence.tree.pos[1:], strict=True):
            last[before] += tag == "FP"
            joining[word] += tag in _JOINING
            if word.isalpha() and word.islower():
                small[word] += 1
            elif word.istitle() and before.isalpha():
                capital[word.lower()] += 1
    openers = (w for w, n in first.items() if n >= max(_LEAST_FIRST, 2 * capital[w]))
    return BoundaryCues(
        openers=frozenset(w for w in openers if small[w] >= _LEAST_SMALL).union(_OPENERS),
        common=frozenset(w for w, n in small.items() if n >= max(_LEAST_COMMON, 2 * capital[w])),
        joiners=frozenset(
            w for w, n in small.items() if joining[w] >= _LEAST_JOINER and last[w] < _MOST_FINAL * n
        ),
        enders=frozenset(_ENDERS),
        weights={},
        spelling=spelling_of(load_language("es")),
    )
