import random
from unicodedata import normalize

import pytest

from semparse.language import load_language
from semparse.text.segments import segments

SPANISH = load_language("es")

# A bar stands where a sentence ends.
TEXTS = [
    "¿Vienes?| ¡Claro que sí!| Él no vino.",
    "¿Por qué? nadie lo sabe.| Bueno... no sé.| Y se fue…| ¿Sabes adónde?",
    "Si vienes, ¡avísame!| Dijo: ¿qué quieres?",
    "«¿Vienes?», preguntó.| «Vete.»| Ella se fue.",
    "Su lema, «Ni uno más. Ni uno menos», gustó.",
    "El Sr. Ruiz y Dña. Ana saludaron a D. Luis.| Nadie protestó.",
    "Vive en EE. UU. desde 1998.| Viajó a EE. UU.| Allí murió.",
    "Votó al PP.| Aznar ganó.| Véanse las pp. 3-4, p. ej. la fig. 2.",
    "Trajo pan, vino, etc. y se fue.| Trajo pan, vino, etc.| Pedro no.",
    "Murió en el 44 a. C. en Roma.| Vive en el 3.º B, núm. 4.",
    "Dijo que no.| Juan dijo que sí.| Subió un 3,5.| Bajó a 1.500,25 euros.",
    "—¿Vienes? —preguntó ella.| —Sí —dijo él—.| Ya voy.",
    "Ella dijo:|\n—¡Ven aquí! —gritó—, o me voy.|\n—No.",
    "—Hola|\n—¿Qué tal?",
    "—¿Vienes con nosotros a la estación o prefieres quedarte en casa?\n—preguntó ella.",
    "-¿Vienes? -preguntó ella.|\n-No sé... -dijo- está lejos.",
    "— ¿Vienes? — preguntó ella.|\n— Claro.",
    "El alcalde —Juan Ruiz— dimitió.",
    "Terminó.|Después se fue.|¿Vienes?|¡Claro!",
    "hola.| qué tal?| bien, gracias.",
    "Ingredientes:|\n- dos huevos|\n- sal",
]


@pytest.mark.parametrize("accents", ["NFC", "NFD"])
@pytest.mark.parametrize("marked", TEXTS)
def test_sentences(marked, accents):
    marked = normalize(accents, marked)
    found = segments(marked.replace("|", ""), "", True, SPANISH)
    assert [each.words.text for each in found] == [each.strip() for each in marked.split("|")]


def test_tokens_keep_their_order_and_lose_no_letter():
    rng = random.Random(0)
    parts = [*" \n.,¿?¡!«»—-º1", "\u0301", "\xad", " 000", "dá", "me", "lo", "se", "ir", "É", "Sr"]
    for _ in range(400):
        text = "".join(rng.choices(parts, k=rng.randint(1, 30)))
        spans = [
            (each.start + start, each.start + end)
            for each in segments(text, "", True, SPANISH)
            for start, end in zip(each.words.starts, each.words.ends, strict=True)
        ]
        edges = [at for span in spans for at in span]
        assert edges == sorted(edges) and all(start < end for start, end in spans), text
        kept = "".join(text[start:end] for start, end in spans)
        assert [*filter(str.isalpha, kept)] == [*filter(str.isalpha, text)], text
