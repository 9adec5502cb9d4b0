"""A sentence in capitals, given the letter case that it would ordinarily have."""

from msgspec.structs import replace

from semparse.language import Language
from semparse.text.cues import cues_of
from semparse.text.vocabulary import usual_case
from semparse.text.words import Words

_GLANCE = 12  # characters at one end or the other, whose letters are capitals if the sentence's are
_LEAST_WORDS = 2
_LEAST_SHARE = 0.7  # of the words, that are in capitals
_LONGEST_ACRONYM = 3  # an unknown word that is longer is taken for a name


def truecased(words: Words, language: Language) -> Words:
    """Only a sentence that is nearly all capitals changes, and only in its forms."""
    written = words.forms
    hidden = bool(written) and words.starts[0] > 0  # markup may stand where the capitals would
    if not (words.text[:_GLANCE].isupper() or words.text[-_GLANCE:].isupper() or hidden):
        return words
    spelt = [form for form in written if len(form) > 1 and form.isalpha()]
    if sum(map(str.isupper, spelt)) < max(_LEAST_WORDS, _LEAST_SHARE * len(spelt)):
        return words
    forms: list[str] = []
    for at, form in enumerate(written):
        before = forms[-1] if at else ""
        if not form.isupper():
            forms.append(form)
        elif name := usual_case(f"{before} {form}".lower(), language):
            forms[-1:] = name.split()
        else:
            forms.append(_ordinary(form, before, "".join(written[at + 1 : at + 2]), language))
    first = next(at for at, form in enumerate(written) if form[0].isalnum())
    forms[first] = written[first][0] + forms[first][1:]
    return replace(words, forms=forms)


def _ordinary(form: str, before: str, after: str, language: Language) -> str:
    cues, word, classes = cues_of(language), form.lower(), language.words
    if word in cues.spelling.clitics:
        return word
    if word in cues.spelling.capitalised or word.count(".") > 1:
        return form
    titled = before[-1:] == "." and before.istitle() and word not in cues.joiners
    if titled or (form[-1] == "." and cues.spelling.abbreviation_kind(form[:-1])):
        return form.title()
    if not word.replace("-", "").replace("'", "").isalpha():
        return form
    if word in classes["name or noun"]:
        return word if before.lower() in classes["before a noun"] else form.title()
    if word in classes["acronym or pronoun"] and before.lower() in classes["before an acronym"]:
        return form
    dated = after[:1].isdigit() or before.lower() in classes["before a month"]
    if (dated and word in classes["month or verb"]) or (
        before.istitle() and word in classes["surname"]
    ):
        return form.title()
    usual = usual_case(word.rpartition("-")[2], language)
    if usual is None:
        return form if len(word) <= _LONGEST_ACRONYM else form.title()
    return word if "-" in word else usual
