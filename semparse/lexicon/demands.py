"""What verbs ask of their subjects and objects, and the prepositions that they select."""

from functools import cache

from semparse.language import ENGLISH
from semparse.lexicon.restrictions import Restriction, parse_restriction

RESTRICTIONS_TABLE = "verb-restrictions.tsv"
PREPOSITIONS_TABLE = "verb-prepositions.tsv"


@cache
def verb_restrictions() -> dict[tuple[str, str], Restriction]:
    """By lemma and place: `intransitive` or `transitive` for the subject, or `object`."""
    rows = [row for row in ENGLISH.table(RESTRICTIONS_TABLE) if row[0] != "version"]
    parsed = [(place, parse_restriction(text), verbs) for place, text, verbs in rows]
    return {(verb, place): found for place, found, verbs in parsed for verb in verbs.split()}


@cache
def _selecting_verbs() -> dict[str, list[tuple[str, str]]]:
    table: dict[str, list[tuple[str, str]]] = {}
    for preposition, *rest in ENGLISH.table(PREPOSITIONS_TABLE)[1:]:
        table.setdefault(preposition, []).append((rest[0], f" {rest[1]} "))
    return table


def selected_role(verb: str, preposition: str) -> str | None:
    """The role that a verb gives a preposition's phrase, if no place: theme for "depend on"."""
    listed = _selecting_verbs().get(preposition, ())
    return next((role for role, verbs in listed if f" {verb} " in verbs), None)
