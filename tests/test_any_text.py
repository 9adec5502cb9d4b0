"""Whatever the text, every stage and every writer finishes, and every offset is true."""

import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import semparse
from semparse.annotator import EXTRAS
from semparse.text.overlong import MAX_TOKENS
from semparse.writers.formats import FORMATS, Layout, writer

WORDS = """who she the dog 's said that broke is not and , . ? ( ) " to be by of 2 + very
    how many had n't if than""".split()  # noqa: SIM905
SPACES = [" ", " ", " ", "", "\n", "\n\n", "\xa0", "\u200b"]
PIECES = st.sampled_from(WORDS) | st.text(st.characters(), max_size=4)
TEXTS = st.lists(st.tuples(PIECES, st.sampled_from(SPACES)).map("".join), max_size=30).map("".join)


@pytest.fixture(scope="module")
def annotator():
    return semparse.Annotator(frames="framenet,propbank,verbnet", include=EXTRAS)


def check(text, sentences):
    assert "".join("".join(s.text for s in sentences).split()) == "".join(text.split())
    for number, sentence in enumerate(sentences):
        assert (sentence.sentence, sentence.text) == (number, text[sentence.start : sentence.end])
        assert len(sentence.tokens) <= MAX_TOKENS
        assert semparse.Sentence.from_json(sentence.to_json()) == sentence
        pending = [value for value in sentence.to_dict().values() if isinstance(value, list)]
        while pending:
            if isinstance(part := pending.pop(), list):
                pending += part
            elif isinstance(part, dict):
                pending += part.values()
                if "start" in part:
                    assert 0 <= part["start"] < part["end"] <= len(sentence.text)
                    words = sentence.text[part["start"] : part["end"]]
                    assert part.get("text", words) == words
    for form in FORMATS:
        writer(form).render(sentences, Layout())


@settings(derandomize=True, max_examples=200, deadline=None)
@given(TEXTS | st.text())
def test_arbitrary_unicode(annotator, text):
    mended = "".join("\ufffd" if "\ud800" <= c <= "\udfff" else c for c in text)
    check(mended, annotator.annotate(text))


@pytest.mark.parametrize(
    "text",
    [
        "buffalo " * 450,
        "he said that " * 150 + "it rained.",
        "say " * 450,
        "(" * 250 + "deep" + ")" * 250,
        "the cat that saw " * 110 + "a rat died.",
        "the top of " * 150 + "it",
        "Bo's " * 220 + "dog",
        "She wants " + "to try " * 220,
        "1 + " * 220 + "1",
        "Ann and Bo ran and " * 90,
        "very " * 450 + "old",
    ],
    ids=lambda text: text[:16],
)
def test_overlong_and_deeply_nested_sentences(annotator, text):
    sentences = annotator.annotate(text)
    check(text, sentences)
    assert all(s.warnings[0].code == "overlong-sentence" for s in sentences) or "(" in text


def test_invisible_differences_do_not_change_the_analysis(annotator):
    def analysis(text):
        [sentence] = annotator.annotate(text)
        frames = [(f.name, [role.role for role in f.roles]) for f in sentence.frames]
        return [(t.lemma, t.pos) for t in sentence.tokens], sentence.tree, frames

    text = "Zoë bought a café in town."
    assert analysis(unicodedata.normalize("NFD", text)) == analysis(text)
    assert analysis(text.replace(" ", "\xa0")) == analysis(text)
    assert analysis(text.replace("ght ", "ght\u200b ")) == analysis(text)


def test_every_public_name_is_there():
    assert all(getattr(semparse, name) for name in semparse.__all__)
    assert not hasattr(semparse, "Analyser")
    assert [s.doc for s in semparse.annotate("One. Two.", "mine")] == ["mine", "mine"]
