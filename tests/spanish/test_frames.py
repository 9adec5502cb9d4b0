"""The inventory `ancora`: verbs' models, their roles, and the commands that show and score them."""

import json
import random
from itertools import pairwise
from pathlib import Path

import pytest

from semparse import Annotator, SemparseError
from semparse.evaluation.ancora import muc_tables
from semparse.evaluation.tally import Report, Tally

ES = ("--language", "es")
FRAMES = {
    "La empresa compró el molino en 1998.": (
        "comprar.A21 ARG0=La empresa|ARG1=el molino|ARGM-TMP=en 1998"
    ),
    "El juez interrogó a los testigos.": "interrogar.A21 ARG0=El juez|ARG1=a los testigos",
    "La alcaldesa entregó el premio a los ganadores.": (
        "entregar.A32 ARG0=La alcaldesa|ARG1=el premio|ARG2=a los ganadores"
    ),
    "La sopa está fría.": "estar.C21 ARG1=La sopa|ARG2=fría",
    "El acuerdo fue firmado por los sindicatos.": (
        "firmar.B22 ARG1=El acuerdo|ARG0=por los sindicatos"
    ),
    "Se firmaron dos acuerdos.": "firmar.B22 ARG1=dos acuerdos",
    "El equipo llegó a Madrid.": "llegar.B11 ARG1=El equipo|ARG4=a Madrid",
    "Firmamos el contrato.": "firmar.A21 ARG1=el contrato",
    "El club ha podido fichar a un portero.": "fichar.A21 ARG0=El club|ARG1=a un portero",
    "Leí la carta que escribió el ministro.": "escribir.A21 ARG1=que|ARG0=el ministro",
    "Ana quiere comprarlo.": "comprar.A21 ARG1=lo",
    "La policía llevó a cabo el registro.": "llevar_a_cabo.A21 ARG0=La policía|ARG1=el registro",
}
ARTICLE = """<article><sentence>
<sn func="suj" arg="arg0"><grup.nom><n wd="Ana" lem="Ana" pos="np00000"/></grup.nom></sn>
<grup.verb><v wd="compró" lem="comprar" pos="vmis3s0" lss="A21.transitive"/></grup.verb>
<sn func="cd" arg="arg2"><spec><d wd="el" lem="el" pos="da0ms0"/></spec>
<grup.nom><n wd="molino" lem="molino" pos="ncms000"/></grup.nom></sn>
<f wd="." lem="." pos="fp"/></sentence></article>"""


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", split="none")


def frames_of(annotator, text):
    return [frame for sentence in annotator.annotate(text) for frame in sentence.frames]


def written(frame):
    return f"{frame.name} " + "|".join(f"{role.role}={role.text}" for role in frame.roles)


def jumbled(count):
    pick, words = random.Random(0), " ".join(FRAMES).split()
    return [" ".join(pick.choices(words, k=pick.randint(1, 25))) for _ in range(count)]


@pytest.mark.parametrize("text", FRAMES)
def test_a_verb_has_its_model_and_roles(annotator, text):
    assert written(frames_of(annotator, text)[-1]) == FRAMES[text]


def test_auxiliaries_and_verbless_sentences_have_no_frame(annotator):
    [frame] = frames_of(annotator, "El club ha podido fichar a un portero.")
    assert frame.target.text == "fichar"
    assert frames_of(annotator, "Buenos días.") == []


def test_an_unknown_verb_has_the_roles_of_its_like_and_says_so(annotator):
    [frame] = frames_of(annotator, "El ministro retuiteó la noticia.")
    assert [(r.role, r.text) for r in frame.roles] == [
        ("ARG0", "El ministro"),
        ("ARG1", "la noticia"),
    ]
    assert frame.via == "wordnet:class"
    assert frames_of(annotator, "El ministro leyó la noticia.")[0].via is None


def test_frames_do_not_depend_on_the_batch(annotator):
    texts = [*FRAMES, *jumbled(40), "Hola."]
    together = [sentence.frames for sentence in annotator.pipe(texts)]
    assert together == [tuple(frames_of(annotator, text)) for text in texts]


def test_roles_quote_the_text_and_overlap_neither_each_other_nor_the_verb(annotator):
    found = [(s.text, frame) for s in annotator.pipe(jumbled(150)) for frame in s.frames]
    assert found
    for text, frame in found:
        parts = sorted([frame.target, *frame.roles], key=lambda part: part.start)
        assert all(text[part.start : part.end] == part.text for part in parts)
        assert all(one.end <= other.start for one, other in pairwise(parts))


