"""Verbs of several words, such as "give away", "look after" and "put up with"."""

from functools import cache

from msgspec.structs import replace

from semparse.language import Language
from semparse.lexicon.categories import Category, verb_category
from semparse.lexicon.restrictions import match_common, parse_restriction, parse_verb_restriction

TABLE = "multiword-verbs.tsv"
OBJECT = "_"  # in the table, after a preposition

_TIME = "noun.time"
_PLACE = (
    "location.n.01 | structure.n.01 | way.n.06 | facility.n.01 | container.n.01 | furniture.n.01 | "
    "conveyance.n.03 | geological_formation.n.01 | body_of_water.n.01 | land.n.04 | "
    "body_part.n.01 | vegetation.n.01 | surface.n.01"
)
_THING = "physical_entity.n.01 & !person.n.01 & !process.n.06"
_PLACING = "verb.motion | verb.contact | verb.stative | verb.perception | get.v.01 | stay.v.01"
_HAPPENING = "event.n.01"
_MOVING, _LOOKING = "verb.motion", "look.v.01"


@cache
def multiword_verbs(language: Language) -> dict[str, set[str]]:
    """For each verb, what makes another verb of it: "away", "after _", "up with _"."""
    table: dict[str, set[str]] = {}
    for rest, verbs in language.rows(TABLE, columns=2):
        for verb in verbs.split():
            table.setdefault(verb, set()).add(rest)
    return table


def is_literal(verb: str, preposition: str, noun: Category, language: Language) -> bool:
    """Whether the words keep their own meanings before this noun, as in "look into the box"."""
    words = language.words
    if preposition in words["preposition of time"] and _meets(noun, _TIME, language):
        return True
    action = replace(verb_category(verb, language), common=1)
    if preposition in words["preposition of sequence"]:  # "came after the attacks"
        moves = match_common(parse_verb_restriction(_MOVING, language), action)
        return moves and _meets(noun, _HAPPENING, language)
    if preposition not in words["preposition of place"]:
        return False
    noun = noun if noun.kind == "name" else replace(noun, common=1)
    looks = match_common(parse_verb_restriction(_LOOKING, language), action)
    places = match_common(parse_verb_restriction(_PLACING, language), action)
    return (places and _meets(noun, _PLACE, language)) or (looks and _meets(noun, _THING, language))


def _meets(noun: Category, restriction: str, language: Language) -> bool:
    return match_common(parse_restriction(restriction, language), noun)
