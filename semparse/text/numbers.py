"""Reads numbers, in digits or in words. Words are given in lower case."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache

from semparse.language import Language

HUNDRED = 100  # a word of this value or more multiplies what stands before it

_TEN, _TWENTY = 10, 20
_DIGITS = re.compile(r"-?(\d{1,3}(,\d{3}){1,5}|\d{1,18})(\.\d{1,9})?|\.\d{1,9}", re.ASCII)


@cache
def word_values(kind: str, language: Language) -> dict[str, int]:
    """The number of each "number word", "month" or "weekday"."""
    pairs = (member.split(":") for row in language.words.rows(kind) for member in row)
    return {word: int(value) for word, value in pairs}


def number_value(words: Iterable[str], language: Language) -> Decimal | None:
    """The number that the words make, as "2.5", "million" do. None if one of them is no number."""
    values, total, group = word_values("number word", language), Decimal(0), Decimal(0)
    for word in words:
        if _DIGITS.fullmatch(word):
            group += Decimal(word.replace(",", ""))
        elif (value := values.get(word)) is None:
            return None
        elif value < HUNDRED:
            group += value
        elif value == HUNDRED:
            group = (group or Decimal(1)) * value
        else:
            total, group = total + (group or 1) * value, Decimal(0)
    return (total + group).normalize()


def number_runs(
    words: Sequence[str], pos: Sequence[str], language: Language, used: Container[int] = ()
) -> Iterator[list[int]]:
    """Where each numeral stands with the number words that go on from it, less any joiners."""
    values, joiners = word_values("number word", language), language.words["number joiner"]
    numerals, end = language.tags["numeral"], 0
    for at, tag in enumerate(pos):
        if tag not in numerals or at < end or at in used:
            continue
        run = [at]
        for following in range(at + 1, len(words)):
            word, adjacent = words[following], following == run[-1] + 1
            if following in used:
                break
            if word in values and _continues(values.get(words[run[-1]], 0), values[word], adjacent):
                run.append(following)
            elif not adjacent or word not in joiners:
                break
        end = run[-1] + 1
        yield run


def _continues(last: int, value: int, adjacent: bool) -> bool:
    """As in "2 million", "hundred and five" or "twenty-one", but not "two and three"."""
    if value >= HUNDRED:
        return adjacent
    return last >= HUNDRED or (last >= _TWENTY and value < _TEN)
