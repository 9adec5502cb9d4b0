"""Dates, clock times, durations and ranges, and what is a time, a place or neither."""

import calendar
import datetime
import random
import re

import pytest

from semparse import Annotator
from semparse.record.walk import walk

ANNOTATOR = Annotator(frames=(), split="none")


def nodes(text, annotator=ANNOTATOR):
    return list(walk(annotator.annotate(text)[0].meaning))


def clause(text, verb=None, annotator=ANNOTATOR):
    clauses = (node for node in nodes(text, annotator) if hasattr(node, "time"))
    return next(node for node in clauses if not verb or node.action.lemma == verb)


def texts(values):
    return [value.text for value in values]


@pytest.mark.parametrize(
    ("start", "time", "date"),
    [
        ("She resigned", "on March 3, 2021", "2021-03-03"),
        ("The museum opened", "on 12 May 1998", "1998-05-12"),
        ("Prices fell", "on Dec. 4", "--12-04"),
        ("She was born", "in March 1950", "1950-03"),
        ("The mill burned", "in 1998", "1998"),
        ("The river froze", "in January", "--01"),
        ("The shop closed", "on the fourth of July", "--07-04"),
        ("He was born", "on the twenty-first of June", "--06-21"),
        ("He was born", "on May first", "--05-01"),
        ("It was signed", "on the 3rd day of March, 2021", "2021-03-03"),
        ("The law passed", "on Tuesday, 4 June 2019", "2019-06-04"),
        ("The bill must be paid", "by 30 June", "--06-30"),
        ("we met", "on march 3 2021", "2021-03-03"),
        ("It was posted", "on 4-Mar-2021", "2021-03-04"),
        ("The job failed", "at 2021-03-04T10:15:00Z", "2021-03-04"),
        ("The parcel arrived", "on 14.03.2021", "2021-03-14"),
        ("The parcel arrived", "on 03/04/2021", "2021"),
        ("The parcel arrived", "on 03/03/2021", "2021-03-03"),
        ("The parcel arrived", "on 12/31/99", "--12-31"),
        ("The parcel arrived", "on 29 February 2020", "2020-02-29"),
        ("The parcel arrived", "on 29 February 2021", None),
        ("Rome fell", "in 476 AD", "0476"),
        ("Caesar died", "in 44 BC", "-0043"),
        ("Sales rose", "in the 1990s", "1990/1999"),
        ("Sales rose", "in the 1800s", None),
        ("Sales rose", "in mid-March", "--03"),
        ("Sales rose", "in the third quarter of 2021", "2021"),
        ("They landed", "on the morning of 6 June 1944", "1944-06-06"),
        ("They left", "after the war of 1812", None),
        ("The lease ends", "31 December 2025", "2025-12-31"),
        ("The offer expires", "12/31/2025", "2025-12-31"),
        ("She taught", "from 1990 to 1995", "1990/1995"),
        ("He ruled", "from 1509 until 1547", "1509/1547"),
        ("The mine operated", "between 1880 and 1921", "1880/1921"),
        ("He served", "in 1990-95", "1990/1995"),
        ("He served", "in 2011-12", "2011"),
        ("The fair runs", "from May 3 to May 9", "--05-03/--05-09"),
        ("The show runs", "3–9 May 2021", "2021-05-03/2021-05-09"),
        ("The show runs", "May 3-9, 2021", "2021-05-03/2021-05-09"),
        ("It ran", "from 24 December to 2 January 2021", "2020-12-24/2021-01-02"),
        ("She works", "9-5", None),
        ("The shop opens", "from 9 to 5", None),
        ("We meet", "between 2 and 4 pm", None),
        ("The alarm rang", "at half past six", None),
        ("The train leaves", "at 17:45", None),
        ("They arrived", "on New Year's Eve", None),
        ("He left", "two hours after lunch", None),
        ("He left", "sometime in 1974", "1974"),
        ("We finished", "in two hours", None),
    ],
)
def test_a_time_and_its_date(start, time, date):
    event = clause(f"{start} {time}.")
    assert [(found.text, found.date) for found in event.time] == [(time, date)]
    assert not event.location
    assert not event.parameter
    assert not event.target or event.target.start == 0


