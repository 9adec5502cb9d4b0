"""Who is meant in Spanish: names, unspoken subjects, pronouns, quotations and their speakers."""

import random

import pytest

from semparse import Annotator
from semparse.annotator import Pipeline
from semparse.document.stream import Document
from semparse.writers.events import event_rows
from semparse.writers.triples import triple_rows

SAME = [
    ("Gabriel García Márquez", "García Márquez"),
    ("José Luis Rodríguez Zapatero", "Zapatero"),
    ("Mariano Rajoy Brey", "Rajoy"),
    ("Mariano Rajoy Brey", "Mariano Rajoy"),
    ("Fernando de la Rúa", "el señor De la Rúa"),
    ("Carmen Vidal", "doña Carmen"),
    ("Luis Ferrer", "el Sr. Ferrer"),
    ("la Organización Mundial del Comercio", "la OMC"),
    ("Estados Unidos", "EE. UU."),
    ("el Instituto Nacional de Empleo (Inem)", "el Inem"),
]
DIFFERENT = [
    ("Pedro García López", "Juan García López"),
    ("Gabriel García Márquez", "García Lorca"),
    ("José María Aznar", "María"),
    ("el señor Ferrer", "la señora Ferrer"),
]
SHAPES = [
    "{name} llegó a Toledo.",
    "Compró una casa y la vendió.",
    "El alcalde, {name}, dijo que su hija vendrá.",
    "«No lo sé», respondió {name}.",
    "\n\n—¿Me oyes? —preguntó {name}—. Tengo prisa.\n\n—Te oigo —contestó.\n\n",
    "—",
    "\n\n-Sí - - -dijo-",
    "Se lo dieron.",
]


@pytest.fixture(scope="module")
def pipeline():
    return Pipeline(language="es", frames=(), include=["entities"])


@pytest.fixture(scope="module")
def read(pipeline):
    return lambda text: list(pipeline.pipe([text]))


def named(records):
    """The name of the last mention with each text."""
    return {each.text: each.name for record in records for each in record.mentions}


def speakers(records):
    return [(r.text[q.start : q.end], q.name) for r in records for q in r.quotes]


def story(seed):
    chance, names = random.Random(seed), ["Ana Soler", "don Pedro", "Luis Gil Mora", "Gil"]
    return " ".join(chance.choice(SHAPES).format(name=chance.choice(names)) for _ in range(25))


def entities_of(read, first, second):
    records = read(f"El periódico habló ayer con {first}. Nadie confía en {second} todavía.")
    return [next(m.entity for m in each.mentions if m.form == "name") for each in records]


@pytest.mark.parametrize(("first", "second"), SAME)
def test_forms_of_one_name_join(read, first, second):
    one, other = entities_of(read, first, second)
    assert one == other


@pytest.mark.parametrize(("first", "second"), DIFFERENT)
def test_namesakes_stay_apart(read, first, second):
    one, other = entities_of(read, first, second)
    assert one != other


def test_an_unspoken_subject_is_named_in_the_record_and_the_tables(read):
    record = read("Ana llegó tarde. Compró pan.")[1]
    own, [row] = record.mentions[0], event_rows(record)
    assert (own.text, own.form, own.unspoken, own.name) == ("Compró", "pronoun", True, "Ana")
    actor = record.meaning[0].actor
    assert (actor.keyword, actor.start, actor.entity) == ("OTHER", None, own.entity)
    assert (row.actor_name, row.actor_type) == ("Ana", "person")
    assert [each.subject_name for each in triple_rows(record)] == ["Ana"]


def test_it_is_named_as_a_target_a_source_and_the_subject_of_an_infinitive(read):
    text = "Luis Ferrer huyó. Fue detenido ayer. Dijo que el juez mintió. Quiere apelar."
    rows = {r.action: r for e in read(text) for r in event_rows(e)}
    found = rows["detener"].target_name, rows["mentir"].attributed_to, rows["apelar"].actor_name
    assert found == ("Luis Ferrer",) * 3


def test_an_ending_agrees_in_number(read):
    records = read("Marta Gil recibió a los vecinos. Estaban furiosos.")
    assert records[1].mentions[0].entity == records[0].mentions[1].entity


