"""Puts clauses into the first and second person, and into the imperative, which news seldom has."""

import random

from semparse.training.spanish.clauses import Phrase
from semparse.training.spanish.conjugation import conjugate

_PRONOUNS = {"1S": "yo", "2S": "tú", "1P": "nosotros", "2P": "vosotros", "3S": "usted"}
_REFLEXIVES = {"1S": "me", "2S": "te", "1P": "nos", "2P": "os", "3S": "se"}
_PERSONS = ("1S", "1S", "2S", "2S", "1P", "1P", "2P")
_COMMANDED = ("2S", "2S", "2S", "3S", "2P")
_TENSES = ("VIP", "VIS", "VIS", "VII", "VIF", "VIC")


def _inflect(clause: Phrase, tag: str, chance: random.Random) -> bool:
    """Give a clause the ending of a tag in place of its subject, if a person could be that."""
    verb, subject = clause.finite(), clause.part("subject")
    is_personal = not subject or subject.argument == "ARG0" or subject.name == "person"
    if not is_personal or clause.part("passive", "expletive") or clause.lemma == "haber":
        return False
    agrees = (part := clause.part("predicate", "controlled")) and part.tag != "VN"
    if verb.tag[-2] != "3" or (agrees and verb.tag[-1] != tag[-1]):
        return False
    if not verb.lemma.endswith(("ar", "er", "ir", "ír")):
        return False
    if not (forms := conjugate(verb.lemma).get(tag)):
        return False
    verb.form, verb.tag = chance.choice(forms[:1] * 2 + forms), tag
    clause.take("subject")
    for clitic in clause.parts:
        if clitic.form == "se" and clitic.role != "recipient":
            clitic.form = _REFLEXIVES[tag[-2:]]
    return True


def in_another_person(clause: Phrase, chance: random.Random) -> bool:
    """ "Vendimos la casa" from "El banco vendió la casa"."""
    person, tense = chance.choice(_PERSONS), clause.finite().tag[:3]
    if clause.finite() is clause and chance.random() < 0.5:
        tense = chance.choice(_TENSES)
    if not _inflect(clause, tense + person, chance):
        return False
    if chance.random() < 0.2:
        clause.before = (Phrase(_PRONOUNS[person], "PP", "subject"), *clause.before)
    return True


def command(clause: Phrase, chance: random.Random) -> bool:
    """ "Vende la casa", "dale la llave" and "no vendas la casa"."""
    person, is_negative = chance.choice(_COMMANDED), chance.random() < 0.3
    if clause.finite() is not clause or not clause.after or clause.part("complement", "predicate"):
        return False
    if not _inflect(clause, ("VSP" if is_negative else "VM") + person, chance):
        return False
    clitics = tuple(part for part in clause.before if part.tag == "PC")
    if is_negative:
        clause.before = (Phrase("no", "RN", "adverb"), *clitics)
    else:
        clause.before, clause.after = (), (*clitics, *clause.after)
    return True
