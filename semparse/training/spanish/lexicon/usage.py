"""What AnCora's training files say of words: how often each is used, and in which sense."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from semparse.training.corpora.ancora import read_articles

_SENSE = "16:"  # before a noun's offset in WordNet 1.6
_SEVERAL = ("dn", "pn", "z")  # numerals
_CONTRACTED = {"del": "de", "al": "a"}
_ONE = ("di0ms", "di0fs")


def _tallies() -> dict[str, Counter[str]]:
    return defaultdict(Counter)


@dataclass
class Usage:
    """Counts by lemma, in lower case unless it is a name."""

    words: dict[str, Counter[str]] = field(default_factory=_tallies)  # by part of speech
    senses: dict[str, Counter[str]] = field(default_factory=_tallies)  # a noun's offsets
    names: dict[str, Counter[str]] = field(default_factory=_tallies)  # a name's types
    name_genders: dict[str, Counter[str]] = field(default_factory=_tallies)  # m and f
    genders: dict[str, Counter[str]] = field(default_factory=_tallies)  # of a noun
    counted: Counter[str] = field(default_factory=Counter)  # nouns in the plural or after "un"
    governed: dict[str, Counter[str]] = field(default_factory=_tallies)  # by "verb preposition"
    graded: Counter[str] = field(default_factory=Counter)  # adjectives after "muy" or "más"


def count_usage(sources: Path) -> Usage:
    """Read the training files."""
    usage = Usage()
    for _, article in read_articles(sources, "train"):
        elements = list(article.iter())
        words = [each.attrib for each in elements if {"wd", "lem", "pos"} <= set(each.attrib)]
        for before, word in zip(words[-1:] + words, words, strict=False):
            _count(usage, word, before)
        for element in elements:
            _count_prepositions(usage, element)
    return usage


def _count_prepositions(usage: Usage, clause: ElementTree.Element) -> None:
    """The role of each phrase whose preposition the verb governs, and "" for any other."""
    verbs = clause.findall("grup.verb//v")
    for phrase in clause.findall("sp") if verbs else ():
        if (preposition := phrase.find("prep/s")) is not None:
            lemma = preposition.get("lem", "")
            role = phrase.get("tem", "") if phrase.get("func") == "creg" else ""
            usage.governed[f"{verbs[-1].get('lem')} {_CONTRACTED.get(lemma, lemma)}"][role] += 1


def _count(usage: Usage, word: dict[str, str], before: dict[str, str]) -> None:
    lemma, tag = word["lem"].lower(), word["pos"]
    if tag.startswith("np"):
        usage.names[word["wd"]][word.get("ne", "other")] += 1
        if before["pos"].startswith("nc") and before.get("gen") in ("m", "f"):
            usage.name_genders[word["wd"]][before["gen"]] += 1
        return
    usage.words[tag[0]][lemma] += 1
    if tag.startswith("nc"):
        usage.genders[lemma][word.get("gen", "c")] += 1
        usage.counted[lemma] += word.get("num") == "p" or before["pos"].startswith(_ONE + _SEVERAL)
        if (offset := word.get("sense", "").removeprefix(_SENSE)).isdigit():
            usage.senses[lemma][offset] += 1
    elif tag.startswith("a"):
        usage.graded[lemma] += before["lem"] in ("muy", "más", "tan")
