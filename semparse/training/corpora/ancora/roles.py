"""The role of a constituent in semparse's trees, from its function in AnCora and its form."""

from typing import Literal

Form = Literal["finite", "nonfinite", "prepositional", "nominal", "adjectival", "adverbial"]

_COPULAS = ("ser", "estar")
_BY_FUNCTION = {
    "suj": "subject", "ci": "recipient", "cag": "agent", "pass": "passive", "impers": "expletive",
    "voc": "discourse",
}  # fmt: skip
_CLAUSAL = {"finite": "complement", "nonfinite": "controlled"}
_CIRCUMSTANCES = {
    "finite": "adjunct", "nonfinite": "adjunct", "prepositional": "oblique", "nominal": "measure",
    "adjectival": "adjunct", "adverbial": "adverb",
}  # fmt: skip
_OF_NOUN = {
    "finite": "qualifier", "nonfinite": "qualifier", "prepositional": "modifier",
    "nominal": "apposition", "adjectival": "attribute", "adverbial": "adverb",
}  # fmt: skip
_OF_ADJECTIVE = _CIRCUMSTANCES | _CLAUSAL | {"adjectival": "attribute"}
_SPECIFIERS = {"DP": "owner", "PR": "owner", "Z": "number", "RG": "adverb", "RN": "adverb"}
_TRANSITIVE, _DITRANSITIVE, _PASSIVE = "A21", "A3", "B22"


def role_in_clause(function: str, form: Form, verb: str, is_marked: bool) -> str:
    """For a part of the clause of this verb. It `is_marked` if it has a subordinator."""
    if function in _BY_FUNCTION:
        return _BY_FUNCTION[function]
    if function == "cd":
        return _CLAUSAL.get(form, "object")
    if function == "creg":
        return _CLAUSAL.get(form, "oblique")
    if function == "atr" and verb in _COPULAS:
        return "predicate"
    if function in ("atr", "cpred"):
        return "oblique" if form == "prepositional" else _CLAUSAL.get(form, "controlled")
    if not function and (form == "nominal" or (form == "finite" and not is_marked)):
        return "aside"
    return _CIRCUMSTANCES[form]


def role_in_phrase(form: Form, of_noun: bool) -> str:
    """For a part of a noun phrase, or else of an adjective's or an adverb's."""
    return (_OF_NOUN if of_noun else _OF_ADJECTIVE)[form]


def role_of_specifier(tag: str) -> str:
    """For a word before the head of a phrase."""
    return "attribute" if tag.startswith("AQ") else _SPECIFIERS.get(tag, "determiner")


def role_of_enclitic(clitic: str, verb: str, model: str, has_object: bool) -> str:
    """AnCora gives these no function, so it is guessed from the verb's diathesis."""
    if clitic.startswith("le"):
        return "recipient"
    if clitic.startswith("l"):
        return "predicate" if verb in _COPULAS else "object"
    if clitic == "se":
        return "passive" if model == _PASSIVE else "particle"
    if model.startswith(_DITRANSITIVE) or (model == _TRANSITIVE and has_object):
        return "recipient"
    return "object" if model == _TRANSITIVE else "particle"
