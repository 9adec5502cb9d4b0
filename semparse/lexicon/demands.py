"""What verbs ask of their subjects and objects, and the prepositions that they select."""

from functools import cache

from semparse.language import ENGLISH, Language
from semparse.lexicon.restrictions import Restriction, parse_restriction

RESTRICTIONS_TABLE = "verb-restrictions.tsv"
PREPOSITIONS_TABLE = "verb-prepositions.tsv"


@cache
def verb_restrictions(language: Language = ENGLISH) -> dict[tuple[str, str], Restriction]:
    """By lemma and place: `intransitive` or `transitive` for the subject, or `object`."""
    rows = language.rows(RESTRICTIONS_TABLE, columns=3)
    parsed = [(place, parse_restriction(text, language), verbs) for place, text, verbs in rows]
    return {(verb, place): found for place, found, verbs in parsed for verb in verbs.split()}


@cache
def _selecting_verbs(language: Language) -> dict[str, list[tuple[str, str]]]:
    table: dict[str, list[tuple[str, str]]] = {}
    for preposition, role, verbs in language.rows(PREPOSITIONS_TABLE, columns=3):
        table.setdefault(preposition, []).append((role, f" {verbs} "))
    return table


def selected_role(verb: str, preposition: str, language: Language = ENGLISH) -> str | None:
    """The role that a verb gives a preposition's phrase, if no place: theme for "depend on"."""
    listed = _selecting_verbs(language).get(preposition, ())
    return next((role for role, verbs in listed if f" {verb} " in verbs), None)
