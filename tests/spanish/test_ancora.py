"""AnCora's constituents as text and dependencies, on an invented article."""

import pytest

from semparse import SemparseError
from semparse.training.corpora.ancora import read_sentences

ARTICLE = """<article><sentence>
<sn func="suj" arg="arg0"><grup.nom><n wd="Rosa_del_Río" pos="np00000" ne="person"/></grup.nom></sn>
<grup.verb><v wd="tuvo" lem="tener" pos="vmis3s0"/><c wd="que" lem="que" pos="cs"/>
  <infinitiu><v wd="dárselo" lem="dar" pos="vmn0000" lss="A32.ditransitive"/></infinitiu>
</grup.verb>
<sadv func="cc" arg="argM" tem="tmp"><grup.adv><r wd="antes" lem="antes" pos="rg"/>
  <sp><prep><s wd="del" lem="del" pos="spcms"/></prep>
    <sn><grup.nom><n wd="juicio" lem="juicio" pos="ncms000"/></grup.nom></sn></sp>
</grup.adv></sadv>
<f wd="." pos="fp"/>
</sentence></article>"""


def read(folder, article):
    (folder / "news").mkdir()
    (folder / "news" / "1.tbf.xml").write_text(article, encoding="utf-8")
    return read_sentences(folder, "train")


def test_units_and_enclitics_are_parted_and_content_words_are_heads(tmp_path):
    [sentence] = read(tmp_path, ARTICLE)
    tree = sentence.tree
    assert sentence.text == "Rosa del Río tuvo que dárselo antes del juicio."
    arcs = zip(tree.forms, tree.roles, tree.governors, strict=True)
    assert [f"{form} {role} {tree.forms[at]}" for form, role, at in arcs if at >= 0] == [
        "Rosa subject dar", "del fixed Rosa", "Río fixed Rosa", "tuvo auxiliary dar",
        "que fixed tuvo", "se recipient dar", "lo object dar", "antes handle juicio",
        "del fixed antes", "juicio oblique dar", ". punctuation dar",
    ]  # fmt: skip
    assert tree.names == [("person", 0, 3)]


def test_a_verb_has_its_diathesis_and_the_spans_of_its_roles(tmp_path):
    [sentence] = read(tmp_path, ARTICLE)
    [verb] = sentence.predicates
    spans = {
        each.role: sentence.text[sentence.starts[each.start] : sentence.ends[each.end - 1]]
        for each in verb.arguments
    }
    assert (verb.lemma, verb.model) == ("dar", "A32")
    assert spans == {"ARG0": "Rosa del Río", "ARGM-TMP": "antes del juicio"}


def test_a_broken_article_is_named(tmp_path):
    with pytest.raises(SemparseError, match=r"1\.tbf\.xml: .*line 3"):
        read(tmp_path, "\n".join(ARTICLE.splitlines()[:3]))