def test_an_office_has_the_name_that_follows_it(read):
    found = named(read("La alcaldesa de Lugo, Marta Gil, dimitió. Su partido la criticó."))
    assert (found["La alcaldesa de Lugo"], found["Su"], found["la"]) == ("Marta Gil",) * 3


def test_a_clitic_is_not_its_subject_and_may_double_a_phrase(read):
    found = named(read("Luis Ferrer le dio las llaves a Marta Gil."))
    assert found["le"] == "Marta Gil"


def test_an_ending_that_may_be_the_narrators_gets_no_name(read):
    assert named(read("Yo miré a Marta Gil. Tenía miedo.")).get("Tenía") is None


def test_dashes_set_tags_off_and_turns_alternate(read):
    records = read(
        "—¿Vienes conmigo? —preguntó Ana.\n\n—No puedo —contestó Pedro—. Tengo trabajo.\n\n"
        "—Te esperaré —dijo.\n\n—Volveré pronto."
    )
    assert speakers(records) == [
        ("—¿Vienes conmigo?", "Ana"),
        ("—No puedo", "Pedro"),
        ("Tengo trabajo.", "Pedro"),
        ("—Te esperaré", "Ana"),
        ("—Volveré pronto.", "Pedro"),
    ]
    found = named(records)
    assert [found[each] for each in ("conmigo", "esperaré", "dijo")] == ["Ana"] * 3
    assert [found[each] for each in ("puedo", "Te", "Volveré")] == ["Pedro"] * 3


@pytest.mark.parametrize("marks", ["«»", "“”", '""'])
def test_the_first_person_of_a_quotation_is_its_speaker(read, marks):
    [record] = read("{}Vendí mi coche{}, le ha dicho Marta Gil al juez.".format(*marks))
    row = event_rows(record)[0]
    assert (row.action, row.factuality) == ("vender", "reported")
    assert (row.actor_name, row.speaker, named([record])["mi"]) == ("Marta Gil",) * 3


def test_dashes_set_a_tag_off_inside_marks(read):
    records = read("«Cuando llegué —contó Teresa—, la puerta estaba abierta».")
    parts = ["«Cuando llegué", "la puerta estaba abierta»"]
    assert speakers(records) == [(each, "Teresa") for each in parts]
    assert named(records)["llegué"] == "Teresa"


def test_no_one_is_their_own_uncle(read):
    assert named(read("Marta Gil escribe. Luis Ferrer era su tío."))["su"] != "Luis Ferrer"


def test_a_list_is_no_dialogue(read):
    assert speakers(read("Hay dos tareas.\n\n- Pagar la luz.\n\n- Llamar al banco.")) == []


def test_aliases_have_the_last_word(tmp_path):
    path = tmp_path / "aliases.csv"
    path.write_text("alias,name,type\nGabo,Gabriel García Márquez,person\n", encoding="utf-8")
    annotator = Annotator(language="es", frames=(), aliases=path)
    found = named(annotator.annotate("Gabo volvió a casa. Escribió una carta."))
    assert found["Gabo"] == found["Escribió"] == "Gabriel García Márquez"


@pytest.mark.parametrize("seed", range(3))
def test_spans_hold_and_storing_the_state_changes_nothing(pipeline, read, seed):
    text, document, records = story(seed), Document(), []
    for segment in pipeline.segments([text]):
        [(record, observation)] = pipeline.observed([segment])
        records += document.take(pipeline.linker, record, observation)
        document = Document.restored(document.stored())
    records += document.finish(pipeline.linker)
    assert records == read(text)
    for record in records:
        assert all(record.text[m.start : m.end] == m.text != "" for m in record.mentions)
        assert all(0 <= q.start < q.end <= len(record.text) for q in record.quotes)


def test_any_jobs_give_the_same_bytes(cli, tmp_path):
    for seed in range(2):
        (tmp_path / f"{seed}.txt").write_text(story(seed), encoding="utf-8")
    words = "annotate", "--language", "es", "--frames", "none", "--format", "events"
    alone = cli(*words, "0.txt", "1.txt").stdout_bytes
    assert b"Ana Soler" in alone
    assert cli(*words, "0.txt", "1.txt", "--jobs", 2).stdout_bytes == alone
