"""A sentence in capitals, given the letter case that it would ordinarily have."""

from msgspec.structs import replace

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.vocabulary import usual_case
from semparse.text.words import Words

_GLANCE = 10  # characters at either end, one of which is in capitals if the sentence is
_LEAST_WORDS = 2
_LEAST_SHARE = 0.7  # of the words, that are in capitals
_LONGEST_ACRONYM = 3  # an unknown word that is longer is taken for a name


def truecased(words: Words, language: Language) -> Words:
    """Only a sentence that is nearly all capitals changes, and only in its forms."""
    if not (words.text[:_GLANCE].isupper() or words.text[-_GLANCE:].isupper()):
        return words
    spelt = [form for form in words.forms if len(form) > 1 and form.isalpha()]
    shouted = [form for form in spelt if form.isupper()]
    if len(shouted) < max(_LEAST_WORDS, _LEAST_SHARE * len(spelt)):
        return words
    forms: list[str] = []
    opened = False
    for form in words.forms:
        cased = _ordinary(form, forms[-1] if forms else "", language) if form.isupper() else form
        if not opened and form[0].isalnum():
            cased, opened = form[0] + cased[1:], True
        forms.append(cased)
    return replace(words, forms=forms)


def _ordinary(form: str, before: str, language: Language) -> str:
    cues, word, classes = cues_of(language), form.lower(), language.words
    if word in cues.spelling.clitics:
        return word
    if word in cues.spelling.capitalised or (form[-1] == "." and word.count(".") > 1):
        return form
    if form[-1] == "." and cues.spelling.abbreviation_kind(form[:-1]):
        return form.title()
    if before[-1:] == "." and before.istitle() and word not in cues.joiners:
        return form.title()  # after a title or an initial
    if not word.replace("-", "").replace("'", "").isalpha():
        return form
    usual = usual_case(word.rpartition("-")[2], language)
    if usual is None:
        return form if len(word) <= _LONGEST_ACRONYM else form.title()
    if word in classes["name or noun"]:
        return word if before.lower() in classes["before a noun"] else form.title()
    return word if "-" in word else usual
