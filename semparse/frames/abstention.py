"""Words that evoke no FrameNet frame where they stand, whatever frames they have elsewhere."""

from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from semparse.frames.columns import codes
from semparse.frames.inventory import Inventory
from semparse.frames.targets import Contiguity, Readings, in_phrases
from semparse.frames.tokens import NOUN, PREPOSITION, ROLE, VERB, TokenColumns, role_set
from semparse.language import Language
from semparse.lexicon.categories import category_of, verb_category
from semparse.lexicon.demands import selected_role
from semparse.lexicon.multiword import multiword_verbs
from semparse.lexicon.restrictions import match_common, parse_restriction, parse_verb_restriction
from semparse.support.archive import Array
from semparse.text.dates import calendar_field

INVENTORY = "framenet"  # the others have senses for light verbs, and none for prepositions
_NO_WORDS_OF_THEIR_OWN = role_set("particle", "fixed")
_OBJECT, _CONTROLLED = role_set("object"), role_set("controlled")
_MORE_THAN_AN_OBJECT = role_set("controlled", "predicate")  # "made the decision easy"
_TITLE_OR_DATE = "person.n.01 | noun.time"
_DEED = "noun.act | noun.event | noun.communication | noun.cognition"
_MOTION = "verb.motion"


def abstains(
    inventory: Inventory, tokens: TokenColumns, readings: Readings, guessing: bool = True
) -> Array:
    """Which readings to refuse. A unit of several words, such as "give up", never is.

    Without `guessing`, names, idioms, light verbs and a particle's verb are the transformer's.
    """
    if inventory.name != INVENTORY:
        return np.zeros(len(readings.anchor), bool)
    single = readings.form == Contiguity.WORD
    targets = np.zeros(tokens.size + 1, bool)
    targets[readings.anchor[single]] = True
    refused = _NO_WORDS_OF_THEIR_OWN[tokens.role]
    refused[_in_longer_verbs(tokens, guessing)] = True
    refused[_governed(tokens, targets)] = True
    refused |= _semi_modals(tokens)
    if guessing:
        refused[_in_names(tokens, targets)] = True
        refused[_in_idioms(inventory, tokens, targets)] = True
        refused[_light_verbs(tokens)] = True
    found: Array = single & refused[readings.anchor]
    return found


def _among(column: Array, members: frozenset[str]) -> Array:
    return np.isin(column, codes(members))


def _in_longer_verbs(tokens: TokenColumns, heads: bool) -> list[int]:
    """Both words of "give up", but only the second of "look after" and of "come back"."""
    listed, found = multiword_verbs(tokens.language), list[int]()
    for start, analysis in zip(tokens.sentence_starts.tolist(), tokens.analyses, strict=False):
        for at, clause in analysis.clauses.items():
            verb = clause.verb
            if not verb.taken:
                continue
            head, *others = verb.lemma.split("_")
            phrasal = heads and " ".join(others) in listed.get(head, ())
            if phrasal and not _moves(head, tokens.language):
                found.append(start + at)
            for part in map(analysis.parse.nodes.__getitem__, verb.taken):
                handles = [start + each.head for each in part.parts if each.role == "handle"]
                found += handles or [start + part.head]
    return found


def _governed(tokens: TokenColumns, targets: Array) -> list[int]:
    """Prepositions that only mark a participant: "depend on", "seen by", "the death of"."""
    words, lemmas, found = tokens.language.words, tokens.lemmas, []
    handles = (targets & (tokens.kind == PREPOSITION) & (tokens.role == ROLE["handle"])).nonzero()[
        0
    ]
    phrase = tokens.governor[handles]
    above = tokens.governor[phrase]
    columns = handles, tokens.role[phrase], above, tokens.kind[above]
    for at, role, governor, kind in zip(*(column.tolist() for column in columns), strict=True):
        if lemmas[at] in words["before its whole"]:
            governed = kind in (VERB, NOUN) and lemmas[governor] not in words["names a part"]
        else:
            governed = role == ROLE["agent"] or (
                kind == VERB and bool(selected_role(lemmas[governor], lemmas[at], tokens.language))
            )
        if governed:
            found.append(at)
    return found


def _semi_modals(tokens: TokenColumns) -> Array:
    """As in "is going to rain"."""
    words, tags = tokens.language.words, tokens.language.tags
    found = _among(tokens.lemma, words["semi-modal EXPECTED"]) & _among(tokens.pos, tags["gerund"])
    found &= _among(tokens.pos, tags["infinitive"])[tokens.child_with(_CONTROLLED)]
    return found


def _in_names(tokens: TokenColumns, targets: Array) -> list[int]:
    """The words of a name that has several, apart from titles and dates."""
    named = _among(tokens.pos, tokens.language.tags["name"])
    parts = (targets & named & (named[tokens.previous] | named[tokens.next])).nonzero()[0].tolist()
    return [at for at in parts if not _is_title_or_date(tokens.lemmas[at].lower(), tokens.language)]


def _in_idioms(inventory: Inventory, tokens: TokenColumns, targets: Array) -> list[int]:
    """The nouns of an adverb such as "in the first place", apart from those of time."""
    inside = in_phrases(tokens, inventory.arrays["idioms"])
    nouns = (inside & targets & (tokens.kind == NOUN)).nonzero()[0].tolist()
    return [at for at in nouns if not _is_title_or_date(tokens.lemmas[at].lower(), tokens.language)]


def _is_title_or_date(word: str, language: Language) -> bool:
    return bool(calendar_field(word, language)) or _is(word, _TITLE_OR_DATE, language)


def _light_verbs(tokens: TokenColumns) -> list[int]:
    """As in "made a decision", where the noun tells what happened."""
    language, objects = tokens.language, tokens.child_with(_OBJECT)
    verbs = _among(tokens.lemma, language.words["light verb"]) & (tokens.kind[objects] == NOUN)
    verbs &= (tokens.kind == VERB) & (tokens.child_with(_MORE_THAN_AN_OBJECT) < 0)
    return [at for at in verbs.nonzero()[0] if _is(tokens.lemmas[objects[at]], _DEED, language)]


@lru_cache(1 << 10)
def _moves(verb: str, language: Language) -> bool:
    category = replace(verb_category(verb, language), common=1)
    return match_common(parse_verb_restriction(_MOTION, language), category)


@lru_cache(1 << 12)
def _is(noun: str, restriction: str, language: Language) -> bool:
    """Whether a common noun's first sense meets a restriction."""
    category = category_of(noun, language.tags.typical("common noun"), language)
    return match_common(parse_restriction(restriction, language), replace(category, common=1))
