"""Learn where sentences end, from UD English-EWT's training part and FrameNet's training texts.

The treebank shows web text, whose sentences often end with no full stop. FrameNet's edited prose
gives the word lists, and keeps the model from breaking before every title and name.
"""

import math
import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from pathlib import Path

from semparse.language import ENGLISH, HEADER
from semparse.text.cues import STOPS, TABLE, WORD_LISTS, BoundaryCues
from semparse.text.gaps import GAP, judge
from semparse.text.spelling import spelling_of
from semparse.training.corpora.conllu import read_conllu
from semparse.training.corpora.framenet import training_texts

_Paragraph = list[str]  # its sentences
_Case = tuple[list[str], bool]  # the features of a gap, and whether a sentence ends there

_PROSE_SENTENCES = 20_000
_NUMBER = re.compile(r"\d{3}")  # a telephone number says nothing about other texts
_EPOCHS = 10
_RATE = 0.25
_LEAST_WEIGHT = 0.15
_HEADER = """\
# Cues to the ends of sentences, computed from UD English-EWT and FrameNet 1.7 by
# semparse.training.sentences. A row is the name of a word list and some of its words, or a weight
# and the features that have it (see semparse.text.cues).
"""


def build(sources: Path, out: Path) -> None:
    """Write the table of cues into `out`."""
    web = _paragraphs(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu")
    cues = learn(web, list(training_texts(sources)))
    (out / TABLE).write_text(_HEADER + "".join(cue_rows(cues)), encoding="utf-8")


def learn(web: list[_Paragraph], prose: list[str]) -> BoundaryCues:
    """Cues from paragraphs as they were written, and from tokenised sentences of edited prose."""
    rng = random.Random(0)
    cues = _word_lists([sentence for paragraph in web for sentence in paragraph], prose)
    cues = replace(cues, enders=_enders(web, cues))
    whole = [text for text in prose if text[:1].isupper() and text.endswith((" .", " ?", " !"))]
    sample = rng.sample(whole, min(len(whole), _PROSE_SENTENCES))
    sample[len(sample) // 4 :] = map(_as_written, sample[len(sample) // 4 :])
    paragraphs = web + [sample[at : at + 4] for at in range(0, len(sample), 4)]
    return weighted(cues, paragraphs, rng)


def weighted(cues: BoundaryCues, paragraphs: list[_Paragraph], rng: random.Random) -> BoundaryCues:
    """The cues, with weights fitted to the gaps that no rule decides."""
    cases = [case for paragraph in paragraphs for case in _cases(paragraph, cues)]
    return replace(cues, weights=_fit(cases, rng))


def _paragraphs(path: Path) -> list[_Paragraph]:
    paragraphs: list[_Paragraph] = []
    for sentence in read_conllu(path):
        if sentence.opens_document or sentence.opens_paragraph or not paragraphs:
            paragraphs.append([])
        paragraphs[-1].append(sentence.text)
    return paragraphs


def _as_written(tokenised: str) -> str:
    text = re.sub(r" (?=[.,;:?!)%]|''|n't|'[a-z]{1,2}\b)|(?<=[($]) |(?<=``) ", "", tokenised)
    return " ".join(text.replace("``", '"').replace("''", '"').split())


def _word_lists(web: list[str], prose: list[str]) -> BoundaryCues:
    first, small, capital, last = (Counter[str]() for _ in range(4))
    for text in 3 * web + prose:
        words = re.findall(r"[A-Za-z]+(?:'[a-z]+)?|[\"`:\d]", text) or [""]
        words = [word.partition("'")[0] for word in words]
        first[words[0].lower()] += words[0].istitle()
        last[words[-1]] += 1
        for before, word in pairwise(words):
            if word.islower():
                small[word] += 1
            elif word.istitle() and before.isalpha():
                capital[word.lower()] += 1
    return BoundaryCues(
        openers=frozenset(
            w for w, n in first.items() if n >= 9 and n >= 2 * capital[w] and small[w] >= 5
        ),
        common=frozenset(w for w, n in small.items() if n >= 25 and n >= 2 * capital[w]),
        joiners=frozenset(w for w, n in small.items() if n >= 1500 and last[w] < 0.008 * n),
        enders=frozenset(),
        weights={},
        spelling=spelling_of(ENGLISH),
    )


def _enders(web: list[_Paragraph], cues: BoundaryCues) -> frozenset[str]:
    """The words and shapes that often come last in a sentence that has no stop of its own."""
    seen: Counter[str] = Counter()
    ending: Counter[str] = Counter()
    for paragraph in web:
        for sentence in paragraph:
            chunks = [cues.chunks[text] for text in sentence.split()]
            for chunk in chunks:
                if chunk.mark not in STOPS or chunk.abbreviation:
                    keys = {chunk.shape, chunk.word} if chunk.word.isalpha() else {chunk.shape}
                    seen.update(keys)
                    ending.update(keys if chunk is chunks[-1] else ())
    return frozenset(key for key, n in ending.items() if n >= 3 and n >= 0.12 * seen[key])


def _cases(paragraph: _Paragraph, cues: BoundaryCues) -> Iterator[_Case]:
    text = " ".join(paragraph)
    starts = set(accumulate(len(sentence) + 1 for sentence in paragraph))
    start = 0
    for gap in GAP.finditer(text):
        verdict = judge(text, start, gap, cues)
        if isinstance(verdict, list):
            yield verdict, gap.end() in starts
        if gap.end() in starts:
            start = gap.end()


def _fit(cases: list[_Case], rng: random.Random) -> dict[str, float]:
    """Logistic regression by AdaGrad, over the features that occur more than twice."""
    counts = Counter(feature for features, _ in cases for feature in features)
    cases = [
        ([f for f in features if counts[f] > 2 and not _NUMBER.search(f)], ends)
        for features, ends in cases
    ]
    weights: dict[str, float] = defaultdict(float)
    squares: dict[str, float] = defaultdict(lambda: 1.0)
    for _ in range(_EPOCHS):
        rng.shuffle(cases)
        for features, ends in cases:
            score = sum(weights[feature] for feature in features)
            error = ends - (1 + math.tanh(score / 2)) / 2
            for feature in features:
                squares[feature] += error * error
                weights[feature] += _RATE * error / math.sqrt(squares[feature])
    return {f: round(weight, 1) for f, weight in weights.items() if abs(weight) >= _LEAST_WEIGHT}


def cue_rows(cues: BoundaryCues) -> Iterable[str]:
    """The lines of the table."""
    yield "\t".join(HEADER) + "\n"
    lists = cues.openers, cues.common, cues.joiners, cues.enders
    for name, words in zip(WORD_LISTS, lists, strict=True):
        for _, row in groupby(sorted(words), key=lambda word: word[0]):
            yield "\t".join([name, *row]) + "\n"
    by_weight = sorted(cues.weights, key=lambda feature: (cues.weights[feature], feature))
    for weight, row in groupby(by_weight, key=cues.weights.get):
        yield "\t".join([str(weight), *row]) + "\n"
