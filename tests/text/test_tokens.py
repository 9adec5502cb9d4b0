import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semparse.text.characters import is_invisible
from semparse.text.tokens import split_tokens

FAMILY = "\U0001f468\u200d\U0001f469\u200d\U0001f467"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I don't think she's Ann's friend.", "I do n't think she 's Ann 's friend ."),
        ("We can't, won't and shouldn't've.", "We ca n't , wo n't and should n't 've ."),
        ("I cannot, dont wanna, gonna", "I can not , do nt wan na , gon na"),
        ("the dogs' well-known anti-war e-mail", "the dogs ' well - known anti-war e-mail"),
        ("$1,200.50 or US$5m (12%) by 5pm", "$ 1,200.50 or US$ 5 m ( 12 % ) by 5 pm"),
        ("on 3/14/2020, the 21st, 1990s, 10-12", "on 3/14/2020 , the 21st , 1990s , 10 - 12"),
        ("Dr. J. Lee, Ph.D., e.g., is No. 5", "Dr. J. Lee , Ph.D. , e.g. , is No. 5"),
        ("They left the U.S.", "They left the U.S ."),
        ('He said "no."', 'He said " no . "'),
        ("“It’s ‘fine’,” I said…", "\" It 's ' fine ' , \" I said ..."),
        ("(see https://a.org/x_(y)?q=1).", "( see https://a.org/x_(y)?q=1 ) ."),
        ("Ask <a.b-c@mail.example.org>, or x.com.", "Ask < a.b-c@mail.example.org > , or x.com ."),
        ("AT&T and/or C++ #tag @ann", "AT&T and / or C++ #tag @ann"),
        ("fun :-) really?! yes--no", "fun :-) really ?! yes -- no"),
        (f"hi{FAMILY}👍🏽🇫🇷🇩🇪❤️!", f"hi {FAMILY} 👍🏽 🇫🇷 🇩🇪 ❤️ !"),
        ("`` I ca n't , '' he 's said -LRB- 1 -RRB- .", "\" I ca n't , \" he 's said ( 1 ) ."),
        ("shal-\nlow se-  \r\n  mantic pars\xad\ning.", "shallow semantic parsing ."),
        ("state-of-\nthe-art", "state - of - the - art"),
        ("a -\nb 3-\n4", "a - b 3 - 4"),
        ("हिन्दी ﬁne", "हिन्दी fine"),
    ],
)
def test_forms(text, expected):
    assert split_tokens(text).forms == expected.split()


def test_a_word_hyphenated_across_lines_spans_both():
    words = split_tokens("a shal-\nlow bay")
    assert (words.starts, words.ends) == ([0, 2, 12], [1, 11, 15])


CLEAN = "Dr. Zoë doesn't pay $3.50 at the café."


@pytest.mark.parametrize("stray", ["\u200b", "\xad", "\ufeff", "\u200d", "\x00", "\x1b", "\udc80"])
def test_invisible_characters_change_no_form(stray):
    expected = split_tokens(CLEAN).forms
    for at in range(len(CLEAN) + 1):
        assert split_tokens(CLEAN[:at] + stray + CLEAN[at:]).forms == expected


def test_other_spellings_change_no_form():
    text = unicodedata.normalize("NFD", CLEAN).replace(" ", "\xa0").replace("'", "’")
    assert split_tokens(text).forms == split_tokens(CLEAN).forms


def test_only_white_space_has_no_token():
    assert split_tokens(" \n").forms == []
    words = split_tokens(" \u200b \x00 ")
    assert (len(words.forms), words.starts, words.ends) == (1, [1], [4])


TRICKY = [*"aI1.-'’`@/:()$ \n\xad\u200d\u0301İß…👍", "n't", "U.S", "www.", ".com", "anti-", "-\n"]


@settings(derandomize=True, max_examples=600, deadline=None)
@given(st.text(st.characters()) | st.lists(st.sampled_from(TRICKY)).map("".join))
def test_tokens_are_in_order_and_hold_all_that_is_visible(text):
    words = split_tokens(text)
    assert bool(words.forms) == bool(text.strip())
    outside, at = "", 0
    for form, start, end in zip(words.forms, words.starts, words.ends, strict=True):
        assert form.split() == [form]
        assert at <= start < end <= len(text)
        if text[start:end].isascii() and text[start:end].isalnum():
            assert form == text[start:end]
        outside += text[at:start]
        at = end
    outside = (outside + text[at:]).replace("-", "") if "\n" in text else outside + text[at:]
    assert all(c.isspace() or is_invisible(c) for c in outside)
