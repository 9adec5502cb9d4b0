from unicodedata import normalize

import pytest

from semparse.language import load_language
from semparse.text.overlong import MAX_TOKENS
from semparse.text.segments import segments, sentence_words

SPANISH = load_language("es")

ENCLITICS = {
    "comprarlo": "comprar lo",
    "dándoselo": "dando se lo",
    "dímelo": "di me lo",
    "Vámonos": "Vamos nos",
    "siéntese": "siente se",
    "sentaos": "sentad os",
    "vestíos": "vestid os",
    "decidle": "decid le",
    "oírlo": "oír lo",
    "deme": "dé me",
    "manténlo": "mantén lo",
    "vete": "ve te",
    "digámoselo": "digamos se lo",
    "díjole": "dijo le",
    "contame": "contá me",
    "diciendole": "diciendo le",
    "guglearlo": "guglear lo",
}
WHOLE = """Carlos carlos charla cómoda modelo parte vela correos animales tomate pétalo escándalo
perla Marte Duarte Montecarlo cantados idos dios sale hablase baluarte del al"""
TEXTS = {
    "¿Vino el Sr. Gil?": "¿|Vino|el|Sr.|Gil|?",
    "«Sí» —dijo—.": '"|Sí|"|—|dijo|—|.',
    "1.500,25 € o un 3,5%": "1.500,25|€|o|un|3,5|%",
    "el 1.º, la 3.ª y el 1.er n.º": "el|1.º|,|la|3.ª|y|el|1.er|n.º",
    "un 1-0 franco-alemán sub-21": "un|1-0|franco-alemán|sub-21",
    "unos 20 000 km, en 1998 300": "unos|20000|km|,|en|1998|300",
    "ve a www.mi-sitio.es ya": "ve|a|www.mi-sitio.es|ya",
    "anun- ció la informa-\nción": "anunció|la|información",
    "-dijo- Ñu y -contó- ñoñerías": "-|dijo|-|Ñu|y|-|contó|-|ñoñerías",
    "Subió la presión.[3]": "Subió|la|presión|.",
    "VISITÓ MÉXICO Y SE NEGÓ A FIRMARLO": "Visitó|México|y|se|negó|a|firmar|lo",
    "Llegó ayer 😀 https://t.co/abc": "Llegó|ayer",
}


@pytest.mark.parametrize("accents", ["NFC", "NFD"])
@pytest.mark.parametrize(("word", "forms"), ENCLITICS.items())
def test_enclitics_are_tokens(word, forms, accents):
    text = normalize(accents, f"¡{word}!")
    words = sentence_words(text, SPANISH)
    assert words.forms[1:-1] == forms.split()
    assert words.starts[1:] == words.ends[:-1]
    assert len(normalize("NFC", text[words.starts[-2] : words.ends[-2]])) == len(words.forms[-2])


@pytest.mark.parametrize("word", WHOLE.split())
def test_other_words_stay_whole(word):
    assert sentence_words(word, SPANISH).forms == [word]


@pytest.mark.parametrize("accents", ["NFC", "NFD"])
@pytest.mark.parametrize(("text", "forms"), TEXTS.items())
def test_forms(text, forms, accents):
    assert sentence_words(normalize(accents, text), SPANISH).forms == forms.split("|")


def test_damaged_text_is_mended():
    text = "Â¿LlegÃ³ aquÃ\xad? &iexcl;<b>D&aacute;me</b>lo!"
    forms = [each.words.forms for each in segments(text, "", True, SPANISH)]
    assert forms == [["¿", "Llegó", "aquí", "?"], ["¡", "Da", "me", "lo", "!"]]


def test_an_overlong_sentence_is_cut_before_a_conjunction():
    pieces = list(segments("quiso dárselo a la niña, pero no pudo " * 40, "", True, SPANISH))
    assert all(len(each.words.forms) <= MAX_TOKENS for each in pieces)
    assert {each.words.forms[0] for each in pieces[1:]} == {"pero"}
