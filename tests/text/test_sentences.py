import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semparse.text.overlong import MAX_CHARACTERS, MAX_TOKENS, cut_overlong
from semparse.text.sentences import sentence_spans, split_sentences
from semparse.text.tokens import split_tokens


def sentences(text):
    return [text[start:end] for start, end in split_sentences(text)]


def assert_covered(text, spans):
    at = 0
    for start, end in spans:
        assert at <= start < end
        assert not text[at:start].strip()
        assert text[start:end] == text[start:end].strip()
        at = end
    assert not text[at:].strip()


# A broken bar marks each end of a sentence.
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "marked",
    [
        "He left.¦ She stayed!¦ Why?¦ Nobody knows.",
        "Some fruit, e.g. Bramley apples, is sour.¦ Lee et al. (2004) agree.",
        "See No. 5 and Fig. 2 on p. 7.¦ He said no.¦ Prices rose.",
        "Dr. J. R. Smith met Gen. Lee in St. Louis on Jan. 5.¦ They talked.",
        "The U.S. Army left the U.K.¦ It sailed at 5 p.m. Monday.",
        "She joined Acme Inc. in May.¦ He left Acme Inc.¦ The firm closed.",
        "We sell pens, ink, etc.¦ Prices vary.",
        "Take vitamin C.¦ Doctors recommend it.",
        "He has MS.¦ She does not.",
        '"Stop!" she cried.¦ "Why?" he asked.¦ “It is late.”¦ They left.',
        '"Who is it?" Ann asked.¦ Nobody spoke.',
        "She works at Yahoo! in Paris.",
        "It fell in 1204.[3][4]¦ The city recovered.",
        "He won (by a lot. Really), and left.¦ (She did not.)¦ We did.",
        "It rose 3.5%.¦ 2020 was worse.",
        "He left .¦ She stayed .¦ `` Go . ''¦ He went .",
        'He said , " Go . "¦ She went .¦ " Why ? " he asked .',
        "He left.\u200b¦ \ufeffShe stayed.",
        "i loved it.¦ the food was great.¦ will go again",
        "Great place :)¦ We will be back",
        "no stop here¦\n\nnor here¦\n \nnor here",
        "Introduction¦\nParsing is hard.",
        "Results and Discussion¦\nSmith found the same effect in mice.",
        "2.1 Related work¦\nSmith found the same effect in mice.",
        "# A heading¦\nsome text follows.",
        "Bring these:¦\n- two eggs¦\n- some milk¦\n• flour¦\nThen mix them.",
        "1. Open the door¦\n2. Walk in.¦\n3) sit down",
        "so tired today¦\ncannot believe the train was late again this morning",
        "milk¦\neggs¦\nbread",
        "Dear Ann,¦\nThe parcel came today.¦\nBest regards,¦\nBob",
        "From: Ann Lee¦\nTo: Bob Ray¦\nSubject: lunch",
        "The cat sat\non the mat and\nthen left.",
        "Yesterday we met\nJohn Smith at the station.",
        "The parser is shal-\nlow but uses Word-\nNet.",
        "Who wrote it ?¦\nName two rivers¦\nWhat is the U.S. ?",
    ],
)
def test_ends(marked, newline):
    marked = marked.replace("\n", newline)
    assert sentences(marked.replace("¦", "")) == [part.strip() for part in marked.split("¦")]


PROSE = [
    "When the talks ended in March, President Maria Lopez told Mr. Chen and the European Union "
    "that Peru would sign by 2031.",
    "Her critics, among them Senator Paul Green of Ohio, say I misread The Lima Times.",
    "About 40 firms (see Fig. 3) have since left New York for Buenos Aires.",
]


@pytest.mark.parametrize("width", range(40, 101, 3))
def test_wrapping_changes_no_sentence(width):
    wrapped = textwrap.fill(" ".join(PROSE), width)
    assert [" ".join(sentence.split()) for sentence in sentences(wrapped)] == PROSE


TRICKY = [
    *".?!\"'()“”,:-•# \n\r\t\u200b\u2028\x1c",
    "The",
    "U.S.",
    "word",
    "1.",
    "No.",
    "Ann",
    ":)",
]
TEXTS = st.text(st.characters()) | st.lists(st.sampled_from(TRICKY), max_size=40).map("".join)


@settings(derandomize=True, max_examples=600, deadline=None)
@given(TEXTS)
def test_only_white_space_lies_outside_sentences(text):
    assert_covered(text, split_sentences(text))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(TEXTS, TEXTS)
def test_paragraphs_split_alike_together_and_apart(first, second):
    first, second = first.strip(), second.strip()
    assert sentences(f"{first}\n\n{second}") == sentences(first) + sentences(second)


@pytest.mark.parametrize("unit", ["word ", "x", "(", ".", "one, two; "])
def test_an_endless_sentence_is_cut_and_marked(unit):
    text = "It began. So " + unit * (3 * MAX_CHARACTERS // len(unit))
    first, *pieces = sentence_spans(text)
    assert first == (0, 9, False)
    assert all(forced and end - start <= MAX_CHARACTERS for start, end, forced in pieces)
    assert_covered(text, split_sentences(text))


@pytest.mark.parametrize("unit", ["word ", "(", "etc. ", "isn't, ", "a \u200b "])
def test_overlong_pieces_are_within_the_limit(unit):
    text = unit * 900
    spans = cut_overlong(split_tokens(text))
    assert_covered(text, spans)
    assert all(len(split_tokens(text[a:b]).forms) <= MAX_TOKENS for a, b in spans)


def test_a_semicolon_is_a_better_cut_than_a_comma():
    text = "red " * 100 + "end; " + "red, " * 80
    assert text[: cut_overlong(split_tokens(text))[0][1]].endswith("end;")


def test_a_short_sentence_is_not_cut():
    assert cut_overlong(split_tokens("He left.")) == [(0, 8)]
