"""What the spelling of a language's keywords says about them."""

import re

SHORTEST_KEYWORD = 3  # letters

_SHARED_START = 5  # letters that two words of one family have in common


def keyword_parts(name: str) -> list[str]:
    """The words in a name such as `largest_one.population_1` or `setTimer`."""
    return [part.lower() for part in re.findall(r"[^\W_][^\W_A-Z]*", name.replace("'", ""))]


def resembles(word: str, name: str) -> bool:
    """Whether a word is, begins with, or begins like one of the words in a name."""
    return any(
        len(part) >= SHORTEST_KEYWORD and (word == part or word.startswith(part[:_SHARED_START]))
        for part in keyword_parts(name)
    )
