"""What kind of thing a phrase names: its WordNet category, and whether it is a person."""

import unicodedata
from functools import lru_cache

from semparse.document.names.comparison import name_of
from semparse.language import ENGLISH, Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import PERSON, Category, category_named, category_of, noun_sense
from semparse.lexicon.features import is_given_name
from semparse.record.access import head_of, is_name
from semparse.record.nodes import Concept, Event, Link, Meaning


def head_category(node: Meaning, language: Language = ENGLISH) -> Category:
    """What the head may stand for. Records hold no tags, so the head's features stand in."""
    if not isinstance(node, Concept):
        return category_named("clause" if isinstance(node, Event | Link) else "unknown")
    if node.keyword in ("SPEAKER", "LISTENER"):
        return category_named(PERSON)
    head, tags = head_of(node), language.tags
    if is_name(node):
        return _name_category(head, tuple(name_of(node)[:-1]), language)
    if not node.head or (node.keyword == "UNKNOWN" and not node.number):
        kinds = ("personal pronoun", "wh-pronoun", "determiner")
        found = (category_of(head, tags.typical(kind), language) for kind in kinds)
        return next((each for each in found if each.kind != "any"), category_named("any"))
    if head[0].isdigit() or unicodedata.category(head[-1]) == "Sc":
        kind = "numeral" if head[0].isdigit() or not tags["currency"] else "currency"
        return category_of(head, tags.typical(kind), language)
    if node.attribute or node.degree:
        return category_named("adjective")
    adverb = None if node.person else category_of(head, tags.typical("adverb"), language)
    if adverb and adverb.kind != "adverb":
        return adverb
    return category_of(head, tags.typical("common noun"), language)


@lru_cache(1 << 12)
def _name_category(head: str, before: tuple[str, ...], language: Language) -> Category:
    """After a given name, a surname is a person's, whatever else the word may mean."""
    noun = category_of(head, language.tags.typical("common noun"), language).senses
    is_body = bool(noun) and wordnet.lexname(noun[0]) == "noun.group"  # "Morgan Corp"
    if before and is_given_name(before[-1].lower(), language) and not is_body:
        return category_named(PERSON)
    return category_of(head, language.tags.typical("name"), language)


def is_a(node: Meaning, *kinds: str, common: bool = True, language: Language = ENGLISH) -> bool:
    """Whether a sense of the head, or a `common` one, lies under any of these WordNet senses."""
    found = head_category(node, language)
    senses = found.senses[: found.common] if common else found.senses
    return any(noun_sense(kind) in wordnet.ancestors(each) for kind in kinds for each in senses)


def personhood(node: Concept, language: Language = ENGLISH) -> bool | None:
    """True for what is surely a person, False for what surely is none, and else None."""
    found = head_category(node, language)
    usually = any(noun_sense(PERSON) in wordnet.ancestors(each) for each in found.senses[:1])
    if is_name(node):
        *before, last = (word.lower() for word in name_of(node))
        if last in language.words["company suffix"]:
            return False
        titled = not language.words["title"].isdisjoint(before)
        if (
            found.name == PERSON
            or titled
            or (not before and is_given_name(last, language) and usually)
        ):
            return True
        if not before and not any(
            each.frequency for each in wordnet.counted_senses(last, "n", language)
        ):
            return None
        return None if is_a(node, PERSON, common=bool(before), language=language) else False
    if found.kind in ("any", "unknown"):
        return None
    return True if usually else None if is_a(node, PERSON, language=language) else False
