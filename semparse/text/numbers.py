"""Reads numbers, in digits or in words. Words are given in lower case."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache

from semparse.language import Language

HUNDRED = 100  # a word of this value multiplies what stands before it, as from a thousand on

_TEN, _TWENTY, _THOUSAND = 10, 20, 1000


@cache
def word_values(kind: str, language: Language) -> dict[str, int]:
    """The number of each "number word", "month" or "weekday"."""
    pairs = (member.split(":") for row in language.words.rows(kind) for member in row)
    return {word.replace("_", " "): int(value) for word, value in pairs}


@cache
def _digits(language: Language) -> re.Pattern[str]:
    kinds = ("thousands mark", "decimal mark")
    thousands, decimal = (re.escape("".join(sorted(language.words[kind]))) for kind in kinds)
    whole = rf"-?(?:[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}}){{1,5}}|\d{{1,18}})"
    return re.compile(rf"(?=.)({whole})?(?:[{decimal}](\d{{1,9}}))?", re.ASCII)


def ungrouped(number: str, language: Language) -> str:
    """A number in digits, less the marks that can only part its thousands."""
    marks = language.words["thousands mark"] - language.words["decimal mark"]
    return "".join(character for character in number if character not in marks)


def number_value(words: Iterable[str], language: Language) -> Decimal | None:
    """The number that the words make, as "2.5", "million" do. None if one of them is no number."""
    values, group = word_values("number word", language), Decimal(0)
    scaled: list[tuple[int, Decimal]] = []  # each word such as "thousand", and what it came to
    for word in words:
        if found := _digits(language).fullmatch(word):
            whole, fraction = found.groups("")
            group += Decimal(f"{re.sub(r'[^-0-9]', '', whole)}.{fraction}")
        elif (value := values.get(word)) is None:
            return None
        elif value == HUNDRED:
            group = (group or Decimal(1)) * value
        elif value < _THOUSAND:
            group += value
        else:
            while scaled and scaled[-1][0] < value:  # "two thousand million"
                group += scaled.pop()[1]
            scaled.append((value, (group or Decimal(1)) * value))
            group = Decimal(0)
    return sum((amount for _, amount in scaled), group).normalize()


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
