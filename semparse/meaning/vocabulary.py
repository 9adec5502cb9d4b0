"""The closed classes of words that the translator consults."""

from functools import cache

from semparse.resources import read_table


@cache
def word_classes() -> dict[str, frozenset[str]]:
    """The lemmas of each class in function-words.tsv."""
    return {name: frozenset(words.split()) for name, words in read_table("function-words.tsv")}


def labels_by_word(*labels: str, prefix: str = "") -> dict[str, str]:
    """For each lemma of the classes named `prefix` + label, that label."""
    return {word: label for label in labels for word in word_classes()[prefix + label]}
