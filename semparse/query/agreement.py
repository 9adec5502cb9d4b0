"""What an unspoken subject or a clitic may stand for, by its number and grammatical gender.

Neither tells a person from a thing, so there may be several phrases that it suits.
"""

from collections.abc import Iterator, Sequence

from semparse.language import Language
from semparse.query.kinds import personhood
from semparse.record.access import is_clause, is_pronoun, modifiers_of, slots_of
from semparse.record.nodes import And, Concept, Meaning
from semparse.writers.clauses import Clause, subject_of

_GENDERS = {"male": "masculine word", "female": "feminine word"}


def says_little(node: Meaning, language: Language) -> bool:
    """Whether this is such a pronoun."""
    if not isinstance(node, Concept) or not is_pronoun(node):
        return False
    return node.start is None or (node.text or "").lower() in language.words.optional(
        "weak pronoun"
    )


def host_of(pronoun: Meaning, clauses: Sequence[tuple[Clause, int]]) -> int | None:
    """Which of the clauses it takes part in."""
    for number, (clause, _) in enumerate(clauses):
        if any(node is pronoun for _, node, _ in slots_of(clause)):
            return number
    return None


def suitors(
    pronoun: Concept, clauses: Sequence[tuple[Clause, int]], host: int, language: Language
) -> list[tuple[Meaning, int]]:
    """The phrases that agree with it: those of its own function first, and of those the nearest.

    Each clause comes with the number of its sentence, which each phrase keeps.
    """
    is_subject = subject_of(clauses[host][0]) is pronoun
    found = [
        (node, at, leads)
        for clause, at in reversed(clauses[:host])
        for node, leads, marker in _phrases(clause)
        if leads or not is_subject or _may_act(node, marker, language)
    ]
    later = ((subject_of(clause), at) for clause, at in clauses[host + 1 :] if is_subject)
    found += [(node, at, True) for node, at in later if node and not is_pronoun(node)]
    found.sort(key=lambda each: each[2] != is_subject)
    return [(n, at) for n, at, _ in found if n is not pronoun and _agrees(pronoun, n, language)]


def _phrases(clause: Clause) -> Iterator[tuple[Meaning, bool, str]]:
    """Each participant, whether it is the subject, and its marker."""
    for slot, node, marker in (*slots_of(clause), *modifiers_of(clause)):
        if slot != "time" and not is_clause(node):
            yield node, node is subject_of(clause), marker


def _may_act(node: Meaning, marker: str, language: Language) -> bool:
    if not isinstance(node, Concept):
        return True
    person = personhood(node, language)
    return bool(person) or (person is None and not marker)


def _agrees(pronoun: Concept, node: Meaning, language: Language) -> bool:
    if not isinstance(node, Concept):
        return isinstance(node, And) and pronoun.number == "plural"
    if node.negated or not node.person or node.keyword not in (None, "OTHER"):
        return False
    genders = {_gender(pronoun, language), _gender(node, language)} - {None}
    return (node.number or "singular") == (pronoun.number or "singular") and len(genders) < 2


def _gender(node: Concept, language: Language) -> str | None:
    """By its first word, such as an article, or else by a person's sex."""
    first = (node.text or "").lower().removeprefix(f"{node.marker} ").split()[:1]
    shown = (g for g, kind in _GENDERS.items() if language.words.optional(kind).intersection(first))
    return next(shown, node.gender)
