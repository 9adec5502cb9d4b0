"""`--language es` with the commands, readers, writers and integrations."""

import json
import pickle
import shutil
from pathlib import Path

import pytest

import semparse
from semparse import Annotator, SemparseError, Sentence
from semparse.batch import fingerprint
from semparse.language import load_language
from semparse.readers.formats import read_inputs
from semparse.readers.items import Reading
from semparse.readers.pdf.hyphens import unwrapped
from semparse.text.passages import Passage
from semparse.writers.triples import triple_rows

SPANISH = "La ministra Ángela Ibáñez compró el molino. Después vendió la casa.\n"
ENGLISH = "The minister bought the old mill, and then she sold the house.\n"
ES = ("--language", "es")


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", include=["entities"])


def written(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)
    return name


def test_a_record_names_its_language_unless_that_is_english(annotator):
    first = annotator.annotate(SPANISH)[0]
    assert Sentence.from_json(first.to_json()).language == "es"
    assert {frame.inventory for frame in first.frames} == {"ancora"}
    assert "language" not in Annotator(language="en", frames=()).annotate(ENGLISH)[0].to_dict()


def test_a_pickled_annotator_keeps_its_language(annotator):
    assert pickle.loads(pickle.dumps(annotator)).annotate(SPANISH) == annotator.annotate(SPANISH)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"model": "accurate"}, "no accurate model for Spanish, only for English"),
        ({"include": ["lf"]}, "no logical forms for Spanish"),
        ({"domain": "any.model"}, "no learned domains for Spanish"),
        ({"frames": ["propbank"]}, "'propbank' is for English .* Spanish has ancora"),
        ({"language": "en", "frames": ["ancora"]}, "'ancora' is for Spanish .--language es"),
        ({"language": "../en"}, "is not one of en, es"),
    ],
)
def test_what_a_language_lacks_is_refused(options, message):
    with pytest.raises(SemparseError, match=message):
        Annotator(**{"language": "es"} | options)


@pytest.mark.parametrize("words", [("annotate", "--format", "penman"), ("evaluate", "conllu")])
def test_a_refusal_is_one_line(cli, words):
    result = cli(*words, written("a.txt", SPANISH), *ES)
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)


@pytest.mark.parametrize("command", ["annotate", "search"])
@pytest.mark.parametrize(
    ("text", "given", "named"), [(SPANISH, "en", "es"), (ENGLISH, "es", "en"), (SPANISH, "es", "")]
)
def test_the_other_language_gets_one_line_that_names_the_flag(cli, command, text, given, named):
    flags = "--language", given, "--format", "csv", "--frames", "none"
    lines = cli(command, written("a.txt", text), *flags).stderr.splitlines()
    assert [line[-13:] for line in lines if "look like" in line] == [f"--language {named}"] * bool(
        named
    )


def test_a_copied_grammar_keeps_to_its_language(cli):
    assert cli("grammar", "mía", *ES).exit_code == 0
    assert Annotator(language="es", grammar="mía", frames=()).annotate("Ana llegó.")[0].meaning
    with pytest.raises(SemparseError, match="mía: this is a grammar of Spanish"):
        Annotator(grammar="mía", frames=())


def test_a_record_warns_of_the_other_language(annotator):
    [warning] = annotator.annotate(ENGLISH)[0].warnings
    assert (warning.code, warning.message[-13:]) == ("not-spanish", "--language en")
    texts = ["Juan compró un coche.", "Ich habe das Buch nicht gelesen."]
    spanish, german = (each.warnings[0] for each in Annotator(frames=()).pipe(texts))
    assert (spanish.code, spanish.message[-13:]) == ("not-english", "--language es")
    assert german.message == "this does not look like English"


