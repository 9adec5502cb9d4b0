"""Recasts clauses of the news as people speak: questions, commands, clitics, "yo" and "tú".

Each function changes a clause, and says whether the clause allowed it.
"""

import random
from collections.abc import Callable

from semparse.training.spanish.clauses import Phrase
from semparse.training.spanish.persons import command, in_another_person

Recasting = Callable[[Phrase, random.Random], bool]

_OBJECT_CLITICS = {"MS": "lo", "MP": "los", "FS": "la", "FP": "las"}
_GROUP = ("auxiliary", "passive")
_ASKING = (("dónde",), ("cuándo",), ("cómo",), ("por", "qué"))


def _is_noun(phrase: Phrase | None) -> bool:
    return phrase is not None and phrase.tag[0] == "N"


def _split(clause: Phrase) -> tuple[tuple[Phrase, ...], tuple[Phrase, ...]]:
    """What stands before the verb: whole phrases, then negation, clitics and auxiliaries."""
    close = [p.role in _GROUP or p.tag in ("PC", "RN") for p in clause.before]
    at = close.index(True) if any(close) else len(close)
    return clause.before[:at], clause.before[at:]


def _postpose(clause: Phrase, subject: Phrase, chance: random.Random) -> None:
    """The subject follows the verb at once, or a short complement."""
    at = sum(part.role == "particle" or part.tag == "PC" for part in clause.after)
    is_short = sum(len(part.words()) for part in clause.after) <= 3
    at = len(clause.after) if is_short and chance.random() < 0.4 else at
    clause.after = (*clause.after[:at], subject, *clause.after[at:])


def _front(clause: Phrase, phrase: Phrase, chance: random.Random) -> None:
    """Put a phrase first, and all else but the verb's group after the verb."""
    subject = clause.take("subject")
    earlier, group = _split(clause)
    clause.before, clause.after = (phrase, *group), (*clause.after, *earlier)
    if subject:
        _postpose(clause, subject, chance)


def _plain(clause: Phrase, chance: random.Random) -> bool:
    return True


def _inverted(clause: Phrase, chance: random.Random) -> bool:
    circumstance = clause.part("adverb", "measure", "oblique")
    if not clause.part("subject") or clause.part("object", "predicate", "complement", "controlled"):
        return False
    if circumstance and circumstance.tag != "RN" and clause.take(circumstance.role):
        _front(clause, circumstance, chance)
    elif subject := clause.take("subject"):
        _postpose(clause, subject, chance)
    return True


def _without_subject(clause: Phrase, chance: random.Random) -> bool:
    return not clause.part("passive") and clause.take("subject") is not None


def _add_clitic(clause: Phrase, clitic: Phrase, chance: random.Random) -> None:
    is_nonfinite = clause.tag in ("VN", "VG")
    if is_nonfinite and (clause.finite() is clause or chance.random() < 0.5):
        at = sum(part.tag == "PC" for part in clause.after)
        clause.after = (*clause.after[:at], clitic, *clause.after[at:])
        return
    verbs = [part.tag[0] == "V" and part.role in _GROUP for part in clause.before]
    at = verbs.index(True) if any(verbs) else len(verbs)
    clause.before = (*clause.before[:at], clitic, *clause.before[at:])


def _clitic_for(noun: Phrase) -> Phrase:
    if noun.role == "recipient":
        return Phrase(
            "les" if noun.tag.endswith("P") and noun.tag != "NP" else "le", "PC", noun.role
        )
    return Phrase(_OBJECT_CLITICS.get(noun.tag[2:], "lo"), "PC", "object")


