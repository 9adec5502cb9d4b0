"""The readers of numbers, dates and names, which need no TRIPS."""

import pytest

from semparse.language import ENGLISH
from semparse.meaning.analysis import Analyser
from semparse.meaning.names import name_extent
from semparse.text.dates import read_date, time_fields
from semparse.text.numbers import number_runs, number_value
from semparse.text.stems import number_form
from semparse.text.tokens import split_tokens


@pytest.mark.parametrize(
    ("text", "value"),
    [("2.5 million", 2_500_000), ("three thousand two hundred five", 3205), ("two cats", None)],
)
def test_values(text, value):
    assert number_value(text.split(), ENGLISH) == value


def test_a_run_ends_where_another_number_begins():
    words = ["one", "hundred", "and", "five", "and", "three"]
    pos = ["CD", "CD", "CC", "CD", "CC", "CD"]
    assert list(number_runs(words, pos, ENGLISH)) == [[0, 1, 3], [5]]


def test_the_forms_that_queries_compare():
    words = ["thirteen", "twenty", "1,500", "hundred", "dozen", "cat"]
    assert list(map(number_form, words)) == ["13", "20", "1500", "hundred", "dozen", None]


def test_dates_and_times():
    words = split_tokens("On July 4th 1990 we left", ENGLISH)
    date = read_date(words, 1, 0, 5, ENGLISH)
    assert date == ({"month": "july", "day": "4", "year": "1990"}, 3, 16, None)
    assert read_date(words, 5, 0, 5, ENGLISH) is None
    assert time_fields("1980s", ENGLISH) == {"decade": "1980"}
    assert time_fields("9:05", ENGLISH) == {"hour": "9", "minute": "05"}


@pytest.mark.parametrize(
    ("text", "head", "extent"),
    [
        ("I met Jim Smith.", 3, (2, 3)),
        ("We saw Apollo 11.", 2, (2, 3)),
        ("It is May 11.", 2, (2, 2)),
    ],
)
def test_the_extent_of_a_name(text, head, extent):
    [analysis] = Analyser().analyse([split_tokens(text)])
    assert name_extent(analysis.parse, head, ENGLISH) == extent