def test_alternatives_are_other_models_in_order_and_change_nothing_else(annotator):
    rivalled, texts = Annotator(language="es", split="none", include=["alternatives"]), jumbled(30)
    found = [frame for sentence in rivalled.pipe(texts) for frame in sentence.frames]
    assert any(frame.alternatives for frame in found)
    for frame in found:
        readings = [frame, *frame.alternatives]
        confidences = [each.confidence for each in readings]
        assert confidences == sorted(confidences, reverse=True)
        assert sum(confidences) <= 1.003
        assert len({each.name for each in readings}) == len(readings)
    plain = [frame for sentence in annotator.pipe(texts) for frame in sentence.frames]
    assert list(map(written, found)) == list(map(written, plain))


def test_the_least_confidence_leaves_out_the_frames_below_it(annotator):
    strict, texts = Annotator(language="es", split="none", min_confidence=0.8), jumbled(30)
    every = [frame for sentence in annotator.pipe(texts) for frame in sentence.frames]
    kept = [frame for sentence in strict.pipe(texts) for frame in sentence.frames]
    assert kept == [frame for frame in every if frame.confidence >= 0.8]
    assert 0 < len(kept) < len(every)


def test_the_constraints_find_roles_without_the_network():
    text = "La empresa compró el molino en 1998."
    [frame] = frames_of(Annotator(language="es", ranking="score"), text)
    assert written(frame) == FRAMES[text]


def test_explain_shows_how_the_roles_are_realised(cli):
    output = cli("explain", "El juez interrogó a los testigos.", *ES).stdout
    assert "rule: active: subject np before ARG0, object pp after a ARG1" in output


@pytest.mark.parametrize("word", ["comprar", "compra", "comprar.v"])
def test_a_verbs_models_are_listed_with_the_commonest_first(cli, word):
    first = json.loads(cli("frames", word, *ES, "--format", "jsonl").stdout.splitlines()[0])
    assert first["name"] == "comprar.A21"
    assert {"ARG0", "ARG1"} <= {role["role"] for role in first["roles"] if role["core"]}
    assert "object np after ARG1" in first["patterns"][0]["rule"]


def test_a_word_that_is_not_listed_gets_a_hint(cli):
    assert "did you mean quejar" in cli("frames", "quejarse", *ES).stderr
    assert "--language es" in cli("frames", "comprar", "--frames", "ancora").stderr


def test_a_rules_file_may_hold_default_rules_but_no_frames(tmp_path):
    path = tmp_path / "my.rules"
    path.write_text("version 1\ndefault con: any -> ally\n")
    [sentence] = Annotator(language="es", rules=path).annotate("Ana trabaja con Luis.")
    assert '"ally"' in json.dumps(sentence.to_dict())
    path.write_text("version 1\nframe Compra\nwords comprar.v\n")
    with pytest.raises(
        SemparseError, match=r"my.rules:2: .* Spanish can only have 'default' lines"
    ):
        Annotator(language="es", rules=path)


def test_the_measures_are_those_of_the_papers_counts():
    roles = Tally(correct=203, incorrect=27, missing=60, spurious=51)
    report = Report({"models": Tally(155, 8, 7), "roles": roles, "arguments": roles})
    models, counts, rates, combined = muc_tables(report)
    assert [round(models["models"][name]) for name in ("PRE", "REC")] == [95, 91]
    assert (counts["roles"]["POS"], counts["roles"]["ACT"]) == (290, 281)
    assert list(rates["roles"].values()) == [20.7, 18.1, 11.7, 40.5, 72.2, 70.0]
    assert combined["roles"] == {"P&R": 71.1, "2P&R": 71.8, "P&2R": 70.4}


def test_evaluate_counts_a_right_span_with_another_role_as_incorrect(cli):
    Path("corpus/news").mkdir(parents=True)
    Path("corpus/news/one.tbf.xml").write_text(ARTICLE, encoding="utf-8")
    output = cli("evaluate", "ancora", "corpus", "--subset", "train", "--errors", 1).stdout
    rows = [line.split() for line in output.splitlines()]
    assert ["missed", "compró", "ARG2:", "el", "molino"] in rows
    assert ["models", "1", "0", "100.0", "100.0", "100.0"] in rows
    assert ["roles", "1", "1", "0", "0", "2", "2"] in rows
    assert "no documents" in cli("evaluate", "ancora", "corpus").stderr
