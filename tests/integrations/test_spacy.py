import os
import pickle
import subprocess
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc, DocBin

import semparse

import_module("semparse.integrations.spacy")  # the entry point has a test of its own

ROOT = Path(__file__).parents[2]
STORY = "  Mara Quill and Otto Fenn bought a 🌾 farm in 1998.\n\nFenn didn't sell it."
FRESH = """
import sys, spacy
from spacy.tokens import DocBin
nlp = spacy.blank("en")
print("semparse.annotator" in sys.modules)
[doc] = DocBin().from_disk(sys.argv[1]).get_docs(nlp.vocab)
print(doc.spans["events"][1]._.semparse_roles[0].kb_id_)
nlp.add_pipe("semparse")
doc = nlp("Ann sold the boat.")
print(doc.spans["events"][0].label_)
"""


@pytest.fixture(scope="module")
def nlp():
    made = spacy.blank("en")
    made.add_pipe("semparse")
    return made


def roles(span):
    return [(role.label_, role.text, role.kb_id_) for role in span._.semparse_roles]


def everything(doc):
    spans = [*doc.spans["events"], *doc.spans["frames"]]
    return [(s.start, s.end, s.label_, s._.semparse, roles(s)) for s in spans], doc._.semparse


def test_events_and_frames_are_spans(nlp):
    doc = nlp(STORY)
    bought, sell = doc.spans["events"]
    assert (bought.text, bought.label_, bought._.semparse["date"]) == ("bought", "buy", "1998")
    assert roles(bought) == [
        ("actor", "Mara Quill", "Mara Quill"),
        ("actor", "Otto Fenn", "Otto Fenn"),
        ("target", "a 🌾 farm", ""),
        ("time", "in 1998", ""),
    ]
    assert sell._.semparse["factuality"] == "negated"
    frames = {span.label_: span for span in doc.spans["frames"]}
    assert ("Seller", "Fenn", "Otto Fenn") in roles(frames["Commerce_sell"])
    assert frames["sell.01"]._.semparse["inventory"] == "propbank"
    assert doc._.semparse == semparse.Annotator(include=["entities"]).annotate(STORY)


def test_spans_cover_the_tokens_that_the_doc_has(nlp):
    doc = nlp(Doc(nlp.vocab, words=["Ann Vance", "sold", "the", "boat."]))
    assert [(r.start, r.end) for r in doc.spans["events"][0]._.semparse_roles] == [(0, 1), (2, 4)]
    assert len(doc) == 4


def test_pipe_gives_what_single_calls_do(nlp):
    texts = [STORY, "", "She left.", " \n", "Sell it!", "She left."]
    piped = nlp.pipe(texts, batch_size=4)
    assert list(map(everything, piped)) == [everything(nlp(text)) for text in texts]


@pytest.mark.parametrize(
    "copied",
    [
        lambda doc: Doc(spacy.Vocab()).from_bytes(doc.to_bytes()),
        lambda doc: next(
            DocBin().from_bytes(DocBin(docs=[doc]).to_bytes()).get_docs(spacy.Vocab())
        ),
        lambda doc: pickle.loads(pickle.dumps(doc)),
        Doc.copy,
    ],
)
def test_a_saved_doc_loses_nothing(nlp, copied):
    doc = nlp(STORY)
    assert everything(copied(doc)) == everything(doc)


def test_other_spans_and_docs_have_empty_attributes(nlp):
    span = nlp(STORY)[1:3]
    assert (span._.semparse, span._.semparse_roles) == (None, [])
    assert nlp.make_doc(STORY)._.semparse is None


def test_settings_are_saved_with_the_pipeline(tmp_path):
    made = spacy.blank("xx")
    made.add_pipe("semparse", config={"frames": ["propbank"]})
    made.to_disk(tmp_path)
    doc = spacy.load(tmp_path)("Ann sold the boat.")
    assert [span.label_ for span in doc.spans["frames"]] == ["sell.01"]


def test_spacy_finds_the_component_by_its_entry_point(nlp, tmp_path):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    target = project["entry-points"]["spacy_factories"]["semparse"]
    (info := tmp_path / "declared-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: declared\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[spacy_factories]\nsemparse = {target}\n")
    DocBin(docs=[nlp(STORY)]).to_disk(tmp_path / "saved.spacy")
    printed = subprocess.check_output(
        [sys.executable, "-c", FRESH, tmp_path / "saved.spacy"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (tmp_path, ROOT)))},
        text=True,
    )
    assert printed.splitlines() == ["False", "Otto Fenn", "sell"]


def test_a_missing_spacy_is_one_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "spacy", None)
    monkeypatch.delitem(sys.modules, "semparse.integrations.spacy")
    with pytest.raises(semparse.SemparseError, match=r"^[^\n]*annotator\[spacy\]'$"):
        import_module("semparse.integrations.spacy")
