"""Lists of words: the vocabulary, and those that only look like a verb with enclitics."""

import re
from collections import Counter, defaultdict
from itertools import groupby, pairwise
from pathlib import Path

from semparse.language import load_language
from semparse.text.enclitics import TABLE, WHOLE_WORDS, Enclitics
from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.spanish.text.tables import comment, write_table
from semparse.training.vocabulary import usual, write_vocabulary

_LEAST_USES = 2  # of a name of two words
_LEAST_SENSES = 2  # of a word that AnCora lacks: the others are mostly names and terms of science
_INFINITIVE = re.compile(r".*[aei]r(?:se|le|nos)")  # with a pronoun: a slip in the sources


def wordnet_words(sources: Path) -> dict[str, Counter[str]]:
    """By WordNet's part of speech, how many senses each word has. A verb may head a phrase."""
    words = defaultdict[str, Counter[str]](Counter)
    for line in (sources / "spanish-wordnet" / "senses30.src").read_text("utf-8").splitlines():
        synset, *entries = line.split()
        kind = synset[-1]
        words[kind].update(entry.partition("_")[0] if kind == "v" else entry for entry in entries)
    return words


def write_whole_words(out: Path, sentences: list[AncoraSentence], known: set[str]) -> None:
    """List the known words that would be parted, unless AnCora parts them more often than not."""
    spanish = load_language("es")
    whole, parted = Counter(known), Counter[str]()
    for sentence in sentences:
        spans = list(zip(sentence.starts, sentence.ends, sentence.tree.pos, strict=True))
        for at, (start, end, tag) in enumerate(spans):
            last = at
            while last + 1 < len(spans) and spans[last + 1][::2] == (spans[last][1], "PC"):
                last += 1
            counts = parted if last > at and tag.startswith("V") else whole
            counts[sentence.text[start : spans[last][1] if counts is parted else end].lower()] += 1
    told = {kind: rest[0].split() for kind, *rest in spanish.rows(TABLE)}
    enclitics = Enclitics(spanish, frozenset())
    words = {word for word, n in whole.items() if n > parted[word] and enclitics.parted(word)}
    words = {word for word in words if not _INFINITIVE.fullmatch(word)}
    words = words.difference(told["parted"]).union(told["whole"])
    rows = (list(row) for _, row in groupby(sorted(words), key=lambda word: word[0]))
    write_table(out / WHOLE_WORDS, comment("Words that only look like a verb and pronouns"), rows)


def write_words(
    out: Path,
    sentences: list[AncoraSentence],
    listed: dict[str, Counter[str]],
    verbs: dict[str, int],
) -> None:
    """Write the vocabulary: lemmas, the words that do not inflect, and names."""
    uses = defaultdict[str, Counter[str]](Counter)
    for sentence in sentences:
        words = list(zip(sentence.tree.forms, sentence.lemmas, sentence.tree.pos, strict=True))
        for (before, _, earlier), (form, lemma, tag) in pairwise(words):
            if form.isalpha() and before.isalpha() and not tag.startswith("V"):
                word = lemma.lower() if form.islower() and tag[:2] in ("NC", "AQ") else form
                uses[word.lower()][word] += word.isalpha()
                if earlier == tag == "NP" and before.istitle() and form.istitle():
                    uses[f"{before} {form}".lower()][f"{before} {form}"] += 1
    senses = listed["n"] + listed["a"] + listed["r"]
    for word in (*verbs, *senses):
        if word.isalpha() and word not in uses and (word in verbs or senses[word] >= _LEAST_SENSES):
            uses[word.lower()][word] += _LEAST_USES
    spelt = (usual(uses[word]) for word in sorted(uses) if uses[word].total())
    kept = [word for word in spelt if " " not in word or uses[word.lower()].total() > _LEAST_USES]
    holds = "Words and two-word names in the letter case that they mostly have inside a sentence"
    write_vocabulary(out, comment(holds), kept)
