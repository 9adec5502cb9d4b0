"""What kind of thing a phrase names, as far as a question cares."""

from functools import lru_cache

from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON, category_of, noun_sense
from semparse.lexicon.features import is_given_name
from semparse.query.fillers import category, head_of, is_name, name_of
from semparse.query.words import alike, listed
from semparse.record.nodes import Concept, Meaning


def is_a(node: Meaning, kind: str, common: bool = True) -> bool:
    """Whether a sense of the head lies under the WordNet sense called `kind`."""
    found, wanted = category(node), noun_sense(kind)
    senses = found.senses[: found.common] if common else found.senses
    return any(wanted in wordnet.ancestors(sense) for sense in senses)


def is_group(node: Meaning) -> bool:
    """Whether this may be a body of people, which can be "who" and "they"."""
    return is_a(node, "social_group.n.01") or is_a(node, "people.n.01")


def personhood(node: Concept) -> bool | None:
    """True for what is surely a person, False for what surely is none, and else None."""
    found = category(node)
    if is_name(node):
        words = [word.lower() for word in name_of(node)]
        if words[-1] in listed("company suffix"):
            return False
        if found.name == PERSON or not listed("title").isdisjoint(words[:-1]):
            return True
        if len(words) == 1 and is_given_name(words[0]) and _first_is_person(found.senses):
            return True
        if len(words) == 1 and not any(s.frequency for s in wordnet.counted_senses(words[0], "n")):
            return None
        return None if is_a(node, PERSON, common=len(words) > 1) else False
    if found.kind in ("any", "unknown"):
        return None
    return True if _first_is_person(found.senses) else None if is_a(node, PERSON) else False


def _first_is_person(senses: tuple[int, ...]) -> bool:
    return bool(senses) and noun_sense(PERSON) in wordnet.ancestors(senses[0])


def falls_under(node: Meaning, noun: str, strict: bool = True) -> bool:
    """Whether the head is that noun, a synonym or a kind of it. Rare senses count if not strict."""
    head = head_of(node).lower()
    if head in alike("like nouns", noun):
        return True
    found = category(node)
    if found.kind not in (None, "name") or (is_name(node) and not wordnet.senses(head, "n")):
        return False
    senses = found.senses[: found.common] if strict else found.senses
    return any(not _senses(noun, strict).isdisjoint(wordnet.ancestors(each)) for each in senses)


@lru_cache(1 << 8)
def _senses(noun: str, strict: bool) -> frozenset[int]:
    own = category_of(noun, "NN")
    others = (category_of(other, "NN").senses[:1] for other in alike("like nouns", noun))
    return frozenset(own.senses[: own.common] if strict else own.senses).union(*others)
