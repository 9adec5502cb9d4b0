"""Shi and Mihalcea's matcher, on rules that are written out here."""

import pytest

# The three rules of the paper's walk-through, as a frame each so that every score shows.
WALK_THROUGH = """
frame one
  words break.v
  role agent: person
  role theme: object
  role instrument: instrumentality.n.03
  rule active: ext np agent, obj np theme, comp pp with instrument
frame two
  words break.v
  role instrument: instrumentality.n.03
  role theme: !person & object
  rule active: ext np instrument, obj np theme
frame three
  words break.v
  role theme: !person & object
  rule active: ext np theme
"""

PAYING = """
frame Paying
  words pay.v
  role Payer
  role Payee
  role Money
  role Goods
  role Means
  rule active: ext np Payer, obj np Payee, obj np Money
  rule active: ext np Payer, obj np Payee, comp pp for Goods, comp pp with Means
"""


def roles(frame):
    return {role.role: role.text for role in frame.roles}


@pytest.mark.parametrize(
    ("text", "scores", "expected"),
    [
        (
            "I break the window with a hammer.",
            [("one", 9), ("two", 5)],
            {"agent": "I", "theme": "the window", "instrument": "with a hammer"},
        ),
        (
            "The hammer breaks the window.",
            [("two", 6), ("one", 4)],
            {"instrument": "The hammer", "theme": "the window"},
        ),
        ("The window breaks on the wall.", [("three", 3)], {"theme": "The window"}),
    ],
)
def test_the_papers_walk_through(with_rules, text, scores, expected):
    [frame] = with_rules(WALK_THROUGH, text, alternatives=True)
    assert [(f.name, f.score) for f in (frame, *frame.alternatives)] == scores
    assert roles(frame) == expected


def test_two_objects_are_told_apart_by_their_order(with_rules):
    [frame] = with_rules(PAYING, "I paid the woman ten dollars.")
    assert roles(frame) == {"Payer": "I", "Payee": "the woman", "Money": "ten dollars"}


@pytest.mark.parametrize(
    "text", ["With a card, I paid him for the food.", "For the food, I paid him with a card."]
)
def test_prepositional_phrases_may_stand_anywhere(with_rules, text):
    [frame] = with_rules(PAYING, text)
    assert frame.score == 12
    assert roles(frame)["Means"].lower() == "with a card"


def test_entries_left_over_cost_one_in_all(with_rules):
    assert with_rules(PAYING, "I paid him.")[0].score == 3 + 3 - 1


def test_a_rule_with_other_objects_does_not_apply(with_rules):
    assert with_rules(PAYING, "She paid.") == ()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("He was paid by Mary.", {"Payee": "He", "Payer": "by Mary"}),
        ("Pay the man.", {"Payee": "the man"}),
        ("She wants to pay him.", {"Payer": "She", "Payee": "him"}),
        ("I met the man who paid him.", {"Payer": "the man", "Payee": "him"}),
    ],
)
def test_an_active_rule_serves_other_constructions(with_rules, text, expected):
    assert roles(with_rules(PAYING, text)[0]) == expected


def test_every_clause_is_matched(with_rules):
    frames = with_rules(PAYING, "He said that she paid him because we paid her.")
    assert [roles(frame)["Payer"] for frame in frames] == ["she", "we"]


@pytest.mark.parametrize(
    ("restriction", "score", "sense"),
    [
        ("furniture", 6, "table.n.02"),
        ("furniture | abstraction.n.06", 6, "table.n.01"),
        ("artifact & !furniture", 5, None),
        ('"table"', 6, "table.n.01"),
        ("noun.artifact", 6, "table.n.02"),
        ("any", 6, None),
    ],
)
def test_the_most_frequent_sense_that_fits_is_reported(with_rules, restriction, score, sense):
    rules = f"frame F\nwords see.v\nrole A\nrole B\nrule active: ext np A, obj np B [{restriction}]"
    [frame] = with_rules(rules, "I saw the table.")
    assert (frame.score, frame.roles[1].sense) == (score, sense)


def test_nouns_adjectives_and_longer_units_take_rules(with_rules):
    rules = """
    frame Cost
      words price.n, cheap.a, cut down.v
      role Goods
      rule active: comp pp of Goods
      rule active: head np Goods
      rule active: obj np Goods
    """
    found = [
        (frame.target.text, roles(frame)["Goods"])
        for text in ("The price of bread rose.", "I like cheap wine.", "Cut down the trees.")
        for frame in with_rules(rules, text)
    ]
    assert found == [("price", "of bread"), ("cheap", "wine"), ("Cut down", "the trees")]


def test_a_frame_names_its_rule_when_asked(with_rules):
    [frame] = with_rules(WALK_THROUGH, "The window breaks.", explain=True)
    assert frame.rule == "active: ext np before theme [!person & object]"
    assert with_rules(WALK_THROUGH, "The window breaks.")[0].rule is None