def test_any_day_in_any_usual_form():
    chance = random.Random(1)
    forms = ("{m} {d}, {y}", "{d} {m} {y}", "{s}. {d}, {y}", "{d} {s} {y}", "{y}-{n:02}-{d:02}")
    for _ in range(60):
        day = datetime.date(1700, 1, 1) + datetime.timedelta(chance.randrange(130_000))
        name = calendar.month_name[day.month]
        form = chance.choice(forms[:2] if name == "May" else forms)
        written = form.format(y=day.year, n=day.month, d=day.day, m=name, s=name[:3])
        event = clause(f"The mill burned on {written}.")
        assert [time.date for time in event.time] == [day.isoformat()], written


def test_a_bare_date_leaves_the_complement_its_slot():
    event = clause("The court ruled Jan. 5 that the ban was void.")
    assert (texts(event.time), event.target.source.text) == (["Jan. 5"], "the ban")


def test_each_of_two_dates_has_its_own():
    [both] = clause("It flooded in 1880 and 1921.").time
    assert [item.date for item in both.items] == ["1880", "1921"]


@pytest.mark.parametrize(
    ("text", "date"),
    [("The meeting is on March 3.", "--03-03"), ("The storm of 1990 was bad.", "1990")],
)
def test_a_predicate_or_a_modifier_has_its_date(text, date):
    assert [node.date for node in nodes(text) if getattr(node, "date", None)] == [date]


@pytest.mark.parametrize(
    "text",
    [
        "They met in Room 2021.",
        "She bought 12 May tickets.",
        "They chose May 5.",
        "The team won 9-5.",
        "The price rose from 9 to 15.",
        "Her name is April.",
    ],
)
def test_what_only_looks_like_a_time(text):
    assert not clause(text).time
    assert not any(getattr(node, "date", None) for node in nodes(text))


@pytest.mark.parametrize(
    "length", ["three weeks", "half an hour", "a fortnight", "the rest of the year"]
)
def test_a_duration_is_a_modifier(length):
    event = clause(f"We stayed for {length}.")
    assert [(m.relation, m.value.text) for m in event.modifiers] == [("duration", length)]


@pytest.mark.parametrize(
    ("text", "verb", "times", "places"),
    [
        ("She lives in Paris.", None, [], ["in Paris"]),
        ("Put it on the table.", None, [], ["on the table"]),
        ("He hid behind the door.", None, [], ["behind the door"]),
        ("He died in the war.", None, ["in the war"], []),
        ("He believes in ghosts.", None, [], []),
        ("It depends on the weather.", None, [], []),
        ("She is interested in Paris.", None, [], []),
        ("If it rains, then we stay.", "stay", [], []),
        ("The shop is open on Sunday.", None, ["on Sunday"], []),
        ("There is a fox in the shed.", None, [], ["in the shed"]),
        ("In May she sold the farm and left.", "leave", ["In May"], []),
        ("In May she sold the farm and left in June.", "leave", ["in June"], []),
        ("When it rained, we stopped and waited.", "wait", ["When it rained"], []),
        ("I remember the day we met.", "meet", ["the day"], []),
        ("We found a place to eat.", "eat", [], ["a place"]),
    ],
)
def test_time_place_or_neither(text, verb, times, places):
    found = clause(text, verb)
    assert (texts(found.time), texts(found.location)) == (times, places)


def test_a_users_rule_has_the_last_word(tmp_path):
    rules = tmp_path / "own.rules"
    rules.write_text('version 1\ndefault in: "paris" -> venue\ndefault in: "ghost" -> location\n')
    annotator = Annotator(frames=(), rules=rules)
    assert clause("She lives in Paris.", None, annotator).modifiers[0].relation == "venue"
    assert texts(clause("He believes in ghosts.", None, annotator).location) == ["in ghosts"]


def test_any_jumble_of_date_words_gives_a_real_date_or_none():
    chance = random.Random(2)
    words = "May dec. 0 3 12 31 3rd 99 1998 2021 476 1990s BC AD - / . , : to and of the pm ² ٣"
    jumbles = [
        chance.choice(("", " ")).join(chance.choices(words.split(), k=chance.randint(1, 7)))
        for _ in range(500)
    ]
    lines = (f"It ran {chance.choice(('', 'on', 'from', 'between'))} {each}" for each in jumbles)
    found = [node for each in ANNOTATOR.pipe(lines) for node in walk(each.meaning)]
    ends = [end for node in found if getattr(node, "date", None) for end in node.date.split("/")]
    assert ends
    for end in ends:
        parts = re.fullmatch(r"(?:-?\d{4}|-(?=-))(?:-(\d\d)(?:-(\d\d))?)?", end)
        assert parts, end
        assert int(parts[2] or 1) <= calendar.monthrange(2000, int(parts[1] or 1))[1], end
