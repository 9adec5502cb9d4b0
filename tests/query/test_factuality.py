import json
import re

import pytest


def test_a_quotation_may_have_opened_in_an_earlier_sentence(ask):
    [found] = ask("What fell?", '"It was a bad year. Prices fell. We lost money," she said.')
    assert (found.answer, found.status) == ("Prices", "reported")


def test_a_relation_with_the_name_of_a_slot_is_not_that_slot(ask):
    found = ask("Who escaped?", "The prisoner escaped from the guard.")
    assert [each.answer for each in found] == ["The prisoner"]


@pytest.fixture(params=["stored", "absent"])
def corpus(request, annotator, tmp_path):
    """Records with factuality, or without it, as the earliest were."""
    text = "Ann bought a farm. Bo failed to buy the mill. Cy said that Di bought a yacht."
    lines = "".join(f"{each.to_json()}\n" for each in annotator.annotate(text))
    if request.param == "absent":
        lines = re.sub(r',"factuality":"\w+"(,"attributed_to":\{[^{}]*\})?', "", lines)
        assert "attributed_to" not in lines
    (tmp_path / "c.jsonl").write_text(lines, encoding="utf-8")
    return str(tmp_path / "c.jsonl")


def test_search_and_count_by_factuality(cli, corpus):
    flags = ("--action", "buy", "--format", "csv", "--count-by")
    counted = cli("search", corpus, *flags, "factuality,actor").stdout.split()[1:]
    assert counted == ["1,fact,Ann", "1,negated,Bo", "1,reported,Di"]
    assert cli("search", corpus, *flags, "actor", "--factuality", "fact").stdout.split()[1:] == [
        "1,Ann"
    ]


def test_an_answer_gives_the_word_behind_its_status(cli, corpus):
    found = json.loads(cli("ask", "Who bought the mill?", corpus).stdout.splitlines()[0])
    assert (found["answer"], found["status"]) == ("Bo", "negated")
    assert found["notes"] == ["denied (failed)"]


def test_a_corrected_record_has_the_last_word(cli, annotator, tmp_path):
    [sentence] = annotator.annotate("Ann bought a farm.")
    path = tmp_path / "c.jsonl"
    path.write_text(sentence.to_json().replace('"fact"', '"hypothetical"'), encoding="utf-8")
    assert (
        json.loads(cli("ask", "Who bought a farm?", str(path)).stdout)["status"] == "hypothetical"
    )
