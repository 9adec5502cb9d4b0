import pytest

from semparse.language import ENGLISH
from semparse.meaning.factuality.composition import judge
from semparse.record.access import head_of


def statuses(annotator, text, quoted=False):
    [sentence] = annotator.annotate(text)
    judged = judge(sentence.meaning, sentence.text, sentence.act, ENGLISH, quoted)
    return {head_of(clause): found.status for clause, found in judged.clauses}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ann failed to buy the mill.", {"fail": "fact", "buy": "negated"}),
        ("Ann plans to close the mill.", {"plan": "fact", "close": "hypothetical"}),
        ("Ann did not know that prices fell.", {"know": "negated", "fall": "fact"}),
        ("Ann recalled that prices fell.", {"recall": "fact", "fall": "fact"}),
        ("Ann observed that prices fell.", {"observe": "fact", "fall": "reported"}),
        ("Ann asked whether prices fell.", {"ask": "fact", "fall": "hypothetical"}),
        ("Ann told Tom to leave.", {"tell": "fact", "leave": "hypothetical"}),
        ("Sell the mill.", {"sell": "hypothetical"}),
    ],
)
def test_each_clause_has_a_factuality(annotator, text, expected):
    assert statuses(annotator, text) == expected


def test_a_quotation_may_have_opened_in_an_earlier_sentence(annotator):
    assert statuses(annotator, "Prices fell.", quoted=True) == {"fall": "reported"}


def test_a_relation_with_the_name_of_a_slot_is_not_that_slot(ask):
    found = ask("Who escaped?", "The prisoner escaped from the guard.")
    assert [each.answer for each in found] == ["The prisoner"]
