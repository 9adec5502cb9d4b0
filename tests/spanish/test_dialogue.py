"""Speech that a dash opens, in the sentences after its first, without entities."""

import pytest

from semparse import Annotator, Event
from semparse.record.walk import walk

# A text, and the factuality of its "robar"
TEXTS = {
    "—Llegué tarde. Perdí el tren. Robé un caballo.": "reported",
    "—Llegué tarde —dijo Juan—. Robé un caballo.": "reported",
    "—Llegué tarde. Robé un caballo —dijo Juan.": "reported",
    "-Vi el tren franco-alemán. Robé un caballo.": "reported",
    "Era de noche.\n—Llegué tarde. Robé un caballo.": "reported",
    "—Llegué tarde a la estación, porque el autobús de las ocho no pasó por\r\n"
    "mi calle. Robé un caballo.": "reported",
    "—Llegué tarde —dijo Juan. Ana robó un caballo.": "fact",
    "—Llegué tarde.\nAna robó un caballo.": "fact",
    "—Llegué tarde a la estación, porque el autobús de las ocho no pasó nunca.\n"
    "Ana robó un caballo.": "fact",
    "—Llegué tarde\n\nAna robó un caballo.": "fact",
    "- Luis compró pan. Ana robó un caballo.": "fact",
    "Luis —su primo— compró pan. Ana robó un caballo.": "fact",
}


@pytest.fixture(scope="module")
def annotator():
    return Annotator(language="es", frames=())


@pytest.mark.parametrize("text", TEXTS)
def test_speech_goes_on_until_a_dash_or_the_end_of_its_paragraph(annotator, text):
    nodes = walk(annotator.annotate(text)[-1].meaning)
    stolen = [node for node in nodes if isinstance(node, Event) and node.action.lemma == "robar"]
    assert [event.factuality for event in stolen] == [TEXTS[text]]