@pytest.mark.parametrize(
    ("text", "triple"),
    [
        ("Ana no lo ha podido pagar.", ("Ana", "no ha podido pagar", "lo")),
        ("Los obreros van a construir un puente.", ("Los obreros", "van a construir", "un puente")),
        ("María se fue al mercado.", ("María", "se fue al", "mercado")),
        ("Ana le dio a Pedro un libro.", ("Ana", "le dio", "un libro")),
        ("Compramos una casa.", ("SPEAKER", "Compramos", "una casa")),
        (SPANISH, ("Ángela Ibáñez", "vendió", "la casa")),
    ],
)
def test_triples(annotator, text, triple):
    assert [row[2:5] for row in triple_rows(annotator.annotate(text)[-1])] == [triple]


def test_a_mixed_file_is_exported_with_no_flag(cli, annotator):
    records = [
        *Annotator(frames=()).annotate("Ann is a doctor."),
        *annotator.annotate("Ana es alta."),
    ]
    written("c.jsonl", "".join(each.to_json() + "\n" for each in records))
    rows = cli("export", "c.jsonl", "--format", "events").stdout.splitlines()[1:]
    assert [row.split(",")[5] for row in rows] == ["be", "ser"]
    page = cli("export", "c.jsonl", "--format", "html").stdout
    assert '<p class="sentence">Ann is' in page
    assert '<p class="sentence" lang="es">Ana es' in page


def test_the_notation_says_a_fused_preposition_once(cli):
    path = written("a.txt", "Ana compró el coche del médico.")
    lines = cli("annotate", path, *ES, "--frames", "none", "--format", "text").stdout.splitlines()
    assert "  TARGET: SPECIFIC coche OF SPECIFIC médico" in lines


def test_a_table_names_an_unspoken_subject():
    pytest.importorskip("pandas")
    events = semparse.dataframe(SPANISH, language="es")
    assert list(events["actor_name"]) == ["Ángela Ibáñez"] * 2
    assert events["roleset"].iloc[0].startswith("comprar.")


def test_the_spacy_component_takes_the_pipelines_language():
    nlp = pytest.importorskip("spacy").blank("es")
    pytest.importorskip("semparse.integrations.spacy")
    nlp.add_pipe("semparse")
    doc = nlp(SPANISH)
    assert [span.label_ for span in doc.spans["events"]] == ["comprar", "vender"]


def test_a_run_in_another_language_is_not_resumed(cli):
    shutil.copytree(Path(__file__).parents[1] / "released" / "run", ".", dirs_exist_ok=True)
    before = {path: path.read_bytes() for path in Path().iterdir()}
    run = "annotate in.txt.gz --input-format lines --frames none -o out.jsonl.gz --resume"
    result = cli(*run.split(), *ES)
    assert (result.exit_code, "it was begun with --language en" in result.stderr) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_an_english_run_does_not_depend_on_the_spanish_grammar(tmp_path):
    for code in ("en", "es"):
        (tmp_path / code).mkdir()
        (tmp_path / code / "terms.lark").write_text(code)
    before = fingerprint.content_digest(tmp_path, without={"es"})
    shutil.rmtree(tmp_path / "es")
    assert fingerprint.content_digest(tmp_path) == before


def test_windows_text_keeps_an_accent_before_a_closing_mark(cli):
    text = "«SÍ», dijo. «Ya está…» GANÓ—y aquí…”"
    items = read_inputs([written("año.txt", text, "cp1252")], Reading(language="es"))
    assert [each.text for each in items if isinstance(each, Passage)] == [text]


def test_hyphens_at_the_ends_of_lines():
    lines = ["Las nego-", "ciaciones del acuerdo teórico-", "práctico termina-", "ron."]
    [text] = unwrapped([lines], load_language("es"))
    assert text == "Las negociaciones del acuerdo teórico-práctico terminaron."


def test_conllu_spells_its_contractions(cli):
    forms = [("1", "Vino"), ("2-3", "del"), ("2", "de"), ("3", "el"), ("4", "mar")]
    written("a.conllu", "".join(f"{n}\t{form}" + "\t_" * 8 + "\n" for n, form in forms))
    assert (
        json.loads(cli("annotate", "a.conllu", *ES, "--frames", "none").stdout)["text"]
        == "Vino del mar"
    )
