import pytest

from semparse.language import load_language
from semparse.text.lemmas import lemma_of
from semparse.text.stems import stem, verb_lemma

SPANISH = load_language("es")

LEMMAS = """
supiste/VIS2S/saber quepo/VIP1S/caber vendimos/VIS1P/vender id/VM2P/ir hay/VIP3S/haber
anduvierais/VSI2P/andar huelo/VIP1S/oler riendo/VG/reír averigüé/VIS1S/averiguar yendo/VG/ir
condujeron/VIS3P/conducir durmamos/VSP1P/dormir Haz/VM2S/hacer tenés/VIP2S/tener
rotas/VPFP/romper vendida/VPFS/vender impreso/VPMS/imprimir devueltos/VPMP/devolver
sienta/VIP3S/sentar sienta/VSP3S/sentir di/VIS1S/dar di/VM2S/decir sé/VIP1S/saber
supiste/VIP3S/saber podemos/VSP1P/poder comio/VIS3S/comer
guglearon/VIS3P/guglear wasapeaste/VIS2S/wasapear desvirtualicé/VIS1S/desvirtualizar
luces/NCFP/luz jóvenes/NCCP/joven países/NCMP/país crisis/NCFP/crisis niñas/NCFP/niña
meses/NCMP/mes clubes/NCMP/club canciones/NCFP/canción Madrid/NP/Madrid
fría/AQFS/frío francesas/AQFP/francés felices/AQCP/feliz gran/AQCS/grande belga/AQCS/belga
las/DA/el las/PC/las unas/DI/uno ésa/PD/ese eso/PD/eso Ella/PP/ella del/SPC/de al/SPC/a
1,5/Z/1,5
"""


@pytest.mark.parametrize("case", LEMMAS.split())
def test_lemma(case):
    form, tag, lemma = case.split("/")
    assert lemma_of(form, tag, SPANISH) == lemma


def test_text_without_tags_is_compared_by_spanish_lemmas():
    assert stem("Canciones", SPANISH) == stem("canción", SPANISH)
    assert stem("1,5", SPANISH) != stem("15", SPANISH)
    assert {verb_lemma(word, SPANISH) for word in ("dijo", "dicen", "diciendo")} == {"decir"}
