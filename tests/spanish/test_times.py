"""Spanish numbers and dates, and the times and places of clauses."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest

from semparse import Annotator, Event
from semparse.language import load_language
from semparse.record.access import modifiers_of, slots_of, text_of
from semparse.record.walk import walk
from semparse.text.dates import iso_date, read_date
from semparse.text.numbers import number_value
from semparse.text.tokens import split_tokens

SPANISH = load_language("es")
MONTHS = (
    "enero", "febrero", "marzo", "abril", "mayo", "junio", "julio", "agosto", "septiembre",
    "octubre", "noviembre", "diciembre",
)  # fmt: skip
NUMBERS = {
    "1.500,25": "1500.25",
    "1.500": "1500",
    "0.125": "0.125",
    "3.5": "3.5",
    "veintiuno": "21",
    "tres mil": "3000",
    "mil novecientos ocho": "1908",
    "2,5 millones": "2500000",
    "dos mil trescientos millones": "2300000000",
    "un millón doscientas mil": "1200000",
}
DATES = {
    "3 de marzo de 2021": "2021-03-03",
    "1.º de mayo": "--05-01",
    "primero de enero del 2000": "2000-01-01",
    "treinta y uno de diciembre": "--12-31",
    "marzo del 98": "--03",
    "03/04/2021": "2021-04-03",
    "3 al 9 de mayo de 2021": "2021-05-03/2021-05-09",
    "marzo a mayo de 2020": "2020-03/2020-05",
    "3 de marzo a las 10": "--03-03",
    "44 a. C.": "-0043",
    "década de 1980": "1980/1989",
    "30 de febrero de 2020": None,
}
# A sentence, and all that its first event has but an actor and a target
CIRCUMSTANCES = {
    "Ayer compramos un coche en Madrid.": {"time": "Ayer", "location": "en Madrid"},
    "Hace dos años vendió la casa.": {"time": "Hace dos años"},
    "La reunión empieza a las tres.": {"time": "a las tres"},
    "El paquete llegó el lunes.": {"time": "el lunes"},
    "Dos años después vendió el taller.": {"time": "Dos años después"},
    "Firmaron el acuerdo en secreto.": {"manner": "secreto"},
    "Trabajaban en secreto.": {"manner": "secreto"},
    "Durmió durante ocho horas.": {"duration": "ocho horas"},
    "Siempre cenan en la cocina.": {"frequency": "Siempre", "location": "en la cocina"},
    "Viajó en tren desde Sevilla.": {"means": "tren", "source": "Sevilla"},
    "Los niños corrieron al parque.": {"destination": "parque"},
    "Piensa en su hija.": {"topic": "su hija"},
    "Cortó el pan con un cuchillo.": {"instrument": "un cuchillo"},
}
DATED = {
    "La empresa cerró en 1998.": "1998",
    "Nació el martes 4 de junio de 1985 en Quito.": "1985-06-04",
    "Vivió en París entre 1990 y 1995.": "1990/1995",
    "Murió en el verano de 1969.": "1969",
    "A finales de marzo de 2020 cerraron las escuelas.": "2020-03",
}


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", frames=[])


def iso(text):
    words = split_tokens(text, SPANISH)
    return iso_date(read_date(words, 0, 0, len(words.forms) - 1, SPANISH), SPANISH)


def first_event(annotator, text):
    (record,) = annotator.annotate(text)
    return next(node for node in walk(record.meaning) if isinstance(node, Event))


@pytest.mark.parametrize("text", NUMBERS)
def test_a_number_has_its_value(text):
    assert number_value(text.split(), SPANISH) == Decimal(NUMBERS[text])


@pytest.mark.parametrize("text", DATES)
def test_a_date_is_read_as_far_as_it_is_stated(text):
    assert iso(text) == DATES[text]


def test_any_day_is_read_in_words_and_in_digits():
    days = random.Random(0).sample(range(80_000), 100)
    for day in (date(1850, 1, 1) + timedelta(count) for count in days):
        assert iso(f"{day.day} de {MONTHS[day.month - 1]} de {day.year}") == day.isoformat()
        assert iso(f"{day.day}/{day.month}/{day.year}") == day.isoformat()


@pytest.mark.parametrize("text", CIRCUMSTANCES)
def test_a_phrase_has_its_relation(annotator, text):
    event = first_event(annotator, text)
    found = [(name, text_of(node, text)) for name, node, _ in slots_of(event) + modifiers_of(event)]
    others = sorted(each for each in found if each[0] not in ("actor", "target"))
    assert others == sorted(CIRCUMSTANCES[text].items())


@pytest.mark.parametrize("text", DATED)
def test_a_time_has_its_date(annotator, text):
    assert [time.date for time in first_event(annotator, text).time] == [DATED[text]]
