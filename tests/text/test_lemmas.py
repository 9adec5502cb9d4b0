import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from semparse.text.lemmas import lemmas_of


@pytest.mark.parametrize(
    "cases",
    [
        "n't/RB/not 's/VBZ/be 's/POS/'s ca/MD/can wo/MD/will me/PRP/I I/PRP/I An/DT/a",
        "Dogs/NNS/dog mice/NNS/mouse boxes/NNS/box cities/NNS/city movies/NNS/movie",
        "series/NNS/series news/NN/news crises/NNS/crisis ex-wives/NNS/ex-wife",
        "was/VBD/be saw/VBD/see saw/NN/saw found/VBN/find found/VB/found re-wrote/VBD/re-write",
        "hoped/VBD/hope hopped/VBD/hop singing/VBG/sing dying/VBG/die tries/VBZ/try",
        "better/JJR/good better/RBR/well happiest/JJS/happy bigger/JJR/big",
        "Paris/NNP/Paris McCoys/NNPS/McCoy NASA/NNP/NASA Sept./NNP/September",
        "1,200/CD/1200 3.5/CD/3.5",
        "zorbified/VBD/zorbify tokenizing/VBG/tokenize blorped/VBN/blorp glarches/NNS/glarch",
    ],
)
def test_lemmas(cases):
    forms, tags, lemmas = map(list, zip(*(case.split("/") for case in cases.split()), strict=True))
    assert lemmas_of(forms, tags) == lemmas


def test_an_address_keeps_its_case():
    assert lemmas_of(["http://a.org/X"], ["ADD"]) == ["http://a.org/X"]


@settings(derandomize=True, deadline=None)
@given(
    st.text(min_size=1) | st.text("seding-İ", min_size=1),
    st.sampled_from(["NNS", "NNPS", "VBD", "VBG", "JJS", "CD", "?"]),
)
def test_every_form_has_a_lemma(form, tag):
    (lemma,) = lemmas_of([form], [tag])
    assert lemma
