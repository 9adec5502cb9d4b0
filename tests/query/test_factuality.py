def test_a_quotation_may_have_opened_in_an_earlier_sentence(ask):
    [found] = ask("What fell?", '"It was a bad year. Prices fell. We lost money," she said.')
    assert (found.answer, found.status) == ("Prices", "reported")


def test_a_relation_with_the_name_of_a_slot_is_not_that_slot(ask):
    found = ask("Who escaped?", "The prisoner escaped from the guard.")
    assert [each.answer for each in found] == ["The prisoner"]