def _with_clitics(clause: Phrase, chance: random.Random) -> bool:
    """ "Lo compró", "quiere comprarlo", "me lo dio" and "se lo dio a Ana"."""
    inner = clause.part("controlled")
    verb = inner if inner and inner.tag == "VN" else clause
    thing, person = verb.part("object"), verb.part("recipient")
    if any(part.tag == "PC" or part.role == "passive" for part in verb.parts):
        return False
    takes_thing = (
        _is_noun(thing) and verb.lemma != "haber" and (not person or chance.random() < 0.6)
    )
    if person:
        clitic = _clitic_for(person)
        clitic.form = "se" if takes_thing else clitic.form
        if chance.random() < 0.6 and verb.take("recipient"):
            clitic.form = chance.choice([clitic.form, "me", "te", "nos"])
        _add_clitic(verb, clitic, chance)
    if thing and takes_thing and verb.take("object"):
        clitic = _clitic_for(thing)
        if thing.part("handle") and not person:
            clitic.form = chance.choice([clitic.form, "me", "te", "nos", "os"])
        _add_clitic(verb, clitic, chance)
    return bool(person or takes_thing)


def _dislocated(clause: Phrase, chance: random.Random) -> bool:
    """ "La casa la compró Ana", and "A Luis le dieron un premio"."""
    noun = clause.part("recipient", "object")
    if not noun or not _is_noun(noun) or any(part.tag == "PC" for part in clause.parts):
        return False
    if not noun.part("handle") and not any(part.tag in ("DA", "DD", "DP") for part in noun.before):
        return False
    clause.take(noun.role)
    _add_clitic(clause, _clitic_for(noun), chance)
    _front(clause, noun, chance)
    return True


def _who(clause: Phrase, chance: random.Random) -> bool:
    subject, tag = clause.part("subject"), clause.finite().tag
    if not subject or subject.argument != "ARG0" or tag[-2] != "3":
        return False
    clause.take("subject")
    _front(clause, Phrase("quién" if tag[-1] == "S" else "quiénes", "PT", "subject"), chance)
    return True


def _what(clause: Phrase, chance: random.Random) -> bool:
    """ "¿Qué compró?", "¿Cuántas casas compró?", "¿A quién vio?" and "¿De qué habló?"."""
    noun = clause.take(chance.choice(["object", "object", "recipient", "oblique", "predicate"]))
    if not noun or not _is_noun(noun):
        return False
    handle, counted = noun.take("handle"), noun.take("number")
    if handle and handle.tag == "SPC":
        handle = Phrase(handle.lemma, "SP", "handle")
    if noun.tag[:2] == "NC" and (counted or chance.random() < 0.25):
        word = ("cuántas" if "F" in noun.tag else "cuántos") if counted else "qué"
        noun.before = (Phrase(word, "DT", "determiner"),)
    else:
        is_person = noun.name == "person" or (handle and noun.role != "oblique")
        noun = Phrase("quién" if is_person else "qué", "PT", noun.role)
    noun.before = (handle, *noun.before) if handle else noun.before
    _front(clause, noun, chance)
    return True


def _yes_or_no(clause: Phrase, chance: random.Random) -> bool:
    if chance.random() < 0.7 and (subject := clause.take("subject")):
        _postpose(clause, subject, chance)
    return True


def _where(clause: Phrase, chance: random.Random) -> bool:
    *preposition, word = chance.choice(_ASKING)
    handles = tuple(Phrase(form, "SP", "handle") for form in preposition)
    clause.take("oblique")
    _front(clause, Phrase(word, "PT", "oblique" if handles else "adverb", before=handles), chance)
    return True


_STATEMENTS: list[Recasting] = [
    _plain, _plain, _inverted, _without_subject, _with_clitics, _with_clitics, _dislocated,
]  # fmt: skip
_QUESTIONS: list[Recasting] = [_who, _what, _what, _where]


def recast_clause(clause: Phrase, chance: random.Random) -> str:
    """Recast it in one way, and give the marks that then close it: none if it cannot be done."""
    recasting = chance.choice([*_STATEMENTS, *_QUESTIONS, _yes_or_no, command, command])
    if chance.random() < 0.35 and recasting not in (_who, _inverted, command):
        in_another_person(clause, chance)
    if not recasting(clause, chance):
        return ""
    if recasting is command:
        return chance.choice([".", ".", "¡!"])
    return "." if recasting in _STATEMENTS and chance.random() > 0.06 else "¿?"
